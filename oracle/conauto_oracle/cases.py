"""The graphs that a check tries, from several sources that share its time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count, pairwise
from typing import NamedTuple

from conauto_alg import Graph

from . import referees
from .edits import Kind, colors_of, complement, edges_of, features_of
from .exhaustive import blocks, small_graphs
from .recipes import FAMILIES, Dice, Family, Specimen, draw_kind, near_miss, renumbered

#: Each case of a family may be this much larger than the one before, so that small ones come first.
_GROWTH = 1.1
#: Seconds that a family waits for each vertex of its least graph, so that easy graphs come first.
_HEAD_START = 0.002
_LONGEST_PATH = 130
#: Larger graphs are not complemented, since the complement of a sparse one is costly.
_COMPLEMENT_LIMIT = 66

#: Cheap families get more of the time than the rest, which have the share 1.
_SHARES = {"random": 3, "layered": 6, "cospectral": 2}
_SMALL_FAMILIES = ("layered", "layered", "cospectral", "symmetric", "regular", "trees", "random")

PATHS = "paths"


class Case(NamedTuple):
    """Graphs to ask about, singly and in pairs."""

    specimen: Specimen
    questions: list[tuple[Graph, ...]]
    repeated: bool = False

    def confirm_construction(self) -> None:
        """Raise `RefereesDisagree` if a formula for the specimen contradicts the other referees."""
        graph, rival, order, isomorphic = self.specimen
        if order is not None:
            referees.group(graph, order=order)
        if rival is not None and isomorphic is not None:
            referees.isomorphic(graph, rival, expected=isomorphic)


class Source:
    """A stream of cases. The one that has had the least of its share goes next."""

    def __init__(self, name: str, share: float, largest: int) -> None:
        self.name = name
        self.share = share
        #: No graph has more vertices. It falls when the program proves slow.
        self.largest = largest
        self.spent = 0.0
        self.cases: Iterator[Case] = iter(())


def sources(
    supports: Kind, seed: int, largest: int, finished: list[tuple[int, Kind]]
) -> list[Source]:
    """All the sources. Each size and kind whose graphs have all been tried is put in `finished`."""
    exhaustive = Source("small graphs", 12, largest)
    exhaustive.cases = _small_cases(exhaustive, supports, seed, finished)
    paths = Source(PATHS, 1, min(largest, _LONGEST_PATH))
    paths.cases = _path_cases(paths)
    streams = [exhaustive, paths]
    for name, family in FAMILIES.items():
        source = Source(name, _SHARES.get(name, 1), largest)
        source.cases = _family_cases(source, family, seed, lambda dice: draw_kind(dice, supports))
        source.spent = family.least * _HEAD_START
        streams.append(source)
    return streams


def suspect_source(kinds: Callable[[], list[Kind]], seed: int, largest: int) -> Source:
    """Faults cluster: small graphs with just the features of one that has been found."""

    def any_recipe(dice: Dice, size: int, kind: Kind) -> Specimen:
        return FAMILIES[dice.choice(_SMALL_FAMILIES)].recipe(dice, size, kind)

    source = Source("graphs near a fault", 8, largest)
    family = Family(any_recipe, 7, 10)
    source.cases = _family_cases(source, family, seed, lambda dice: dice.choice(kinds()))
    return source


def _case(dice: Dice, specimen: Specimen) -> Case:
    """The graph, a renumbered copy and a rival, with the arguments either way round."""
    graph, rival = specimen.graph, specimen.rival
    if rival is None or dice.chance(25):
        rival = near_miss(dice, graph)
    if len(graph) <= _COMPLEMENT_LIMIT and dice.chance(20):
        color = 0 if "edge_colors" in features_of(graph, rival) else None
        graph, rival = complement(graph, color), complement(rival, color)
    copy = renumbered(dice, graph)
    if dice.chance(75):
        rival = renumbered(dice, rival)
    questions = [(graph,), (copy,), (graph, copy), (copy, graph), (graph, rival), (rival, graph)]
    return Case(specimen, questions, repeated=dice.chance(20))


def _family_cases(
    source: Source, family: Family, seed: int, kinds: Callable[[Dice], Kind]
) -> Iterator[Case]:
    ceiling = float(family.least)
    for index in count():
        ceiling = min(ceiling * _GROWTH, family.most, source.largest)
        if ceiling < family.least:
            return
        dice = Dice.seeded(seed, source.name, index)
        size = round(family.least * (ceiling / family.least) ** (dice.integer(0, 100) / 100))
        yield _case(dice, family.recipe(dice, size, kinds(dice)))


def _small_cases(
    source: Source, supports: Kind, seed: int, finished: list[tuple[int, Kind]]
) -> Iterator[Case]:
    """Each class meets itself, and the latest other class with the same degrees if there is one."""
    dice = Dice.seeded(seed, source.name)
    for size, kind in blocks(supports):
        if size > source.largest:
            continue
        latest: dict[object, Graph] = {}
        previous = None
        for graph in small_graphs(size, kind):
            degrees = _degrees(graph)
            rival = latest.get(degrees, previous)
            previous = latest[degrees] = graph
            first, second = renumbered(dice, graph), renumbered(dice, graph)
            questions = [(first,), (first, second), (second, first)]
            if rival is not None:
                questions.append(dice.choice([(first, rival), (rival, first)]))
            specimen = Specimen(first, rival, isomorphic=False)
            yield Case(specimen, questions, repeated=dice.chance(10))
        finished.append((size, kind))


def _degrees(graph: Graph) -> object:
    degrees = [[0, 0, color] for color in colors_of(graph)]
    for u, v, _ in edges_of(graph):
        degrees[u][0] += 1
        degrees[v][int(graph.directed)] += 1
    return tuple(sorted(map(tuple, degrees)))


def path_pair(size: int) -> tuple[Graph, Graph]:
    """A path, and the path through the even and then the odd vertices."""
    detour = [*range(0, size, 2), *range(1, size, 2)]
    return Graph(size, pairwise(range(size))), Graph(size, pairwise(detour))


def _path_cases(source: Source) -> Iterator[Case]:
    """Easy graphs of every size in turn, and each against the one before."""
    size = 2
    while size <= source.largest:
        pair, shorter = path_pair(size), path_pair(size - 1)[0]
        yield Case(Specimen(pair[0], order=2), [pair[:1], pair, (pair[0], shorter)])
        size += 1
