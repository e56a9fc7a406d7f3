"""The immutable graph that every function works on."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .coloring import Coloring, Points, number_colors
from .encoding import Encoding, encode
from .errors import GraphError

MAX_VERTICES = 2**31 - 2  # the engine numbers vertices with C ints


class Graph:
    """A graph or digraph, with loops, parallel edges and colours allowed.

    `vertices` is a count, or an iterable of distinct hashable labels: the i-th is point i of
    every permutation. `edges` holds `(u, v)` or `(u, v, color)` by label, or is an integer array
    of shape (m, 2); a repeated edge is a parallel edge. `vertex_colors` is a sequence, or a
    mapping from labels. `edge_colors` is a sequence beside `edges`. Colours are hashable values
    compared by equality, and None means no colour.

    >>> path = Graph("abc", [("a", "b"), ("b", "c")])
    >>> len(path), path.labels, path.edges
    (3, ('a', 'b', 'c'), (('a', 'b'), ('b', 'c')))
    """

    _labels: Sequence[Hashable]  # a range where possible, so that large graphs hold no objects
    _ends: Points  # shape (m, 2): the points that each edge joins, in the order given
    _directed: bool
    _vertex_coloring: Coloring | None
    _edge_coloring: Coloring | None
    _encoding: Encoding

    def __init__(
        self,
        vertices: int | Iterable[Hashable],
        edges: Iterable[Sequence[Any]] | np.ndarray = (),
        *,
        directed: bool = False,
        vertex_colors: Iterable[Hashable] | Mapping[Any, Hashable] | None = None,
        edge_colors: Iterable[Hashable] | None = None,
    ) -> None:
        labels = self.__dict__["_labels"] = _read_labels(vertices)
        ends, edge_coloring = self._read_edges(edges)
        if edge_colors is not None:
            if edge_coloring is not None:
                raise GraphError("edge colours are given twice: in the edges and in edge_colors")
            edge_coloring = _one_color_each(edge_colors, len(ends), "edge")
        if isinstance(vertex_colors, Mapping):
            for label in vertex_colors:
                self.index(label)
            vertex_colors = [vertex_colors.get(label) for label in labels]
        vertex_coloring = (
            None if vertex_colors is None else _one_color_each(vertex_colors, len(labels), "vertex")
        )
        self._fill(labels, ends, bool(directed), vertex_coloring, edge_coloring)

    @classmethod
    def _from_points(
        cls,
        labels: Sequence[Hashable],
        ends: Points,
        directed: bool,
        vertex_coloring: Coloring | None = None,
        edge_coloring: Coloring | None = None,
    ) -> Graph:
        """A graph from parts already checked: a range or tuple, and a C-ordered int32 array."""
        graph = cls.__new__(cls)
        graph._fill(labels, ends, directed, vertex_coloring, edge_coloring)
        return graph

    def _fill(
        self,
        labels: Sequence[Hashable],
        ends: Points,
        directed: bool,
        vertex_coloring: Coloring | None,
        edge_coloring: Coloring | None,
    ) -> None:
        ends.flags.writeable = False
        self.__dict__.update(
            _labels=labels,
            _ends=ends,
            _directed=directed,
            _vertex_coloring=vertex_coloring,
            _edge_coloring=edge_coloring,
            _encoding=encode(len(labels), ends, directed, vertex_coloring, edge_coloring),
        )

    def _encoded_with(
        self, vertex_coloring: Coloring | None, edge_coloring: Coloring | None
    ) -> Encoding:
        """The engine's form of the graph when its colours have these codes."""
        if vertex_coloring is self._vertex_coloring and edge_coloring is self._edge_coloring:
            return self._encoding
        return encode(len(self), self._ends, self._directed, vertex_coloring, edge_coloring)

    def _read_edges(self, edges: Any) -> tuple[Points, Coloring | None]:
        if isinstance(edges, np.ndarray):
            if edges.size and (edges.ndim != 2 or edges.shape[1] not in (2, 3)):
                raise GraphError(f"an array of edges must have shape (m, 2), not {edges.shape}")
            labels = self._labels
            if edges.dtype.kind in "iu" and edges.shape[1:] == (2,) and isinstance(labels, range):
                for extreme in (edges.min(), edges.max()) if edges.size else ():
                    self.index(int(extreme))
                points = np.asarray(edges, dtype=np.int64) - labels.start
                return points.astype(np.int32, order="C"), None
            edges = edges.tolist()
        if not isinstance(edges, Iterable):
            raise GraphError(f"edges must be an iterable of pairs, not {type(edges).__name__}")
        index = self.index
        ends: list[int] = []
        colors: list[Hashable] = []
        for edge in edges:
            try:
                u, v, *rest = edge
                (color,) = rest or (None,)
            except (TypeError, ValueError):
                raise GraphError(f"an edge is (u, v) or (u, v, color), not {edge!r}") from None
            ends += index(u), index(v)
            colors.append(color)
        return np.array(ends, dtype=np.int32).reshape(-1, 2), number_colors(colors, "edge")

    def __len__(self) -> int:
        return len(self._labels)

    @property
    def directed(self) -> bool:
        """Whether the edge `(u, v)` differs from `(v, u)`."""
        return self._directed

    @cached_property
    def labels(self) -> tuple[Any, ...]:
        """The vertices; the i-th is point i of every permutation."""
        return tuple(self._labels)

    @cached_property
    def edges(self) -> tuple[tuple[Any, ...], ...]:
        """The edges in the order given: `(u, v)`, or `(u, v, color)` if any edge has a colour."""
        label = self._labels.__getitem__
        columns: list[Iterable[Any]] = [map(label, end) for end in self._ends.T.tolist()]
        if self._edge_coloring is not None:
            columns.append(self._edge_coloring.values())
        return tuple(zip(*columns, strict=True))

    @cached_property
    def vertex_colors(self) -> tuple[Any, ...] | None:
        """The colour of each vertex, or None if no vertex has one."""
        return None if self._vertex_coloring is None else self._vertex_coloring.values()

    @cached_property
    def _point_of(self) -> dict[Hashable, int]:
        return {label: point for point, label in enumerate(self._labels)}

    def index(self, label: Hashable) -> int:
        """The point that stands for a vertex in permutations."""
        try:
            if type(label) is int and type(self._labels) is range:
                return self._labels.index(label)
            return self._point_of[label]
        except (KeyError, ValueError, TypeError):
            raise GraphError(f"{label!r} is not a vertex of the graph") from None

    def relabel(self, permutation: Any) -> Graph:
        """The graph with vertex i moved to position p(i), for a sympy `Permutation` or image list.

        Vertices that are merely numbered 0..n-1 take their new position as their number.
        Any other labels move with their vertices.

        >>> Graph(3, [(0, 1)]).relabel([2, 0, 1]).edges
        ((2, 0),)
        >>> Graph("abc", [("a", "b")]).relabel([2, 0, 1]).labels
        ('b', 'c', 'a')
        """
        images = _read_permutation(permutation, len(self))
        sources = np.argsort(images)
        labels = self._labels
        if labels != range(len(self)):
            labels = _read_labels(map(labels.__getitem__, sources.tolist()))
        coloring = self._vertex_coloring
        if coloring is not None:
            coloring = Coloring(coloring.codes[sources], coloring.palette)
        return self._from_points(
            labels, images[self._ends], self._directed, coloring, self._edge_coloring
        )

    def to_networkx(self, *, vertex_color: str = "color", edge_color: str = "color") -> Any:
        """The plainest networkx graph that holds this one, with colours in the named attributes."""
        from .interop.networkx import export

        return export(self, vertex_color, edge_color)

    def to_igraph(self, *, vertex_color: str = "color", edge_color: str = "color") -> Any:
        """An igraph graph, with labels in "name" and colours in the named attributes."""
        from .interop.igraph import export

        return export(self, vertex_color, edge_color)

    def to_rustworkx(self) -> Any:
        """A rustworkx graph, with point i at index i and the colours as payloads."""
        from .interop.rustworkx import export

        return export(self)

    def to_numpy(self) -> np.ndarray:
        """The adjacency matrix, with any edge colours as its entries and no vertex colours."""
        from .interop.matrices import export

        return export(self, sparse=False)

    def to_scipy(self) -> Any:
        """The matrix of `to_numpy` as a scipy sparse array."""
        from .interop.matrices import export

        return export(self, sparse=True)

    def _identity(self) -> tuple[Hashable, ...]:
        """What equality compares. The order of the edges is no part of it."""
        ends = (self._ends if self._directed else np.sort(self._ends, axis=1)).astype(np.int64)
        pairs = ends[:, 0] * len(self) + ends[:, 1]
        edges: Hashable
        if self._edge_coloring is None:
            edges = np.sort(pairs).tobytes()
        else:
            colored = zip(pairs.tolist(), self._edge_coloring.values(), strict=True)
            edges = frozenset(Counter(colored).items())
        return self._labels, self._directed, self.vertex_colors, edges

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        return self is other or self._identity() == other._identity()

    @cached_property
    def _hash(self) -> int:
        return hash(self._identity())

    def __hash__(self) -> int:
        return self._hash

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Graph is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a Graph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        edge_colors = None if self._edge_coloring is None else self._edge_coloring.values()
        ends = self._ends.astype("<i4").tobytes()
        return _unpickle_v1, (self._labels, ends, self._directed, self.vertex_colors, edge_colors)

    def __repr__(self) -> str:
        if len(self) > 40 or len(self._ends) > 80:
            kind = "directed Graph" if self._directed else "Graph"
            return f"<{kind} with {len(self)} vertices and {len(self._ends)} edges>"
        vertices = len(self) if self._labels == range(len(self)) else list(self._labels)
        parts = [repr(vertices), repr(list(self.edges))]
        if self._directed:
            parts.append("directed=True")
        if self.vertex_colors is not None:
            parts.append(f"vertex_colors={list(self.vertex_colors)!r}")
        return f"Graph({', '.join(parts)})"


def _unpickle_v1(
    labels: Sequence[Hashable],
    ends: bytes,
    directed: bool,
    vertex_colors: Sequence[Hashable] | None,
    edge_colors: Sequence[Hashable] | None,
) -> Graph:
    """Stored pickles name this function: its name, module and arguments stay as they are."""
    return Graph._from_points(
        labels,
        np.frombuffer(ends, dtype="<i4").astype(np.int32).reshape(-1, 2),
        directed,
        number_colors(vertex_colors or (), "vertex"),
        number_colors(edge_colors or (), "edge"),
    )


def _read_labels(vertices: Any) -> Sequence[Hashable]:
    """The labels as a range if they are consecutive integers, and otherwise as a tuple."""
    if not isinstance(vertices, Iterable):
        try:
            count = operator.index(vertices)
        except TypeError:
            raise GraphError(
                f"vertices must be a count or an iterable of labels, not {vertices!r}"
            ) from None
        if count < 0:
            raise GraphError(f"the number of vertices cannot be negative: {count}")
        vertices = range(count)
    if isinstance(vertices, range) and vertices.step == 1:
        if vertices.stop - vertices.start > MAX_VERTICES:
            raise GraphError(f"a graph can have at most {MAX_VERTICES} vertices")
        return vertices
    labels = tuple(vertices.tolist() if isinstance(vertices, np.ndarray) else vertices)
    if all(type(label) is int for label in labels):
        run = range(labels[0], labels[0] + len(labels)) if labels else range(0)
        if labels == tuple(run):
            return run
    try:
        distinct = len(set(labels))
    except TypeError as error:
        raise GraphError(f"vertex labels must be hashable: {error}") from None
    if distinct < len(labels):
        raise GraphError(f"the vertex {Counter(labels).most_common(1)[0][0]!r} is listed twice")
    return labels


def _one_color_each(colors: Iterable[Hashable], count: int, kind: str) -> Coloring | None:
    if not isinstance(colors, Iterable) or isinstance(colors, Mapping | set | frozenset):
        raise GraphError(f"{kind}_colors must be a sequence, not {type(colors).__name__}")
    values = colors.tolist() if isinstance(colors, np.ndarray) else list(colors)
    if len(values) != count:
        raise GraphError(f"{kind}_colors has {len(values)} entries, and the graph needs {count}")
    return number_colors(values, kind)


def _read_permutation(permutation: Any, degree: int) -> Points:
    if hasattr(permutation, "array_form"):  # sympy leaves out fixed points at the end
        permutation = permutation.array_form + list(range(permutation.size, degree))
    try:
        images = np.asarray(permutation)
    except ValueError:  # lists of several lengths, as cycles are
        images = np.empty((0, 0))
    if (
        images.shape != (degree,)
        or (degree and images.dtype.kind not in "iu")
        or not np.array_equal(np.sort(images), np.arange(degree))
    ):
        raise GraphError(f"not a permutation of the {degree} points 0..n-1 of the graph")
    return images.astype(np.int32)
