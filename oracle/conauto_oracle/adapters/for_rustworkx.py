"""rustworkx's VF2, with the VF2++ order of vertices."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

import rustworkx

from conauto_alg import Graph

from ..edits import FEATURES, colors_of, edges_of, features_of
from ..implementation import Implementation


def _convert(graph: Graph) -> Any:
    converted: Any = rustworkx.PyDiGraph() if graph.directed else rustworkx.PyGraph()
    converted.add_nodes_from(colors_of(graph))
    converted.add_edges_from(edges_of(graph))
    return converted


def _call(function: Any, g: Graph, h: Graph) -> Any:
    features = features_of(g, h)
    return function(
        _convert(g),
        _convert(h),
        node_matcher=operator.eq if "vertex_colors" in features else None,
        edge_matcher=operator.eq if "edge_colors" in features else None,
        id_order=False,
    )


def _mappings(g: Graph, h: Graph) -> Iterator[dict[int, int]]:
    return (dict(mapping.items()) for mapping in _call(rustworkx.vf2_mapping, g, h))


VF2 = Implementation(
    "rustworkx",
    version=version("rustworkx"),
    supports=FEATURES,
    is_isomorphic=lambda g, h: _call(rustworkx.is_isomorphic, g, h),
    isomorphism=lambda g, h: next(_mappings(g, h), None),
    all_isomorphisms=_mappings,
)
