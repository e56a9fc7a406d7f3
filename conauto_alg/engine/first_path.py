"""The paper's sequence of partitions: one path from the root to a leaf, and what it did.

Only the backtracking levels count as levels here; the refinements between two of them make up the
trace. Each partition of the path is a run of positions in the leaf's order, so none is stored.
"""

import cython

from .generators import Generators
from .memory import IntVector, Workspace
from .selector import Selector
from .walker import Walker

if not cython.compiled:
    from .native import Level, Policy, copy_ints, log2
    from .selector import new_selector

# Stabilisers steer a path only while one costs less than this part of the work done so far.
STEERING_SHARE = cython.declare(cython.int, 4)


class FirstPath(Workspace):
    def build(self, walker: Walker, selector: Selector, derived: Generators | None) -> cython.int:
        size, started = walker.partition.size, walker.context.work
        while True:
            level = self.level + walker.depth
            level.cells, level.trace_start = walker.partition.cells, self.trace.size
            if walker.at_leaf():
                break
            level.cell = selector.choose()
            level.size = walker.partition.length[level.cell]
            level.pivot = self.choose_pivot(walker, level.cell, derived)
            before = walker.context.work
            walker.descend(level.pivot, self.trace)
            level.work = walker.context.work - before
        self.depth = walker.depth
        copy_ints(self.leaf, walker.partition.order, size)
        copy_ints(self.leaf_position, walker.partition.position, size)
        first = self.level[0].cells
        copy_ints(self.trail + first, walker.partition.trail + first, size - first)
        self.work = walker.context.work - started
        return self.mark_subpartitions(size)

    def choose_pivot(
        self, walker: Walker, cell: cython.int, derived: Generators | None
    ) -> cython.int:
        """A vertex from the smallest known orbit: its stabiliser prunes the most below it.

        The elements found to fix the path so far go to `derived`.
        """
        order, size = walker.partition.order, walker.partition.length[cell]
        if derived is None:
            return order[cell + size - 1]
        best = order[cell + walker.context.random_below(size)]
        cost = walker.stabilizers.cost(walker.pivot, walker.depth)
        if (
            cost < 0
            or walker.context.scaled(STEERING_SHARE * cost * (walker.depth + 1))
            > walker.context.work
        ):
            return best
        walker.stabilizers.find_orbits(walker.pivot, walker.depth)
        for position in range(cell, cell + size):
            if walker.stabilizers.orbits.length(order[position]) < walker.stabilizers.orbits.length(
                best
            ):
                best = order[position]
        if (
            walker.stabilizers.sifting
            and walker.depth
            and walker.stabilizers.tree[walker.depth - 1] >= 0
        ):
            for index in range(walker.stabilizers.count[walker.depth]):
                derived.add_images(
                    walker.stabilizers.element_of(walker.depth, index), walker.graph.size
                )
        return best

    def mark_subpartitions(self, size: cython.int) -> cython.int:
        """Find, for each level, the first level that is a sub-partition of it.

        A cell is live until all its vertices are discarded. Level l is a sub-partition of level k
        when no split made between them still has live vertices on both sides at l.
        """
        live_until = self.zeros(size)  # by cell, as the splits are undone
        start_of, end_of = self.ints(size + 1), self.ints(size)  # a cell's ends, by each other
        for position in range(size):
            start_of[position + 1], end_of[position] = position, position + 1
        for depth in range(self.depth - 1, -1, -1):
            level = self.level + depth
            level.reach = depth + 1
            for entry in range(level[1].cells - 1, level.cells - 1, -1):
                cell = self.trail[entry]
                parent = start_of[cell]
                level.reach = max(level.reach, min(live_until[cell], live_until[parent]))
                live_until[parent] = max(live_until[parent], live_until[cell], depth + 1)
                end_of[parent], start_of[end_of[cell]] = end_of[cell], parent
            level.subpartition = level.reach
            inner = depth + 1
            while inner < level.subpartition:
                level.bits = max(level.bits, self.level[inner].bits)
                inner = self.level[inner].subpartition
            level.subpartition = inner
            level.bits += log2(level.size)
            self.bits = max(self.bits, level.bits)
        return 0

    def cell_for(self, walker: Walker) -> cython.int:
        """A pivot cell for any node: invariant, and on compatible paths this path's own."""
        if walker.depth < self.depth:
            cell = walker.partition.cell_at(self.level[walker.depth].cell)
            if walker.partition.length[cell] > 1:
                return cell
        walker.context.work += walker.partition.cells
        return walker.partition.largest_cell()

    def wander(self, walker: Walker) -> cython.int:
        """Take a walker to a random leaf below it. Returns the size of the last pivot cell."""
        size: cython.int = 0
        while not walker.at_leaf():
            cell = self.cell_for(walker)
            size = walker.partition.length[cell]
            walker.descend(walker.partition.order[cell + walker.context.random_below(size)], None)
        return size


def new_first_path(walker: Walker, policy: Policy, derived: Generators | None) -> FirstPath:
    """Take a walker from the root to a leaf. With `derived`, its stabilisers steer it."""
    size = walker.partition.size
    path: FirstPath = FirstPath.__new__(FirstPath)
    levels = size - walker.partition.cells + 1
    path.level = cython.cast(
        cython.pointer[Level], path.allocate(levels * cython.sizeof(Level), True)
    )
    path.trace = IntVector.__new__(IntVector)
    path.leaf, path.leaf_position, path.trail = path.ints(size), path.ints(size), path.ints(size)
    selector = new_selector(walker, policy)
    walker.context.first_paths += 1
    with cython.nogil:
        path.build(walker, selector, derived)
    return path
