"""What a check found, as objects, text and JSON."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from conauto_alg import Graph

from .edits import features_of
from .trials import Trial, show

_JSON_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Failure:
    """One distinct fault, on the smallest graphs found to show it."""

    #: The function of the `Implementation` that is at fault.
    operation: str
    #: How it is at fault, such as "false negative", "wrong order" or "crash".
    kind: str
    #: One graph, or a pair.
    graphs: tuple[Graph, ...]
    message: str
    expected: Any
    actual: Any
    #: Python lines that show it again.
    reproducer: str
    #: The seed of the check.
    seed: int
    #: The family in which it showed, before shrinking.
    source: str
    #: How many trials showed it.
    occurrences: int

    @property
    def features(self) -> frozenset[str]:
        """The features that its graphs need."""
        return features_of(*self.graphs)

    def __str__(self) -> str:
        needs = f" ({', '.join(sorted(self.features))})" if self.features else ""
        details = [
            self.message,
            f"expected: {_text(self.expected)}",
            f"actual:   {_text(self.actual)}",
            f"seen {self.occurrences} times; shrunk from {self.source}, seed {self.seed}",
            "",
            textwrap.indent(self.reproducer, "  "),
        ]
        return f"{self.operation}: {self.kind}{needs}\n" + textwrap.indent("\n".join(details), "  ")


@dataclass(frozen=True)
class Note:
    """Graphs on which nothing was decided, and why. It blames no one."""

    graphs: tuple[Graph, ...]
    message: str


@dataclass(frozen=True, kw_only=True)
class Report:
    """The outcome of a check. True if it found no fault."""

    name: str
    version: str | None
    supports: frozenset[str]
    seed: int
    seconds: float
    failures: tuple[Failure, ...]
    #: Calls on large graphs that passed the time limit: slow, perhaps, and not wrong.
    timeouts: tuple[Note, ...]
    #: Cases on which the referees contradict each other.
    disagreements: tuple[Note, ...]
    #: The number of questions put, by the source of their graphs.
    trials: Mapping[str, int]
    #: For a set of features, the size up to which every such graph was tried.
    exhausted: Mapping[frozenset[str], int]

    @property
    def ok(self) -> bool:
        """Whether no fault was found."""
        return not self.failures

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        title = f"{self.name} {self.version}" if self.version else self.name
        count = len(self.failures)
        found = {0: "no fault", 1: "1 fault"}.get(count, f"{count} faults")
        lines = [
            f"{title}: {found} in {sum(self.trials.values()):,} trials "
            f"({self.seconds:.0f} s, seed {self.seed})",
            f"Features: {', '.join(sorted(self.supports)) or 'none'}",
        ]
        if simple := self.exhausted.get(frozenset()):
            lines.append(f"Every simple graph of up to {simple} vertices was tried.")
        for number, failure in enumerate(self.failures, 1):
            lines += ["", f"{number}. {failure}"]
        for heading, notes in [
            ("Too slow to judge:", self.timeouts),
            ("The referees disagree, so these were not judged:", self.disagreements),
        ]:
            if notes:
                lines += ["", heading, *(f"  {note.message}" for note in notes)]
        return "\n".join(lines)

    def to_json(self) -> str:
        """One JSON object. Expected and actual values are text, since orders can be huge."""
        document = {
            "format": "conauto-oracle-report",
            "format_version": _JSON_VERSION,
            "name": self.name,
            "version": self.version,
            "supports": sorted(self.supports),
            "seed": self.seed,
            "seconds": round(self.seconds, 2),
            "ok": self.ok,
            "failures": [_failure_data(failure) for failure in self.failures],
            "timeouts": [_note_data(note) for note in self.timeouts],
            "disagreements": [_note_data(note) for note in self.disagreements],
            "trials": dict(self.trials),
            "exhausted": [
                {"features": sorted(kind), "vertices": size}
                for kind, size in self.exhausted.items()
            ],
        }
        return json.dumps(document)


def _text(value: Any) -> str:
    return value if isinstance(value, str) else show(value)


def _graph_data(graph: Graph) -> dict[str, Any]:
    """The arguments of `Graph`."""
    return {
        "vertices": len(graph),
        "edges": graph.edges,
        "directed": graph.directed,
        "vertex_colors": graph.vertex_colors,
    }


def _note_data(note: Note | Failure) -> dict[str, Any]:
    return {"message": note.message, "graphs": list(map(_graph_data, note.graphs))}


def _failure_data(failure: Failure) -> dict[str, Any]:
    plain = ("operation", "kind", "reproducer", "seed", "source", "occurrences")
    return {
        **{name: getattr(failure, name) for name in plain},
        **_note_data(failure),
        "features": sorted(failure.features),
        "expected": _text(failure.expected),
        "actual": _text(failure.actual),
    }


def graph_source(graph: Graph) -> str:
    """The Python expression for a graph on 0..n-1. Unlike its `repr`, it is never cut short."""
    arguments = [str(len(graph)), repr(list(graph.edges))]
    arguments += ["directed=True"] * graph.directed
    if graph.vertex_colors:
        arguments.append(f"vertex_colors={list(graph.vertex_colors)}")
    return f"Graph({', '.join(arguments)})"


def reproducer(trial: Trial, setup: str | None) -> str:
    """Lines that print the program's answer. Without `setup`, `implementation` must be bound."""
    names = "gh"[: len(trial.graphs)]
    call = f"implementation.{trial.operation}({', '.join(names)})"
    if trial.operation == "canonical_key":
        call = "implementation.canonical_key(g), implementation.canonical_key(h)"
    elif trial.operation in ("orbits", "generators", "all_isomorphisms"):
        call = f"list({call})"
    lines = ["from conauto_alg import Graph", *([setup] if setup else [])]
    lines += [f"{name} = {graph_source(g)}" for name, g in zip(names, trial.graphs, strict=True)]
    return "\n".join(lines + [f"print({call})"] * (1 + trial.repeated))
