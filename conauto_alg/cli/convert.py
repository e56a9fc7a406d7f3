"""`conauto convert`: graphs from one format to another."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import click

from ..formats import write_graphs
from ..formats.reading import one_or_more_graphs_in, open_source
from ..graph import Graph
from .options import FILE, input_options
from .status import fail


@click.command("convert", short_help="Write the graphs of a file in another format.")
@click.argument("source", type=FILE)
@click.argument("target", type=FILE, default="-")
@click.option("--to", metavar="NAME", help="The format to write, if TARGET's suffix does not say.")
@click.option("--lossy", is_flag=True, help="Drop what the new format cannot hold.")
@input_options
def command(source: str, target: str, to: str | None, lossy: bool, reading: dict[str, Any]) -> None:
    """Write the graphs of SOURCE to TARGET, or to standard output.

    TARGET appears whole or not at all, and is compressed if it ends in .gz, .bz2, .xz or .zip.
    Colours, directions, loops, parallel edges and isolated vertices are dropped only with --lossy.

    \b
    Examples:
      conauto convert friends.csv friends.dimacs
      conauto convert graphs.g6 graphs.s6.gz
      conauto convert coloured.dre --to graph6 --lossy
    """
    if to is None and target == "-":
        fail("name the format to write with --to, or give a TARGET with a suffix such as .g6")

    def graphs() -> Iterator[Graph]:
        with open_source(source, **reading) as opened:
            for graph in one_or_more_graphs_in(opened):
                if opened.dropped and not lossy:
                    raise opened.error(f"converting would drop {opened.dropped}; --lossy allows it")
                yield graph

    write_graphs(graphs(), target, to, lossy=lossy)
