"""The automorphism group of a graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from sympy import factorint

from .. import _pickles
from ..api import symmetries
from ..coloring import Coloring
from ..errors import GraphError
from ..graph import Graph
from ..results import Symmetries
from . import transitivity
from .induced import InducedGroup
from .labeled import LabeledGroup
from .links import Links
from .marking import distinct_marks, mark_vertices
from .names import Product
from .quotient import quotient_graph
from .sparse import SparseGroup, class_count, classes, inverse, multiply_out
from .structure import name_by_graph
from .sympy_fields import ChainedGroup

Orbits = tuple[tuple[Any, ...], ...]


class AutomorphismGroup(LabeledGroup, ChainedGroup):
    """All automorphisms of `graph`, as a sympy `PermutationGroup` that knows its own chain.

    Point i is the graph's i-th vertex. A stabiliser is again an `AutomorphismGroup`, of the
    graph with integer colours that set the stabilised vertices apart.

    >>> import conauto_alg as ca
    >>> square = ca.Graph("abcd", ["ab", "bc", "cd", "da"])
    >>> group = ca.automorphism_group(square)
    >>> group.order(), group.structure(), group.is_arc_transitive()
    (8, 'D8', True)
    >>> group.stabilizer_of("a").labeled_orbits()
    (('a',), ('b', 'd'), ('c',))
    """

    _graph: Graph
    _orbit_sizes: dict[int, int]  # how often each size occurs among the basic orbits

    @classmethod
    def _from_symmetries(cls, found: Symmetries) -> AutomorphismGroup:
        return cls._from_parts(found.graph, found._sparse, dict(found._found.factors()))

    @classmethod
    def _from_parts(
        cls, graph: Graph, sparse: SparseGroup, orbit_sizes: dict[int, int]
    ) -> AutomorphismGroup:
        group = cls._create(sparse, multiply_out(orbit_sizes))
        group._graph, group._labels, group._orbit_sizes = graph, graph._labels, orbit_sizes
        return group

    @classmethod
    def _search(cls, graph: Graph, timeout: float | None = None) -> AutomorphismGroup:
        return cls._from_symmetries(symmetries(graph, timeout=timeout))

    @property
    def graph(self) -> Graph:
        """The graph of which this is the whole automorphism group."""
        return self._graph

    def factored_order(self) -> dict[int, int]:
        """The exponent of each prime in the order, the least prime first."""
        exponents: Counter[int] = Counter()
        for size, count in self._orbit_sizes.items():
            for prime, exponent in factorint(size).items():
                exponents[int(prime)] += int(exponent) * count
        return dict(sorted(exponents.items()))

    def apply(self, element: Any) -> Graph:
        """The image of the graph under a permutation; it equals the graph just for an element."""
        graph, images = self._graph, self._images_of(element)
        coloring = graph._vertex_coloring
        if coloring is not None:
            coloring = Coloring(coloring.codes[inverse(images)], coloring.palette)
        return Graph._from_points(
            graph._labels, images[graph._ends], graph.directed, coloring, graph._edge_coloring
        )

    def edge_orbits(self) -> Orbits:
        """`graph.edges`, divided into orbits. Parallel edges of one colour share an orbit."""
        return classes(self._graph.edges, self._edge_orbit_of[self._edges.number])

    def arc_orbits(self) -> Orbits:
        """The orbits on a digraph's edges, or on a graph's edges taken in both directions."""
        arcs, coloring = self._arcs, self._graph._edge_coloring
        columns = [[self._labels[point] for point in end] for end in arcs.ends.T.tolist()]
        if coloring is not None:
            columns.append([coloring.palette[code] for code in arcs.colors.tolist()])
        return classes(list(zip(*columns, strict=True)), arcs.orbit_of(self._sparse))

    def on_vertices(
        self, labels: Iterable[Hashable], *, timeout: float | None = None
    ) -> InducedGroup:
        """The group induced on a union of orbits. Its point i is the i-th label given."""
        points = list(map(self._index, labels))
        if isinstance(labels, set | frozenset):
            points.sort()
        chosen = np.bincount(np.array(points, dtype=np.intp), minlength=self.degree)
        if chosen.max(initial=0) > 1:
            raise GraphError(f"the vertex {self._labels[int(chosen.argmax())]!r} is listed twice")
        sparse = self._sparse
        for entry in np.flatnonzero(chosen[sparse.points] > chosen[sparse.images])[:1]:
            inside, outside = self._labels[sparse.points[entry]], self._labels[sparse.images[entry]]
            raise GraphError(
                f"the set is not invariant: an automorphism maps {inside!r} to {outside!r}; "
                "take its `set_stabilizer` first"
            )
        return InducedGroup._of(self, points, [self._labels[point] for point in points], timeout)

    def on_edges(self, *, timeout: float | None = None) -> InducedGroup:
        """The group induced on `graph.edges`. Parallel edges of one colour are one point."""
        edges = self._graph.edges
        return InducedGroup._of(self, None, [edges[i] for i in self._edges.first.tolist()], timeout)

    def quotient_graph(self, *, weighted: bool = False) -> Graph:
        """The graph of the orbits, with an edge or loop wherever an edge joins their members.

        If `weighted`, it is the digraph of the quotient matrix: the colour of the arc (A, B) is
        the number of edges from any one vertex of A to B.
        """
        return quotient_graph(self._graph, self._sparse.orbit_of, weighted)

    def is_rigid(self) -> bool:
        """Whether the identity is the only automorphism."""
        return self.order() == 1

    def is_vertex_transitive(self) -> bool:
        """Whether there is at most one orbit of vertices."""
        return class_count(self._sparse.orbit_of) <= 1

    def is_edge_transitive(self) -> bool:
        """Whether there is at most one orbit of edges."""
        return class_count(self._edge_orbit_of) <= 1

    def is_arc_transitive(self) -> bool:
        """Whether there is at most one orbit of arcs."""
        return self.is_s_arc_transitive(1)

    def is_s_arc_transitive(self, s: int) -> bool:
        """Whether there is at most one orbit of walks of s arcs that never turn straight back."""
        return transitivity.is_s_arc_transitive(self, self._arcs, s)

    def arc_transitivity(self) -> int | float | None:
        """The greatest s such that s-arcs exist and the group is transitive on 0- to s-arcs.

        It is `math.inf` for cycles, and None if the graph is not vertex-transitive.
        """
        return transitivity.arc_transitivity(self, self._arcs)

    def is_distance_transitive(self) -> bool:
        """Whether the graph is connected, and ordered pairs at equal distance share an orbit."""
        return transitivity.is_distance_transitive(self, self._arcs)

    def is_half_transitive(self) -> bool:
        """Whether the graph is vertex- and edge-transitive, but not arc-transitive."""
        return (
            self.is_vertex_transitive()
            and self.is_edge_transitive()
            and not self.is_arc_transitive()
        )

    def is_semi_symmetric(self) -> bool:
        """Whether the graph is regular and edge-transitive, but not vertex-transitive."""
        return (
            not self.is_vertex_transitive()
            and transitivity.is_regular(self._graph)
            and self.is_edge_transitive()
        )

    def copy(self) -> AutomorphismGroup:
        """The same group, with nothing cached."""
        return self._from_parts(self._graph, self._sparse, self._orbit_sizes)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return _pickles.automorphism_group_v1, (self._graph, self._sparse.pack(), self._orbit_sizes)

    @cached_property
    def _edges(self) -> Links:
        return Links.edges(self._graph)

    @cached_property
    def _arcs(self) -> Links:
        return Links.arcs(self._graph)

    @cached_property
    def _edge_orbit_of(self) -> np.ndarray:
        return self._edges.orbit_of(self._sparse)

    def _index(self, label: Hashable) -> int:
        return self._graph.index(label)

    def _name(self, gap_timeout: float | None) -> Product:
        return name_by_graph(self, gap_timeout)

    def _has(self, images: list[int]) -> bool:
        return self._chain.contains(images)

    def _random_images(self, randrange: Callable[[int], int]) -> np.ndarray:
        return self._chain.random(randrange)

    def _all_images(self) -> Iterator[np.ndarray]:
        return self._chain.elements()

    def _fixing(self, points: list[int], timeout: float | None = None) -> AutomorphismGroup:
        graph = mark_vertices(self._graph, distinct_marks(self.degree, points))
        sparse = self._chain.stabilizer(points)
        if sparse is None:
            return self._search(graph, timeout)
        chain = self._chain
        return self._from_parts(graph, sparse, chain.factors(len(chain.base) - len(sparse.base)))

    def _preserving(self, marks: np.ndarray, timeout: float | None) -> AutomorphismGroup:
        return self._search(mark_vertices(self._graph, marks), timeout)
