"""Each strategy makes what it says, within its bounds, and shrinks."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import HealthCheck, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from conauto_alg import Graph
from conauto_oracle import FEATURES, referees, strategies
from conauto_oracle.edits import features_of
from conauto_oracle.recipes import FAMILIES, Dice, draw_kind

SEEDED = settings(derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow])


def is_plane(graph):
    g = graph.to_networkx()
    return nx.is_bipartite(g) and nx.is_regular(g) and (nx.girth(g), nx.diameter(g)) == (6, 3)


def is_strongly_regular(graph):
    adjacent = nx.to_numpy_array(graph.to_networkx())
    kinds = adjacent + 2 * np.eye(len(graph))
    return all(len(set((adjacent @ adjacent)[kinds == kind])) <= 1 for kind in range(3))


def fools_refinement(pair):
    first, second = (sorted(d for _, d in graph.to_networkx().degree) for graph in pair)
    return first == second and not referees.isomorphic(*pair)


PROMISES = {
    strategies.trees: lambda g: nx.is_tree(g.to_networkx()),
    strategies.regular_graphs: lambda g: nx.is_regular(g.to_networkx()),
    strategies.symmetric_graphs: lambda g: referees.group(g).order > 1,
    strategies.strongly_regular_graphs: is_strongly_regular,
    strategies.latin_square_graphs: is_strongly_regular,
    strategies.projective_planes: is_plane,
    strategies.large_group_graphs: lambda g: referees.group(g).order > 2**53,
    strategies.word_size_graphs: lambda g: min(abs(len(g) - n) for n in (32, 64, 128)) <= 1,
    strategies.unions: lambda g: (
        not all(map(nx.is_connected, (g.to_networkx(), nx.complement(g.to_networkx()))))
    ),
    strategies.cfi_pairs: fools_refinement,
    strategies.cospectral_pairs: lambda p: np.allclose(
        *(np.linalg.eigvalsh(nx.to_numpy_array(g.to_networkx())) for g in p)
    ),
    strategies.isomorphic_pairs: lambda p: referees.isomorphic(*p),
    strategies.near_misses: lambda p: len({(len(g), len(g.edges)) for g in p}) == 1,
}


@pytest.mark.parametrize("strategy", PROMISES)
@settings(SEEDED, max_examples=12)
@given(data=st.data())
def test_a_strategy_keeps_its_promise(strategy, data):
    assert PROMISES[strategy](data.draw(strategy()))


@settings(SEEDED, max_examples=80)
@given(st.sets(st.sampled_from(sorted(FEATURES))), st.integers(1, 40), st.data())
def test_graphs_keep_to_their_features_and_size(supports, size, data):
    pairs = strategies.graph_pairs(max_vertices=size, supports=supports)
    singles = strategies.graphs(max_vertices=size, supports=supports).map(lambda g: (g,))
    graphs = data.draw(pairs | singles)
    assert features_of(*graphs) <= supports
    assert max(map(len, graphs)) <= size
    assert len({graph.directed for graph in graphs}) == 1


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_keeps_to_its_size_and_its_formulas(name):
    recipe, least, most = FAMILIES[name]
    for number, size in enumerate([least] * 4 + [least + 1, (least + most) // 2, most]):
        dice = Dice.seeded(name, number)
        kind = draw_kind(dice, FEATURES)
        graph, rival, order, isomorphic = recipe(dice, size, kind)
        assert len(graph) <= size and features_of(graph) <= kind
        assert order is None or order == referees.group(graph).order
        assert isomorphic is None or isomorphic == referees.isomorphic(graph, rival)


def test_examples_shrink_to_the_least():
    any_graph = strategies.graphs(supports=FEATURES)
    triangle = find(
        any_graph,
        lambda g: any(nx.triangles(nx.Graph([e[:2] for e in g.edges])).values()),
        settings=SEEDED,
    )
    assert triangle == Graph(3, [(0, 1), (0, 2), (1, 2)])
    planes = strategies.projective_planes(max_vertices=30, supports=FEATURES)
    plane = find(planes, lambda g: len(g) > 14, settings=SEEDED)
    assert (len(plane), features_of(plane)) == (26, set())


def test_impossible_sizes_are_refused():
    with pytest.raises(InvalidArgument, match="at least 14"):
        strategies.projective_planes(max_vertices=13)
    with pytest.raises(InvalidArgument, match="from 5 to 4"):
        strategies.graphs(min_vertices=5, max_vertices=4)
