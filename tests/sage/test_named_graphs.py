"""Orders, orbits and predicates against Sage's, on its named graphs."""

import pytest

import conauto_alg as ca

pytestmark = pytest.mark.sage

NAMED = """
Balaban10Cage Balaban11Cage BidiakisCube BiggsSmithGraph BlanusaFirstSnarkGraph
BlanusaSecondSnarkGraph BrinkmannGraph BrouwerHaemersGraph BuckyBall BullGraph ButterflyGraph
ChvatalGraph ClawGraph ClebschGraph CoxeterGraph DejterGraph DesarguesGraph DiamondGraph
DodecahedralGraph DoubleStarSnark DurerGraph DyckGraph EllinghamHorton54Graph ErreraGraph F26AGraph
FlowerSnark FolkmanGraph FosterGraph FranklinGraph FruchtGraph GoldnerHararyGraph GossetGraph
GrayGraph GrotzschGraph HarborthGraph HarriesGraph HarriesWongGraph HeawoodGraph HerschelGraph
HexahedralGraph HoffmanGraph HoffmanSingletonGraph HoltGraph HortonGraph HouseGraph IcosahedralGraph
KittellGraph Klein3RegularGraph Klein7RegularGraph KrackhardtKiteGraph LjubljanaGraph
MarkstroemGraph McGeeGraph MeredithGraph MoebiusKantorGraph NauruGraph OctahedralGraph
PappusGraph PerkelGraph PetersenGraph PoussinGraph RobertsonGraph SchlaefliGraph ShrikhandeGraph
SimsGewirtzGraph SousselierGraph SzekeresSnarkGraph TetrahedralGraph ThomsenGraph TietzeGraph
Tutte12Cage TutteCoxeterGraph TutteGraph WagnerGraph WatkinsSnarkGraph WellsGraph WienerArayaGraph
""".split()  # noqa: SIM905

PREDICATES = [
    "is_vertex_transitive",
    "is_edge_transitive",
    "is_arc_transitive",
    "is_half_transitive",
    "is_semi_symmetric",
]


@pytest.mark.parametrize("name", NAMED)
def test_named_graph(sage, libgap, name):
    graph = getattr(sage.graphs, name)()
    ours, theirs = ca.automorphism_group(graph), graph.automorphism_group()
    assert ours.order() == theirs.order()
    assert set(map(frozenset, ours.labeled_orbits())) == set(map(frozenset, theirs.orbits()))
    for predicate in PREDICATES:
        assert getattr(ours, predicate)() == getattr(graph, predicate)(), predicate
    transitive = theirs.is_transitive()
    assert ours.is_primitive() == (transitive and theirs.is_primitive())
    if transitive:
        rank = libgap.RankAction(theirs, libgap.MovedPoints(theirs))
        assert ours.rank() == rank
        assert ours.is_distance_transitive() == (rank == graph.diameter() + 1)
    converted = ours.to_sage()
    assert set(converted.domain()) == set(graph)
    for generator, cycles in zip(converted.gens(), ours.cycles(), strict=False):
        assert all(generator(cycle[0]) == cycle[1] for cycle in cycles)
        assert all(graph.has_edge(generator(u), generator(v)) for u, v, _ in graph.edges())
