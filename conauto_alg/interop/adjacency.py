"""Dictionaries from each vertex to its neighbours."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from ..coloring import number_colors
from ..errors import GraphError
from ..graph import Graph
from .common import assemble, attribute_values, ends_of, missing_attribute


def convert(adjacency: Mapping[Any, Any], vertex_color: Any, edge_color: Any) -> Graph:
    """The graph: undirected if every arc has its reverse, and otherwise directed.

    Neighbours may be a dictionary too. Its values are attributes, as networkx has them, or else
    the entries of a sparse matrix: edge colours, unless all are 1.
    """
    if vertex_color is not None and adjacency:
        raise missing_attribute(vertex_color, "vertex", ())
    pairs: list[tuple[Any, Any]] = []
    values: list[Any] = []
    for vertex, neighbors in adjacency.items():
        if not isinstance(neighbors, Iterable) or isinstance(neighbors, str | bytes):
            raise GraphError(f"the neighbours of {vertex!r} must be a list, not {neighbors!r}")
        for neighbor in neighbors:
            pairs.append((vertex, neighbor))
            values.append(neighbors[neighbor] if isinstance(neighbors, Mapping) else None)
    try:
        labels = dict.fromkeys([*adjacency, *(neighbor for _, neighbor in pairs)])
    except TypeError as error:
        raise GraphError(f"vertex labels must be hashable: {error}") from None
    if any(isinstance(value, Mapping) for value in values):
        values = attribute_values(values, edge_color, "edge")
    elif edge_color is not None and values and all(value is None for value in values):
        raise missing_attribute(edge_color, "edge", ())
    coloring = number_colors(values, "edge")
    if coloring is None or (coloring.palette == (1,) and edge_color is None):
        values = [None] * len(pairs)
    ends = ends_of(pairs, labels)
    arcs = Counter(zip(*ends.T.tolist(), values, strict=True))
    directed = any(arcs[v, u, color] != count for (u, v, color), count in arcs.items())
    if not directed:
        kept = ends[:, 0] <= ends[:, 1]
        ends, values = ends[kept], [v for v, keep in zip(values, kept, strict=True) if keep]
    return assemble(labels, ends, directed, edge_colors=values)
