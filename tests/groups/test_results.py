"""Display, and groups too large for dense permutations."""

import math
import pickle
import random
import subprocess
import sys
from itertools import islice

import numpy as np
import pytest
import sympy

import conauto_alg as ca
from conauto_alg import families


def test_symmetries_need_no_sympy():
    script = """
import sys, pickle, conauto_alg as ca
graph = ca.Graph(4)
found = pickle.loads(pickle.dumps(ca.symmetries(graph)))
repr(found), found.cycles, found.orbits, list(ca.all_isomorphisms(graph, graph))
assert "sympy" not in sys.modules
assert isinstance(found.group, ca.AutomorphismGroup)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_repr():
    found = ca.symmetries(families.path(3))
    details = "of order 2 on 3 points: 2 orbits, 1 generator>"
    assert repr(found) == f"<Symmetries {details}"
    group = found.group
    assert repr(group) == str(group) == f"<AutomorphismGroup {details}"
    assert sympy.sstr(group) == sympy.pretty(group) == repr(group)
    assert "order 2" in sympy.latex(group)


def test_html_keeps_labels_as_text():
    found = ca.symmetries(ca.Graph(["<script>", "&"]))
    for html in (found._repr_html_(), found.group._repr_html_()):
        assert "(&lt;script&gt;, &amp;)" in html and "<script>" not in html


def test_html_shortens_labels_that_str_refuses():
    assert "(-~1.000e+5000, 1)" in ca.symmetries(ca.Graph([-(10**5000), 1]))._repr_html_()


def test_many_isolated_vertices():
    found = pickle.loads(pickle.dumps(ca.symmetries(ca.Graph(10**5))))
    group = found.group
    assert "~2.824e+456573" in repr(found) and len(group._repr_html_()) < 2000
    assert group.structure() == "S100000" and group.rank() == 2
    assert group.stabilizer(77).order() * 10**5 == found.order
    assert group.random() in group
    assert len({tuple(g) for g in islice(group.generate(af=True), 7)}) == 7
    assert group.to_gap().count("^") == 9592  # the primes
    assert len(found.cycles) == len(group)


def test_dense_generators_that_cannot_fit_point_to_cycles():
    found = ca.symmetries(ca.Graph(300_000))  # over a terabyte of permutations
    with pytest.raises(MemoryError, match="`cycles`"):
        found.generators  # noqa: B018
    with pytest.raises(MemoryError, match="generate"):
        ca.automorphism_group(ca.Graph(30)).elements  # noqa: B018
    with pytest.raises(MemoryError, match="`rank`"):
        found.group.pair_orbits()


def test_a_long_path():
    group = ca.automorphism_group(families.path(10**6))
    assert group.structure() == "C2" and len(group._repr_html_()) < 2000
    assert not group.is_edge_transitive() and group.stabilizer(5).is_rigid()


def test_a_long_cycle_has_shallow_schreier_trees():
    n = 20_000
    group = ca.automorphism_group(families.cycle(n))
    element = np.array(group.random(af=True, rng=random.Random(0)))
    assert set((np.diff(element) % n).tolist()) in ({1}, {n - 1})
    assert group.permutation({v: (v + n // 3) % n for v in range(n)}) in group
    assert group.structure() == f"D{2 * n}" and group.is_distance_transitive()


def test_unions_and_joins_nested_deeper_than_the_recursion_limit():
    depth = 1100  # each step adds two vertices, apart from all before them or joined to all
    later, earlier = np.tril_indices(2 * depth, -1)
    joined = (later // 2 % 2 == 1) & (later // 2 != earlier // 2)
    group = ca.automorphism_group(ca.Graph(2 * depth, np.column_stack([later, earlier])[joined]))
    assert group.order() == 2 ** (depth + 1)
    assert group.structure() == f"C2^{depth - 2} x D8"


def test_long_tails_on_a_cycle():
    parents = np.arange(5 * 3000)
    edges = np.vstack([families.cycle(5).edges, np.column_stack([parents, parents + 5])])
    assert ca.automorphism_group(ca.Graph(len(edges), edges)).structure() == "D10"


def test_an_order_is_rounded_correctly():
    assert "~9.333e+157" in repr(ca.symmetries(families.complete(100)))
    assert str(math.factorial(25)) in repr(ca.symmetries(families.complete(25)))
