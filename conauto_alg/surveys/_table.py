"""A survey, and its forms as text."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from decimal import Decimal
from html import escape
from numbers import Integral, Real
from typing import Any, overload

from ..errors import GraphError
from ..groups.display import short_number
from ..options import Options
from ._rows import Family, Skipped, SurveyRow, describe_parameters, examine

_FACTS = [field.name for field in fields(SurveyRow) if field.name != "parameters"]
_TRANSITIVITY = ("vertex", "edge", "arc", "distance")
_LATEX_SPECIALS = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{sign: f"{{{sign}}}" for sign in "[*"},  # after \\ they would be read as its options
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def survey(
    family: Family,
    /,
    *ranges: Any,
    structure: bool = True,
    use_gap: bool = True,
    timeout: float | None = None,
    options: Options | None = None,
    **keywords: Any,
) -> Survey:
    """The order, orbits, transitivity and structure of each graph in a family.

    `family` is a name from `families`, or any function that returns a graph. Each further argument
    gives one of its parameters: a single value, or an iterable of values to try. All combinations
    are tried, and those for which the family raises `GraphError` are listed in `skipped`.
    Generalised Petersen, Johnson and Kneser graphs take every k if none is given.
    `timeout` limits the search of each graph, and `use_gap` is passed to `structure()`.

    >>> [(row.parameters, row.order) for row in survey("paley", range(5, 14), structure=False)]
    [({'q': 5}, 10), ({'q': 9}, 72), ({'q': 13}, 78)]
    """
    return Survey(examine(family, ranges, keywords, structure, use_gap, timeout, options))


class Survey(Sequence[SurveyRow]):
    """The rows that `survey` found. `skipped` holds pairs of parameters and a reason."""

    def __init__(self, outcomes: Iterable[SurveyRow | Skipped]) -> None:
        outcomes = list(outcomes)
        self._rows = tuple(row for row in outcomes if isinstance(row, SurveyRow))
        self.skipped = tuple(row for row in outcomes if isinstance(row, Skipped))
        if self.skipped and not self._rows:
            parameters, reason = self.skipped[0]
            raise GraphError(f"no graph to survey; for {describe_parameters(parameters)}: {reason}")

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> SurveyRow: ...
    @overload
    def __getitem__(self, index: slice) -> Survey: ...
    def __getitem__(self, index: int | slice) -> SurveyRow | Survey:
        return Survey(self._rows[index]) if isinstance(index, slice) else self._rows[index]

    def where(self, condition: Callable[[SurveyRow], object]) -> Survey:
        """The rows that meet a condition."""
        return Survey(row for row in self._rows if condition(row))

    def to_text(self) -> str:
        """Aligned columns. An order of over 30 digits is rounded."""
        lines, numeric = self._cells()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligns = [str.rjust if right else str.ljust for right in numeric]
        return "".join(
            "  ".join(
                align(cell, width) for cell, align, width in zip(line, aligns, widths, strict=True)
            ).rstrip()
            + "\n"
            for line in lines
        )

    def to_csv(self) -> str:
        """A header and a line for each graph, with exact orders."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        names = [f"parameter_{name}" if name in _FACTS else name for name in self._parameter_names]
        writer.writerow([*map(_csv_cell, names), *_FACTS])
        for row in self._rows:
            writer.writerow(map(_csv_cell, [*row.parameters.values(), *_facts(row).values()]))
        return text.getvalue()

    def to_json(self) -> str:
        """One object a line. The order is a decimal string, as JSON's numbers are not exact."""
        records = ({"parameters": dict(row.parameters), **_facts(row)} for row in self._rows)
        return "".join(json.dumps(record, default=_json_value) + "\n" for record in records)

    def to_latex(self) -> str:
        """A `tabular` that needs no package. An order of over 30 digits is rounded."""
        plain, numeric = self._cells()
        header, *lines = [list(map(_latex_text, line)) for line in plain]
        order_column = len(self._parameter_names) + 2
        for line, row in zip(lines, self._rows, strict=True):
            line[order_column] = _latex_number(row.order)
            if getattr(row.structure, "named", False):
                line[-1] = _latex_group(str(row.structure))
        head, *body = [" & ".join(line) + r" \\" for line in [header, *lines]]
        columns = "".join("r" if right else "l" for right in numeric)
        table = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline"]
        return "\n".join([*table, r"\end{tabular}", ""])

    def __repr__(self) -> str:
        return self.to_text().rstrip("\n")

    def _repr_html_(self) -> str:
        rows = (
            "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in line)
            for tag, line in zip(["th"] + ["td"] * len(self), self._cells()[0], strict=True)
        )
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'

    @property
    def _parameter_names(self) -> list[str]:
        return list(self._rows[0].parameters) if self._rows else []

    def _cells(self) -> tuple[list[list[str]], list[bool]]:
        """The table for people, header first, and which of its columns align to the right."""
        counts = [*self._parameter_names, "vertices", "edges", "order", "orbits", "edge orbits"]
        words = ["transitivity", "structure"][: 1 + any(row.structure for row in self._rows)]
        lines = [counts + words]
        for row in self._rows:
            kinds = [kind for kind in _TRANSITIVITY if getattr(row, f"{kind}_transitive")]
            numbers = row.vertices, row.edges, row.order, row.orbits, row.edge_orbits
            parameters = [" ".join(str(value).split()) for value in row.parameters.values()]
            texts = [", ".join(kinds) or "none", str(row.structure)][: len(words)]
            lines.append([*parameters, *map(short_number, numbers), *texts])
        return lines, [True] * len(counts) + [False] * len(words)


def _facts(row: SurveyRow) -> dict[str, Any]:
    # Decimal, unlike str, writes integers of any length.
    return {name: getattr(row, name) for name in _FACTS} | {"order": f"{Decimal(row.order):f}"}


def _json_value(value: Any) -> Any:
    return int(value) if isinstance(value, Integral) else str(value)


def _csv_cell(value: Any) -> str:
    """A spreadsheet would run text that starts like a formula, unless an apostrophe leads it."""
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    text = str(value)
    is_formula = not isinstance(value, Real) and text.lstrip().startswith(("=", "+", "-", "@"))
    return "'" * is_formula + text


def _latex_text(text: str) -> str:
    return "".join(_LATEX_SPECIALS.get(sign, sign) for sign in text)


def _latex_number(number: int) -> str:
    text = short_number(number)
    return re.sub(r"~(.*)e\+(\d+)", r"$\\approx \1 \\times 10^{\2}$", text)


def _latex_group(name: str) -> str:
    """GAP's notation as mathematics: `S5 wr S40` is `S_{5} \\wr S_{40}`."""
    name = re.sub(r"\^(\d+)", r"^{\1}", name)
    name = re.sub(r"\b([ACDMQS])(\d+)\b", r"\1_{\2}", name)
    name = re.sub(r"\b(?!wr\b)([A-Za-z]{2,}\d*)", r"\\mathrm{\1}", name)
    for word, sign in (" wr ", r" \wr "), (" x ", r" \times "):
        name = name.replace(word, sign)
    return f"${name}$"
