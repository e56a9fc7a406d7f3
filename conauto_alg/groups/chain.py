"""A stabiliser chain over sparse strong generators. It needs numpy alone.

Level i is the subgroup that fixes the first i base points, and its basic orbit is the orbit of
base point i. Each element is exactly one product u0(u1(...)) of coset representatives, where ui
lies in level i and takes base point i to a point of the basic orbit. The generators are already
strong, so nothing here runs Schreier-Sims. Schreier trees grow only for the levels in use.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from ..coloring import Points
from .sparse import SparseGroup, components, inverse

#: Schreier trees are dropped when together they hold more points than this.
_TREE_POINTS = 2_000_000
#: Dense coset representatives that an enumeration keeps, in points.
_REPRESENTATIVE_POINTS = 8_000_000
#: A path of a Schreier tree may at first cost this many dense products. Tuned on long cycles.
_PATH_PRODUCTS = 16

Move = tuple[np.ndarray, np.ndarray]  # a permutation: the points that it moves, and their images
Tree = dict[int, tuple[int, Move]]  # for each point but the root: its parent, and the move from it


class StabilizerChain:
    """Membership, enumeration, uniform sampling and base change for a `SparseGroup`."""

    def __init__(self, degree: int, sparse: SparseGroup) -> None:
        self.degree = degree
        self.sparse = sparse.irredundant()
        self.base: list[int] = self.sparse.base.tolist()
        self._levels = self.sparse.levels()
        self._trees: dict[int, Tree] = {}
        self._tree_points = 0

    def factors(self, level: int = 0) -> dict[int, int]:
        """How often each size of basic orbit occurs from a level on; the product is its order."""
        return dict(Counter(size for _, size in self._orbits[2][level:]))

    def basic_orbit(self, level: int) -> list[int]:
        """The orbit of a base point under the stabiliser of the earlier ones."""
        line, _, spans = self._orbits
        start, size = spans[level]
        return line[start : start + size]

    def contains(self, images: Sequence[int] | np.ndarray) -> bool:
        """Whether the permutation with these images is an element."""
        forward = np.array(images, dtype=np.int32)
        backward = inverse(forward)
        for level, point in enumerate(self.base):
            image = forward.item(point)
            if image == point:
                continue
            if not self._in_basic_orbit(level, image):
                return False
            for points, targets in self._path(level, image):
                sources = backward[points] = backward[targets]
                forward[sources] = points
        return np.array_equal(forward, np.arange(self.degree))

    def random(self, randrange: Callable[[int], int]) -> Points:
        """A uniformly random element."""
        element = self._identity()
        for level, (_, size) in enumerate(self._orbits[2]):
            _multiply(element, self._path(level, self._orbit_point(level, randrange(size))))
        return element

    def elements(self) -> Iterator[Points]:
        """Every element once, as a fresh array of images, the identity first.

        This counts in mixed radix, with a digit for each level. Only the digits that are not
        zero hold an array, so the first elements are cheap however long the base is.
        """
        yield self._identity()
        sizes = [size for _, size in self._orbits[2]]
        representatives: dict[tuple[int, int], Points] = {}
        digits: list[tuple[int, int, Points]] = []  # level, digit, product of the earlier levels
        element = self._identity()
        level = len(sizes) - 1
        while level >= 0:
            digit, prefix = digits.pop()[1:] if digits and digits[-1][0] == level else (0, element)
            digit += 1
            if digit == sizes[level]:
                element = prefix
                level -= 1
                continue
            step = representatives.get((level, digit))
            if step is None:
                step = self.representative(level, self._orbit_point(level, digit))
                if len(representatives) * self.degree < _REPRESENTATIVE_POINTS:
                    representatives[level, digit] = step
            digits.append((level, digit, prefix))
            element = prefix[step]
            yield element.copy()
            level = len(sizes) - 1

    def representative(self, level: int, point: int) -> Points:
        """An element of a level that takes its base point to a point of the basic orbit."""
        return _multiply(self._identity(), self._path(level, point))

    def stabilizer(self, points: Sequence[int]) -> SparseGroup | None:
        """The subgroup that fixes each point, if it is conjugate to a level in an evident way."""
        sparse, level = self.sparse, 0
        conjugator = self._identity()
        backward = self._identity()
        last_level = np.full(self.degree, -1)  # the deepest level that moves each point
        owners = sparse.owners()
        np.maximum.at(last_level, sparse.points, self._levels[owners])
        waiting = list(points)
        while waiting:
            deferred = []
            before = level
            for point in waiting:
                source = backward.item(point)
                if last_level[source] < level:
                    continue
                if not self._in_basic_orbit(level, source):
                    deferred.append(point)
                    continue
                for moved, images in self._path(level, source):
                    targets = conjugator[moved] = conjugator[images]
                    backward[targets] = moved
                level += 1
            if deferred and level == before:
                return None
            waiting = deferred
        kept = self._levels[owners] >= level
        return SparseGroup.from_moves(
            self.degree,
            owners[kept],
            conjugator[sparse.points[kept]],
            conjugator[sparse.images[kept]],
            conjugator[sparse.base[level:]],
        )

    def _identity(self) -> Points:
        return np.arange(self.degree, dtype=np.int32)

    @cached_property
    def _orbits(self) -> tuple[list[int], dict[int, int], list[tuple[int, int]]]:
        """The moved points in a line, each one's place, and each basic orbit's start and size.

        Orbits merge from the last level to the first by joining lists, so every basic orbit
        stays in one piece, and all of them together take linear memory.
        """
        sparse = self.sparse
        points, images = sparse.points.tolist(), sparse.images.tolist()
        starts, levels = sparse.starts.tolist(), self._levels.tolist()
        orbit_of = {point: [point] for point in set(points)}
        heads = [(0, 0)] * len(self.base)
        for generator in np.argsort(-self._levels, kind="stable").tolist():
            for entry in range(starts[generator], starts[generator + 1]):
                large, small = orbit_of[points[entry]], orbit_of[images[entry]]
                if large is not small:
                    if len(large) < len(small):
                        large, small = small, large
                    large += small
                    for point in small:
                        orbit_of[point] = large
            orbit = orbit_of[self.base[levels[generator]]]
            heads[levels[generator]] = orbit[0], len(orbit)
        line = [point for head, orbit in orbit_of.items() if orbit[0] == head for point in orbit]
        place = {point: index for index, point in enumerate(line)}
        return line, place, [(place[head], size) for head, size in heads]

    def _in_basic_orbit(self, level: int, point: int) -> bool:
        _, place, spans = self._orbits
        start, size = spans[level]
        return start <= place.get(point, -1) < start + size

    def _orbit_point(self, level: int, digit: int) -> int:
        """The points of a basic orbit, numbered so that 0 is the base point."""
        line, place, spans = self._orbits
        start, size = spans[level]
        return line[start + (place[self.base[level]] - start + digit) % size]

    @cached_property
    def _twin_class(self) -> Points:
        """Points joined by generators that are transpositions; any two of them can be swapped."""
        sparse = self.sparse
        swaps = sparse.starts[:-1][np.diff(sparse.starts) == 2]
        return components(self.degree, sparse.points[swaps], sparse.images[swaps])

    @cached_property
    def _arrows(self) -> dict[int, list[tuple[int, int, Move]]]:
        """For each point: the level, image and move of each generator on it, deepest first."""
        sparse = self.sparse
        arrows: dict[int, list[tuple[int, int, Move]]] = {}
        for generator in np.argsort(-self._levels, kind="stable").tolist():
            span = slice(*sparse.starts[generator : generator + 2])
            move = sparse.points[span], sparse.images[span]
            level = self._levels.item(generator)
            for point, image in zip(move[0].tolist(), move[1].tolist(), strict=True):
                arrows.setdefault(point, []).append((level, image, move))
        return arrows

    def _path(self, level: int, point: int) -> list[Move]:
        """Moves whose product, the last applied first, takes the base point to `point`."""
        root = self.base[level]
        if point == root:
            return []
        if self._twin_class[point] == self._twin_class[root]:
            return [(np.array([root, point]), np.array([point, root]))]
        tree = self._trees.get(level)
        if tree is None:
            tree = self._shallow_tree(level)
            if self._tree_points > _TREE_POINTS:
                self._trees, self._tree_points = {}, 0
            self._trees[level] = tree
            self._tree_points += len(tree)
        return _climb(tree, point)

    def _shallow_tree(self, level: int) -> Tree:
        """A Schreier tree. Whenever a path grows costly, its product becomes a shortcut."""
        shortcuts: list[tuple[Points, Move]] = []
        limit = _PATH_PRODUCTS * self.degree
        while True:
            tree, far_point = self._breadth_first(level, shortcuts, limit)
            if far_point is None:
                return tree
            product = _multiply(self._identity(), _climb(tree, far_point))
            moved = np.flatnonzero(product != self._identity())
            shortcuts.append((product, (moved, product[moved])))
            limit *= 2

    def _breadth_first(
        self, level: int, shortcuts: list[tuple[Points, Move]], limit: int
    ) -> tuple[Tree, int | None]:
        """The tree, and the point at which it stopped if a path moved more than `limit` points."""
        root, size = self.base[level], self._orbits[2][level][1]
        tree: Tree = {}
        queue = [(root, 0)]
        for point, cost in queue:
            if len(queue) == size:
                break
            if cost > limit:
                return tree, point
            arrows = self._arrows[point]
            if shortcuts:
                arrows = [(level, dense.item(point), move) for dense, move in shortcuts] + arrows
            for depth, image, move in arrows:
                if depth < level:
                    break
                if image not in tree and image != root:
                    tree[image] = point, move
                    queue.append((image, cost + len(move[0])))
        return tree, None


def _climb(tree: Tree, point: int) -> list[Move]:
    path = []
    while point in tree:
        point, move = tree[point]
        path.append(move)
    return path


def _multiply(element: Points, path: list[Move]) -> Points:
    """Change `element`, in place, into the permutation that follows the path and then it."""
    for points, images in path:
        element[points] = element[images]
    return element
