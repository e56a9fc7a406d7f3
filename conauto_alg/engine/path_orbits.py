"""One child for each orbit of a node's stabiliser, for the search for the canonical leaf.

The group is known, but for another base. Sifting changes the base cheaply when it is short. For a
long one it is cheaper to search for automorphisms again along the node's own path, which leaves a
chain of exact orbits to follow. Either way, an orbit that is missed only costs time.
"""

import cython

from .cell_orbits import CellOrbits
from .core import Core
from .generators import Orbits
from .level_search import LevelSearch
from .memory import IntVector
from .refiner import Refiner
from .walker import Walker

if not cython.compiled:
    from .generators import new_generators
    from .level_search import new_level_search
    from .native import (
        BY_STABILIZERS,
        CANONICAL,
        LINK_FILLS_CELL,
        LINK_INTS,
        LINK_PIVOT,
        SUCCEEDED,
    )
    from .stabilizers import new_stabilizers

SAMPLES_PER_LEVEL = cython.declare(cython.double, 24)
# A search along another path is given up after this many times the work of the first.
SEARCH_PATIENCE = cython.declare(cython.int, 2)


@cython.no_gc
@cython.cclass
class PathOrbits:
    def __init__(self, root: Refiner, core: Core, search_work: cython.longlong) -> None:
        self.root, self.search_work = root, search_work
        self.chains, self.children = IntVector(), IntVector()
        self.generators = new_generators()
        for index in range(core.solution.generators.count):
            self.generators.add_renamed(core.solution.generators, index, cython.NULL)
        self.stabilizers = new_stabilizers(self.generators, root.graph.size, False, root.context)
        self.cell_orbits = CellOrbits(self.generators, root.graph.size)
        depth: cython.double = core.solution.base.size
        one_sample = self.generators.points.size + (2 + depth) * root.graph.size
        self.sifting_work = SAMPLES_PER_LEVEL * depth * one_sample

    def add_chain(self, search: LevelSearch, depth: cython.int) -> cython.int:
        """Record a search's closed levels from a depth on, and return the first link."""
        first = self.chains.size
        for level in range(depth, search.path.depth):
            self.chains.push(search.path.level[level].pivot)
            self.chains.push(search.path.level[level].orbit == search.path.level[level].size)
        self.chains.push(-1)
        self.chains.push(False)
        return first

    def list_children(self, walker: Walker, cell: cython.int, chain: cython.int) -> cython.int:
        """Set `children` for the walker's node, which is at this link of a chain, or -1."""
        pivot = self.chains.data[chain + LINK_PIVOT] if chain >= 0 else -1
        self.chain = chain if pivot >= 0 and walker.partition.cell_of[pivot] == cell else -1
        if self.chain < 0 and self.sifting_work <= walker.context.scaled(self.search_work):
            self.stabilizers.sifting = True
        self.one_per_orbit(walker, cell)
        if self.chain < 0 and self.children.size > 1 and not self.stabilizers.sifting:
            with cython.gil:
                self.chain = self.search_below(walker)
            self.stabilizers.sifting = self.chain < 0
            self.one_per_orbit(walker, cell)
        walker.context.count(BY_STABILIZERS, walker.partition.length[cell] - self.children.size)
        return 0

    def one_per_orbit(self, walker: Walker, cell: cython.int) -> cython.int:
        members, size = walker.partition.order + cell, walker.partition.length[cell]
        self.children.size = 0
        if self.chain >= 0:
            self.children.push(self.chains.data[self.chain + LINK_PIVOT])
            if self.chains.data[self.chain + LINK_FILLS_CELL]:
                return 0
        if self.stabilizers.cost(walker.pivot, walker.depth) < 0:
            self.children.size = 0
            return self.children.extend(members, size)
        if self.stabilizers.sifting:
            self.stabilizers.find_orbits(walker.pivot, walker.depth)
            return self.add_children(walker, cell, self.stabilizers.orbits)
        self.cell_orbits.find(walker, cell)
        return self.add_children(walker, cell, self.cell_orbits.orbits)

    def add_children(self, walker: Walker, cell: cython.int, orbits: Orbits) -> cython.int:
        """Add a vertex of each orbit but the chain's."""
        members, seen = walker.partition.order + cell, orbits.mark
        if self.chain >= 0:
            seen[orbits.find(self.children.data[0])] = True
        for i in range(walker.partition.length[cell]):
            orbit = orbits.find(members[i])
            if not seen[orbit]:
                self.children.push(members[i])
            seen[orbit] = True
        return 0

    def search_below(self, walker: Walker) -> cython.int:
        """Find the stabiliser of the walker's node. Returns its chain, or -1 if too dear."""
        prefix, before = IntVector(), walker.context.work
        prefix.extend(walker.pivot, walker.depth)
        search = new_level_search(self.root, CANONICAL, None, prefix)
        search.may_split_root = False
        with cython.nogil:
            outcome = search.run(SEARCH_PATIENCE * self.search_work)
        for index in range(search.generators.count):
            self.generators.add_renamed(search.generators, index, cython.NULL)
        self.sifting_work -= walker.context.work - before
        return self.add_chain(search, walker.depth) if outcome == SUCCEEDED else -1

    def chain_of(self, child: cython.int) -> cython.int:
        """The link of a child of the node last listed, or -1."""
        if self.chain >= 0 and self.chains.data[self.chain + LINK_PIVOT] == child:
            return self.chain + LINK_INTS
        return -1
