"""Meeting in the middle: all leaves below one node of the first path, up to known automorphisms.

If another node of that depth is equivalent to it, every leaf of the other is equivalent to a stored
one. So a single path decides the other node, exactly, where a search would visit its whole subtree.
With the table as deep as the search above it, a tree of N leaves takes about sqrt(N) steps.
"""

import cython

from .candidate import Candidate
from .first_path import FirstPath
from .generators import Generators
from .leaves import Leaves
from .refiner import Refiner
from .walker import Walker

if not cython.compiled:
    from .stabilizers import new_stabilizers
    from .walker import new_walker


class LeafTable:
    def __init__(self, root: Refiner, path: FirstPath, generators: Generators) -> None:
        context = root.context
        stabilizers = new_stabilizers(generators, root.graph.size, context.use.stabilizers, context)
        self.walker = new_walker(root, stabilizers)
        self.path, self.leaves = path, Leaves(root)
        self.level = path.depth + 1

    def grow(self, least_level: cython.int, work: cython.longlong) -> cython.int:
        """Go on with the enumeration, which starts down the first path and works outward."""
        deadline = self.walker.context.work + work
        while self.level > least_level and not self.leaves.is_full():
            depth = self.walker.depth
            if self.walker.at_leaf():
                self.leaves.add(self.walker)
                self.walker.context.table_leaves += 1
            else:
                starting: cython.bint = self.level > self.path.depth
                preferred = self.path.level[depth].pivot if starting else -1
                child = self.walker.next_child(self.path.cell_for(self.walker), preferred)
                if child >= 0:
                    self.walker.descend(child, None)
                    continue
            self.level = min(self.level, depth)
            self.walker.ascend_to(max(depth - 1, 0))
            if self.walker.context.work > deadline:
                break
        return 0

    def probe(self, walker: Walker, shared: cython.int, candidate: Candidate) -> cython.bint:
        """Decide the walker's node, which is at least `level` deep and is no leaf.

        False means that it is not equivalent to the first path's node. True means that the
        candidate is an isomorphism that takes the first `shared` pivots to the walker's.
        """
        depth = walker.depth
        self.path.wander(walker)
        found = self.leaves.find(walker, shared, candidate)
        walker.ascend_to(depth)
        return found
