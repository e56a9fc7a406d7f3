"""The search for the canonical leaf that `scheme` defines, once the group is known.

It goes breadth first and keeps only the best nodes of each level, so nothing below a worse node is
ever explored. Equivalent nodes have equal best leaves, so one of them is enough.
"""

import cython

from .core import Core
from .memory import IntVector, Workspace
from .path_orbits import PathOrbits
from .profiles import Profiles
from .refiner import Refiner

if not cython.compiled:
    from .candidate import new_candidate
    from .components import certificate
    from .inference import complete
    from .native import (
        BETTER,
        BY_SUBPARTITIONS,
        CANONICAL,
        NODE_CHAIN,
        NODE_INTS,
        NODE_PARENT,
        NODE_VERTEX,
        WORSE,
        copy_ints,
        key_of,
        value_of,
    )
    from .scheme import descend_ranked, pivot_cell, row_hash, split_by_orbits
    from .walker import new_walker


class CanonicalSearch(Workspace):
    def __init__(self, root: Refiner, orbits: PathOrbits) -> None:
        size = root.graph.size
        self.walker, self.orbits = new_walker(root, None), orbits
        self.profiles = Profiles(self.walker)
        self.candidate = new_candidate(root.graph, root.graph, root.context)
        self.nodes, self.trace = IntVector(), IntVector()
        self.visited, self.route = self.zeros(size + 1), self.ints(size + 1)
        self.order, self.position, self.pivots = self.ints(size), self.ints(size), self.ints(size)
        self.row_hashes = self.words(size)

    def run(self, chain: cython.int) -> cython.int:
        self.store(-1, -1, chain)
        start: cython.int = 0
        depth: cython.int = 0
        while not self.found_leaf:
            end = self.nodes.size
            self.trace.size = 0
            while start < end:
                self.expand(start, depth, end, start + NODE_INTS == end)
                start += NODE_INTS
            depth += 1
        return 0

    def expand(
        self, node: cython.int, depth: cython.int, level_start: cython.int, is_last: cython.bint
    ) -> cython.int:
        """Store those of a node's children that rank with the best of their level."""
        self.go_to(node, depth)
        chain = self.nodes.data[node + NODE_CHAIN]
        cell = pivot_cell(self.walker)
        self.orbits.list_children(self.walker, cell, chain)
        alone: cython.bint = is_last and self.trace.size == 0 and self.orbits.children.size == 1
        profiled: cython.bint = not alone and self.profiles.compute(cell)
        for i in range(self.orbits.children.size):
            child = self.orbits.children.data[i]
            self.walker.ascend_to(depth)
            self.visited[depth + 1] = -1
            profile = self.profiles.value[child] if profiled else 0
            rank = descend_ranked(self.walker, child, profile, self.trace)
            if rank == WORSE:
                self.walker.context.bad_nodes += self.walker.depth > depth
                continue
            if rank == BETTER:
                self.nodes.size, self.found_leaf = level_start, self.walker.at_leaf()
            if self.found_leaf:
                if rank == BETTER or self.is_better_leaf():
                    self.remember()
            elif rank == BETTER or not self.is_duplicate():
                if rank == BETTER and not (is_last and i == self.orbits.children.size - 1):
                    self.remember()
                self.visited[depth + 1] = self.nodes.size
                self.store(node, child, self.orbits.chain_of(child))
        return 0

    def store(self, parent: cython.int, vertex: cython.int, chain: cython.int) -> cython.int:
        self.nodes.push(parent)
        self.nodes.push(vertex)
        return self.nodes.push(chain)

    def go_to(self, node: cython.int, depth: cython.int) -> cython.int:
        shared = depth
        while shared > self.walker.depth or self.visited[shared] != node:
            self.route[shared] = node
            node, shared = self.nodes.data[node + NODE_PARENT], shared - 1
        self.walker.ascend_to(shared)
        for below in range(shared + 1, depth + 1):
            self.visited[below] = self.route[below]
            self.walker.descend(self.nodes.data[self.route[below] + NODE_VERTEX], None, -1)
        return 0

    def remember(self) -> cython.void:
        copy_ints(self.order, self.walker.partition.order, self.walker.partition.size)
        copy_ints(self.position, self.walker.partition.position, self.walker.partition.size)
        copy_ints(self.pivots, self.walker.pivot, self.walker.depth)
        self.rows_hashed = 0

    def is_duplicate(self) -> cython.bint:
        """Whether the sub-partition theorem takes the level's first node to the walker's."""
        if self.orbits.generators.count == 0 or not self.walker.context.use.subpartitions:
            return False
        branch: cython.int = 0
        while self.pivots[branch] == self.walker.pivot[branch]:
            branch += 1
        live: cython.int = 0
        for i in range(self.walker.fragments_since(branch)):
            live = 0 if value_of(self.walker.fragments[i]) else live
            live += self.walker.partition.length[key_of(self.walker.fragments[i])] > 1
            if live > 1:
                return False
        complete(self.order, self.position, self.walker, branch, self.candidate)
        for depth in range(branch, self.walker.depth):
            if self.candidate.image[self.pivots[depth]] != self.walker.pivot[depth]:
                return False
        holds = self.candidate.holds()
        self.walker.context.count(BY_SUBPARTITIONS, holds)
        return holds

    def is_better_leaf(self) -> cython.bint:
        order = self.walker.partition.order
        for label in range(self.walker.graph.size):
            if label == self.rows_hashed:
                self.row_hashes[label] = row_hash(
                    self.walker.graph, self.order[label], self.position
                )
                self.rows_hashed += 1
            value = row_hash(self.walker.graph, order[label], self.walker.partition.position)
            self.walker.context.spend(2 * self.walker.graph.degree(order[label]) + 2)
            if value != self.row_hashes[label]:
                return value < self.row_hashes[label]
        self.candidate.map_orders(self.order, order)
        if self.candidate.holds():
            return False
        with cython.gil:
            return certificate(self.walker.graph, order) < certificate(
                self.walker.graph, self.order
            )


def label_canonically(core: Core, labeling: IntVector) -> cython.int:
    """List a core's vertices in canonical order."""
    before = core.context.work
    core.begin(CANONICAL)
    generators = core.solve().generators
    search_work = core.context.work - before
    root = core.plain_root()
    same_root: cython.bint = not split_by_orbits(root, generators) and root is core.root
    if root.partition.cells == root.graph.size:
        return labeling.extend(root.partition.order, root.graph.size)
    if same_root and core.policy == CANONICAL and not core.search.backtracking_points():
        return labeling.extend(core.search.path.leaf, root.graph.size)  # all leaves are equivalent
    orbits = PathOrbits(root, core, search_work)
    chain = orbits.add_chain(core.search, 0) if same_root else -1
    search = CanonicalSearch(root, orbits)
    with cython.nogil:
        search.run(chain)
    return labeling.extend(search.order, root.graph.size)
