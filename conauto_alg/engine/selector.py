"""Pivot cell selection along a first path. Only the canonical scheme's is invariant.

Most policies choose among the cells split last. That finishes one part of a graph before starting
on the next, which is what the sub-partition theorem rewards.
"""

import cython

from .memory import HashTable, IntVector, Workspace
from .walker import Walker

if not cython.compiled:
    from .native import (
        CANONICAL,
        DYNAMIC,
        GREEDY,
        LARGEST,
        LARGEST_OF_ALL,
        LINKED,
        SMALLEST,
        Policy,
        key_of,
        log2,
        pack,
        scramble,
        value_of,
    )
    from .scheme import pivot_cell

# How many older cells to look at, which keeps a long path through many cells linear.
OLDER_CELLS = cython.declare(cython.int, 64)
MUCH_SMALLER = cython.declare(cython.int, 5)
GREEDY_TRIALS = cython.declare(cython.int, 12)


@cython.no_gc
@cython.cclass
class Selector(Workspace):
    def choose(self) -> cython.int:
        """The pivot cell at the walker's node. Call it once at each depth, from the root down."""
        if self.policy == CANONICAL:
            return pivot_cell(self.walker)
        depth, size = self.walker.depth, self.walker.partition.size
        stacked = self.stack.size
        if depth == 0:
            cell: cython.int = 0
            while cell < size:
                self.stack_cell(cell)
                cell += self.walker.partition.length[cell]
        else:
            for i in range(self.walker.fragments_since(depth - 1)):
                self.stack_cell(key_of(self.walker.fragments[i]))
        if self.policy == DYNAMIC:
            return self.by_paper(self.gather(size, False))
        if self.policy == LARGEST_OF_ALL:
            return self.by_size(self.gather(size, False), 1)
        if self.policy == LINKED:
            return self.by_links(self.gather(size, False))
        count = self.gather(max(self.stack.size - stacked, OLDER_CELLS), self.policy != GREEDY)
        if self.policy == GREEDY:
            return self.by_gain(count)
        return self.by_size(count, -1 if self.policy == SMALLEST else 1)

    def much_smaller(self, cell: cython.int) -> cython.int:
        """Of the cells just chosen from, the largest that is much smaller than this one, or -1."""
        length = self.walker.partition.length
        best: cython.int = -1
        for i in range(self.option_count if self.policy == LARGEST else 0):
            option = self.options[i]
            if length[option] <= length[cell] // MUCH_SMALLER and (
                best < 0 or length[option] > length[best]
            ):
                best = option
        return best

    def stack_cell(self, cell: cython.int) -> cython.int:
        if self.walker.partition.length[cell] > 1:
            self.slot[cell], self.split_at[cell] = self.stack.size, self.walker.depth
            self.stack.push(cell)
        return 0

    def gather(self, most: cython.int, latest_only: cython.bint) -> cython.int:
        """Put cells from the top of the stack into `options`, and drop the stale ones between."""
        stack, options = self.stack.data, self.options
        count: cython.int = 0
        top = self.stack.size
        while top and count < most:
            cell = stack[top - 1]
            if self.slot[cell] == top - 1 and self.walker.partition.length[cell] > 1:
                if count and latest_only and self.split_at[cell] != self.split_at[options[0]]:
                    break
                options[count] = cell
                count += 1
            top -= 1
        for i in range(count):
            stack[top + i] = options[count - 1 - i]
            self.slot[stack[top + i]] = top + i
        self.stack.size, self.option_count = top + count, count
        self.walker.context.work += 4 * count
        return count

    def by_size(self, count: cython.int, sign: cython.int) -> cython.int:
        length, best = self.walker.partition.length, self.options[0]
        for i in range(count):
            if sign * length[self.options[i]] >= sign * length[best]:
                best = self.options[i]
        return best

    def by_links(self, count: cython.int) -> cython.int:
        """The cell whose vertices split the most cells at once, for the bits that it costs."""
        best = self.options[0]
        best_score: cython.double = -1
        for i in range(count):
            cell = self.options[i]
            score = self.walker.refiner.cells_split_by(cell) / log2(
                self.walker.partition.length[cell]
            )
            if score > best_score:
                best, best_score = cell, score
        return best

    def by_paper(self, count: cython.int) -> cython.int:
        """Try one cell of each size and available degree, as the paper does."""
        best = self.options[0]
        if count == 1:
            return best
        best_sum: cython.int = -1
        for i in range(count):
            cell = self.options[i]
            degree = self.available_degree(cell)
            if degree == 0:  # it has no link left: discard it, a vertex at a time
                return cell
            kind = degree + scramble(self.walker.partition.length[cell])
            if self.kinds.get(kind) == self.walker.depth + 1:
                continue
            self.kinds.put(kind, self.walker.depth + 1)
            total = self.trial(self.walker.partition.order[cell])
            if self.is_subpartition:
                return cell
            if total > best_sum:
                best, best_sum = cell, total
        return best

    def by_gain(self, count: cython.int) -> cython.int:
        """Try a few cells at random, and take the one that makes the most cells for its bits."""
        best = self.options[0]
        best_score: cython.double = -1
        for i in range(min(count, GREEDY_TRIALS)):
            chosen = i + self.walker.context.random_below(count - i)
            cell, self.options[chosen] = self.options[chosen], self.options[i]
            size = self.walker.partition.length[cell]
            vertex = self.walker.partition.order[cell + self.walker.context.random_below(size)]
            score = self.trial(vertex) / log2(size)
            if score > best_score:
                best, best_score = cell, score
        return best

    def trial(self, vertex: cython.int) -> cython.int:
        """How much a pivot vertex adds to the sum of cells and discarded vertices."""
        depth = self.walker.depth
        self.walker.descend(vertex, None, -1)
        self.is_subpartition = True
        total: cython.int = 0
        remaining: cython.int = 0  # fragments of one old cell that are not discarded
        for i in range(self.walker.fragments_since(depth)):
            cell = key_of(self.walker.fragments[i])
            if value_of(self.walker.fragments[i]):
                remaining = 0
                total -= 1
            size = self.walker.partition.length[cell]
            if size == 1 or self.available_degree(cell) == 0:
                total += size
            else:
                total += 1
                remaining += 1
                self.is_subpartition &= remaining == 1
        self.walker.ascend_to(depth)
        return total

    def available_degree(self, cell: cython.int) -> cython.ulonglong:
        """A hash of a cell's arcs, by type, to cells that are not singletons; 0 if it has none."""
        vertex, offsets = self.walker.partition.order[cell], self.walker.graph.offsets
        degree: cython.ulonglong = 0
        for arc in range(offsets[vertex], offsets[vertex + 1]):
            if not self.walker.partition.is_fixed(self.walker.graph.neighbors[arc]):
                degree += pack(scramble(self.walker.graph.type_of(arc) + 1), 1)
        self.walker.context.work += 2 * self.walker.graph.degree(vertex)
        return degree


def new_selector(walker: Walker, policy: Policy) -> Selector:
    size = walker.partition.size
    selector: Selector = Selector.__new__(Selector)
    selector.walker, selector.policy = walker, policy
    selector.stack = IntVector.__new__(IntVector)
    selector.slot, selector.split_at = selector.ints(size), selector.ints(size)
    selector.options = selector.ints(size // 2)
    if policy == DYNAMIC:
        selector.kinds = HashTable()
    return selector
