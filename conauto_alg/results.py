"""What searches return, in the user's labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .coloring import Points
from .graph import Graph

if TYPE_CHECKING:
    from sympy.combinatorics import Permutation

    from .groups import AutomorphismGroup


@dataclass(frozen=True)
class Stats:
    """The work that a search did. Unlike its answer, this depends on options and numbering."""

    #: Nodes of the search tree: each individualises a vertex and refines.
    nodes: int
    #: Nodes that proved incompatible with the first path.
    bad_nodes: int
    #: Levels of the first path whose pivot cell is not a single orbit.
    backtracking_points: int
    #: Automorphisms read from a leaf.
    generators_found: int
    #: Automorphisms completed above the leaves, or given by a reduction.
    generators_inferred: int
    #: First paths built to search for automorphisms.
    first_paths: int
    #: Random walks that reached a leaf.
    random_walks: int
    #: Leaves stored in leaf tables.
    table_leaves: int
    #: How often each rule cut the search, by the rule's name.
    prunings: Mapping[str, int]


class SparseGroup(NamedTuple):
    """A base and strong generators on points, in memory that follows the generators' supports.

    Generator i maps `points[j]` to `images[j]` for `starts[i] <= j < starts[i + 1]`, and fixes
    every other point.
    """

    base: Points
    starts: np.ndarray
    points: Points
    images: Points
    orbit_of: Points  # the least point in the orbit of each point

    def moves(self) -> Iterator[dict[int, int]]:
        """Each generator, as a dictionary of the points that it moves."""
        points, images, starts = self.points.tolist(), self.images.tolist(), self.starts.tolist()
        for start, end in zip(starts, starts[1:], strict=False):
            yield dict(zip(points[start:end], images[start:end], strict=True))


class Symmetries:
    """The automorphism group of a graph. All but `order` is built on first use."""

    def __init__(self, graph: Graph, found: Any) -> None:
        self._graph = graph
        self._found = found

    @property
    def graph(self) -> Graph:
        """The graph that was searched."""
        return self._graph

    @property
    def order(self) -> int:
        """The exact number of automorphisms."""
        return self._found.order

    @cached_property
    def _sparse(self) -> SparseGroup:
        return SparseGroup(*self._found.arrays())

    @cached_property
    def orbits(self) -> tuple[tuple[Any, ...], ...]:
        """The orbits, fixed vertices included, in the order of the graph's vertices."""
        members: dict[int, list[Hashable]] = {}
        for label, orbit in zip(self._graph._labels, self._sparse.orbit_of.tolist(), strict=True):
            members.setdefault(orbit, []).append(label)
        return tuple(map(tuple, members.values()))

    @cached_property
    def base(self) -> tuple[Any, ...]:
        """Vertices that only the identity fixes; `generators` is a strong generating set for it."""
        return tuple(map(self._graph._labels.__getitem__, self._sparse.base.tolist()))

    @cached_property
    def cycles(self) -> tuple[tuple[tuple[Any, ...], ...], ...]:
        """Each generator as its cycles of labels, without fixed points."""
        return tuple(cycles_of(moves, self._graph._labels) for moves in self._sparse.moves())

    @cached_property
    def generators(self) -> tuple[Permutation, ...]:
        """Generators as sympy permutations of size n; none for a rigid graph."""
        generators = []
        for moves in self._sparse.moves():
            images = list(range(len(self._graph)))
            for point, image in moves.items():
                images[point] = image
            generators.append(to_permutation(images))
        return tuple(generators)

    @cached_property
    def group(self) -> AutomorphismGroup:
        """The group as a sympy `PermutationGroup` of degree n."""
        from .groups import AutomorphismGroup

        return AutomorphismGroup._from_symmetries(self)

    @cached_property
    def stats(self) -> Stats:
        """The work that the search did."""
        return Stats(**self._found.statistics())


class Isomorphism(Mapping[Any, Any]):
    """A read-only mapping from the first graph's labels to the second's. True even when empty."""

    def __init__(self, source: Graph, target: Graph, images: Sequence[int]) -> None:
        self._source = source
        self._target = target
        self._images = images

    @cached_property
    def permutation(self) -> Permutation:
        """The sympy permutation that takes each point of the first graph to one of the second."""
        return to_permutation(list(self._images))

    def __getitem__(self, label: Hashable) -> Any:
        try:
            point = self._source.index(label)
        except ValueError:
            raise KeyError(label) from None
        return self._target._labels[self._images[point]]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._source._labels)

    def __len__(self) -> int:
        return len(self._source)

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        if len(self) > 100:
            return f"<Isomorphism of {len(self)} vertices>"
        return f"Isomorphism({dict(self)!r})"


@dataclass(frozen=True)
class Comparison:
    """The outcome of an isomorphism test with the work that it took. True if isomorphic."""

    isomorphism: Isomorphism | None
    stats: Stats

    def __bool__(self) -> bool:
        return self.isomorphism is not None


def cycles_of(moves: dict[int, int], labels: Sequence[Hashable]) -> tuple[tuple[Any, ...], ...]:
    """The cycles of a permutation given by its moved points, each from its least point."""
    remaining = dict(moves)
    cycles = []
    for point in sorted(moves):
        cycle = []
        while point in remaining:
            cycle.append(labels[point])
            point = remaining.pop(point)
        if cycle:
            cycles.append(tuple(cycle))
    return tuple(cycles)


def to_permutation(images: list[int]) -> Permutation:
    """The sympy permutation with these images."""
    from sympy.combinatorics import Permutation

    return Permutation(images)
