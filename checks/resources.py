"""Measure what many calls leak, and how well two threads share the work. Needs glibc."""

import ctypes
import gc
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from itertools import cycle, islice
from time import perf_counter

import click

import conauto_alg as ca
from conauto_alg import families
from tests.engine.samples import multipede, renumbered
from tests.reliability.samples import SEARCHES

#: Caches and free lists may settle by this much. One byte in ten calls of a million is more.
SLACK_BYTES, SLACK_OBJECTS = 64 * 1024, 200
LEAST_SPEEDUP = 1.5


class MallocInfo(ctypes.Structure):
    _fields_ = (
        ("before", ctypes.c_size_t * 4),
        ("mapped", ctypes.c_size_t),
        ("between", ctypes.c_size_t * 2),
        ("in_use", ctypes.c_size_t),
        ("after", ctypes.c_size_t * 2),
    )


def memory_in_use():
    """The bytes that malloc has handed out, and the number of Python's small objects."""
    gc.collect()
    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = MallocInfo
    info = mallinfo2()
    return info.in_use + info.mapped, sys.getallocatedblocks()


def small_calls():
    """Every search, through every reduction and technique; and calls that end in an error."""
    builders = [
        families.petersen,
        lambda: ca.Graph(0),
        lambda: ca.Graph("abc", [("a", "b", 1), ("a", "b", 2), ("c", "c", 1)], directed=True),
        lambda: families.random_tree(40),
        lambda: families.join([families.cycle(5), families.cycle(5), ca.Graph(4)] * 2),
        lambda: families.chang(1),
    ]
    graphs = [build() for build in builders]
    calls = [
        partial(search, graph, renumbered(graph), options=options)
        for graph in graphs
        for options in (None, ca.Options(budget=0))
        for search in SEARCHES.values()
    ]
    hard, arc = multipede(300, 375, modulus=3), ca.Graph(2, [(0, 1)], directed=True)

    def failing():
        with suppress(ca.GraphError):
            ca.is_isomorphic(arc, hard)
        with suppress(ca.SearchTimeout):
            ca.canonical_hash(hard, timeout=0)

    return [*calls, *builders[:3], lambda: ca.symmetries(graphs[3]).cycles, failing]


@click.group(help=__doc__)
def main():
    pass


@main.command()
@click.option("--calls", default=1_000_000, show_default=True)
def leaks(calls):
    """Compare the memory in use before and after many calls."""
    rounds = cycle(small_calls())
    readings = []
    for count in (20_000, calls):  # the first run fills the caches
        for call in islice(rounds, count):
            call()
        readings.append(memory_in_use())
    size, objects = (after - before for before, after in zip(*readings, strict=True))
    print(f"{calls:,} calls: {size:+,} bytes from malloc, {objects:+,} Python objects")
    sys.exit(1 if size > SLACK_BYTES or objects > SLACK_OBJECTS else 0)


@main.command()
def threads():
    """Time the same searches on one thread and on two. Needs two idle cores."""
    graphs = [renumbered(families.hadamard(100), seed) for seed in range(100)]
    speedups = []
    for search in (ca.symmetries, ca.canonical_hash):
        seconds = {1: [], 2: []}
        for workers in (1, 2) * 3:
            with ThreadPoolExecutor(workers) as pool:
                start = perf_counter()
                list(pool.map(search, graphs))
                seconds[workers].append(perf_counter() - start)
        one, two = min(seconds[1]), min(seconds[2])
        print(f"{search.__name__}: {one:.2f} s on one thread, {two:.2f} s on two: {one / two:.2f}x")
        speedups.append(one / two)
    sys.exit(1 if min(speedups) < LEAST_SPEEDUP else 0)


if __name__ == "__main__":
    main()
