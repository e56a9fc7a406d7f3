"""Graphs of Latin squares, triple systems, block designs and 0/1 matrices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import GraphError
from ..graph import Graph
from ._building import check_size, cliques, integer, listed, pairs, square_matrix


def latin_square(n: int | ArrayLike) -> Graph:
    """The graph of a Latin square, or of the addition table modulo n.

    Cell (i, j) is vertex ni + j. Cells are joined if they share a row, a column or a symbol.
    """
    if hasattr(n, "__len__"):
        square = square_matrix("a Latin square", n)
        order = len(square)
        symbols: dict[Hashable, int] = {}
        codes = [symbols.setdefault(symbol, len(symbols)) for symbol in square.flat]
        square = np.array(codes, dtype=np.int64).reshape(order, order)
        if len(symbols) != order or (np.sort([square, square.T]) != np.arange(order)).any():
            raise GraphError("a Latin square has each symbol once in every row and every column")
    else:
        order = integer("n", n, 1)
        check_size(order**2, 3 * order**2 * (order - 1) // 2)
        square = np.add.outer(np.arange(order), np.arange(order)) % order
    cells = np.arange(order**2).reshape(order, order)
    by_symbol = np.argsort(square, axis=None, kind="stable").reshape(order, order)
    return Graph(order**2, cliques(np.vstack([cells, cells.T, by_symbol])))


def steiner_triple_system(v: int) -> Graph:
    """The block graph of a Steiner triple system on v points: triples, joined if they meet.

    The system is Bose's if v = 3 mod 6, and Skolem's if v = 1 mod 6.
    """
    v = integer("v", v, 3)
    if v % 6 not in (1, 3):
        raise GraphError(f"a Steiner triple system has 1 or 3 modulo 6 points, not {v}")
    check_size(v * (v - 1) // 6, v * (v - 1) * (v - 3) // 8)
    triples = _steiner_triples(v)
    through_point = np.argsort(triples, axis=None, kind="stable").reshape(v, -1) // 3
    return Graph(len(triples), cliques(through_point))


def _steiner_triples(v: int) -> np.ndarray:
    """Three layers of a commutative quasigroup: x and y of one layer meet x*y of the next."""
    n = v // 3
    idempotents = (n + 1) // 2
    x, y = np.triu_indices(n, 1)
    total = (x + y) % n
    product = total // 2 + total % 2 * idempotents
    layers = [(0, n), (n, 2 * n), (2 * n, 0)]
    triples = [np.column_stack([x + this, y + this, product + after]) for this, after in layers]
    fixed = np.arange(n if n % 2 else idempotents)
    triples.append(fixed[:, None] + [0, n, 2 * n])
    if n % 2 == 0:  # only half of the elements are idempotent, and one more point mends the rest
        extra = np.full(idempotents, v - 1)
        for this, after in layers:
            triples.append(np.column_stack([extra, fixed + idempotents + this, fixed + after]))
    return np.vstack(triples)


def design_graph(
    blocks: Iterable[Iterable[Hashable]], points: Iterable[Hashable] | None = None
) -> Graph:
    """The incidence graph of a design, with its vertices coloured "point" and "block".

    The points come first, under their own labels: as given, or else as they appear in the blocks.
    Block i is the vertex `("block", i)`.

    >>> design_graph(["ab", "bc"]).labels
    ('a', 'b', 'c', ('block', 0), ('block', 1))
    """
    try:
        members = [dict.fromkeys(block) for block in blocks]
    except TypeError as error:
        raise GraphError(f"a design is a list of blocks of hashable points: {error}") from None
    if points is None:
        points = dict.fromkeys(chain.from_iterable(members))
    labels = listed("points", points, "labels")
    return Graph(
        labels + [("block", i) for i in range(len(members))],
        [(point, ("block", i)) for i, block in enumerate(members) for point in block],
        vertex_colors=["point"] * len(labels) + ["block"] * len(members),
    )


def incidence_graph(matrix: Any) -> Graph:
    """The bipartite graph of a 0/1 matrix, with its vertices coloured "column" and "row".

    Of n columns, column j is vertex j, and row i is vertex n + i. The automorphisms are the
    permutations of rows and columns that keep the matrix. scipy's sparse matrices are accepted.

    >>> incidence_graph([[1, 1, 0], [0, 1, 1]]).edges
    ((0, 3), (1, 3), (1, 4), (2, 4))
    """
    if hasattr(matrix, "tocsr"):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        entries = matrix.data
    else:
        try:
            entries = matrix = np.asarray(matrix)
        except ValueError:
            raise GraphError("the rows of the matrix differ in length") from None
    if matrix.ndim != 2:
        raise GraphError(f"a matrix has two dimensions, not {matrix.ndim}")
    if not np.isin(entries, (0, 1)).all():
        raise GraphError("the entries of an incidence matrix are 0 and 1")
    height, width = matrix.shape
    rows, columns = matrix.nonzero()
    return Graph(
        width + height,
        pairs(columns, width + rows),
        vertex_colors=["column"] * width + ["row"] * height,
    )
