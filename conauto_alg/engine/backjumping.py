"""Backjumping: a failure also refutes the ancestors of which the failed level is a sub-partition.

Between two such levels a path discards whole components, once the edges between completely joined
cells are set aside. If the ancestor were equivalent to the first path's, removing isomorphic
components from both would leave isomorphic remainders, and the failed node would not have failed.
Equal traces only suggest those conditions, so they are checked against the edges before a jump.
"""

import cython

from .adjacency import Adjacency
from .first_path import FirstPath
from .memory import Workspace
from .walker import Walker

if not cython.compiled:
    from .native import key_of, memcmp, value_of


@cython.no_gc
@cython.cclass
class Backjumper(Workspace):
    def __init__(self, path: FirstPath, path_graph: Adjacency, walker: Walker) -> None:
        self.path, self.path_graph, self.walker = path, path_graph, walker
        self.link = self.zeros(path_graph.size)

    def target(self, top: cython.int) -> cython.int:
        """The least depth, from `top` on, whose node fails with the walker's."""
        depth = self.walker.depth
        farthest = nearest = depth  # among the sub-partitions that skip a backtracking point
        skips: cython.bint = False
        for above in range(depth - 1, top - 1, -1):
            level = self.path.level + above
            if level.reach > depth:
                break
            skips |= level.orbit != level.size
            if skips:
                farthest = above
                nearest = above if nearest == depth else nearest
        if farthest < depth and self.is_detached(farthest):
            return farthest
        return nearest if nearest > farthest and self.is_detached(nearest) else depth

    def is_detached(self, level: cython.int) -> cython.bint:
        """Whether both paths discarded the same components since a level."""
        first, cells = self.path.level[level].cells, self.walker.partition.cells
        size = (cells - first) * cython.sizeof(cython.int)
        if memcmp(self.path.trail + first, self.walker.partition.trail + first, size):
            return False
        count = self.walker.fragments_since(level)
        fragments, length = self.walker.fragments, self.walker.partition.length
        start: cython.int = 0
        while start < count:  # each run of fragments was one cell
            end = start + 1
            while end < count and not value_of(fragments[end]):
                end += 1
            live: cython.int = 0
            model: cython.int = -1
            for i in range(start, end):
                live += length[key_of(fragments[i])] > 1
            if live > 1:
                return False
            for i in range(start, end):
                cell = key_of(fragments[i])
                if length[cell] > 1:
                    continue
                model = cell if model < 0 else model
                self.walker.context.spend(6 * self.path_graph.degree(self.path.leaf[cell]) + 1)
                if not self.has_links_of(cell, cell, False):
                    return False
                if live and not self.has_links_of(cell, model, True):
                    return False
            start = end
        return True

    def has_links_of(
        self, position: cython.int, model: cython.int, live_only: cython.bint
    ) -> cython.bint:
        """Whether the walker's vertex at a position is joined to the same cells as the first
        path's at `model`. That one is joined to whole cells, its partition being equitable."""
        length, link = self.walker.partition.length, self.link
        vertex = self.path.leaf[model]
        start, end = self.path_graph.offsets[vertex], self.path_graph.offsets[vertex + 1]
        missing: cython.int = 0
        for arc in range(start, end):
            cell = self.walker.partition.cell_at(
                self.path.leaf_position[self.path_graph.neighbors[arc]]
            )
            link[cell] = self.path_graph.type_of(arc) + 1
            missing += not live_only or length[cell] > 1
        same: cython.bint = True
        vertex = self.walker.partition.order[position]
        for arc in range(self.walker.graph.offsets[vertex], self.walker.graph.offsets[vertex + 1]):
            cell = self.walker.partition.cell_of[self.walker.graph.neighbors[arc]]
            if not live_only or length[cell] > 1:
                same &= link[cell] == self.walker.graph.type_of(arc) + 1
                missing -= 1
        for arc in range(start, end):
            link[
                self.walker.partition.cell_at(
                    self.path.leaf_position[self.path_graph.neighbors[arc]]
                )
            ] = 0
        return same and missing == 0
