"""Answers on which every referee that can speak agrees."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from conauto_alg import Graph

from .brute_force import brute_force_isomorphisms
from .nauty import RefereesDisagree, Solution, solve
from .permutations import Orbits, classes_of
from .relations import relation_matrix

#: Brute force has a say up to this many vertices.
_BRUTE_FORCE_LIMIT = 6


class Group(NamedTuple):
    """An automorphism group: its exact order, and its orbits in the order of their least points."""

    order: int
    orbits: Orbits


@lru_cache(maxsize=64)
def _solution(graph: Graph) -> Solution:
    return solve(relation_matrix(graph))


@lru_cache(maxsize=64)
def group(graph: Graph, *, order: int | None = None) -> Group:
    """The group by pynauty, confirmed by brute force if small, and by a formula's `order` if given.

    >>> group(Graph(3, [(0, 1), (2, 2)]))
    Group(order=2, orbits=((0, 1), (2,)))
    """
    solution = _solution(graph)
    found = Group(solution.order, classes_of(solution.orbit_names))
    if order is not None:
        _agree(found.order, "the formula", order)
    if len(graph) <= _BRUTE_FORCE_LIMIT:
        everything = list(brute_force_isomorphisms(graph, graph))
        orbits = classes_of(map(min, zip(*everything, strict=True)))
        _agree(found, "brute force", Group(len(everything), orbits))
    return found


@lru_cache(maxsize=64)
def isomorphic(g: Graph, h: Graph, *, expected: bool | None = None) -> bool:
    """The verdict by pynauty, confirmed by brute force if small, and by `expected` if given."""
    verdict = g.directed == h.directed and _solution(g).key == _solution(h).key
    if expected is not None:
        _agree(verdict, "the construction", expected)
    if len(g) <= _BRUTE_FORCE_LIMIT:
        _agree(verdict, "brute force", next(brute_force_isomorphisms(g, h), None) is not None)
    return verdict


def isomorphism(g: Graph, h: Graph) -> list[int] | None:
    """An isomorphism as an image list, from pynauty's canonical orders, or None."""
    if not isomorphic(g, h):
        return None
    pairs = zip(_solution(g).canonical, _solution(h).canonical, strict=True)
    return [image for _, image in sorted(pairs)]


def _agree(by_nauty: object, referee: str, answer: object) -> None:
    if by_nauty != answer:
        raise RefereesDisagree(f"pynauty says {by_nauty}, and {referee} says {answer}")
