"""One small graph after another, in memory that is used again.

A graph is plain if it is small, has no colours and no parallel edges, and has loops only if it is
directed. Isomorphic graphs are both plain or both not, so the two kinds may be treated apart.
"""

from typing import Any

import cython
import numpy as np

from ..engine.adjacency import Adjacency
from ..engine.memory import IntVector, Workspace

if not cython.compiled:
    from ..engine.adjacency import blank_adjacency
    from ..engine.native import clear_ints, copy_ints
    from ..formats.scan import sparse6_edges

# Beyond this, the search costs more than making a `Graph` does.
MOST_VERTICES = cython.declare(cython.int, 512)
BIAS = cython.declare(cython.int, 63)


class PlainGraph(Workspace):
    def __init__(self, reading: Any) -> None:
        self.most_vertices = min(MOST_VERTICES, reading.limits.vertices)
        self.most_edges = min(MOST_VERTICES * MOST_VERTICES, reading.limits.edges)
        self.most_bytes = min(2**30, reading.limits.unpacked_bytes)
        self.refused = -1 if reading.directed is None else not reading.directed
        self.matrix = self.ints(MOST_VERTICES * MOST_VERTICES)
        self.pairs, self.types = IntVector(), IntVector()
        self.reserve(64)

    def reserve(self, count: cython.Py_ssize_t) -> cython.int:
        self.rows = np.empty((2 * count, 2), dtype=np.int32)
        self.ends = cython.address(self.rows[0, 0])
        return 0

    def parse(self, text: Any, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
        """Take a faultless line of graph6, sparse6 or digraph6, whose LF is at `end`."""
        sparse: cython.bint = text[start] == ord(":")
        self.directed = text[start] == ord("&")
        self.simple = not sparse and not self.directed
        start += not self.simple
        if start >= end or end - start + 2 > self.most_bytes or self.directed == self.refused:
            return False
        stray: cython.int = 0
        index: cython.Py_ssize_t
        for index in range(start, end):
            stray |= text[index] - BIAS
        if stray & ~63:
            return False
        size: cython.int = text[start] - BIAS
        start += 1
        if size == 63:
            if end - start < 3:
                return False
            size = 0
            for index in range(start, start + 3):
                size = size << 6 | text[index] - BIAS
            start += 3
        if size > self.most_vertices:
            return False
        bits: cython.int = size * size if self.directed else size * (size - 1) // 2
        if not sparse and end - start != (bits + 5) // 6:
            return False
        # Room for an edge at every bit. Only the pages that are written cost anything.
        if 6 * (end - start) >= self.rows.shape[0]:
            if end - start > MOST_VERTICES * MOST_VERTICES:
                return False
            self.reserve(6 * (end - start) + 1)
        self.size = size
        if sparse:
            self.count = sparse6_edges(text[start:end], size, self.rows)
        else:
            self.read_matrix(cython.address(text[start]))
        return self.count <= self.most_edges

    def read_matrix(self, body: cython.p_const_uchar) -> cython.void:
        """Write every pair, and keep it if its bit is set: a branch would be a toss of a coin."""
        ends, size, directed = self.ends, self.size, self.directed
        bits: cython.uint = 0
        held: cython.int = 0
        for row in range(size):
            for column in range(size if directed else row):
                if not held:
                    bits, held = body[0] - BIAS, 6
                    body += 1
                held -= 1
                ends[0], ends[1] = row, column
                ends += 2 * (bits >> held & 1)
        self.count = (ends - self.ends) // 2

    def load(self, graph: Any) -> cython.bint:
        """Take a `Graph`, if it is small and has no colours."""
        if graph._vertex_coloring is not None or graph._edge_coloring is not None:
            return False
        if len(graph) > MOST_VERTICES or len(graph._ends) > MOST_VERTICES * MOST_VERTICES:
            return False
        self.size, self.count = len(graph), len(graph._ends)
        self.directed, self.simple = graph.directed, False
        if self.count > self.rows.shape[0]:
            self.reserve(self.count)
        if self.count:
            given: cython.const[cython.int][:, ::1] = graph._ends  # type: ignore[valid-type]
            copy_ints(self.ends, cython.address(given[0, 0]), 2 * self.count)
        return True

    def adjacency(self) -> Adjacency | None:
        """The graph as `encoding.encode` gives it to the engine, or None if it is not plain."""
        if self.directed:
            return self.typed_adjacency()
        graph = blank_adjacency(self.size, 2 * self.count, 1)
        graph.fill(self.ends, cython.NULL, self.count)
        return graph if self.simple or graph.is_simple() else None

    def typed_adjacency(self) -> Adjacency | None:
        """The types are in, out and both ways, and the colours no loop and loop.

        Those that occur are numbered in that order.
        """
        size, ends, matrix = self.size, self.ends, self.matrix
        clear_ints(matrix, size * size)
        for edge in range(self.count):
            entry = ends[2 * edge] * size + ends[2 * edge + 1]
            if matrix[entry]:
                return None
            matrix[entry] = 1
        loops: cython.int = 0
        one_way: cython.int = 0
        both_ways: cython.int = 0
        self.pairs.size = self.types.size = 0
        for edge in range(self.count):
            tail, head = ends[2 * edge], ends[2 * edge + 1]
            back = matrix[head * size + tail]
            loops += tail == head
            if tail < head or not back:
                one_way |= not back
                both_ways |= back
                self.pairs.push(tail)
                self.pairs.push(head)
                self.types.push(2 if back else 1)
                self.types.push(2 if back else 0)
        graph = blank_adjacency(size, self.pairs.size, max(2 * one_way + both_ways, 1))
        graph.fill(self.pairs.data, self.types.data, self.pairs.size // 2)
        if loops < size:
            for vertex in range(size):
                graph.colors[vertex] = matrix[vertex * size + vertex]
        return graph
