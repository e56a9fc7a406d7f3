"""networkx's three matchers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any

import networkx as nx
from networkx.algorithms import isomorphism

from conauto_alg import Graph

from ..edits import FEATURES, colors_of, edges_of, features_of
from ..implementation import Implementation


def _convert(g: Graph, h: Graph) -> list[Any]:
    """Both in the plainest class that holds them."""
    multi = "multiedges" in features_of(g, h)
    kind = [[nx.Graph, nx.MultiGraph], [nx.DiGraph, nx.MultiDiGraph]][g.directed][multi]
    converted = [kind(), kind()]
    for graph, target in zip((g, h), converted, strict=True):
        target.add_nodes_from((v, {"color": c}) for v, c in enumerate(colors_of(graph)))
        target.add_edges_from((u, v, {"color": c}) for u, v, c in edges_of(graph))
    return converted


def _same_colors(first: dict[int, Any], second: dict[int, Any]) -> bool:
    """networkx's `categorical_multiedge_match` compares sets, and colours here are counted."""
    one, other = (Counter(edge["color"] for edge in edges.values()) for edges in (first, second))
    return one == other


def _matches(g: Graph, h: Graph) -> dict[str, Any]:
    features, matches = features_of(g, h), {}
    if "vertex_colors" in features:
        matches["node_match"] = isomorphism.categorical_node_match("color", None)
    if "edge_colors" in features:
        single = isomorphism.categorical_edge_match("color", None)
        matches["edge_match"] = _same_colors if "multiedges" in features else single
    return matches


def _vf2(g: Graph, h: Graph) -> Any:
    first, second = _convert(g, h)
    name = f"{type(first).__name__}Matcher"
    return getattr(isomorphism, name)(first, second, **_matches(g, h))


def _vf2_isomorphism(g: Graph, h: Graph) -> dict[int, int] | None:
    matcher = _vf2(g, h)
    return matcher.mapping if matcher.is_isomorphic() else None


def _vf2pp(function: Callable[..., Any]) -> Callable[[Graph, Graph], Any]:
    return lambda g, h: function(*_convert(g, h), node_label="color")


def _ismags(g: Graph, h: Graph) -> Any:
    return isomorphism.ISMAGS(*_convert(g, h), **_matches(g, h))


VF2 = Implementation(
    "networkx-vf2",
    version=nx.__version__,
    supports=FEATURES,
    is_isomorphic=lambda g, h: nx.is_isomorphic(*_convert(g, h), **_matches(g, h)),
    isomorphism=_vf2_isomorphism,
    all_isomorphisms=lambda g, h: _vf2(g, h).isomorphisms_iter(),
)
VF2PP = Implementation(
    "networkx-vf2pp",
    version=nx.__version__,
    supports=FEATURES - {"edge_colors"},
    is_isomorphic=_vf2pp(nx.vf2pp_is_isomorphic),
    isomorphism=_vf2pp(nx.vf2pp_isomorphism),
    all_isomorphisms=_vf2pp(nx.vf2pp_all_isomorphisms),
)
ISMAGS = Implementation(
    "networkx-ismags",
    version=nx.__version__,
    supports=FEATURES,
    is_isomorphic=lambda g, h: _ismags(g, h).is_isomorphic(),
    all_isomorphisms=lambda g, h: _ismags(g, h).isomorphisms_iter(symmetry=False),
)
