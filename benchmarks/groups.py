"""Order, membership and a stabiliser of large groups, against plain sympy's order of S40.

Run `python -m benchmarks.groups`. Our times include the search. Each ratio must be below 1.
"""

import random
import sys
import time

from sympy.combinatorics import Permutation, PermutationGroup

import conauto_alg as ca
from conauto_alg import families

REPEATS = 3


def best_seconds(task):
    """The least CPU time of a few runs."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        task()
        times.append(time.process_time() - start)
    return min(times)


def questions(graph):
    """A task that starts from the graph, and asks about a random element and a random shuffle."""
    rng = random.Random(0)
    member = ca.automorphism_group(graph).random(rng=rng)
    shuffle = Permutation(rng.sample(range(len(graph)), len(graph)))

    def task():
        group = ca.automorphism_group(graph)
        assert group.contains(member)
        group.contains(shuffle)
        assert group.stabilizer(len(graph) // 2).order() * len(graph) == group.order()

    return task


def main():
    # sympy's time depends on the generators, so it gets the better of two usual sets.
    swap, turn = Permutation(0, 1, size=40), Permutation(*range(40))
    found = ca.symmetries(families.complete(40)).generators
    peer = min(
        best_seconds(lambda: PermutationGroup(swap, turn).order()),
        best_seconds(lambda: PermutationGroup(*found).order()),
    )
    print(f"{'sympy, order of S40':<22}{peer:8.4f} s")
    graphs = {
        "K100": families.complete(100),
        "40 Petersen graphs": families.disjoint_union([families.petersen()] * 40),
    }
    ratios = []
    for name, graph in graphs.items():
        seconds = best_seconds(questions(graph))
        ratios.append(seconds / peer)
        print(f"{name:<22}{seconds:8.4f} s   ratio {ratios[-1]:.3f}")
    return int(max(ratios) >= 1)


if __name__ == "__main__":
    sys.exit(main())
