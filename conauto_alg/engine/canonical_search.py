"""The search for the canonical leaf that `scheme` defines, once the group is known.

It goes breadth first and keeps only the best nodes of each level, so nothing below a worse node is
ever explored. Equivalent nodes have equal best leaves, so one of them is enough.
"""

import cython

from .core import Core
from .first_path import FirstPath
from .memory import IntVector, Workspace
from .parity import Parity
from .path_orbits import PathOrbits
from .profiles import Profiles
from .refiner import Refiner
from .stored_tree import StoredTree
from .walker import Walker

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
        WORSE,
        copy_ints,
        key_of,
        value_of,
    )
    from .scheme import (
        descend_ranked,
        flawed_cell,
        may_be_parity,
        pivot_cell,
        row_hash,
        split_by_orbits,
    )


@cython.no_gc
@cython.cclass
class CanonicalSearch(Workspace):
    def __init__(self, root: Refiner, orbits: PathOrbits, chain: cython.int) -> None:
        size = root.graph.size
        self.graph, self.context = root.graph, root.context
        self.tree, self.orbits = StoredTree(root, chain), orbits
        self.profiles, self.trace = Profiles(), IntVector()
        self.candidate = new_candidate(root.graph, root.graph, root.context)
        self.order, self.position, self.pivots = self.ints(size), self.ints(size), self.ints(size)
        self.row_hashes = self.words(size)

    def run(self) -> cython.int:
        start: cython.int = 0
        depth: cython.int = 0
        while not self.found_leaf:
            end = self.tree.nodes.size
            self.trace.size = 0
            self.after_flaw, self.met_flaw = self.met_flaw, False
            while start < end:
                self.tree.go_to(start, depth)
                self.expand(self.tree.walker, start, end)
                start += NODE_INTS
            depth += 1
        return 0

    def expand(self, walker: Walker, node: cython.int, level_start: cython.int) -> cython.int:
        """Store those of a node's children that rank with the best of their level."""
        flawed = self.try_parity(walker)
        if self.found_parity:
            return 0
        self.met_flaw |= flawed >= 0
        cell = pivot_cell(walker) if flawed < 0 else flawed
        self.orbits.list_children(walker, cell, self.tree.nodes.data[node + NODE_CHAIN])
        depth, order, position = walker.depth, walker.partition.order, walker.partition.position
        children, count = self.orbits.children.data, self.orbits.children.size
        is_last: cython.bint = node + NODE_INTS == level_start
        alone: cython.bint = is_last and self.trace.size == 0 and count == 1
        profiled: cython.bint = not alone and self.profiles.compute(walker, cell)
        for i in range(count):
            self.tree.leave_child(depth)
            profile = self.profiles.value[children[i]] if profiled else 0
            rank = descend_ranked(walker, children[i], profile, self.trace)
            if rank == WORSE:
                self.context.bad_nodes += walker.depth > depth
                continue
            if rank == BETTER:
                self.tree.drop_level(level_start, depth + 1)
                self.found_leaf = walker.at_leaf()
            if self.found_leaf:
                if rank == BETTER or self.is_better(order, position):
                    self.remember(order, position)
            elif rank == BETTER or not self.is_duplicate(walker):
                if rank == BETTER and not (is_last and i == count - 1):
                    self.remember(order, position)
                    copy_ints(self.pivots, walker.pivot, walker.depth)
                self.tree.store(node, self.orbits.chain_of(children[i]))
        return 0

    def try_parity(self, walker: Walker) -> cython.int:
        """Label the walker's node by parity if it can be. Returns a cell in the way, or -1."""
        if not may_be_parity(walker, self.after_flaw):
            return -1
        if self.parity is None or self.parity.partition is not walker.partition:
            with cython.gil:
                self.parity = Parity(walker.refiner)
        if not self.parity.read():
            return flawed_cell(walker, self.parity.flaws, self.parity.gadgets)
        self.parity.label()
        if not self.found_parity or self.is_better(self.parity.order, self.parity.position):
            self.remember(self.parity.order, self.parity.position)
        self.found_parity = self.found_leaf = True
        return -1

    def remember(self, order: cython.p_int, position: cython.p_int) -> cython.void:
        copy_ints(self.order, order, self.graph.size)
        copy_ints(self.position, position, self.graph.size)
        self.rows_hashed = 0

    def is_duplicate(self, walker: Walker) -> cython.bint:
        """Whether the sub-partition theorem takes the level's first node to the walker's."""
        if self.orbits.generators.count == 0 or not self.context.use.subpartitions:
            return False
        branch: cython.int = 0
        while self.pivots[branch] == walker.pivot[branch]:
            branch += 1
        live: cython.int = 0
        for i in range(walker.fragments_since(branch)):
            live = 0 if value_of(walker.fragments[i]) else live
            live += walker.partition.length[key_of(walker.fragments[i])] > 1
            if live > 1:
                return False
        complete(self.order, self.position, walker, branch, self.candidate)
        for depth in range(branch, walker.depth):
            if self.candidate.image[self.pivots[depth]] != walker.pivot[depth]:
                return False
        holds = self.candidate.holds()
        self.context.count(BY_SUBPARTITIONS, holds)
        return holds

    def is_better(self, order: cython.p_int, position: cython.p_int) -> cython.bint:
        """Whether a labelling ranks above the one remembered."""
        for label in range(self.graph.size):
            if label == self.rows_hashed:
                self.row_hashes[label] = row_hash(self.graph, self.order[label], self.position)
                self.rows_hashed += 1
            value = row_hash(self.graph, order[label], position)
            self.context.spend(2 * self.graph.degree(order[label]) + 2)
            if value != self.row_hashes[label]:
                return value < self.row_hashes[label]
        self.candidate.map_orders(self.order, order)
        if self.candidate.holds():
            return False
        with cython.gil:
            return certificate(self.graph, order) < certificate(self.graph, self.order)


def label_canonically(core: Core, labeling: IntVector) -> cython.int:
    """List a core's vertices in canonical order."""
    before = core.context.work
    core.begin(CANONICAL)
    if core.search.path.searched == 0:
        return label_by_path(core.search.path, labeling)
    core.avoid_wide_end()
    generators = core.solve().generators
    search_work = core.context.work - before
    root = core.plain_root()
    same_root: cython.bint = not split_by_orbits(root, generators) and root is core.root
    if root.partition.cells == root.graph.size:
        return labeling.extend(root.partition.order, root.graph.size)
    if same_root and core.policy == CANONICAL and not core.search.backtracking_points():
        return label_by_path(core.search.path, labeling)  # all paths are equivalent
    orbits = PathOrbits(root, core, search_work)
    chain = orbits.add_chain(core.search, 0) if same_root else -1
    search = CanonicalSearch(root, orbits, chain)
    with cython.nogil:
        search.run()
    return labeling.extend(search.order, root.graph.size)


def label_by_path(path: FirstPath, labeling: IntVector) -> cython.int:
    if path.parity is None:
        return labeling.extend(path.leaf, path.level[path.depth].cells)
    with cython.nogil:
        path.parity.label()
    return labeling.extend(path.parity.order, path.parity.graph.size)
