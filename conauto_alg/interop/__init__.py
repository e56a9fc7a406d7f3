"""Graphs of other libraries. None of them is imported to find out what an object is."""

from __future__ import annotations

from collections.abc import Mapping, Set
from importlib import import_module
from typing import Any

from ..errors import GraphError
from ..graph import Graph
from .common import check_name

__all__ = ["as_graph"]

# The package and name of a base class, and the module here that converts its instances.
_CONVERTERS = {
    ("networkx", "Graph"): "networkx",
    ("igraph", "Graph"): "igraph",
    ("rustworkx", "PyGraph"): "rustworkx",
    ("rustworkx", "PyDiGraph"): "rustworkx",
    ("pynauty", "Graph"): "pynauty",
    ("sage", "GenericGraph"): "sage",
    ("sage", "Matrix"): "matrices",
    ("numpy", "ndarray"): "matrices",
    ("scipy", "_spbase"): "matrices",
    ("scipy", "spmatrix"): "matrices",
    ("sympy", "MatrixBase"): "matrices",
    ("pandas", "DataFrame"): "matrices",
    ("builtins", "list"): "matrices",
    ("builtins", "tuple"): "matrices",
}


def as_graph(obj: Any, *, vertex_color: Any = None, edge_color: Any = None) -> Graph:
    """A `Graph` with the labels of a foreign graph, adjacency matrix or adjacency dictionary.

    It takes networkx, igraph, rustworkx, pynauty and Sage graphs; numpy, scipy, sympy, pandas and
    Sage matrices and lists of rows; and dictionaries from vertices to their neighbours. A matrix or
    dictionary is directed unless it is symmetric. A matrix with entries other than 0 and 1 has its
    entries as edge colours.

    `vertex_color` and `edge_color` name the attributes that hold colours; without them attributes
    are ignored. For Sage, `edge_color="label"` takes the edge labels. For any kind of graph,
    `vertex_color` may also be a mapping from vertices to colours.

    >>> as_graph({"a": ["b"], "b": ["a", "c"], "c": ["b"]})
    Graph(['a', 'b', 'c'], [('a', 'b'), ('b', 'c')])
    >>> as_graph([[0, 1], [0, 0]])
    Graph(2, [(0, 1)], directed=True)
    """
    if isinstance(vertex_color, Mapping):
        return _colored(as_graph(obj, edge_color=edge_color), vertex_color)
    if isinstance(obj, Graph):
        check_name(vertex_color, "vertex")
        check_name(edge_color, "edge")
        return obj  # it has its colours; the names may be meant for the other graph of a pair
    converter = import_module(f"{__name__}.{_converter_of(obj)}")
    return converter.convert(obj, vertex_color, edge_color)


def _converter_of(obj: Any) -> str:
    for base in type(obj).__mro__:
        if name := _CONVERTERS.get((str(base.__module__).partition(".")[0], base.__name__)):
            return name
    # networkx's views of the nodes and of the edges are mappings too, but not to neighbours.
    if isinstance(obj, Mapping) and not isinstance(obj, Set):
        return "adjacency"
    if isinstance(obj, str | bytes) or hasattr(obj, "__fspath__"):
        raise GraphError("expected a graph, not text or a path; read_graph reads files")
    raise GraphError(
        f"cannot take {type(obj).__name__!r} as a graph; expected a Graph, a graph of networkx, "
        "igraph, rustworkx, pynauty or Sage, a square matrix or an adjacency dictionary"
    )


def _colored(graph: Graph, colors: Mapping[Any, Any]) -> Graph:
    coloring = Graph(graph._labels, vertex_colors=colors)._vertex_coloring
    return Graph._from_points(
        graph._labels, graph._ends, graph.directed, coloring, graph._edge_coloring
    )
