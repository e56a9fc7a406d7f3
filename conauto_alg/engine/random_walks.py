"""Automorphisms from random walks: by the birthday paradox, two soon end in equivalent leaves.

The walks prove nothing about what they do not find. They only hand automorphisms to the exact
search, which can then put its pivots in small orbits and prune with them.
"""

import cython

from .first_path import FirstPath
from .generators import Generators
from .leaves import Leaves
from .refiner import Refiner

if not cython.compiled:
    from .candidate import new_candidate
    from .generators import new_orbits
    from .walker import new_walker

# A collision is a random automorphism. After this many that join no orbits, more are unlikely to.
USELESS_COLLISIONS = cython.declare(cython.int, 3)


class RandomWalks:
    def __init__(self, root: Refiner, path: FirstPath) -> None:
        self.path, self.walker, self.leaves = path, new_walker(root, None), Leaves(root)
        self.candidate = new_candidate(root.graph, root.graph, root.context)
        self.orbits = new_orbits(root.graph.size)

    def run(self, generators: Generators, work: cython.longlong) -> cython.bint:
        """Walk for about this much work, and tell whether it added to the generators."""
        deadline, known = self.walker.context.work + work, generators.count
        for index in range(known):
            self.orbits.add(generators, index)
        while self.useless < USELESS_COLLISIONS and not self.leaves.is_full():
            self.walker.ascend_to(0)
            size = self.path.wander(self.walker)
            # Siblings of a leaf come cheaply, and up to about sqrt(size) of them are as likely to
            # collide as leaves from anywhere.
            siblings: cython.int = 0
            while True:
                self.walker.context.random_walks += 1
                if not self.leaves.find(self.walker, 0, self.candidate):
                    self.leaves.add(self.walker)
                elif siblings == 0 or self.candidate.count:
                    self.useless += 1
                    if self.candidate.count:
                        self.candidate.store(generators)
                        self.walker.context.generators_found += 1
                        if self.orbits.add(generators, generators.count - 1):
                            self.useless = 0
                    break
                siblings += 1
                if 4 * siblings * siblings > size:
                    break
                self.walker.ascend_to(self.walker.depth - 1)
                size = self.path.wander(self.walker)
            if self.walker.context.work > deadline:
                break
        return generators.count > known
