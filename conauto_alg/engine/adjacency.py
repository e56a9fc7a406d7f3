"""A graph as the engine sees it: rows of neighbours, with a type on each arc.

Adjacent vertices stand in each other's rows. The type of the arc (u, v) stands for all that joins
u to v and v to u, so it determines the type of (v, u). The paper's adjacencies 1, 2 and 3 are
three types; edge colours and multiplicities make more. Loops are part of the vertex colours.
"""

from __future__ import annotations

from typing import Any

import cython

from .context import Context
from .memory import Workspace

if not cython.compiled:
    from .native import copy_ints, count_up, get_bit, set_bit

# Rows of bits are kept when they take no more than about twice the memory of the neighbour lists.
BITS_PER_ARC = cython.declare(cython.longlong, 64)
MOST_BIT_MATRICES = cython.declare(cython.int, 4)
FEWEST_VERTICES_FOR_BITS = cython.declare(cython.int, 16)


class Adjacency(Workspace):
    def fill(
        self, ends: cython.p_const_int, types: cython.p_const_int, pairs: cython.int
    ) -> cython.int:
        offsets = self.offsets
        for end in range(2 * pairs):
            offsets[ends[end]] += 1
        for vertex in range(self.size):
            offsets[vertex + 1] += offsets[vertex]
        for end in range(2 * pairs - 1, -1, -1):
            offsets[ends[end]] -= 1
            arc = offsets[ends[end]]
            self.neighbors[arc] = ends[end ^ 1]
            if self.types:
                self.types[arc] = types[end]
        return self.add_bit_rows()

    def is_simple(self) -> cython.bint:
        """Whether no row repeats a neighbour. A loop stands twice in its row."""
        seen_from = self.colors  # still all zero, and left so
        simple: cython.bint = True
        for vertex in range(self.size):
            for arc in range(self.offsets[vertex], self.offsets[vertex + 1]):
                simple &= seen_from[self.neighbors[arc]] != vertex + 1
                seen_from[self.neighbors[arc]] = vertex + 1
        for vertex in range(self.size):
            seen_from[vertex] = 0
        return simple

    def add_bit_rows(self) -> cython.int:
        size: cython.longlong = self.size
        if (
            size < FEWEST_VERTICES_FOR_BITS
            or self.type_count > MOST_BIT_MATRICES
            or size * size > BITS_PER_ARC * self.arcs // self.type_count
        ):
            return 0
        words = (size + 63) // 64
        self.row_words = words = words if words < 4 else (words + 3) & ~3
        self.bit_rows = self.words(self.type_count * size * words)
        for vertex in range(self.size):
            for arc in range(self.offsets[vertex], self.offsets[vertex + 1]):
                row = self.bit_rows + (self.type_of(arc) * size + vertex) * words
                set_bit(row, self.neighbors[arc])
        count_up(self.reverse_type, self.type_count)
        for vertex in range(self.size if self.types else 0):
            for arc in range(self.offsets[vertex], self.offsets[vertex + 1]):
                reverse = self.reverse_type + self.types[arc]
                row = self.bit_rows + self.neighbors[arc] * words
                while not get_bit(row + reverse[0] * size * words, vertex):
                    reverse[0] = (reverse[0] + 1) % self.type_count
        return 0

    def induced(
        self,
        vertices: cython.p_int,
        count: cython.int,
        index: cython.p_int,
        colors: cython.p_int,
        context: Context,
    ) -> Adjacency:
        """The subgraph on the listed vertices. `index` has each vertex's place there, or -1."""
        room: cython.Py_ssize_t = 0
        for i in range(count):
            room += self.degree(vertices[i])
        part = blank_adjacency(count, room, self.type_count)
        with cython.nogil:
            part.arcs = 0
            for i in range(count):
                vertex = vertices[i]
                for arc in range(self.offsets[vertex], self.offsets[vertex + 1]):
                    if index[self.neighbors[arc]] >= 0:
                        part.neighbors[part.arcs] = index[self.neighbors[arc]]
                        if self.types:
                            part.types[part.arcs] = self.types[arc]
                        part.arcs += 1
                part.offsets[i + 1] = part.arcs
                part.colors[i] = colors[vertex]
                context.spend(self.degree(vertex) + 1)
            part.add_bit_rows()
        return part


def blank_adjacency(size: cython.int, arcs: cython.Py_ssize_t, type_count: cython.int) -> Adjacency:
    """A graph with room for its rows, and with offsets and colours zero."""
    if arcs >= 2**31 - 1:
        raise MemoryError("the engine holds fewer than 2**30 pairs of adjacent vertices")
    graph: Adjacency = Adjacency.__new__(Adjacency)
    graph.size, graph.arcs, graph.type_count = size, arcs, type_count
    graph.offsets = graph.zeros(size + 1)
    graph.colors = graph.zeros(size)
    graph.neighbors = graph.ints(arcs)
    if type_count > 1:
        graph.types = graph.ints(arcs)
    return graph


def build_adjacency(size: int, ends: Any, types: Any, type_count: int, colors: Any) -> Any:
    """The graph with these adjacent pairs, or None if a pair is a loop or is repeated.

    `ends` is a flat int32 array u, v, u, v, ...; `types`, beside it, gives the type of the arc
    that leaves each end. `types` and `colors` may be None.
    """
    end_view = cython.declare(cython.const[cython.int][::1], ends)
    type_view = cython.declare(cython.const[cython.int][::1], ends if types is None else types)
    color_view = cython.declare(cython.const[cython.int][::1], ends if colors is None else colors)
    graph = blank_adjacency(size, len(ends), type_count)
    with cython.nogil:
        if graph.arcs:
            graph.fill(cython.address(end_view[0]), cython.address(type_view[0]), graph.arcs // 2)
        simple = graph.is_simple()
    if colors is not None and size:
        copy_ints(graph.colors, cython.address(color_view[0]), graph.size)
    return graph if simple else None
