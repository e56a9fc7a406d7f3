"""Checking a program in any language, through files. `docs/oracle.md` has the protocol."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Collection, Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

from conauto_alg import Graph

from .edits import edges_of, read_features
from .implementation import OPERATIONS, Implementation
from .isolation import describe_exit
from .trials import MalformedAnswer, ProgramCrashed, show


def from_command(
    command: str | Sequence[str], operations: Collection[str], *, supports: Collection[str] = ()
) -> Implementation:
    """The program that answers `COMMAND OPERATION FILE [FILE]` on its standard output.

    A string is split into words as a shell would split it, but no shell runs it.
    """
    words = shlex.split(command) if isinstance(command, str) else list(map(os.fspath, command))
    if not words or not shutil.which(words[0]):
        raise ValueError(f"cannot run {words[0] if words else ''!r}: no such executable")
    if isinstance(operations, str):
        raise TypeError(f"operations must be a collection of names, such as [{operations!r}]")
    for name in operations:
        if name not in OPERATIONS:
            raise ValueError(f"unknown operation {name!r}: choose from {', '.join(OPERATIONS)}")
    kind = read_features(supports)
    # The folder belongs to this process, so that a child that is killed leaves nothing behind.
    folder = tempfile.TemporaryDirectory(prefix="conauto-oracle-")
    functions: dict[str, Any] = {name: partial(_ask, words, folder, name) for name in operations}
    setup = (
        "from conauto_oracle import from_command\n"
        f"implementation = from_command({words!r}, {sorted(operations)!r})"
    )
    return Implementation(shlex.join(words), supports=kind, setup=setup, **functions)


def _dimacs(graph: Graph) -> str:
    lines = ["c directed" if graph.directed else "c undirected"]
    lines.append(f"p edge {len(graph)} {len(graph.edges)}")
    lines += [f"n {v} {color}" for v, color in enumerate(graph.vertex_colors or (), 1)]
    for u, v, color in edges_of(graph):
        lines.append(f"e {u + 1} {v + 1}" + ("" if color is None else f" {color}"))
    return "\n".join(lines) + "\n"


def _ask(
    words: list[str], folder: tempfile.TemporaryDirectory[str], operation: str, *graphs: Graph
) -> Any:
    with tempfile.TemporaryDirectory(dir=folder.name) as place:
        files = [Path(place, f"{name}.dimacs") for name in "gh"[: len(graphs)]]
        for file, graph in zip(files, graphs, strict=True):
            file.write_text(_dimacs(graph))
        done = subprocess.run(
            [*words, operation, *files], stdin=subprocess.DEVNULL, capture_output=True
        )
    if done.returncode:
        complaint = done.stderr.decode(errors="replace").strip()[-500:]
        raise ProgramCrashed(describe_exit(done.returncode), complaint)
    if operation == "canonical_key":
        return done.stdout
    text = done.stdout.decode(errors="replace")
    try:
        return _PARSERS[operation](text)
    except (ValueError, KeyError):
        raise MalformedAnswer(f"the output {show(text)} does not follow the protocol") from None


def _vertices(line: str) -> list[int]:
    return [] if line.strip() == "-" else [int(word) - 1 for word in line.split()]


def _lines(text: str) -> list[list[int]]:
    return [_vertices(line) for line in text.splitlines() if line.strip()]


def _mapping(text: str) -> list[int] | None:
    if text.strip() == "none":
        return None
    (images,) = _lines(text)
    return images


def _order(text: str) -> int:
    if not text.strip().isdecimal():
        raise ValueError(text)
    return int(Decimal(text))  # has no limit on digits


_PARSERS: dict[str, Callable[[str], Any]] = {
    "order": _order,
    "orbits": _lines,
    "generators": _lines,
    "is_isomorphic": lambda text: {"yes": True, "no": False}[text.strip()],
    "isomorphism": _mapping,
    "all_isomorphisms": _lines,
}
