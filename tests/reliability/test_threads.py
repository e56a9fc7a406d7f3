"""Threads may share graphs, options and results."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import conauto_alg as ca
from conauto_alg import families
from tests.engine.samples import multipede, renumbered
from tests.reliability.samples import SEARCHES, endless_pair


@pytest.fixture
def pool():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(4) as pool:
        yield pool
    sys.setswitchinterval(interval)


def test_threads_get_the_answers_that_one_thread_gets(pool):
    graphs = [
        families.hadamard(16),
        families.miyazaki(8),
        families.random_tree(3000),
        families.join(map(families.chang, (1, 2, 1))),
        families.tripartite_union(4),
        multipede(30, 37),
    ]
    searches = [*SEARCHES.values(), lambda g, h, **kw: ca.symmetries(g, **kw).cycles]
    jobs = [
        (search, pair, options)
        for pair in [(graph, renumbered(graph)) for graph in graphs]
        for options in (None, ca.Options(budget=0))
        for search in searches
    ]

    def run(job):
        search, pair, options = job
        return search(*pair, options=options)

    together = list(pool.map(run, [job for job in jobs for _ in range(3)]))
    assert together == [answer for answer in map(run, jobs) for _ in range(3)]


def test_threads_may_be_the_first_to_ask_one_result(pool):
    graph = families.disjoint_union([families.hypercube(4), families.petersen()] * 2)

    def describe(found):
        group = found.group
        members = all(p * q in group for p in found.generators for q in found.generators[:2])
        return found.orbits, found.cycles, members, group.stabilizer(3).order(), group.rank()

    expected = describe(ca.symmetries(graph))
    for _ in range(10):
        assert list(pool.map(describe, [ca.symmetries(graph)] * 4)) == [expected] * 4


def test_other_threads_work_during_a_search_and_outlive_its_end(pool):
    searching, done = threading.Event(), threading.Event()

    def progress(stats):
        searching.set()
        if done.is_set():
            raise InterruptedError

    endless = pool.submit(ca.symmetries, endless_pair()[0], progress=progress, timeout=120)
    assert searching.wait(120)
    assert ca.symmetries(families.hypercube(5)).order == 2**5 * 120
    done.set()
    assert isinstance(endless.exception(), InterruptedError)
    assert pool.submit(ca.symmetries, families.petersen()).result().order == 120
