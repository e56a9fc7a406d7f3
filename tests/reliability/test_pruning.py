"""Graphs on which an unsound rule gives a wrong answer. `checks/mutation.py` shows that they do."""

import pytest

import conauto_alg as ca
from conauto_oracle import FEATURES, referees
from conauto_oracle.recipes import FAMILIES, Dice, draw_kind, near_miss
from property_tests.checks import NO_REDUCTIONS
from tests.reliability.samples import shuffled

#: The exact search, without the techniques that would settle a small graph before it.
SEARCH = {**NO_REDUCTIONS, "invariants": False, "random_walks": False, "restarts": False}
MIXES = [
    {"budget": 0},
    {**NO_REDUCTIONS, "budget": 0},
    {**SEARCH, "budget": 0},
    {**SEARCH, "leaf_table": False},
    {**SEARCH, "leaf_table": False, "budget": 0, "dynamic_selector": False},
]
SIZES = {
    "unions": 40,
    "connected parts": 40,
    "gadgets": 50,
    "twins": 30,
    "pendant trees": 40,
    "parity systems": 70,
    "Latin squares": 49,
    "switched": 36,
    "regular": 14,
    "tripartite": 39,
}


def assert_right_answers(graph, rival, mixes, seeds):
    order = referees.group(graph).order
    form = ca.canonical_form(graph)
    isomorphic = referees.isomorphic(graph, rival)
    assert (form == ca.canonical_form(rival)) == isomorphic
    for seed in seeds:
        copy = shuffled(graph, seed)
        for mix in mixes:
            settings = {"options": ca.Options(**mix, seed=seed), "timeout": 30}
            assert ca.symmetries(copy, **settings).order == order
            assert ca.is_isomorphic(copy, graph, **settings)
            assert ca.is_isomorphic(rival, copy, **settings) == isomorphic
            assert ca.canonical_form(copy, **settings) == form


@pytest.mark.parametrize("family", SIZES)
def test_families_that_stress_pruning(family):
    for number in range(12):
        dice = Dice.seeded("pruning", family, number)
        kind = draw_kind(dice, FEATURES) if number % 3 == 2 else frozenset()
        graph, rival, *_ = FAMILIES[family].recipe(dice, SIZES[family], kind)
        rival = near_miss(dice, graph) if rival is None else rival
        assert_right_answers(graph, rival, MIXES, range(3))
