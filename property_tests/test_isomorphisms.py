"""Verdicts and mappings under the default options."""

from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import conauto_alg as ca
from conauto_oracle import FEATURES, check, load, referees, strategies

from .assertions import assert_right_comparison
from .drawing import any_graphs, seeded

PAIRS = {
    "isomorphic": strategies.isomorphic_pairs(any_graphs(60)),
    "near misses": strategies.near_misses(any_graphs(40)),
    "look-alikes": strategies.look_alike_pairs(max_vertices=60, supports=FEATURES),
    "CFI": strategies.cfi_pairs(supports=FEATURES),
    "cospectral": strategies.cospectral_pairs(supports=FEATURES),
}


@pytest.mark.parametrize("name", PAIRS)
@seeded(40)
@given(data=st.data())
def test_verdicts_and_mappings_agree_with_the_referees(name, data):
    g, h = data.draw(PAIRS[name])
    verdict = bool(assert_right_comparison(g, h))
    assert ca.is_isomorphic(h, g) is verdict
    mapping = ca.find_isomorphism(h, g)
    assert (mapping is not None) is verdict
    if verdict:
        assert h.relabel(mapping.permutation) == g


@seeded(100)
@given(strategies.graph_pairs(max_vertices=6, supports=FEATURES))
def test_the_enumeration_is_that_of_brute_force(pair):
    listed = [list(mapping.values()) for mapping in ca.all_isomorphisms(*pair)]
    assert sorted(listed) == list(referees.brute_force_isomorphisms(*pair))


@seeded(30)
@given(strategies.isomorphic_pairs(any_graphs(40)))
def test_a_long_enumeration_starts_with_distinct_isomorphisms(pair):
    listed = {tuple(mapping.values()) for mapping in islice(ca.all_isomorphisms(*pair), 50)}
    assert len(listed) == min(50, referees.group(pair[0]).order)
    assert all(referees.is_isomorphism(*pair, images) for images in listed)


def test_the_package_passes_the_oracle_with_every_feature():
    report = check(load("conauto"), budget=600, max_trials=3000, timeout=10, timeouts_fail=True)
    assert report.ok and not report.disagreements, str(report)
    assert report.supports == FEATURES
