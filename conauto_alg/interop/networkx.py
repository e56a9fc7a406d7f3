"""networkx's four graph classes, and their views."""

from __future__ import annotations

from typing import Any

from ..errors import GraphError
from ..graph import Graph
from .common import assemble, attribute_values, edge_colors_of, ends_of, require
from .edge_arrays import has_parallel_edges


def convert(graph: Any, vertex_color: Any, edge_color: Any) -> Graph:
    """The graph, with its nodes in networkx's order."""
    return assemble(
        graph,
        ends_of(graph.edges(), graph),
        graph.is_directed(),
        attribute_values((data for _, data in graph.nodes(data=True)), vertex_color, "vertex"),
        attribute_values((data for _, _, data in graph.edges(data=True)), edge_color, "edge"),
    )


def export(graph: Graph, vertex_color: str, edge_color: str) -> Any:
    """The plainest of the four classes that holds the graph."""
    nx = require("networkx", "to_networkx")
    if None in graph.labels:
        raise GraphError("networkx cannot hold a vertex labelled None")
    kind = "Multi" * has_parallel_edges(graph) + "Di" * graph.directed + "Graph"
    result = getattr(nx, kind)()
    colors = graph.vertex_colors or [None] * len(graph)
    result.add_nodes_from(
        (label, {} if color is None else {vertex_color: color})
        for label, color in zip(graph.labels, colors, strict=True)
    )
    result.add_edges_from(
        (edge[0], edge[1], {} if color is None else {edge_color: color})
        for edge, color in zip(graph.edges, edge_colors_of(graph), strict=True)
    )
    return result
