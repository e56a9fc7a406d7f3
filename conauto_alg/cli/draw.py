"""`conauto draw`: a picture of a graph, coloured by orbit."""

from __future__ import annotations

from typing import Any

import click

from ..formats import read_graph
from .options import FILE, input_options, timeout_option


@click.command("draw", short_help="Draw a graph with its vertices and edges coloured by orbit.")
@click.argument("file", type=FILE)
@click.argument("picture", type=click.Path(dir_okay=False), required=False)
@click.option(
    "--layout", type=click.Choice(["auto", "circle"]), default="auto", help="Where vertices go."
)
@click.option("--labels/--no-labels", default=None, help="Whether to name the vertices.")
@timeout_option
@input_options
def command(file: str, picture: str | None, reading: dict[str, Any], **settings: Any) -> None:
    """Draw the graph in FILE to PICTURE, which ends in .png, .svg or .pdf.

    Each orbit of vertices and of edges has a colour. Fixed vertices are white and fixed edges grey.

    \b
    Examples:
      conauto draw petersen.g6 petersen.png
      conauto generate loupekine 1 | conauto draw - snark.svg
    """
    from ..drawing import draw

    if picture is None:
        raise click.UsageError("name one picture to write, such as graph.png")
    draw(read_graph(file, **reading), picture, **settings)
