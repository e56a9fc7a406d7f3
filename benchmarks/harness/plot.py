"""Results as a picture."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .model import OURS
from .records import Row
from .report import grouped, solvers_of

_STYLES = {
    OURS: ("#D55E00", "o"),
    "paper": ("#CC79A7", "P"),
    "bliss": ("#009E73", "s"),
    "nauty": ("#777777", "D"),
    "pynauty": ("#777777", "D"),
    "traces": ("#0072B2", "^"),
}


def plot(rows: list[Row], path: Path) -> None:
    """Draw the first suite's times: by graph, or for the paper's first experiment by size.

    The suites `corpus` and `generated` share a picture.
    """
    rows = [row for row in rows if row.suite != "techniques"]
    if not rows:
        raise ValueError("there is nothing to plot")
    shown = ("corpus", "generated") if rows[0].suite in ("corpus", "generated") else [rows[0].suite]
    rows = [row for row in rows if row.suite in shown]
    series = [row for row in rows if row.suite == "paper" and row.job == "isomorphism"]
    figure = _by_size(series) if series else _by_graph(rows)
    marks = [(solver, *_STYLES[solver], "full") for solver in solvers_of(rows)]
    handles = [
        Line2D([], [], label=label, color=color, marker=marker, fillstyle=fill, linestyle="")  # type: ignore[arg-type]
        for label, color, marker, fill in [*marks, ("stopped here", "black", "o", "none")]
    ]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles), frameon=False)
    figure.savefig(path, dpi=130)


def _points(rows: list[Row], solver: str) -> list[tuple[int, float, dict[str, Any]]]:
    """The place of each row that has a time, the time, and the style of its mark."""
    color, marker = _STYLES[solver]
    style = {"color": color, "marker": marker, "markersize": 5, "zorder": 3 + (solver == OURS)}
    return [
        (i, result.seconds, {**style, "fillstyle": "full" if result.status == "ok" else "none"})
        for i, row in enumerate(rows)
        if (result := row.median(solver)) and result.status in ("ok", "capped", "outrun")
    ]


def _by_graph(rows: list[Row]) -> Figure:
    rows = [row for group in grouped(rows, lambda r: r.suite + r.set).values() for row in group]
    figure = Figure(figsize=(8, 1.4 + 0.19 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for solver in solvers_of(rows):
        for i, seconds, style in _points(rows, solver):
            axes.plot(seconds, i, **style)
    for i in range(1, len(rows)):
        if rows[i].set != rows[i - 1].set:
            axes.axhline(i - 0.5, color="0.6", linewidth=0.6)
    axes.set_yticks(range(len(rows)), [row.name for row in rows], fontsize=8)
    axes.set(xscale="log", xlabel="CPU seconds (left is faster)", ylim=(len(rows) - 0.5, -0.5))
    axes.grid(color="0.92")
    return figure


def _by_size(rows: list[Row]) -> Figure:
    sets = grouped(rows, lambda row: row.set)
    width = min(len(sets), 4)
    height = -(-len(sets) // width)
    figure = Figure(figsize=(max(8, 2.8 * width), 0.8 + 2.5 * height), layout="constrained")
    for place, (name, members) in enumerate(sets.items(), 1):
        axes = figure.add_subplot(height, width, place, title=name, yscale="log")
        for solver in solvers_of(members):
            points = [(members[i].vertices, t, mark) for i, t, mark in _points(members, solver)]
            sizes, times = [point[0] for point in points], [point[1] for point in points]
            axes.plot(sizes, times, color=_STYLES[solver][0], linewidth=1)
            for size, seconds, style in points:
                axes.plot(size, seconds, **style)
        axes.grid(color="0.92")
    figure.supxlabel("vertices")
    figure.supylabel("CPU seconds")
    return figure
