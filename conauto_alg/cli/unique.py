"""`conauto unique`: the first graph of each isomorphism class."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, closing

import click
import numpy as np

from ..batches.run import Run
from ..formats.streams import open_output
from .collection import (
    check_side_file,
    collection_options,
    keep_going_option,
    progress_bar,
    to_option,
)
from .graph_writer import GraphWriter, send
from .options import FILE, json_option, output_option

_NUMBERS_AT_A_TIME = 2**16


@click.command("unique", short_help="Keep the first graph of each isomorphism class.")
@output_option
@to_option
@click.option(
    "--classes",
    type=FILE,
    metavar="FILE",
    help="Write a line for each class: the numbers of its graphs, from 1.",
)
@click.option("--count", is_flag=True, help="Print the number of classes, not their graphs.")
@json_option
@keep_going_option
@collection_options
def command(
    run: Run, output: str, to: str | None, classes: str | None, count: bool, as_json: bool
) -> None:
    """Write the first graph of each isomorphism class in FILES, unchanged and in input order.

    With "--classes -", the classes take the graphs' place on standard output.

    \b
    Examples:
      conauto unique graphs.g6 -o distinct.g6
      conauto unique *.dimacs --classes -
      conauto unique huge.g6.gz --count --jobs 0
    """
    if to is not None and (count or (as_json and to != "json")):
        raise click.UsageError(f"--to {to} contradicts --{'count' if count else 'json'}")
    check_side_file(run, "--classes", classes, output)
    wants_graphs = not count and classes != output
    graphs, distinct, numbers = 0, 0, [np.empty(0, dtype=np.int64)]
    with ExitStack() as stack:
        stream = stack.enter_context(open_output(output))
        class_stream = None if classes is None else stack.enter_context(open_output(classes))
        writer = GraphWriter(run, stream, output, "json" if as_json else to)
        with progress_bar(run, output if wants_graphs else None), closing(run.classes()) as parts:
            for part, class_of, is_first in parts:
                graphs += len(class_of)
                distinct += int(np.count_nonzero(is_first))
                if wants_graphs:
                    writer.copy(part, is_first)
                if class_stream is not None:
                    numbers.append(class_of)
        if class_stream is not None:
            for text in _class_lines(np.concatenate(numbers), as_json):
                send(class_stream, text.encode())
        if count:
            line = f'{{"graphs": {graphs}, "classes": {distinct}}}' if as_json else distinct
            send(stream, f"{line}\n".encode())


def _class_lines(class_of: np.ndarray, as_json: bool) -> Iterator[str]:
    """The text of the classes, in pieces."""
    opening, gap, closing = ('{"graphs": [', ", ", "]}\n") if as_json else ("", " ", "\n")
    members = np.argsort(class_of, kind="stable")[np.count_nonzero(class_of < 0) :]
    starts_class = np.diff(class_of[members], prepend=-1) != 0
    for start in range(0, len(members), _NUMBERS_AT_A_TIME):
        piece = slice(start, start + _NUMBERS_AT_A_TIME)
        pairs = zip(starts_class[piece].tolist(), members[piece].tolist(), strict=True)
        text = "".join([f"{closing + opening if new else gap}{index + 1}" for new, index in pairs])
        yield text if start else text[len(closing) :]
    if len(members):
        yield closing
