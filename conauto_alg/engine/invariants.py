"""Splitting a cell of the root by the trace of a short refinement from each of its vertices.

Equivalent vertices have equal traces, so no automorphism is lost. In a regular graph, a few
splitters are enough to tell a vertex on a short cycle from the rest, and refinement does the rest.
"""

import cython

from .generators import Generators, Orbits
from .memory import IntVector
from .refiner import Refiner

if not cython.compiled:
    from .generators import new_orbits
    from .native import BY_INVARIANTS


def find_splitting_limit(
    root: Refiner, cell: cython.int, known: Generators, work: cython.longlong
) -> cython.int:
    """Split a cell by ever longer traces. Returns the number of splitters that did it, or 0."""
    orbits = new_orbits(root.graph.size)
    for index in range(known.count):
        orbits.add(known, index)
    deadline = root.context.work + work
    splitters: cython.int = 2  # the first finds only the degree
    while True:
        root.stopped_early = False
        if split_by_traces(root, cell, splitters, orbits):
            return splitters
        if not root.stopped_early or root.context.work > deadline:
            return 0
        splitters += splitters // 2 if splitters < 6 else splitters


def split_by_traces(
    root: Refiner, cell: cython.int, splitters: cython.int, orbits: Orbits | None
) -> cython.bint:
    """Split a cell by traces of this length and refine, and tell whether it split."""
    size, cells = root.partition.length[cell], root.partition.cells
    members, keys = IntVector(), IntVector()
    members.extend(root.partition.order + cell, size)
    keys.reserve(root.graph.size)
    with cython.nogil:
        for i in range(size):
            vertex = members.data[i]
            if orbits is None or orbits.find(vertex) == vertex:
                keys.data[vertex] = short_trace(root, vertex, splitters) & 0x7FFFFFFF
        if orbits is not None:
            for i in range(size):
                keys.data[members.data[i]] = keys.data[orbits.find(members.data[i])]
        root.split_by_keys(cell, keys.data, True)
        root.refine(None, -1)
    root.context.count(BY_INVARIANTS, root.partition.cells > cells)
    return root.partition.cells > cells


def short_trace(root: Refiner, vertex: cython.int, splitters: cython.int) -> cython.ulonglong:
    cells = root.partition.cells
    root.context.nodes += 1
    root.enqueue(root.partition.individualize(vertex))
    root.refine(None, splitters)
    root.context.work += root.partition.undo(cells)
    return root.certificate
