"""Adjacency matrices: numpy, scipy, sympy, pandas, Sage, and lists of rows."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from numbers import Number
from typing import Any

import numpy as np

from ..coloring import Coloring, number_colors
from ..errors import GraphError
from ..graph import Graph, _read_labels
from .common import edge_colors_of, has_parallel_edges, require

_EDGES_HINT = "for a list of edges, use Graph(vertices, edges)"


def convert(matrix: Any, vertex_color: Any, edge_color: Any) -> Graph:
    """The graph of a square matrix. Its entries are its edge colours, whatever `edge_color` is."""
    if vertex_color is not None:
        raise GraphError("a matrix has no attributes: give vertex_color as {vertex: colour}")
    labels: Any = None
    if hasattr(matrix, "tocoo"):
        _check_square(matrix.shape)
        sparse = matrix.tocoo(copy=True)
        sparse.sum_duplicates()
        stored = sparse.data != 0
        rows, columns, entries = sparse.row[stored], sparse.col[stored], sparse.data[stored]
    else:
        if hasattr(matrix, "columns") and hasattr(matrix, "iloc"):
            labels, matrix = _labelled(matrix)
        matrix = _dense(matrix)
        rows, columns = np.nonzero(matrix)
        entries = matrix[rows, columns]
    labels = _read_labels(matrix.shape[0] if labels is None else labels)
    return from_entries(labels, rows, columns, entries)


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise GraphError(f"an adjacency matrix must be square, not of shape {shape}; {_EDGES_HINT}")


def _labelled(frame: Any) -> tuple[list[Any], np.ndarray]:
    _check_square(frame.shape)
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if len(set(rows)) == len(rows) and set(rows) == set(columns):
        return rows, frame.loc[:, rows].to_numpy()
    if rows == list(range(len(rows))):
        return columns, frame.to_numpy()
    if list(map(str, rows)) == list(map(str, columns)):
        return rows, frame.to_numpy()
    raise GraphError("the rows and the columns of an adjacency matrix must have the same names")


def _dense(matrix: Any) -> np.ndarray:
    if isinstance(matrix, list | tuple):
        matrix = _from_rows(matrix)
    elif not isinstance(matrix, np.ndarray):  # sympy and Sage
        shape = (matrix.nrows(), matrix.ncols()) if hasattr(matrix, "nrows") else matrix.shape
        entries = matrix.list() if hasattr(matrix, "nrows") else list(matrix)
        matrix = np.fromiter(entries, dtype=object, count=len(entries)).reshape(shape)
    matrix = np.asarray(matrix.filled(0) if hasattr(matrix, "filled") else matrix)
    _check_square(matrix.shape)
    if matrix.dtype.kind == "O":
        matrix = np.frompyfunc(_plain, 1, 1)(matrix)
    elif matrix.dtype.kind not in "biufc":
        raise GraphError(f"the entries of an adjacency matrix must be numbers, not {matrix.dtype}")
    return matrix


def _from_rows(rows: Sequence[Any]) -> np.ndarray:
    n = len(rows)
    if not all(isinstance(row, list | tuple | np.ndarray) and len(row) == n for row in rows):
        raise GraphError(f"a list must hold the rows of a square matrix; {_EDGES_HINT}")
    matrix = np.fromiter((x for row in rows for x in row), dtype=object, count=n * n).reshape(n, n)
    if n in (2, 3) and isinstance(rows, list) and all(isinstance(row, tuple) for row in rows):
        raise GraphError(
            f"{n} tuples of {n} could be edges or a matrix; {_EDGES_HINT}, "
            "and for a matrix, lists or a numpy array"
        )
    if n == 2 and not all(entry in (0, 1) for entry in matrix.flat):
        raise GraphError(
            f"this could be two edges or a matrix; {_EDGES_HINT}, and for a matrix, a numpy array"
        )
    return matrix


def _plain(entry: Any) -> Any:
    """A sympy or numpy number as Python's, so that it equals the same colour from elsewhere."""
    if isinstance(entry, str | bytes):
        raise GraphError(f"the entries of an adjacency matrix must be numbers, not {entry!r}")
    if isinstance(entry, np.generic):
        return entry.item()
    if getattr(entry, "is_Integer", None) is True:
        return int(entry)
    return float(entry) if getattr(entry, "is_Float", None) is True else entry


def from_entries(
    labels: Sequence[Hashable],
    rows: np.ndarray,
    columns: np.ndarray,
    entries: np.ndarray,
    directed: bool | None = None,
) -> Graph:
    """The graph of a matrix's nonzero entries, at distinct places. Unless told, symmetry decides.

    An undirected graph may also be given by one triangle of its matrix.
    """
    coloring = None if (entries == 1).all() else number_colors(entries, "edge")
    ends = np.column_stack((rows, columns)).astype(np.int32)
    if not directed and is_symmetric(ends, coloring):
        kept = ends[:, 0] <= ends[:, 1]
        ends, directed = ends[kept], False
        coloring = None if coloring is None else Coloring(coloring.codes[kept], coloring.palette)
    elif directed is None or not is_triangular(ends):
        directed = True
    return Graph._from_points(labels, ends, directed, None, coloring)


def is_symmetric(arcs: np.ndarray, coloring: Coloring | None) -> bool:
    """Whether each of these distinct arcs has its reverse, in the same colour."""
    tails, heads = arcs.astype(np.int64).T
    forward, backward = tails << 32 | heads, heads << 32 | tails
    if not np.array_equal(np.sort(forward), np.sort(backward)):
        return False
    return coloring is None or np.array_equal(
        coloring.codes[np.argsort(forward)], coloring.codes[np.argsort(backward)]
    )


def is_triangular(arcs: np.ndarray) -> bool:
    """Whether all the arcs lie on one side of the diagonal, or on it."""
    return bool((arcs[:, 0] <= arcs[:, 1]).all() or (arcs[:, 0] >= arcs[:, 1]).all())


def export(graph: Graph, sparse: bool) -> Any:
    """The adjacency matrix, with the edge colours as entries."""
    if has_parallel_edges(graph):
        raise GraphError("an adjacency matrix cannot hold parallel edges")
    colors = [1 if color is None else color for color in edge_colors_of(graph)]
    if not all(isinstance(color, Number) and color for color in set(colors)):
        raise GraphError("an adjacency matrix can hold only nonzero numbers as edge colours")
    entries = np.array(colors or [1])
    (rows, columns), entries = graph._ends.T, entries[: len(graph._ends)]
    if not graph.directed:
        proper = rows != columns
        rows, columns = np.append(rows, columns[proper]), np.append(columns, rows[proper])
        entries = np.append(entries, entries[proper])
    shape = (len(graph), len(graph))
    if sparse:
        return require("scipy.sparse", "to_scipy").csr_array((entries, (rows, columns)), shape)
    matrix = np.zeros(shape, dtype=entries.dtype)
    matrix[rows, columns] = entries
    return matrix
