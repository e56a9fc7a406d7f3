"""`conauto canon`: the canonical form or hash of each graph."""

from __future__ import annotations

from contextlib import closing
from typing import IO

import click

from ..batches.jobs import Hashes, WrittenForms
from ..batches.run import Run
from ..formats.streams import open_output
from .collection import (
    collection_options,
    keep_going_option,
    progress_bar,
    to_option,
)
from .graph_writer import GraphWriter, send
from .options import json_option, output_option


@click.command("canon", short_help="Write the canonical form or hash of each graph.")
@output_option
@to_option
@click.option("--hash", "as_hash", is_flag=True, help="Print each graph's hash, not its form.")
@json_option
@keep_going_option
@collection_options
def command(run: Run, output: str, to: str | None, as_hash: bool, as_json: bool) -> None:
    """Write the canonical form of each graph in FILES, in input order.

    Two graphs have the same form, and the same hash, exactly if they are isomorphic. With
    --keep-going, a graph that passes the time limit has no form, and "timeout" for its hash.

    \b
    Examples:
      conauto canon graphs.g6 -o canonical.g6.gz
      conauto canon first.dimacs second.csv --hash
      geng 9 | conauto canon - --hash --jobs 4
    """
    if to is not None and (as_hash or (as_json and to != "json")):
        raise click.UsageError(f"--to {to} contradicts --{'hash' if as_hash else 'json'}")
    with open_output(output) as stream, progress_bar(run, output):
        if as_hash:
            _write_hashes(run, stream, as_json)
            return
        writer = GraphWriter(run, stream, output, "json" if as_json else to)
        forms = run.parts(WrittenForms, lambda first: {"spelling": writer.spelling(first)})
        with closing(forms):
            for batch, outcome in forms:
                writer.write(batch, outcome.answers, outcome.count)


def _write_hashes(run: Run, stream: IO[bytes], as_json: bool) -> None:
    with closing(run.parts(Hashes)) as parts:
        for part in parts:
            hashes = part.outcome.answers
            if as_json:
                lines = [f'{{"hash": "{h}"}}\n' if h else '{"hash": null}\n' for h in hashes]
            else:
                lines = [f"{h or 'timeout'}\n" for h in hashes]
            send(stream, "".join(lines).encode())
