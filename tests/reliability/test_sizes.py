"""Large inputs meet no limit but memory, and that one raises MemoryError."""

import math
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import conauto_alg as ca
from conauto_alg import families
from tests.engine.samples import renumbered


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on the address space")
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="AddressSanitizer cannot run under a cap")
@pytest.mark.parametrize("name", ["symmetries", "find_isomorphism", "canonical_hash"])
def test_running_out_of_memory_at_any_point_is_a_memory_error(name):
    outcome = subprocess.run(
        [sys.executable, "-m", "tests.reliability.capped", name],
        cwd=Path(__file__).parents[2],
        # Freed arrays then go back to the system, so that each new one counts against the cap.
        env={**os.environ, "MALLOC_MMAP_THRESHOLD_": "4096", "MALLOC_TOP_PAD_": "0"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (outcome.returncode, outcome.stderr) == (0, "")
    assert int(outcome.stdout) >= 10


def nested_unions(depth):
    """Each step adds a 5-cycle, apart from all the vertices before it or joined to them all."""
    later, earlier = np.tril_indices(5 * depth, -1)
    in_cycle = np.isin(later - earlier, (1, 4))
    joined = np.where(later // 5 == earlier // 5, in_cycle, later // 5 % 2 == 1)
    return ca.Graph(5 * depth, np.column_stack([later, earlier])[joined])


LARGE = {
    "path": lambda: (families.path(10**6), 2),
    "isolated vertices": lambda: (ca.Graph(10**5), math.factorial(10**5)),
    "nested unions": lambda: (nested_unions(300), 2 * 10**300),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_graphs_are_solved_on_a_small_stack(name):
    graph, order = LARGE[name]()
    other = renumbered(graph)
    usual = threading.stack_size(512 * 1024)
    try:
        with ThreadPoolExecutor(1) as pool:
            found = pool.submit(ca.symmetries, other).result()
            mapping = pool.submit(ca.find_isomorphism, graph, other).result()
            first, second = pool.map(ca.canonical_hash, (graph, other))
    finally:
        threading.stack_size(usual)
    assert (found.order == order) is True  # pytest could not print the numbers
    assert len(mapping) == len(graph) and first == second
    assert len(repr(found) + repr(mapping) + repr(graph)) < 3000
