"""Sage's own refinement code, and its interface to bliss."""

from __future__ import annotations

import importlib
from contextlib import suppress
from typing import Any

from conauto_alg import Graph

from ..edits import FEATURES, cells_of, colors_of, edges_of, features_of, has_edge_colors
from ..implementation import Implementation

with suppress(ModuleNotFoundError):  # a modular Sage must be set up through its top module
    importlib.import_module("passagemath_graphs")

from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph as SageGraph
from sage.version import version

SageGraph(2).automorphism_group().order()  # starts GAP now, not within a call's time limit


def _convert(graph: Graph, *others: Graph) -> Any:
    features = features_of(graph, *others)
    return (DiGraph if graph.directed else SageGraph)(
        [range(len(graph)), edges_of(graph)],
        format="vertices_and_edges",
        loops="loops" in features,
        multiedges="multiedges" in features,
    )


def _arguments(graph: Graph, algorithm: str) -> dict[str, Any]:
    return {
        "partition": cells_of(graph) or None,
        "edge_labels": has_edge_colors(graph),
        "algorithm": algorithm,
    }


def _compare(g: Graph, h: Graph, certificate: bool = False) -> Any:
    """Sage compares graphs without vertex colours, so each colour becomes a labelled loop."""
    if g.vertex_colors or h.vertex_colors:
        g, h = map(_colors_as_loops, (g, h))
    labelled = has_edge_colors(g) or has_edge_colors(h)
    return _convert(g, h).is_isomorphic(_convert(h, g), certificate, edge_labels=labelled)


def _colors_as_loops(graph: Graph) -> Graph:
    edges = [(u, v, color or 0) for u, v, color in edges_of(graph)]
    edges += [(v, v, -1 - color) for v, color in enumerate(colors_of(graph))]
    return Graph(len(graph), edges, directed=graph.directed)


def _implementation(name: str, algorithm: str, **more: Any) -> Implementation:
    def group(graph: Graph, **wanted: bool) -> Any:
        return _convert(graph).automorphism_group(**_arguments(graph, algorithm), **wanted)

    def canonical_key(graph: Graph) -> Any:
        arguments = _arguments(graph, algorithm)
        form, places = _convert(graph).canonical_label(certificate=True, **arguments)
        colors = sorted((places[v], color) for v, color in enumerate(colors_of(graph)))
        return colors, sorted(form.edge_iterator())

    return Implementation(
        name,
        version=version,
        generators=lambda g: [list(map(p, range(len(g)))) for p in group(g).gens()],
        order=lambda g: group(g, return_group=False, order=True),
        orbits=lambda g: group(g, return_group=False, orbits=True),
        canonical_key=canonical_key,
        **more,
    )


SAGE = _implementation(
    "sage",
    "sage",
    supports=FEATURES,
    is_isomorphic=_compare,
    isomorphism=lambda g, h: _compare(g, h, certificate=True)[1],
)
BLISS = _implementation("sage-bliss", "bliss", supports=FEATURES - {"multiedges"})
