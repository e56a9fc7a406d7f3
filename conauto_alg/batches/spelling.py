"""The format in which the graphs of a collection are written."""

from __future__ import annotations

from typing import NamedTuple

from ..formats.registry import FORMATS
from ..formats.writing import encode, features_of
from ..graph import Graph
from .feed import LINE_FORMATS


class Spelling(NamedTuple):
    """A format. Unless `strict`, nauty's three stand in for each other, as one file may mix them.

    The choice depends only on what a graph has, so equal graphs get equal text.
    """

    format: str
    strict: bool

    def write(self, graph: Graph) -> bytes:
        """The bytes of one graph."""
        name = self.format
        if name in LINE_FORMATS and not self.strict:
            if graph.directed:
                name = "digraph6"
            elif name == "digraph6" or features_of(graph, FORMATS[name].lacks):
                name = "sparse6"
        return encode(graph, name)
