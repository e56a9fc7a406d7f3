"""Hypothesis strategies for graphs, each a `conauto_alg.Graph` on the vertices 0..n-1.

`supports` names the features that the graphs may have, from `conauto_oracle.FEATURES`. Without it
they are simple and undirected. Examples shrink toward fewer features, vertices and edges.

>>> from hypothesis import find
>>> find(graphs(supports={"loops"}), lambda graph: any(u == v for u, v in graph.edges))
Graph(1, [(0, 0)])
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from conauto_alg import Graph

from .edits import Edge, Kind, build, read_features
from .recipes import FAMILIES, Dice, Specimen, near_miss, renumbered

__all__ = [
    "cfi_pairs",
    "cospectral_pairs",
    "gadget_graphs",
    "graph_pairs",
    "graphs",
    "isomorphic_pairs",
    "large_group_graphs",
    "latin_square_graphs",
    "look_alike_pairs",
    "near_misses",
    "projective_planes",
    "regular_graphs",
    "renumberings",
    "strongly_regular_graphs",
    "structured_graphs",
    "symmetric_graphs",
    "trees",
    "unions",
    "word_size_graphs",
]

Graphs = st.SearchStrategy[Graph]
Pairs = st.SearchStrategy[tuple[Graph, Graph]]

#: Up to this size every edge is a choice of its own, which Hypothesis can shrink away.
_EDGEWISE_LIMIT = 16
_GADGETS = ("twins", "pendant trees", "gadgets", "connected parts")


def _dice(draw: st.DrawFn) -> Dice:
    return Dice(lambda low, high: draw(st.integers(low, high)))


def _kind(draw: st.DrawFn, supports: Kind) -> Kind:
    if supports <= {"null"} or not draw(st.integers(0, 3)):
        return frozenset()
    return frozenset(name for name in sorted(supports - {"null"}) if draw(st.booleans()))


def graphs(
    *, min_vertices: int | None = None, max_vertices: int = 10, supports: Iterable[str] = ()
) -> Graphs:
    """Arbitrary graphs. `min_vertices` defaults to 1, or to 0 if "null" is supported."""
    features = read_features(supports)
    least = int("null" not in features) if min_vertices is None else min_vertices
    if not 0 <= least <= max_vertices:
        raise InvalidArgument(f"no graph has from {least} to {max_vertices} vertices")
    return _graphs(least, max_vertices, features)


@st.composite
def _graphs(draw: st.DrawFn, least: int, most: int, supports: Kind) -> Graph:
    kind = _kind(draw, supports)
    size = draw(st.integers(least, most))
    directed = "directed" in kind

    def colors(feature: str) -> st.SearchStrategy[Any]:
        return st.integers(0, 2) if feature in kind else st.none()

    slots = [
        (u, v)
        for v in range(size)
        for u in range(size if directed else v + 1)
        if u != v or "loops" in kind
    ]
    edges: list[Edge] = []
    if size > _EDGEWISE_LIMIT:
        density, dice = draw(st.integers(0, 100)), _dice(draw).bulk()
        for u, v in slots * (1 + ("multiedges" in kind)):
            if dice.chance(density):
                edges.append((u, v, dice.integer(0, 2) if "edge_colors" in kind else None))
    elif slots:
        # Lists are short on average, so dense graphs come from listing the edges that are absent.
        listed = draw(st.lists(st.sampled_from(slots), unique="multiedges" not in kind))
        if draw(st.integers(0, 2)) == 2:
            listed = [slot for slot in slots if slot not in listed]
        edges = [(u, v, draw(colors("edge_colors"))) for u, v in listed]
    return build([draw(colors("vertex_colors")) for _ in range(size)], edges, directed)


def _specimens(
    names: Iterable[str], max_vertices: int, supports: Iterable[str]
) -> st.SearchStrategy[Specimen]:
    features = read_features(supports)
    families = [FAMILIES[name] for name in names]
    fitting = [family for family in families if family.least <= max_vertices]
    if not fitting:
        least = min(family.least for family in families)
        raise InvalidArgument(f"max_vertices must be at least {least} here, not {max_vertices}")

    @st.composite
    def specimens(draw: st.DrawFn) -> Specimen:
        family = draw(st.sampled_from(fitting))
        size = draw(st.integers(family.least, max_vertices))
        return family.recipe(_dice(draw), size, _kind(draw, features))

    return specimens()


def _members(names: Iterable[str], max_vertices: int, supports: Iterable[str]) -> Graphs:
    return _specimens(names, max_vertices, supports).map(lambda specimen: specimen.graph)


def _rivals(names: Iterable[str], max_vertices: int, supports: Iterable[str]) -> Pairs:
    return _specimens(names, max_vertices, supports).flatmap(
        lambda specimen: st.tuples(
            st.just(specimen.graph),
            renumberings(specimen.graph if specimen.rival is None else specimen.rival),
        )
    )


def trees(*, max_vertices: int = 30, supports: Iterable[str] = ()) -> Graphs:
    """Trees."""
    return _members(["trees"], max_vertices, supports)


def regular_graphs(*, max_vertices: int = 20, supports: Iterable[str] = ()) -> Graphs:
    """Regular graphs of low degree, and their complements."""
    return _members(["regular"], max_vertices, supports)


def symmetric_graphs(*, max_vertices: int = 20, supports: Iterable[str] = ()) -> Graphs:
    """Circulants, and other graphs that a rotation preserves."""
    return _members(["symmetric"], max_vertices, supports)


def strongly_regular_graphs(*, max_vertices: int = 40, supports: Iterable[str] = ()) -> Graphs:
    """The Petersen, Paley, rook's, triangular and Chang graphs, and those of triple systems."""
    return _members(["strongly regular"], max_vertices, supports)


def latin_square_graphs(*, max_vertices: int = 49, supports: Iterable[str] = ()) -> Graphs:
    """Graphs of cyclic and of random Latin squares."""
    return _members(["Latin squares"], max_vertices, supports)


def projective_planes(*, max_vertices: int = 62, supports: Iterable[str] = ()) -> Graphs:
    """Point-line graphs of Desarguesian planes, of order up to 16."""
    return _members(["planes"], max_vertices, supports)


def unions(*, max_vertices: int = 48, supports: Iterable[str] = ()) -> Graphs:
    """Nested disjoint unions and joins of like and unlike parts."""
    return _members(["unions"], max_vertices, supports)


def gadget_graphs(*, max_vertices: int = 40, supports: Iterable[str] = ()) -> Graphs:
    """Regular cores that carry nearly equal gadgets, trees or twins; rings of such parts."""
    return _members(_GADGETS, max_vertices, supports)


def large_group_graphs(*, max_vertices: int = 50, supports: Iterable[str] = ()) -> Graphs:
    """Graphs with more than 2**53 automorphisms."""
    return _members(["large groups"], max_vertices, supports)


def word_size_graphs(*, max_vertices: int = 129, supports: Iterable[str] = ()) -> Graphs:
    """Graphs of 32, 64 or 128 vertices, or of one more or less."""
    return _members(["word sizes"], max_vertices, supports)


def structured_graphs(*, max_vertices: int = 40, supports: Iterable[str] = ()) -> Graphs:
    """Graphs of all the families that fit."""
    return _members(FAMILIES, max_vertices, supports)


def cfi_pairs(*, max_vertices: int = 60, supports: Iterable[str] = ()) -> Pairs:
    """Plain and twisted Cai-Fürer-Immerman graphs: not isomorphic, if simple."""
    return _rivals(["CFI"], max_vertices, supports)


def cospectral_pairs(*, max_vertices: int = 14, supports: Iterable[str] = ()) -> Pairs:
    """Godsil-McKay switches: cospectral if simple, and sometimes isomorphic."""
    return _rivals(["cospectral"], max_vertices, supports)


def look_alike_pairs(*, max_vertices: int = 40, supports: Iterable[str] = ()) -> Pairs:
    """Two graphs of one family and size, which may be isomorphic and are hard to tell apart."""
    return _rivals(FAMILIES, max_vertices, supports)


@st.composite
def renumberings(draw: st.DrawFn, graph: Graph) -> Graph:
    """Isomorphic copies of a graph, with the vertices and the edges in any order."""
    return renumbered(_dice(draw), graph)


@st.composite
def isomorphic_pairs(draw: st.DrawFn, source: Graphs | None = None) -> tuple[Graph, Graph]:
    """A graph from `source`, by default `graphs()`, and a renumbered copy."""
    graph = draw(graphs() if source is None else source)
    return graph, draw(renumberings(graph))


@st.composite
def near_misses(draw: st.DrawFn, source: Graphs | None = None) -> tuple[Graph, Graph]:
    """A graph from `source`, and a renumbered copy with one small change, if it allows any.

    Edges exchange their ends, move or turn round, or colours are exchanged. The two graphs are
    often isomorphic all the same: ask `referees.isomorphic`.
    """
    graph = draw(graphs() if source is None else source)
    return graph, draw(renumberings(near_miss(_dice(draw), graph)))


def graph_pairs(*, max_vertices: int = 40, supports: Iterable[str] = ()) -> Pairs:
    """Pairs of every sort above, small and structured. Both are directed, or neither is."""
    features = read_features(supports)
    source = graphs(max_vertices=min(10, max_vertices), supports=features)
    if max_vertices < min(family.least for family in FAMILIES.values()):
        return isomorphic_pairs(source) | near_misses(source)
    source |= structured_graphs(max_vertices=max_vertices, supports=features)
    look_alikes = look_alike_pairs(max_vertices=max_vertices, supports=features)
    return isomorphic_pairs(source) | near_misses(source) | look_alikes
