"""Each family against the order of its group, and against independent constructions."""

import runpy
from math import comb, factorial, prod
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from sympy import factorint
from sympy.combinatorics import AlternatingGroup, DihedralGroup, SymmetricGroup, free_group
from sympy.combinatorics.fp_groups import FpGroup

import conauto_alg as ca
from conauto_alg import families as f
from tests.groups.samples import order


def exponent(q):
    (e,) = factorint(q).values()
    return e


def general_linear(n, q):
    return prod(q**n - q**i for i in range(n))


def semilinear_projective(n, q):
    return exponent(q) * general_linear(n, q) // (q - 1)


def strongly_regular_parameters(graph):
    matrix = graph.to_numpy()
    common, apart = matrix @ matrix, matrix + np.eye(len(graph)) == 0
    (degree,), (adjacent,) = set(common.diagonal()), set(common[matrix == 1])
    (other,) = set(common[apart])
    return len(graph), degree, adjacent, other


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32])
def test_desarguesian_planes(q):
    assert order(f.projective_plane(q)) == 2 * semilinear_projective(3, q)
    assert order(f.projective_plane(q, colored=True)) == semilinear_projective(3, q)
    assert order(f.affine_plane(q)) == exponent(q) * q**2 * general_linear(2, q)


@pytest.mark.parametrize("d, q", [(2, 5), (3, 2), (3, 3), (3, 4), (4, 2), (4, 3), (5, 2)])
def test_projective_spaces(d, q):
    assert order(f.projective_space(d, q)) == 2 * semilinear_projective(d + 1, q)
    assert order(f.projective_space(d, q, colored=True)) == semilinear_projective(d + 1, q)


@pytest.mark.parametrize("q", [9, 16, 25])
def test_two_points_of_a_hall_plane_lie_on_one_line(q):
    count = q * q + q + 1
    incidence = f.hall_plane(q).to_numpy()[:count, count:].astype(float)
    assert np.array_equal(incidence @ incidence.T, q * np.eye(count) + 1)


def test_hall_planes_are_not_desarguesian():
    assert order(f.hall_plane(9)) == 311040
    assert order(f.hall_plane(16)) == 921600


@pytest.mark.parametrize("q", [5, 9, 13, 17, 25, 29, 81, 101])
def test_paley_graphs(q):
    assert order(f.paley(q)) == exponent(q) * q * (q - 1) // 2
    assert strongly_regular_parameters(f.paley(q)) == (q, q // 2, (q - 5) // 4, q // 4)


@pytest.mark.parametrize("q", [3, 7, 11, 27, 43, 243])
def test_paley_tournaments(q):
    matrix = f.paley_tournament(q).to_numpy()
    assert np.array_equal(matrix + matrix.T, 1 - np.eye(q))
    assert order(f.paley_tournament(q)) == exponent(q) * q * (q - 1) // 2


@pytest.mark.parametrize("n, k", [(5, 1), (5, 2), (6, 3), (7, 3), (8, 4), (9, 2), (9, 4)])
def test_johnson_and_kneser_graphs(n, k):
    assert order(f.johnson(n, k)) == factorial(n) * (2 if n == 2 * k else 1)
    assert len(f.johnson(n, k).edges) == comb(n, k) * k * (n - k) // 2
    assert ca.is_isomorphic(f.kneser(n, k), nx.kneser_graph(n, k))
    matching = comb(n, k) // 2
    assert order(f.kneser(n, k)) == (
        factorial(n) if n > 2 * k else 2**matching * factorial(matching)
    )


@pytest.mark.parametrize("d, q", [(0, 3), (1, 5), (2, 4), (3, 3), (4, 3), (7, 2)])
def test_hamming_graphs(d, q):
    assert order(f.hamming(d, q)) == factorial(q) ** d * factorial(d)


def test_generalized_petersen_graphs():
    """Frucht, Graver and Watkins, 1971."""
    exceptions = {(4, 1): 48, (5, 2): 120, (8, 3): 96, (10, 2): 120, (10, 3): 240}
    exceptions |= {(12, 5): 144, (24, 5): 288}
    for n in range(3, 31):
        for k in range(1, (n + 1) // 2):
            usual = 4 * n if k * k % n in (1, n - 1) else 2 * n
            assert order(f.generalized_petersen(n, k)) == exceptions.get((n, k), usual)


@pytest.mark.parametrize("n", [5, 6, 7, 8, 9, 12])
def test_cyclic_latin_squares(n):
    units = sum(np.gcd(n, range(n)) == 1)
    assert order(f.latin_square(n)) == 6 * n**2 * units
    assert strongly_regular_parameters(f.latin_square(n)) == (n * n, 3 * n - 3, n, 6)


def test_latin_square_of_any_symbols():
    assert order(f.latin_square([list(row) for row in ("abcd", "badc", "cdab", "dcba")])) == 1152
    assert order(f.latin_square(4)) == 192


@pytest.mark.parametrize("v", [9, 13, 15, 19, 21, 25, 27, 31, 33, 37])
def test_steiner_triple_systems(v):
    parameters = v * (v - 1) // 6, 3 * (v - 3) // 2, (v + 3) // 2, 9
    assert strongly_regular_parameters(f.steiner_triple_system(v)) == parameters


@pytest.mark.parametrize("n", [1, 2, *range(4, 92, 4)])
def test_hadamard_matrices_are_orthogonal(n):
    signs = 2 * f.hadamard(n).to_numpy()[: 2 * n : 2, 2 * n :: 2] - 1
    assert np.array_equal(signs @ signs.T, n * np.eye(n))
    assert f.hadamard(signs) == f.hadamard(n)


def test_hadamard_groups():
    assert order(f.hadamard(12)) == order(f.hadamard(12, paired=True)) == 4 * 95040
    for d in (3, 4, 5):
        assert order(f.hadamard(2**d)) == 4 * 4**d * general_linear(d, 2)


@pytest.mark.parametrize("base", [f.complete(4), f.petersen(), f.complete(5), nx.wheel_graph(6)])
def test_cfi_graphs(base):
    plain, twisted = f.cfi(base, colored=True), f.cfi(base, colored=True, twisted=True)
    assert order(plain) == order(twisted) == 2 ** (len(base.edges) - len(base) + 1)
    assert not ca.is_isomorphic(plain, twisted)


@pytest.mark.parametrize("n", [2, 3, 10])
@pytest.mark.parametrize(
    "family, size, extra",
    [(f.miyazaki, 20, 3), (f.miyazaki_augmented, 20, 3), (f.miyazaki_augmented2, 24, 2)],
)
def test_miyazaki_graphs(family, size, extra, n):
    assert len(family(n)) == size * n
    assert order(family(n)) == order(family(n, twisted=True)) == 2 ** (2 * n + extra)
    assert not ca.is_isomorphic(family(n), family(n, twisted=True))


@pytest.mark.parametrize("index", [1, 2])
def test_loupekine_snarks(index):
    found = ca.symmetries(f.loupekine(index))
    assert (found.order, sorted(map(len, found.orbits))) == (12, [1, 3, 6, 12])
    assert nx.girth(f.loupekine(index).to_networkx()) == 5


@pytest.mark.parametrize("m, n, second", [(1, 1, 0), (2, 3, 1), (3, 2, 0), (5, 4, 2)])
def test_hypohamiltonian_cliques(m, n, second):
    component = 12**m * factorial(second) * factorial(m - second)
    assert order(f.hypohamiltonian_cliques(m, n, second=second)) == component**n * factorial(n)


def test_components_of_different_kinds():
    assert order(f.hypohamiltonian_cliques(2, 2, second=[0, 1])) == 12**4 * 2


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("n, second", [(2, 0), (2, 1), (5, 2), (9, 9)])
def test_tripartite_unions(n, second, directed):
    graph = f.tripartite_union(n, second=second, directed=directed)
    assert graph.directed == directed
    assert order(graph) == 32 ** (n - second) * factorial(n - second) * 4**second * factorial(
        second
    )


def test_strongly_regular_unions():
    kinds = [f.chang(1), f.chang(2), f.chang(3), f.johnson(8, 2)]
    assert set(map(strongly_regular_parameters, kinds)) == {(28, 12, 6, 4)}
    assert list(map(order, kinds)) == [384, 360, 96, 40320]
    assert order(f.strongly_regular_union(9)) == 384**3 * 6 * (360 * 96 * 40320) ** 2 * 8
    assert order(f.strongly_regular_union(3, [f.paley(29)])) == 406**3 * 6


@pytest.mark.parametrize(
    "ours, theirs",
    [
        (f.complete(6), nx.complete_graph(6)),
        (f.complete_bipartite(2, 5), nx.complete_bipartite_graph(2, 5)),
        (f.path(5), nx.path_graph(5)),
        (f.cycle(7), nx.cycle_graph(7)),
        (f.cycle(7, directed=True), nx.cycle_graph(7, nx.DiGraph)),
        (f.petersen(), nx.petersen_graph()),
        (f.hypercube(4), nx.hypercube_graph(4)),
        (f.projective_plane(2), nx.heawood_graph()),
        (f.circulant(12, [1, -1, 6, 16]), nx.circulant_graph(12, [1, 4, 6])),
        (f.circulant(7, [1, 2, 4], directed=True), nx.paley_graph(7)),
    ],
)
def test_same_as_networkx(ours, theirs):
    assert ca.is_isomorphic(ours, theirs)


def quaternions():
    words, a, b = free_group("a b")
    return FpGroup(words, [a**4, a**2 * b**-2, b**-1 * a * b * a])


@pytest.mark.parametrize(
    "group", [SymmetricGroup(4), AlternatingGroup(5), DihedralGroup(6), quaternions()]
)
def test_a_group_is_that_of_its_coloured_cayley_digraph(group):
    graph = f.cayley(group, directed=True, colored=True)
    assert len(graph) == order(graph) == group.order()
    assert graph.labels[0].is_identity


def test_cayley_edges_multiply_on_the_right():
    group = SymmetricGroup(4)
    graph = f.cayley(group, directed=True, colored=True)
    assert all(g * group.generators[place] == h for g, h, place in graph.edges)


def test_an_element_and_its_inverse_give_one_edge():
    turn, flip = DihedralGroup(5).generators
    prism = f.cayley(DihedralGroup(5), [turn, ~turn, flip, flip])
    assert ca.is_isomorphic(prism, f.generalized_petersen(5, 1))
    a, b = (group := quaternions()).generators
    assert ca.is_isomorphic(f.cayley(group, [a, a**3, b]), f.complete_bipartite(4, 4))


def test_designs_and_matrices():
    from scipy.sparse import coo_array

    lines = ["abc", "ade", "afg", "bdf", "beg", "cdg", "cef"]
    assert order(f.design_graph(lines)) == 168
    assert order(f.design_graph(lines, points="abcdefgxy")) == 2 * 168
    matrix = [[point in line for point in "abcdefg"] for line in lines]
    assert order(f.incidence_graph(matrix)) == 168
    assert f.incidence_graph(coo_array(np.array(matrix))) == f.incidence_graph(matrix)


def test_the_example_of_the_planes(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "projective_planes.py"))
    _, *table, hall = capsys.readouterr().out.splitlines()
    assert len(table) == 10
    for q, found, formula, doubled in (map(int, line.split()) for line in table):
        assert found == formula == semilinear_projective(3, q) == doubled // 2
    assert "311040 collineations" in hall
