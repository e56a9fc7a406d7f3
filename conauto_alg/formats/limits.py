"""How much a reader accepts before it refuses a file."""

from __future__ import annotations

from dataclasses import dataclass, fields


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on one graph of a file, so that a damaged file cannot exhaust the memory.

    A collection may hold any number of graphs.

    >>> Limits(vertices=10**9).edges
    100000000
    """

    #: Vertices, whether declared or named.
    vertices: int = 50_000_000
    #: Edges, before repeated ones are merged.
    edges: int = 100_000_000
    #: Bytes in a line. A graph6 line of this length has 40,000 vertices.
    line_bytes: int = 2**27
    #: Bytes that hold the graph, after decompression.
    unpacked_bytes: int = 2**29

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not hasattr(value, "__index__") or value < 0:
                raise ValueError(f"{field.name} must be an integer from 0 up, not {value!r}")
