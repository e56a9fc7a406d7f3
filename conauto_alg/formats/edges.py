"""Operations on arrays of edges that several formats share."""

from __future__ import annotations

import numpy as np

from ..coloring import Coloring, Points
from ..graph import Graph
from .source import Source, flag


def pair_keys(ends: np.ndarray, directed: bool) -> np.ndarray:
    """One integer an edge, the same for edges that join the same points."""
    first, second = ends[:, 0], ends[:, 1]
    if not directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    return first.astype(np.int64) << 32 | second


def count_repeats(keys: np.ndarray) -> int:
    """How many keys equal an earlier one."""
    ordered = np.sort(keys)
    return int(np.count_nonzero(ordered[1:] == ordered[:-1]))


def first_of_each(keys: np.ndarray) -> np.ndarray:
    """The index of the first occurrence of each key, in order."""
    order = np.argsort(keys)
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return np.sort(np.minimum.reduceat(order, starts)) if len(keys) else order


def select(
    ends: Points, colors: Coloring | None, kept: np.ndarray
) -> tuple[Points, Coloring | None]:
    """Some of the edges, among which every colour still occurs."""
    return ends[kept], None if colors is None else Coloring(colors.codes[kept], colors.palette)


def arcs_of(graph: Graph) -> tuple[Points, Coloring | None]:
    """The edges as arcs: one each way for an undirected edge, and one for a loop."""
    ends, colors = graph._ends, graph._edge_coloring
    if graph.directed:
        return ends, colors
    proper = np.flatnonzero(ends[:, 0] != ends[:, 1])
    arcs, colors = select(ends, colors, np.concatenate((np.arange(len(ends)), proper)))
    arcs[len(ends) :] = arcs[len(ends) :, ::-1].copy()
    return arcs, colors


def _colored_keys(ends: Points, colors: Coloring | None, directed: bool) -> np.ndarray:
    keys = pair_keys(ends, directed)
    if colors is None:
        return keys
    return np.unique(keys, return_inverse=True)[1].astype(np.int64) << 32 | colors.codes


def merge_repeats(
    ends: Points, colors: Coloring | None, directed: bool
) -> tuple[Points, Coloring | None]:
    """Keep the first of the edges that have the same ends and colour."""
    keys = _colored_keys(ends, colors, directed)
    return select(ends, colors, first_of_each(keys)) if count_repeats(keys) else (ends, colors)


def settle_repeats(
    source: Source, ends: Points, colors: Coloring | None, directed: bool
) -> tuple[Points, Coloring | None]:
    """Read a list with every edge once in each direction as simple, and other repeats as meant."""
    repeats = count_repeats(pair_keys(ends, directed))
    if not repeats:
        return ends, colors
    proper = ends[:, 0] != ends[:, 1]
    arcs = np.count_nonzero(proper)
    if not directed and arcs and not count_repeats(pair_keys(ends[proper], True)):
        merged = merge_repeats(ends, colors, False)
        loops = np.bincount(ends[~proper, 0], minlength=1)  # listed once, or once each way
        if 2 * np.count_nonzero(merged[0][:, 0] != merged[0][:, 1]) == arcs and loops.max() <= 2:
            return merged
    cause = f"read {repeats:,} repeated edge{'s' * (repeats > 1)} as parallel"
    if source.options.directed is None and count_repeats(pair_keys(ends, True)) < repeats:
        cause += f"; if the graph is directed, say so with {flag('directed', True)}"
    source.warn(cause)
    return ends, colors


def check_edge_count(source: Source, declared: int, found: int, line: int | None) -> None:
    """Report a header that disagrees with the file."""
    if declared != found:
        doubt = ": it may be cut short" if found < declared else ""
        source.warn(f"the header says {declared:,} edges, but the file has {found:,}{doubt}", line)


def number_lines(rows: np.ndarray, template: str) -> str:
    """A line for each row of integers, by a template such as "e %d %d"."""
    return (template + "\n") * len(rows) % tuple(rows.ravel().tolist())
