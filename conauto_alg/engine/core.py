"""The automorphism group of a graph that no reduction applies to.

The exact search runs first, and alone on most graphs. When it has spent its budget on failures, the
costlier techniques each get a like amount of work, and then the budget doubles. Whichever of them
suits the graph ends the search after a few times the work that it needs.
"""

from __future__ import annotations

import cython

from .level_search import LevelSearch
from .random_walks import RandomWalks
from .refiner import Refiner
from .solution import Solution

if not cython.compiled:
    from .invariants import find_splitting_limit, split_by_traces
    from .level_search import new_level_search
    from .native import (
        DYNAMIC,
        GREEDY,
        LARGEST,
        LARGEST_OF_ALL,
        LINKED,
        PAUSED,
        ROOT_IS_UNEVEN,
        SMALLEST,
        SUCCEEDED,
        Policy,
    )
    from .refiner import new_refiner
    from .solution import new_solution

# The first budget: a tenth of a millisecond, and this many first paths.
LEAST_BUDGET = cython.declare(cython.longlong, 100_000)
PATHS_IN_BUDGET = cython.declare(cython.int, 4)
MOST_BUDGET = cython.declare(cython.longlong, 1 << 60)
# Another first path takes over if its tree is smaller by this many bits.
BITS_TO_TAKE_OVER = cython.declare(cython.double, 0.9)


class Core:
    def begin(self) -> cython.int:
        """Build the first path. Trying cells is dear, so it waits for a restart if there are any."""
        if self.search is None:
            dynamic = self.context.use.dynamic_selector and not self.context.use.restarts
            self.policy = DYNAMIC if dynamic else LARGEST
            self.search = new_level_search(self.root, self.policy, None)
        return 0

    def first_budget(self) -> cython.longlong:
        return 1 + self.context.scaled(LEAST_BUDGET + PATHS_IN_BUDGET * self.search.path.work)

    def solve(self) -> Solution:
        if self.solution is not None:
            return self.solution
        self.begin()
        budget = self.first_budget()
        turn: cython.int = 0
        while self.run(self.search, budget) != SUCCEEDED:
            if self.context.use.invariants and self.split_root(budget):
                continue
            if self.context.use.leaf_table:
                self.search.grow_table(self.search.level + 1, budget)
            if self.context.use.random_walks:
                self.walk(budget)
            if self.context.use.restarts:
                self.challenge(turn, budget)
            turn += 1
            budget = min(2 * budget, MOST_BUDGET)

        search = self.search
        self.solution = solution = new_solution()
        for i in range(search.strong.size):
            solution.generators.add_renamed(search.generators, search.strong.data[i], cython.NULL)
        for depth in range(search.path.depth):
            level = search.path.level + depth
            if level.orbit > 1:
                solution.base.push(level.pivot)
                solution.factors.push(level.orbit)
        self.context.backtracking_points += search.backtracking_points()
        self.walks = None
        return solution

    def run(self, search: LevelSearch, work: cython.longlong) -> cython.int:
        while True:
            with cython.nogil:
                outcome = search.run(work)
            if outcome != ROOT_IS_UNEVEN:
                return outcome
            if search is self.search and self.split_root(MOST_BUDGET):
                search = self.search

    def split_root(self, work: cython.longlong) -> cython.bint:
        """Try invariants on the first pivot cell, and start afresh if they split it."""
        cell, known = self.search.path.level.cell, self.search.generators
        if work < MOST_BUDGET:
            size = self.search.path.level.size
            if (
                cell == self.even_cell
                or self.context.scaled(size * self.search.path.level.work) > work
            ):
                return False
            self.even_cell = cell
        splitters = find_splitting_limit(self.root, cell, known, work)
        if splitters:
            self.recipe.append((cell, splitters))
            self.search = new_level_search(self.root, self.policy, known)
            self.walks, self.even_cell = None, -1
        return splitters > 0

    def walk(self, work: cython.longlong) -> cython.int:
        """Take random walks, and start afresh from what they find."""
        if self.walks is None or self.walks.path.bits > self.search.path.bits + 4:
            self.walks = RandomWalks(self.root, self.search.path)
        with cython.nogil:
            found = self.walks.run(self.search.generators, work)
        if found:
            self.search = new_level_search(self.root, self.policy, self.search.generators)
        return 0

    def challenge(self, turn: cython.int, work: cython.longlong) -> cython.int:
        """Give another first path a chance: for good if its tree looks smaller, or else briefly."""
        policies = [LINKED, LARGEST_OF_ALL, SMALLEST, LARGEST]
        if self.context.use.dynamic_selector:
            policies = [GREEDY, LINKED, DYNAMIC, GREEDY, LARGEST_OF_ALL, SMALLEST, LARGEST]
        policy: Policy = policies[turn % len(policies)]
        rival = new_level_search(self.root, policy, self.search.generators)
        smaller = rival.path.bits < self.search.path.bits - BITS_TO_TAKE_OVER
        if smaller or self.run(rival, work // 4) == SUCCEEDED:
            self.search, self.policy = rival, policy
        return 0

    def root_like(self, other: Core) -> Refiner:
        """This graph's root, split as the other's is, or None if that shows them to differ."""
        root = self.root
        if self.recipe != other.recipe:
            root = new_refiner(self.root.graph, self.context)
            with cython.nogil:
                root.start()
            for cell, splitters in other.recipe:
                if root.partition.cell_at(cell) != cell or root.partition.length[cell] == 1:
                    return None
                split_by_traces(root, cell, splitters, None)
        return root if root.partition.has_shape_of(other.root.partition) else None


def new_core(root: Refiner) -> Core:
    core: Core = Core.__new__(Core)
    core.root, core.context, core.recipe, core.even_cell = root, root.context, [], -1
    return core
