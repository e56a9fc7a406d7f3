"""The engine's entry points, and its results as arrays."""

from collections.abc import Callable
from typing import Any

import cython
import numpy as np

from .adjacency import Adjacency
from .context import Switches
from .memory import IntVector

if not cython.compiled:
    from .candidate import new_candidate
    from .context import new_context
    from .generators import new_orbits
    from .solver import new_canonical_solver, new_solver

Watcher = Callable[[Any], object]


@cython.no_gc
@cython.cclass
class Group:
    """An automorphism group, in the forms that are asked for."""

    @property
    def order(self) -> int:
        """Multiplying out millions of digits can take longer than the search, and so waits."""
        if self.product is None:
            self.product = self.solution.order()
        return self.product

    def arrays(self) -> tuple[Any, ...]:
        """The base; the generators' starts, points and images; each point's least orbit mate."""
        generators, orbits = self.solution.generators, new_orbits(self.degree)
        for index in range(generators.count):
            orbits.add(generators, index)
        least = orbits.mark  # by root: 1 + the least point
        orbit_of = IntVector()
        for point in range(self.degree):
            root = orbits.find(point)
            least[root] = least[root] or point + 1
            orbit_of.push(least[root] - 1)
        vectors = [self.solution.base, generators.starts, generators.points, generators.images]
        return tuple([to_array(vector) for vector in [*vectors, orbit_of]])

    def factors(self) -> dict[int, int]:
        """Factors of the order, each with its exponent."""
        return self.solution.factor_counts()

    def statistics(self) -> dict[str, Any]:
        return self.context.statistics()


def find_group(graph: Adjacency, use: Switches, watcher: Watcher | None) -> Group:
    group: Group = Group.__new__(Group)
    group.context, group.degree = new_context(use, watcher), graph.size
    solver = new_solver(group.context, True)
    group.solution = solver.solve(solver.refine(graph), False, 0)
    if solver.reduced:
        solver.verify(graph, group.solution)
    group.context.watcher = None
    return group


def find_mapping(
    first: Adjacency | None, second: Adjacency | None, use: Switches, watcher: Watcher | None
) -> tuple[Any, Any]:
    """The images of an isomorphism, or None; and the context, for its statistics.

    The graphs' colours and types must mean the same. None stands for graphs known to differ.
    """
    context = new_context(use, watcher)
    if first is None or second is None or first.size != second.size or first.arcs != second.arcs:
        return None, context
    solver = new_solver(context, False)
    first_root, second_root = solver.refine(first), solver.refine(second)
    if first_root.certificate != second_root.certificate or not first_root.partition.has_shape_of(
        second_root.partition
    ):
        return None, context
    sources = solver.solve(first_root, True, 0).labeling
    images = solver.solve(second_root, True, 0).labeling
    candidate = new_candidate(first, second, context)
    with cython.nogil:
        candidate.map_orders(sources.data, images.data)
        holds = candidate.keeps_colors() and candidate.holds()
    mapping = IntVector()
    mapping.extend(candidate.image, first.size)
    return to_array(mapping) if holds else None, context


def find_canonical_order(
    graph: Adjacency, use: Switches, watcher: Watcher | None
) -> tuple[Any, Any]:
    """The vertices in canonical order; and the context, for its statistics."""
    solver = new_canonical_solver(new_context(use, watcher))
    labeling = solver.solve(solver.refine(graph), True, 0).labeling
    return to_array(labeling), solver.context


def to_array(vector: IntVector) -> object:
    length = vector.size * cython.sizeof(cython.int)
    content = cython.cast(cython.p_char, vector.data)[:length] if length else b""
    return np.frombuffer(content, dtype=np.int32)
