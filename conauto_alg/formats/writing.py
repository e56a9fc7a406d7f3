"""From graphs to a file, losing nothing unless told to."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..coloring import Coloring, number_colors
from ..errors import GraphError
from ..graph import Graph
from ..interop import as_graph
from .edges import count_repeats, first_of_each, merge_repeats, pair_keys
from .registry import FORMATS, Holds, format_named, format_of_suffix
from .source import flag
from .streams import File, name_of, open_output, suffix_of


def write_graph(
    graph: Any,
    path: File,
    format: str | None = None,
    *,
    lossy: bool = False,
    vertex_color: Any = None,
    edge_color: Any = None,
) -> None:
    """Write whatever `as_graph` takes to a path, to "-" for standard output, or to a binary file.

    The suffix gives the format, unless `format` does, and the compression. The file appears whole
    or not at all. If the format cannot hold the graph's colours, directions, loops, parallel edges
    or isolated vertices, that is a `GraphError`; with `lossy` they are dropped.

    >>> import io
    >>> file = io.BytesIO()
    >>> write_graph(Graph(3, [(0, 1), (1, 2)]), file, "graph6")
    >>> file.getvalue()
    b'Bg\\n'
    """
    write_graphs(
        [graph], path, format, lossy=lossy, vertex_color=vertex_color, edge_color=edge_color
    )


def write_graphs(
    graphs: Iterable[Any],
    path: File,
    format: str | None = None,
    *,
    lossy: bool = False,
    vertex_color: Any = None,
    edge_color: Any = None,
) -> None:
    """Write graphs as they come, like `write_graph`, in a format that holds several."""
    name = output_format(path, format)
    after_digraph = False
    with open_output(path) as stream:
        for index, graph in enumerate(graphs):
            if index and not FORMATS[name].collection:
                able = ", ".join(other for other in FORMATS if FORMATS[other].collection)
                raise GraphError(f"{name} holds one graph, and there are more; use one of {able}")
            graph = as_graph(graph, vertex_color=vertex_color, edge_color=edge_color)
            if name == "dreadnaut" and after_digraph and not graph.directed:
                stream.write(b"-d\n")  # only where it is needed, since dretog refuses it
            stream.write(encode(graph, name, lossy=lossy))
            after_digraph = graph.directed


def output_format(path: File, format: str | None) -> str:
    """The name of the format to write: the one given, or else the one of the path's suffix."""
    if format is not None:
        return format_named(format)
    name = format_of_suffix(suffix_of(name_of(path)))
    if name is None:
        raise GraphError(
            f"no suffix tells the format of {name_of(path) or 'the output'!r}; "
            f"name one of {', '.join(FORMATS)}"
        )
    return name


def encode(graph: Graph, name: str, *, lossy: bool = False) -> bytes:
    """The bytes of one graph in the named format."""
    lacks = _lacks(name, graph)
    if lost := features_of(graph, lacks):
        if not lossy:
            has = features_of(graph)
            able = ", ".join(other for other in FORMATS if not has & _lacks(other, graph))
            what = " and ".join(str(part.name).lower().replace("_", " ") for part in lost)
            raise GraphError(
                f"{name} cannot hold the graph's {what}; "
                f"drop them with {flag('lossy', True)}, or use one of {able}"
            )
        graph = _without(graph, lacks)
    return FORMATS[name].write(graph)


def _lacks(name: str, graph: Graph) -> Holds:
    if name == "dreadnaut" and not graph.directed:  # it takes loops only in digraphs
        return FORMATS[name].lacks | Holds.LOOPS
    return FORMATS[name].lacks


def features_of(graph: Graph, among: Holds = ~Holds(0)) -> Holds:  # noqa: B008
    """What a format must hold to keep this graph."""
    ends = graph._ends
    tests = {
        Holds.DIRECTIONS: lambda: graph.directed,
        Holds.VERTEX_COLOURS: lambda: graph._vertex_coloring is not None,
        Holds.EDGE_COLOURS: lambda: graph._edge_coloring is not None,
        Holds.PARALLEL_EDGES: lambda: count_repeats(pair_keys(ends, graph.directed)),
        Holds.LOOPS: lambda: (ends[:, 0] == ends[:, 1]).any(),
        Holds.ISOLATED_VERTICES: lambda: not np.bincount(ends.ravel(), minlength=len(graph)).all(),
    }
    return Holds(sum(feature.value for feature in among if tests[feature]()))


def _without(graph: Graph, lacks: Holds) -> Graph:
    """The graph less what a format lacks. Isolated vertices drop out of an edge list unaided."""
    ends, directed = graph._ends, graph.directed
    colors = None if Holds.EDGE_COLOURS in lacks else graph._edge_coloring
    if directed and Holds.DIRECTIONS in lacks:
        directed = False
        if not features_of(graph, Holds.PARALLEL_EDGES):  # opposite arcs become one edge
            ends, colors = merge_repeats(ends, colors, directed)
    kept = np.arange(len(ends))
    if Holds.PARALLEL_EDGES in lacks:
        kept = first_of_each(pair_keys(ends, directed))
    if Holds.LOOPS in lacks:
        kept = kept[ends[kept, 0] != ends[kept, 1]]
    if colors is not None:
        colors = number_colors(Coloring(colors.codes[kept], colors.palette).values(), "edge")
    vertex_colors = None if Holds.VERTEX_COLOURS in lacks else graph._vertex_coloring
    return Graph._from_points(graph._labels, ends[kept], directed, vertex_colors, colors)
