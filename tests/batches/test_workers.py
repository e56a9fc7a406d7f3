import io
import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest
from click.testing import CliRunner
from distributed import Client, LocalCluster

import conauto_alg as ca
from conauto_alg.cli import main


@pytest.fixture(scope="module")
def text(nauty):
    graphs = nauty("geng 8")
    return graphs + nauty("ranlabg -S8", graphs)


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


def answers(text, **settings):
    colored = [ca.Graph(3, [(0, 1)], vertex_colors=[i % 2, i % 3, 0]) for i in range(50)]
    return (
        list(ca.canonical_hashes(io.BytesIO(text), **settings)),
        ca.isomorphism_classes(io.BytesIO(text), **settings),
        ca.census(io.BytesIO(text), "orbits", where={"order": lambda n: n > 1}, **settings),
        list(ca.canonical_forms(colored, **settings)),
        [id(graph) in map(id, colored) for graph in ca.unique(colored, **settings)],
    )


@pytest.mark.parametrize("jobs", [0, 3])
def test_jobs_change_no_answer_and_leave_no_process(text, jobs):
    before = set(multiprocessing.active_children())
    assert answers(text, jobs=jobs) == answers(text)
    assert set(multiprocessing.active_children()) <= before


@pytest.mark.parametrize(
    "pool",
    [
        ThreadPoolExecutor,
        partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn")),
    ],
)
def test_an_executor_changes_no_answer_and_stays_open(text, pool):
    with pool(2) as executor:
        assert answers(text, executor=executor) == answers(text)
        assert executor.submit(abs, -1).result() == 1


def test_closing_a_generator_stops_the_searches_under_way(slow_line):
    before = set(multiprocessing.active_children())
    hashes = ca.canonical_hashes(io.BytesIO(b"BW\n" * 100 + slow_line * 4), jobs=2)
    assert next(hashes) == ca.canonical_hash(ca.Graph(3, [(0, 1), (1, 2)]))
    hashes.close()
    assert set(multiprocessing.active_children()) <= before


def test_dask_changes_no_answer(text, client):
    assert answers(text, executor=client) == answers(text)
    executor = client.get_executor(pure=False)
    assert ca.census(io.BytesIO(text), executor=executor) == ca.census(io.BytesIO(text))
    with pytest.raises(ca.FormatError, match="line 24693"):
        ca.census(io.BytesIO(text + b"C\n"), executor=client)


@pytest.mark.parametrize("line", ["canon", "unique", "census --by transitivity"])
def test_commands_take_a_scheduler(text, client, line):
    def tasks_run():
        return client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)

    arguments, before = [*line.split(), "-"], tasks_run()
    remote = CliRunner().invoke(main, [*arguments, "--scheduler", client.scheduler.address], text)
    assert (remote.exit_code, remote.stderr) == (0, "")
    assert remote.stdout == CliRunner().invoke(main, arguments, text).stdout
    assert tasks_run() > before


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_worker_lost_midway_loses_no_graph(text, client):
    process_of = client.run(os.getpid)
    killed = []

    def kill_a_worker_with_batches(done):
        if not killed and 0 < done < 40_000:
            processing, held = client.processing(), client.has_what()
            for worker in process_of:
                if processing[worker] or held[worker]:
                    os.kill(process_of[worker], signal.SIGKILL)
                    killed.append(worker)
                    break

    file = io.BytesIO(text * 4)
    hashes = list(ca.canonical_hashes(file, executor=client, progress=kill_a_worker_with_batches))
    assert len(killed) == 1 and killed[0] not in client.nthreads()
    assert hashes == list(ca.canonical_hashes(io.BytesIO(text))) * 4
