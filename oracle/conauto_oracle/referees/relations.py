"""A graph of any kind as one square matrix of integers."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from conauto_alg import Graph

from ..edits import colors_of, edges_of

# Colours can only be compared for equality. Numbering them once for the whole process gives
# every graph the same numbers, so that matrices of different graphs can be compared.
_numbers: dict[Hashable, int] = {}


def _number(value: Hashable) -> int:
    return _numbers.setdefault(value, len(_numbers) + 1)


def relation_matrix(graph: Graph) -> np.ndarray:
    """Entry (u, v) stands for the multiset of colours of the edges from u to v; 0 for none.

    The diagonal also holds the vertex colours. So the isomorphisms between two graphs are the
    permutations of rows and columns that turn one matrix into the other.
    """
    size, directed = len(graph), graph.directed
    bundles: dict[int, tuple[int, ...]] = {}
    for u, v, color in edges_of(graph):
        cell = u * size + v if directed or u < v else v * size + u
        bundles[cell] = (*bundles.get(cell, ()), _number(color))
    codes = {bundle: _number(tuple(sorted(bundle))) for bundle in set(bundles.values())}
    matrix = np.zeros((size, size), dtype=np.int32)
    matrix.flat[list(bundles)] = [codes[bundle] for bundle in bundles.values()]
    diagonal = zip(colors_of(graph), matrix.diagonal().tolist(), strict=True)
    matrix.flat[:: size + 1] = [_number(pair) for pair in diagonal]
    return matrix if directed else np.maximum(matrix, matrix.T)


def submatrix(matrix: np.ndarray, points: np.ndarray | list[int]) -> np.ndarray:
    """The rows and columns of these points, in this order."""
    return matrix.take(points, axis=0).take(points, axis=1)
