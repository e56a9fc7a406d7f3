"""Comparing the program's answers with the referees'."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

from conauto_alg import Graph

from . import referees
from .referees.permutations import generated_order, orbits_of
from .trials import ENUMERATION_LIMIT, Mishap, Trial, show


class Fault(NamedTuple):
    """What is wrong with one answer."""

    kind: str
    expected: Any
    actual: Any
    message: str
    cause: str = ""  # tells apart faults of one kind


def is_fair(trial: Trial) -> bool:
    """False for an enumeration that would be too long."""
    return trial.operation != "all_isomorphisms" or _count(*trial.graphs) <= ENUMERATION_LIMIT


def judge(trial: Trial, outcome: list[Any] | Mishap) -> Fault | None:
    """The fault in the outcome, if any. A repeated call need not answer alike, only rightly."""
    if isinstance(outcome, Mishap):
        return Fault(outcome.kind, "an answer", outcome.kind, outcome.message, outcome.cause)
    first, *later = outcome
    judge_answer = _JUDGES[trial.operation]
    if fault := judge_answer(first, *trial.graphs):
        return fault
    if later and later[0] != first and (fault := judge_answer(later[0], *trial.graphs)):
        if trial.operation == "canonical_key":
            return Fault("unrepeatable", "one key", "two keys", "a second call gives another key")
        message = f"right at the first call, and at the second: {fault.message}"
        return fault._replace(kind="unrepeatable", message=message)
    return None


def _count(g: Graph, h: Graph) -> int:
    return referees.group(g).order if referees.isomorphic(g, h) else 0


def _order(actual: int, g: Graph) -> Fault | None:
    expected = referees.group(g).order
    if actual == expected:
        return None
    rounded = (
        expected > 10**9 and isinstance(actual, int) and abs(actual - expected) * 10**9 < expected
    )
    message = f"the order is {show(expected)}, not {show(actual)}"
    return Fault("inexact order" if rounded else "wrong order", expected, actual, message)


def _orbits(actual: list[list[int]], g: Graph) -> Fault | None:
    expected = list(map(list, referees.group(g).orbits))
    if sorted(map(sorted, actual)) == expected:
        return None
    message = f"the orbits are {show(expected)}, not {show(actual)}"
    return Fault("wrong orbits", expected, actual, message)


def _generators(actual: list[list[int]], g: Graph) -> Fault | None:
    for images in actual:
        if why := referees.mapping_fault(g, g, images):
            message = f"the generator {show(images)} is no automorphism: {why}"
            return Fault("invalid generator", "automorphisms", images, message)
    order, orbits = referees.group(g)
    reached = orbits_of(actual, len(g))
    if reached != orbits:
        shortfall = f"has {len(reached)} orbits, not {len(orbits)}"
    elif (generated := generated_order(actual, order)) != order:
        shortfall = f"has order {show(generated)}"
    else:
        return None
    message = f"there are {show(order)} automorphisms, and the generators' group {shortfall}"
    return Fault("missing generators", f"generators of {show(order)} elements", actual, message)


def _is_isomorphic(actual: bool, g: Graph, h: Graph) -> Fault | None:
    if actual == referees.isomorphic(g, h):
        return None
    if actual:
        return Fault("false positive", False, True, "calls graphs isomorphic that are not")
    message = f"misses the isomorphism {show(referees.isomorphism(g, h))}"
    return Fault("false negative", True, False, message)


def _isomorphism(actual: list[int] | None, g: Graph, h: Graph) -> Fault | None:
    if fault := _is_isomorphic(actual is not None, g, h):
        return fault._replace(expected=referees.isomorphism(g, h), actual=actual)
    return None if actual is None else _mapping(actual, g, h)


def _mapping(images: list[int], g: Graph, h: Graph) -> Fault | None:
    if not (why := referees.mapping_fault(g, h, images)):
        return None
    if referees.is_isomorphism(h, g, images):
        why = "it leads from the second graph to the first"
    message = f"the mapping {show(images)} is no isomorphism: {why}"
    return Fault("invalid mapping", referees.isomorphism(g, h), images, message)


def _all_isomorphisms(actual: list[list[int]], g: Graph, h: Graph) -> Fault | None:
    for images in actual:
        if fault := _mapping(images, g, h):
            return fault
    expected = _count(g, h)
    for repeated, times in Counter(map(tuple, actual)).most_common(1):
        if times > 1:
            message = f"lists {show(list(repeated))} more than once"
            return Fault("repeated mapping", expected, len(actual), message)
    if len(actual) == expected:
        return None
    message = f"lists {len(actual)} of the {expected} isomorphisms"
    return Fault("missing mappings", expected, len(actual), message)


def _canonical_key(equal: bool, g: Graph, h: Graph) -> Fault | None:
    if equal == referees.isomorphic(g, h):
        return None
    if equal:
        message = "graphs that are not isomorphic get equal keys"
        return Fault("false positive", "different keys", "equal keys", message)
    message = f"the keys differ, despite the isomorphism {show(referees.isomorphism(g, h))}"
    return Fault("false negative", "equal keys", "different keys", message)


_JUDGES: dict[str, Callable[..., Fault | None]] = {
    "order": _order,
    "orbits": _orbits,
    "generators": _generators,
    "is_isomorphic": _is_isomorphic,
    "isomorphism": _isomorphism,
    "all_isomorphisms": _all_isomorphisms,
    "canonical_key": _canonical_key,
}
