"""Automorphism groups under the default options."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation, PermutationGroup

import conauto_alg as ca
from conauto_oracle import FEATURES, referees, small_graphs, strategies
from conauto_oracle.edits import complement, edges_of

from .assertions import assert_right_group
from .drawing import any_graphs, seeded


@pytest.mark.parametrize(
    "family",
    [
        strategies.graphs,
        strategies.trees,
        strategies.regular_graphs,
        strategies.symmetric_graphs,
        strategies.strongly_regular_graphs,
        strategies.latin_square_graphs,
        strategies.projective_planes,
        strategies.unions,
        strategies.gadget_graphs,
        strategies.large_group_graphs,
        strategies.word_size_graphs,
    ],
)
@seeded(20)
@given(data=st.data())
def test_groups_agree_with_the_referees(family, data):
    assert_right_group(data.draw(family(supports=FEATURES).flatmap(strategies.renumberings)))


@pytest.mark.parametrize(
    ("size", "features", "numbered"),
    [
        (6, set(), 2**15),
        (4, {"directed"}, 2**12),
        (3, {"directed", "loops"}, 2**9),
        (4, {"multiedges"}, 3**6),
        (3, {"vertex_colors", "edge_colors", "loops"}, 2**3 * 3**6),
    ],
)
def test_orders_of_all_classes_count_the_numbered_graphs(size, features, numbered):
    orders = [ca.symmetries(graph).order for graph in small_graphs(size, features)]
    assert sum(math.factorial(size) // order for order in orders) == numbered


@seeded(80)
@given(any_graphs(20), st.data())
def test_a_plain_sympy_group_from_the_generators_agrees_and_is_closed(graph, data):
    found = ca.symmetries(graph)
    assert all(p.size == len(graph) and not p.is_Identity for p in found.generators)
    identity = Permutation(list(range(len(graph))))
    plain = PermutationGroup([identity, *found.generators])
    assert plain.order() == found.order == found.group.order()
    assert sorted(map(sorted, plain.orbits())) == list(map(list, found.orbits))

    words = st.lists(st.sampled_from([identity, *found.generators]), max_size=8)
    p, q = (math.prod(data.draw(words), start=identity) for _ in range(2))
    for element in (p * q, ~p):
        assert referees.is_isomorphism(graph, graph, element.array_form)
        assert graph.relabel(element) == graph
        assert plain.contains(element)


@seeded(50)
@given(any_graphs(20))
def test_sympy_finds_the_generators_strong_for_the_base(graph):
    found = ca.symmetries(graph)
    order, generators = 1, found.generators
    for vertex in found.base:
        order *= len(PermutationGroup(generators).orbit(vertex)) if generators else 1
        generators = [p for p in generators if p(vertex) == vertex]
    assert not generators
    assert order == referees.group(graph).order


@seeded(60)
@given(strategies.graphs(max_vertices=6, supports=FEATURES))
def test_the_group_has_the_elements_that_brute_force_finds(graph):
    elements = [p.array_form for p in ca.automorphism_group(graph).generate()]
    assert sorted(elements) == list(referees.brute_force_isomorphisms(graph, graph))


@seeded(60)
@given(any_graphs(40))
def test_the_complement_has_the_same_group(graph):
    found, other = ca.symmetries(graph), ca.symmetries(complement(graph))
    assert (found.order, found.orbits) == (other.order, other.orbits)


@seeded(60)
@given(any_graphs(30))
def test_labels_and_the_types_of_colours_change_nothing(graph):
    names = [f"v{len(graph) - v}" for v in range(len(graph))]
    named = ca.Graph(
        names,
        [(names[u], names[v], ("edge", color)) for u, v, color in edges_of(graph)],
        directed=graph.directed,
        vertex_colors=graph.vertex_colors and [str(color) for color in graph.vertex_colors],
    )
    found, (order, orbits) = ca.symmetries(named), referees.group(graph)
    assert found.order == order
    assert found.orbits == tuple(tuple(names[v] for v in orbit) for orbit in orbits)
