"""What all parts of one search share: switches, counters, randomness and the measure of work.

Budgets count work and never time, so the same input takes the same path on every machine.
"""

from typing import Any

import cython

if not cython.compiled:
    from .native import RULE_COUNT, PyErr_CheckSignals, scramble

# About a millisecond on small graphs. On large ones, where an access may take eighty times as long,
# polls come sooner.
WORK_BETWEEN_POLLS = cython.declare(cython.longlong, 1 << 20)
WORK_BETWEEN_POLLS_IF_LARGE = cython.declare(cython.longlong, 1 << 17)
LARGE_GRAPH = cython.declare(cython.int, 1 << 17)
ENDLESS_WORK = cython.declare(cython.double, 1e18)

RULE_NAMES = (  # in the order of `Rule`
    "orbits",
    "stabilizers",
    "subpartitions",
    "sparse_automorphisms",
    "removed_points",
    "failures",
    "backjumping",
    "invariants",
    "leaf_table",
    "parity",
    "simplify",
    "trees",
    "twins",
    "components",
)


class Switches:
    """The fields of an `Options`, where compiled code can read them."""

    def __init__(self, options: Any, canonical: bool = False) -> None:
        self.subpartitions = options.subpartitions
        self.failures = options.failures
        self.dynamic_selector = options.dynamic_selector
        self.match_pruning = options.match_pruning
        self.bitsets = options.bitsets
        self.simd = options.simd
        self.fast_replay = options.fast_replay
        self.sparse_automorphisms = options.sparse_automorphisms
        self.backjumping = options.backjumping
        self.failure_counts = options.failure_counts
        self.stabilizers = options.stabilizers
        self.invariants = options.invariants
        self.leaf_table = options.leaf_table
        self.parity = options.parity
        self.random_walks = options.random_walks
        self.restarts = options.restarts
        self.hashed_refinement = options.hashed_refinement
        self.simplify = options.simplify
        self.trees = options.trees
        self.twins = options.twins
        self.components = options.components
        self.canonical = canonical
        if canonical:  # these shape the labelling, so the scheme settles them
            self.hashed_refinement = False
            self.simplify = self.trees = self.twins = self.components = self.parity = True
        self.budget = options.budget
        self.seed = int(options.seed) % 2**64


class Context:
    def poll(self) -> cython.int:
        """Let Ctrl-C and the watcher interrupt the search."""
        self.next_poll = self.work + self.poll_interval
        with cython.gil:
            PyErr_CheckSignals()
            if self.watcher is not None:
                self.watcher(self)
        return 0

    def pace_polls(self, vertices: cython.int) -> cython.void:
        if vertices > LARGE_GRAPH:
            self.poll_interval = WORK_BETWEEN_POLLS_IF_LARGE
            self.next_poll = min(self.next_poll, self.work + self.poll_interval)

    def scaled(self, work: cython.double) -> cython.longlong:
        """A threshold of work, under the user's factor for all of them."""
        return cython.cast(cython.longlong, min(work * self.use.budget, ENDLESS_WORK))

    def lowered(self, size: cython.double) -> cython.longlong:
        """A threshold of size, which a small budget lowers and a large one leaves as it is."""
        return cython.cast(cython.longlong, size * min(self.use.budget, 1.0))

    def statistics(self) -> dict[str, Any]:
        return {
            "nodes": self.nodes,
            "bad_nodes": self.bad_nodes,
            "backtracking_points": self.backtracking_points,
            "generators_found": self.generators_found,
            "generators_inferred": self.generators_inferred,
            "first_paths": self.first_paths,
            "random_walks": self.random_walks,
            "table_leaves": self.table_leaves,
            "prunings": {
                RULE_NAMES[i]: self.prunings[i] for i in range(cython.cast(cython.int, RULE_COUNT))
            },
        }


def new_context(use: Switches, watcher: object) -> Context:
    context: Context = Context.__new__(Context)
    context.use, context.watcher = use, watcher
    context.next_poll = context.poll_interval = WORK_BETWEEN_POLLS
    context.random_state = scramble(use.seed)
    return context
