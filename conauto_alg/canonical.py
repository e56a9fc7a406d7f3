"""Canonical labellings, forms and hashes: equal exactly for isomorphic graphs.

None of them depends on a seed, an option, the platform or `PYTHONHASHSEED`. Users store them, so
the scheme `conauto1` never changes: see `engine/scheme.py` and `docs/canonical.md`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from hashlib import sha256
from typing import TYPE_CHECKING, Any

import numpy as np

from . import engine
from .color_bytes import color_bytes, framed
from .coloring import Coloring, Points
from .encoding import sorted_pairs
from .graph import Graph
from .interop import as_graph
from .options import Options
from .supervision import Progress, Watcher, switches_for, watcher_for

if TYPE_CHECKING:
    from sympy.combinatorics import Permutation

SCHEME = "conauto1"


def canonical_labeling(
    graph: Any,
    *,
    vertex_color: Hashable | None = None,
    edge_color: Hashable | None = None,
    timeout: float | None = None,
    options: Options | None = None,
    progress: Progress | None = None,
) -> Permutation:
    """A permutation p for which `graph.relabel(p)` has its vertices in canonical order.

    It is one of as many as the graph has automorphisms.

    >>> path = Graph(3, [(0, 1), (1, 2)])
    >>> path.relabel(canonical_labeling(path)) == canonical_form(path)
    True
    """
    from .groups.sympy_fields import to_permutation

    watcher = watcher_for(timeout, progress)
    graph = as_graph(graph, vertex_color=vertex_color, edge_color=edge_color)
    return to_permutation(_positions(graph, _sorted_colorings(graph), options, watcher)[0].tolist())


def canonical_form(
    graph: Any,
    *,
    vertex_color: Hashable | None = None,
    edge_color: Hashable | None = None,
    timeout: float | None = None,
    options: Options | None = None,
    progress: Progress | None = None,
) -> Graph:
    """The graph in canonical order, on the vertices 0..n-1 and with its edges sorted.

    >>> canonical_form(Graph("abc", [("b", "a"), ("b", "c")]))
    Graph(3, [(0, 2), (1, 2)])
    """
    watcher = watcher_for(timeout, progress)
    graph = as_graph(graph, vertex_color=vertex_color, edge_color=edge_color)
    ends, vertex_coloring, edge_coloring = _relabeled(graph, options, watcher)
    return Graph._from_points(
        range(len(graph)), ends, graph.directed, vertex_coloring, edge_coloring
    )


def canonical_hash(
    graph: Any,
    *,
    vertex_color: Hashable | None = None,
    edge_color: Hashable | None = None,
    timeout: float | None = None,
    options: Options | None = None,
    progress: Progress | None = None,
) -> str:
    """The scheme's name, a colon, and the SHA-256 digest of the canonical form in hexadecimal.

    >>> canonical_hash(Graph(3, [(0, 1)])) == canonical_hash(Graph("xyz", [("y", "z")]))
    True
    """
    watcher = watcher_for(timeout, progress)
    graph = as_graph(graph, vertex_color=vertex_color, edge_color=edge_color)
    ends, *colorings = _relabeled(graph, options, watcher)
    return hash_of_form(len(graph), graph.directed, ends.astype(">i4").tobytes(), *colorings)


def hash_of_form(
    size: int,
    directed: bool,
    ends: bytes,
    vertex_coloring: Coloring | None = None,
    edge_coloring: Coloring | None = None,
) -> str:
    """The hash of a canonical form whose sorted edges are pairs of big-endian 32-bit integers."""
    digest = sha256(framed(b"D" if directed else b"U", size.to_bytes(4, "big") + ends))
    for tag, coloring in ((b"V", vertex_coloring), (b"E", edge_coloring)):
        if coloring is not None:
            codes = coloring.codes.astype(">i4").tobytes()
            digest.update(framed(tag, color_bytes(coloring.palette) + codes))
    return f"{SCHEME}:{digest.hexdigest()}"


def _sorted_colorings(graph: Graph) -> list[Coloring | None]:
    colorings = graph._vertex_coloring, graph._edge_coloring
    return [coloring and coloring.sorted() for coloring in colorings]


def _positions(
    graph: Graph, colorings: list[Coloring | None], options: Options | None, watcher: Watcher | None
) -> tuple[Points, Callable[[], object]]:
    """Each point's canonical position, and a function that raises once the time is up."""
    adjacency = graph._encoded_with(*colorings).adjacency
    order, context = engine.find_canonical_order(adjacency, switches_for(options, True), watcher)
    positions = np.empty(len(graph), np.int32)
    positions[order] = np.arange(len(graph))
    return positions, lambda: watcher and watcher(context)


def _relabeled(
    graph: Graph, options: Options | None, watcher: Watcher | None
) -> tuple[Points, Coloring | None, Coloring | None]:
    """The canonical form's edges, sorted by their ends and then by colour, and its colourings."""
    vertex_coloring, edge_coloring = colorings = _sorted_colorings(graph)
    positions, poll = _positions(graph, colorings, options, watcher)
    tails, heads = positions[graph._ends].T
    if not graph.directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    poll()
    shift = len(graph).bit_length()
    pairs = tails.astype(np.int64) << shift | heads
    poll()
    if edge_coloring is None:
        pairs.sort()
    else:
        pairs, codes = sorted_pairs(pairs, edge_coloring.codes)
        edge_coloring = edge_coloring._replace(codes=codes.astype(np.int32))
    poll()
    if vertex_coloring is not None:
        codes = np.empty_like(vertex_coloring.codes)
        codes[positions] = vertex_coloring.codes
        vertex_coloring = vertex_coloring._replace(codes=codes)
    ends = np.empty((len(pairs), 2), np.int32)
    ends[:, 0], ends[:, 1] = pairs >> shift, pairs & (1 << shift) - 1
    poll()
    return ends, vertex_coloring, edge_coloring
