"""Reading adjacency matrices, as text or CSV, with or without the names of the vertices."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..graph import Graph, _read_labels
from ..interop.edge_arrays import is_triangular
from ..interop.matrices import from_entries
from .names import labels_of
from .source import Source, excerpt, flag
from .table import TITLE_ROWS, Row, Table
from .values import number_in

_WORDS = {"": 0, ".": 0, "-": 0, "false": 0, "true": 1}


class Grid(NamedTuple):
    """A table taken apart as a matrix, whether or not it is one."""

    titles: list[Row]
    names: list[str] | None  # of the rows
    rows: list[Row]  # the entries alone, with the columns in the order of the rows
    framed: bool = False  # whether rows and columns have the same names


def read(source: Source) -> Iterator[Graph]:
    """The graph of a file that is known to be a matrix."""
    table = Table(source)
    if table.sample or table.preamble:
        yield parse(table)


def entry_in(table: Table, cell: str) -> int | float | None:
    """The value of a cell, or None if it is no entry of a matrix."""
    return _WORDS[cell.lower()] if cell.lower() in _WORDS else number_in(table.value(cell))


def is_mostly_entries(table: Table, cells: list[str]) -> bool:
    """Whether a row is one of a matrix, perhaps with a name or a faulty entry in it."""
    return 2 * sum(entry_in(table, cell) is None for cell in cells) < len(cells)


def arrange(table: Table, rows: list[Row]) -> Grid:
    """Tell the entries from the titles and names around them."""
    if rows and len(rows[-1].cells) == 1 and re.fullmatch("[01]{2,}", rows[-1].cells[0]):
        rows = [_unpacked(row, len(rows[-1].cells[0])) for row in rows]
    said = table.source.options.header
    if said is False or not rows:
        return Grid([], None, rows)
    for top in range(min(TITLE_ROWS, len(rows) - 1)):
        if grid := _framed(table, rows, top):
            return grid
    width = len(rows[-1].cells)

    def is_entries(cells: list[str]) -> bool:
        return all(entry_in(table, cell) is not None for cell in set(cells))

    top = 0
    while top < min(TITLE_ROWS, len(rows) - 1):
        cells = rows[top].cells
        if len(cells) == width == len(rows) - top and is_mostly_entries(table, cells):
            break
        if is_entries(cells[1:]) and (
            len(cells) == width or (len(cells) > 2 and is_entries(cells))
        ):
            break
        top += 1
    titles, body = rows[:top], rows[top:]
    if titles and len(titles[-1].cells) == width == len(body):
        return Grid(titles[:-1], titles[-1].cells, body)
    if len(body) == width + 1 and (said or (width > 2 and _is_count(body[0].cells))):
        return Grid(titles, body[0].cells, body[1:])
    names = [row.cells[0] for row in body]
    if len(body) == width - 1 > 2 and (_is_count(names) or not is_entries(names[:1])):
        return Grid(titles, names, [row._replace(cells=row.cells[1:]) for row in body])
    return Grid(titles, None, body)


def _unpacked(row: Row, width: int) -> Row:
    packed = len(row.cells) == 1 and re.fullmatch("[01]+", row.cells[0])
    return row._replace(cells=list(row.cells[0])) if packed and row.cells != [str(width)] else row


def _is_count(cells: list[str]) -> bool:
    return any(cells == list(map(str, range(start, start + len(cells)))) for start in (0, 1))


def _framed(table: Table, rows: list[Row], top: int) -> Grid | None:
    """The grid below a row of headings, if these are the names that begin the rows."""
    headings, body = rows[top].cells, rows[top + 1 :]
    n = len(body)
    if len(headings) == n + 1 and number_in(headings[0]) is None:
        headings = headings[1:]
    elif any(len(row.cells) != n + 1 for row in body):
        return None
    names = [row.cells[0] for row in body]
    if len(headings) != n or len(set(names)) < n or any(len(row.cells) > n + 1 for row in body):
        return None
    if headings == [f"X{name}" for name in names] or headings == [f"V{name}" for name in names]:
        headings = names  # R's way with numbers as headings
    if set(headings) != set(names):
        return None
    column = {heading: index for index, heading in enumerate(headings, 1)}
    order = [column[name] for name in names]
    entries = [
        row._replace(cells=[row.cells[c] if c < len(row.cells) else "" for c in order])
        for row in body
    ]
    if not is_mostly_entries(table, entries[-1].cells):
        return None
    return Grid(rows[:top], names, entries, framed=True)


def parse(table: Table) -> Graph:
    """The graph of a table that is a matrix."""
    source = table.source
    grid = arrange(table, list(table.rows()))
    n = len(grid.rows)
    source.check("vertices", n)
    for row in grid.rows:
        if len(row.cells) != n:
            raise source.error(
                f"a matrix of {n:,} rows needs {n:,} entries in each, not {len(row.cells):,}; "
                f"if this is a list of edges, say so with {flag('format', 'edgelist')}",
                row.line,
            )
    for row in grid.titles:
        if not re.fullmatch(rf"(n ?= ?)?{n}( {n})?", " ".join(row.cells)):
            table.skip_title(row)
    value_of: dict[str, int | float | None] = {}
    heads, entries = [], []
    for row in grid.rows:
        for cell in set(row.cells) - value_of.keys():
            value_of[cell] = entry_in(table, cell)
            if value_of[cell] is None:
                raise source.error(f"the entry {excerpt(cell)} is not a number", row.line)
        heads.append([column for column, cell in enumerate(row.cells) if value_of[cell]])
        entries += [value_of[row.cells[column]] for column in heads[-1]]
        source.check("edges", len(entries) // 2, row.line)
    labels = _read_labels(n if grid.names is None else labels_of(table, grid.names))
    tails = np.repeat(np.arange(n), [len(row) for row in heads])
    arcs = np.column_stack((tails, np.array([c for row in heads for c in row], dtype=np.int64)))
    return matrix_graph(source, labels, arcs, entries, table.marked_directed)


def matrix_graph(
    source: Source,
    labels: Sequence[Hashable],
    arcs: np.ndarray,
    entries: Sequence[object] | None,
    marked_directed: bool = False,
) -> Graph:
    """The graph of a matrix's nonzero entries: directed unless symmetric or said not to be."""
    said = source.options.directed
    directed = True if said is None and marked_directed else said
    values = np.ones(len(arcs)) if entries is None else np.array(entries, dtype=object)
    graph = from_entries(labels, arcs[:, 0], arcs[:, 1], values, directed)
    source.check("edges", len(graph._ends))
    if graph.directed and directed is None and is_triangular(arcs):
        source.warn(
            "read as directed, since only one triangle of the matrix is filled; "
            f"settle it with {flag('directed', True)} or {flag('directed', False)}"
        )
    return graph
