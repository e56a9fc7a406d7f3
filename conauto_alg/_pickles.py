"""The functions that pickles of results, groups and surveys name.

Stored pickles depend on this module's name and on these functions' names and arguments, so those
never change: a new layout gets a new function. The arguments are graphs and built-in values. The
classes import this module, so each function imports its class only when a pickle is loaded.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .graph import Graph
    from .groups import AutomorphismGroup, InducedGroup, Structure
    from .results import Comparison, Isomorphism, Stats, Symmetries
    from .surveys import Survey, SurveyRow


def stats_v1(counts: dict[str, Any]) -> Stats:
    from .results import Stats

    return Stats(**counts)


def symmetries_v1(
    graph: Graph, packed: tuple[bytes, ...], orbit_sizes: dict[int, int], stats: Stats
) -> Symmetries:
    from .groups.sparse import SparseGroup
    from .results import Symmetries, _Restored

    return Symmetries(graph, _Restored(SparseGroup.unpack(packed), orbit_sizes, stats))


def isomorphism_v1(source: Graph, target: Graph, images: bytes) -> Isomorphism:
    import numpy as np

    from .results import Isomorphism

    return Isomorphism(source, target, np.frombuffer(images, dtype="<i4").tolist())


def comparison_v1(isomorphism: Isomorphism | None, stats: Stats) -> Comparison:
    from .results import Comparison

    return Comparison(isomorphism, stats)


def automorphism_group_v1(
    graph: Graph, packed: tuple[bytes, ...], orbit_sizes: dict[int, int]
) -> AutomorphismGroup:
    from .groups import AutomorphismGroup
    from .groups.sparse import SparseGroup

    return AutomorphismGroup._from_parts(graph, SparseGroup.unpack(packed), orbit_sizes)


def induced_group_v1(
    parent: AutomorphismGroup,
    kernel: AutomorphismGroup,
    points: list[int] | None,
    labels: Sequence[Hashable],
) -> InducedGroup:
    from .groups import InducedGroup

    return InducedGroup._from_parts(parent, kernel, points, labels)


def structure_v1(text: str, named: bool, factors: dict[str, int] | None) -> Structure:
    from .groups import Structure

    return Structure._of(text, named, factors)


def survey_row_v1(facts: dict[str, Any]) -> SurveyRow:
    from .surveys import SurveyRow

    return SurveyRow(**facts)


def survey_v1(rows: Sequence[SurveyRow], skipped: Sequence[tuple[dict[str, Any], str]]) -> Survey:
    from .surveys._rows import Skipped
    from .surveys._table import Survey

    return Survey([*rows, *map(Skipped._make, skipped)])
