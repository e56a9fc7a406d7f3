"""Times reading a million edges beside igraph, and starting `conauto aut` beside importing numpy.

Run as `python -m benchmarks.reading`. Our times include building the engine's adjacency.
"""

from __future__ import annotations

import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import igraph
import numpy as np

import conauto_alg as ca

VERTICES, EDGES = 200_000, 1_000_000
TARGET = 2.0
PETERSEN = Path(__file__).parent.parent / "examples" / "petersen.g6"


def random_edges() -> list[list[int]]:
    """The edges of a simple graph on vertices from 1, in no order."""
    rng = np.random.default_rng(0)
    pairs = np.unique(np.sort(rng.integers(1, VERTICES + 1, (EDGES + 1000, 2)), axis=1), axis=0)
    return rng.permutation(pairs[pairs[:, 0] != pairs[:, 1]])[:EDGES].tolist()


def read_dimacs(path: str) -> igraph.GraphBase:
    """igraph's reader itself: the wrapper around it takes only flow problems."""
    return igraph.GraphBase.Read_DIMACS(path, False)[0]


def compare(name: str, ours: Callable[[], object], peer: Callable[[], object], runs: int) -> None:
    """Print the best times of the two, run in turn, and their ratio."""
    best = [np.inf, np.inf]
    for _ in range(runs):
        for index, job in enumerate((ours, peer)):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    ratio = best[0] / best[1]
    verdict = "" if ratio <= TARGET else f"  over the target of {TARGET}"
    print(f"{name:<48}{best[0]:>8.3f}{best[1]:>8.3f}{ratio:>7.2f}{verdict}", flush=True)


def main() -> None:
    """Run every comparison."""
    edges = random_edges()
    numbered = partial(igraph.Graph.Read_Edgelist, directed=False)
    named = partial(igraph.Graph.Read_Ncol, directed=False)
    files = {
        "DIMACS / igraph Read_DIMACS": (f"p edge {VERTICES} {EDGES}\n", "e {} {}\n", read_dimacs),
        "edge list / igraph Read_Edgelist": ("", "{} {}\n", numbered),
        "edge list of names / igraph Read_Ncol": ("", "v{} v{}\n", named),
    }
    print(f"{'ours / peer':<48}{'ours, s':>8}{'peer, s':>8}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name, (header, line, peer) in files.items():
            path.write_text(header + "".join(line.format(*edge) for edge in edges))
            if not len(ca.read_graph(path).edges) == peer(str(path)).ecount() == EDGES:
                sys.exit(f"{name}: the readers disagree")
            compare(name, partial(ca.read_graph, path), partial(peer, str(path)), runs=3)
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    command = [Path(sysconfig.get_path("scripts"), "conauto"), "aut", PETERSEN]
    compare(
        "conauto aut petersen.g6 / import numpy",
        partial(run, command),
        partial(run, [sys.executable, "-c", "import numpy"]),
        runs=15,
    )


if __name__ == "__main__":
    main()
