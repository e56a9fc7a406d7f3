"""Replacements for two methods of Sage's graphs, with Sage's keywords and return shapes.

Write `automorphism_group(G, ...)` for `G.automorphism_group(...)`, and `is_isomorphic(G, H, ...)`
for `G.is_isomorphic(H, ...)`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from importlib.util import find_spec
from typing import Any

from . import api
from .errors import GraphError
from .graph import Graph
from .options import Options

__all__ = ["automorphism_group", "is_isomorphic"]


def automorphism_group(
    graph: Any,
    partition: Iterable[Iterable[Hashable]] | None = None,
    verbosity: int = 0,
    edge_labels: bool = False,
    order: bool = False,
    return_group: bool = True,
    orbits: bool = False,
    algorithm: str | None = None,
    *,
    timeout: float | None = None,
    options: Options | None = None,
) -> Any:
    """The group of a Sage graph, its order and its orbits: those asked for, in that sequence.

    Automorphisms map each cell of `partition` onto itself, and preserve edge labels if
    `edge_labels` is true. `verbosity` has no effect. Sage's two algorithms pack their results
    differently, in lists or in tuples; `algorithm` chooses only that packing.
    """
    if algorithm not in ("bliss", "sage", None):
        raise ValueError(f"algorithm must be 'bliss', 'sage' or None, not {algorithm!r}")
    cell_of = None if partition is None else _cell_of(partition)
    found = api.symmetries(_read(graph, edge_labels, [], cell_of), timeout=timeout, options=options)
    results = []
    if return_group:
        results.append(found.group.to_sage())
    if order:
        from sage.rings.integer import Integer

        results.append(Integer(found.order))
    like_bliss = algorithm == "bliss" or (
        algorithm is None and not graph.has_multiple_edges() and find_spec("sage.graphs.bliss")
    )
    if orbits:
        results.append(found.orbits if like_bliss else [list(orbit) for orbit in found.orbits])
    if len(results) == 1:
        return results[0]
    return results if like_bliss else tuple(results) or None


def is_isomorphic(
    graph: Any,
    other: Any,
    certificate: bool = False,
    verbosity: int = 0,
    edge_labels: bool = False,
    *,
    timeout: float | None = None,
    options: Options | None = None,
) -> Any:
    """Whether two Sage graphs are isomorphic; with `certificate`, also a dictionary or None.

    As in Sage, a graph is not isomorphic to a digraph.
    """
    unhashable: list[Any] = []
    first, second = _read(graph, edge_labels, unhashable), _read(other, edge_labels, unhashable)
    found = None
    if first.directed == second.directed:
        found = api.find_isomorphism(first, second, timeout=timeout, options=options)
    if certificate:
        return (False, None) if found is None else (True, dict(found))
    return found is not None


def _cell_of(partition: Iterable[Iterable[Hashable]]) -> dict[Hashable, int]:
    cell_of: dict[Hashable, int] = {}
    for number, cell in enumerate(partition):
        for vertex in cell:
            if cell_of.setdefault(vertex, number) != number:
                raise GraphError(f"the vertex {vertex!r} is in two cells of the partition")
    return cell_of


def _read(
    graph: Any, edge_labels: bool, unhashable: list[Any], cell_of: dict[Hashable, int] | None = None
) -> Graph:
    """A Sage graph. Labels such as lists become their place in `unhashable`, which grows."""
    if not hasattr(graph, "edge_iterator"):
        raise GraphError(f"expected a Sage Graph or DiGraph, not {type(graph).__name__}")
    edges = graph.edge_iterator(labels=bool(edge_labels))
    if edge_labels:
        edges = ((u, v, _color(label, unhashable)) for u, v, label in edges)
    return Graph(list(graph), edges, directed=graph.is_directed(), vertex_colors=cell_of)


def _color(label: Any, unhashable: list[Any]) -> Hashable:
    try:
        hash(label)
    except TypeError:
        if label not in unhashable:
            unhashable.append(label)
        return False, unhashable.index(label)
    return True, label
