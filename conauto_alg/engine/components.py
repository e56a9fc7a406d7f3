"""Solve connected components apart.

The group is the product of the components' groups, extended by the exchanges of isomorphic ones.
Their labellings show which are isomorphic: those are equal, edge for edge, once relabelled.
"""

import cython

from .adjacency import Adjacency
from .memory import IntVector, Workspace
from .refiner import Refiner
from .solution import Solution

if not cython.compiled:
    from .native import BY_COMPONENTS, big_endian, memset
    from .solution import new_solution

# What a component costs in objects made and freed, whatever its size.
COMPONENT_WORK = cython.declare(cython.int, 2000)


@cython.no_gc
@cython.cclass
class Components(Workspace):
    def __init__(self, root: Refiner) -> None:
        self.root, self.starts = root, IntVector()
        self.solutions, self.classes = [], {}
        self.vertices, self.index = self.ints(root.graph.size), self.ints(root.graph.size)
        with cython.nogil:
            self.find()

    def find(self) -> cython.int:
        offsets = self.root.graph.offsets
        neighbors = self.root.graph.neighbors
        size = self.root.graph.size
        vertices, index = self.vertices, self.index
        memset(index, -1, size * cython.sizeof(cython.int))
        found: cython.int = 0
        for seed in range(size):
            if index[seed] >= 0:
                continue
            start = head = found
            self.starts.push(start)
            vertices[found], index[seed] = seed, 0
            found += 1
            while head < found < size:
                vertex = vertices[head]
                head += 1
                for arc in range(offsets[vertex], offsets[vertex + 1]):
                    if index[neighbors[arc]] < 0:
                        vertices[found], index[neighbors[arc]] = neighbors[arc], found - start
                        found += 1
                self.root.context.spend(self.root.graph.degree(vertex) + 4)
        self.count = self.starts.size
        return self.starts.push(size)

    def graph_of(self, component: cython.int) -> Adjacency:
        start, end = self.starts.data[component], self.starts.data[component + 1]
        colors, context = self.root.partition.cell_of, self.root.context
        graph = self.root.graph.induced(
            self.vertices + start, end - start, self.index, colors, context
        )
        graph.equitable = True
        context.spend(COMPONENT_WORK)
        return graph

    def add_solution(
        self, component: cython.int, graph: Adjacency, solution: Solution
    ) -> cython.int:
        key = certificate(graph, solution.labeling.data)
        self.classes.setdefault(key, []).append(component)
        self.solutions.append(solution)
        return 0

    def combine(self) -> Solution:
        """Each class is a wreath product. Fixing a component's base fixes it among the others."""
        whole = new_solution()
        part: Solution
        for key in sorted(self.classes):
            members = self.classes[key]
            for rank in range(len(members)):
                component: cython.int = members[rank]
                part, self.solutions[component] = self.solutions[component], None
                names, size = self.vertices + self.starts.data[component], part.labeling.size
                whole.add_group(part, names)
                if not part.base.size and rank + 1 < len(members):
                    whole.base.push(names[0])
                for i in range(size):
                    whole.labeling.push(names[part.labeling.data[i]])
                if rank:
                    labeled = whole.labeling.data + whole.labeling.size - size
                    whole.add_swap(labeled - size, labeled, size)
                    whole.factors.push(rank + 1)
                    self.root.context.generators_inferred += 1
                self.root.context.spend(COMPONENT_WORK + 16 * size)
        self.root.context.count(BY_COMPONENTS, self.count)
        return whole


def certificate(graph: Adjacency, labeling: cython.p_int) -> bytes:
    """The relabelled graph, as big-endian integers: its size, colours, degrees and sorted rows."""
    size, width = graph.size, 2 if graph.types else 1
    length: cython.Py_ssize_t = (
        1
        + 2 * cython.cast(cython.Py_ssize_t, size)
        + width * cython.cast(cython.Py_ssize_t, graph.arcs)
    )
    space = Workspace()
    numbers, cursor = space.ints(length), space.ints(size)
    rows = numbers + 1 + 2 * cython.cast(cython.Py_ssize_t, size)
    numbers[0] = big_endian(size)
    filled: cython.int = 0
    for label in range(size):
        vertex = labeling[label]
        numbers[1 + label] = big_endian(graph.colors[vertex])
        numbers[1 + size + label] = big_endian(graph.degree(vertex))
        cursor[vertex] = filled
        filled += graph.degree(vertex)
    for label in range(size):  # writing each label into its neighbours' rows leaves them sorted
        vertex = labeling[label]
        for arc in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
            entry = rows + width * cython.cast(cython.Py_ssize_t, cursor[graph.neighbors[arc]])
            cursor[graph.neighbors[arc]] += 1
            entry[0] = big_endian(label)
            if graph.types:
                entry[1] = big_endian(graph.types[arc])
    return cython.cast(cython.p_char, numbers)[: length * cython.sizeof(cython.int)]
