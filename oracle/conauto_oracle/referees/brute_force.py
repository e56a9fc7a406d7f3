"""Trying every bijection, for small graphs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from conauto_alg import Graph

from ..edits import colors_of, edges_of


def brute_force_isomorphisms(g: Graph, h: Graph) -> Iterator[list[int]]:
    """Every isomorphism as an image list. A bijection is dropped at its first wrong pair.

    >>> path = Graph(3, [(0, 1), (1, 2)])
    >>> list(brute_force_isomorphisms(path, path))
    [[0, 1, 2], [2, 1, 0]]
    """
    size = len(g)
    source, target = _table(g), _table(h)
    source_colors, target_colors = colors_of(g), colors_of(h)

    def extend(images: list[int]) -> Iterator[list[int]]:
        u = len(images)
        if u == size:
            yield images
            return
        for x in range(size):
            if x in images or source_colors[u] != target_colors[x]:
                continue
            longer = [*images, x]
            for v, y in enumerate(longer):
                if source[u][v] != target[x][y] or source[v][u] != target[y][x]:
                    break
            else:
                yield from extend(longer)

    if len(h) == size and g.directed == h.directed:
        yield from extend([])


def _table(graph: Graph) -> list[list[dict[Any, int]]]:
    """For each ordered pair, how many edges of each colour lead from the first to the second."""
    points = range(len(graph))
    table: list[list[dict[Any, int]]] = [[{} for _ in points] for _ in points]
    for u, v, color in edges_of(graph):
        table[u][v][color] = table[u][v].get(color, 0) + 1
        if not graph.directed:
            table[v][u] = table[u][v]
    return table
