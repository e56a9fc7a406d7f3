"""A set of leaves, stored as their paths, that finds one equivalent to a given leaf."""

import cython

from .candidate import Candidate
from .memory import HashTable, IntVector, Workspace
from .refiner import Refiner
from .walker import Walker

if not cython.compiled:
    from .native import OLDER_ENTRY, PATH_DEPTH, PATH_PIVOTS, mix, scramble
    from .walker import new_walker

MOST_ENTRY_INTS = cython.declare(cython.int, 1 << 24)
MOST_LEAVES = cython.declare(cython.int, 1 << 21)
# Refinement stops when all cells are singletons, which on CFI graphs is before the trace tells
# the leaves apart. After this many false hits, keys take in the edges too.
FALSE_HITS_BORNE = cython.declare(cython.int, 8)


class Leaves(Workspace):
    def __init__(self, root: Refiner) -> None:
        self.walker = new_walker(root, None)
        self.index, self.entries = HashTable(), IntVector()
        self.weight = self.words(root.graph.size)

    def is_full(self) -> cython.bint:
        return self.entries.size > MOST_ENTRY_INTS or self.index.size >= MOST_LEAVES

    def key(self, leaf: Walker) -> cython.ulonglong:
        """A hash that equivalent leaves share."""
        key = mix(leaf.refiner.certificate, leaf.depth)
        if not self.hashing_edges:
            return key
        order, weight = leaf.partition.order, self.weight
        offsets, neighbors, types = leaf.graph.offsets, leaf.graph.neighbors, leaf.graph.types
        for position in range(leaf.graph.size):
            weight[order[position]] = scramble(position + 1)
        for vertex in range(leaf.graph.size):
            row: cython.ulonglong = 0
            for arc in range(offsets[vertex], offsets[vertex + 1]):
                row += weight[neighbors[arc]] * (2 * types[arc] + 1 if types else 1)
            key += mix(weight[vertex], row)
        leaf.context.spend(leaf.graph.arcs + 4 * leaf.graph.size)
        return key

    def add(self, leaf: Walker) -> cython.int:
        start = self.entries.size
        self.entries.push(0)
        self.entries.push(leaf.depth)
        self.entries.extend(leaf.pivot, leaf.depth)
        return self.link(start, self.key(leaf))

    def link(self, start: cython.int, key: cython.ulonglong) -> cython.int:
        self.entries.data[start + OLDER_ENTRY] = self.index.get(key)
        return self.index.put(key, start + 1)

    def find(self, leaf: Walker, shared: cython.int, candidate: Candidate) -> cython.bint:
        """Set the candidate to an isomorphism from a stored leaf to this one, if there is one.

        It takes the first `shared` pivots of one path to those of the other.
        """
        if self.false_hits > FALSE_HITS_BORNE and not self.hashing_edges:
            self.hash_edges()
        start = self.index.get(self.key(leaf))
        while start:
            entry = self.entries.data + start - 1
            self.walker.retrace(entry + PATH_PIVOTS, entry[PATH_DEPTH])
            candidate.map_orders(self.walker.partition.order, leaf.partition.order)
            follows: cython.bint = self.walker.depth == leaf.depth
            for depth in range(shared if follows else 0):
                follows &= candidate.image[self.walker.pivot[depth]] == leaf.pivot[depth]
            if follows and candidate.holds():
                return True
            self.false_hits += not self.hashing_edges
            start = entry[OLDER_ENTRY]
        return False

    def hash_edges(self) -> cython.int:
        self.hashing_edges = True
        with cython.gil:
            self.index = HashTable()
        start: cython.int = 0
        while start < self.entries.size:
            entry = self.entries.data + start
            self.walker.retrace(entry + PATH_PIVOTS, entry[PATH_DEPTH])
            self.link(start, self.key(self.walker))
            start += PATH_PIVOTS + entry[PATH_DEPTH]
        return 0
