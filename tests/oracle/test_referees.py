"""The referees against brute force, published counts and the corpus."""

import json
import math
from itertools import permutations

import pytest
from sympy.combinatorics.named_groups import AlternatingGroup, DihedralGroup, SymmetricGroup

from conauto_alg import Graph, families
from conauto_oracle import FEATURES, referees, small_graphs
from conauto_oracle.edits import complement
from conauto_oracle.recipes import FAMILIES, Dice, draw_kind, renumbered
from conauto_oracle.referees import nauty
from conauto_oracle.referees.permutations import classes_of, generated_order
from conauto_oracle.referees.relations import relation_matrix


@pytest.mark.parametrize(
    ("features", "counts"),
    [
        (set(), [1, 1, 2, 4, 11, 34, 156, 1044]),
        ({"loops"}, [1, 2, 6, 20, 90, 544]),
        ({"directed"}, [1, 1, 3, 16, 218]),
        ({"directed", "loops"}, [1, 2, 10, 104]),
        ({"multiedges"}, [1, 1, 3, 10, 66]),
    ],
)
def test_small_graphs_have_the_known_counts(features, counts):
    assert [sum(1 for _ in small_graphs(n, features)) for n in range(len(counts))] == counts


def test_too_many_small_graphs_are_refused():
    with pytest.raises(ValueError, match="6 vertices"):
        small_graphs(6, {"directed"})


@pytest.mark.parametrize(
    ("size", "features"),
    [
        (4, {"loops"}),
        (3, {"directed", "loops"}),
        (3, {"multiedges", "edge_colors", "vertex_colors"}),
    ],
)
def test_the_referees_agree_with_the_definition(size, features):
    dice, previous = Dice.seeded(0), Graph(0)
    for graph in small_graphs(size, features):
        count = sum(referees.is_isomorphism(graph, graph, p) for p in permutations(range(size)))
        assert referees.group(graph).order == count
        copy = renumbered(dice, graph)
        assert graph.relabel(referees.isomorphism(graph, copy)) == copy
        assert referees.isomorphism(graph, previous) is None
        previous = graph


def test_the_small_cases_of_the_corpus(corpus):
    def graph(data):
        colors = data.get("colors")
        return Graph(
            data["vertices"], data["edges"], directed=data["directed"], vertex_colors=colors
        )

    for case in map(json.loads, (corpus / "small-cases.jsonl").read_text().splitlines()):
        if "order" in case:
            assert referees.group(graph(case["graph"])).order == case["order"], case["name"]
        else:
            verdict = referees.isomorphic(graph(case["graph"]), graph(case["other"]))
            assert verdict == case["isomorphic"], case["name"]


def test_taking_unions_apart_gives_what_pynauty_gives_for_the_whole(monkeypatch):
    for number in range(60):
        dice = Dice.seeded(number)
        g, h, *_ = FAMILIES["unions"].recipe(dice, 24, draw_kind(dice, FEATURES))
        answers = []
        for limit in (1, 24):
            monkeypatch.setattr(nauty, "_WHOLE_GRAPH_LIMIT", limit)
            one, other = (
                nauty.solve(relation_matrix(renumbered(Dice.seeded(0), x))) for x in (g, h)
            )
            answers.append((one.order, classes_of(one.orbit_names), one.key == other.key))
        assert answers[0] == answers[1]


def test_orders_are_exact_beyond_a_float():
    broom = Graph(62, [(0, 1), (1, 2), *((2, leaf) for leaf in range(3, 62))])
    assert referees.group(broom).order == math.factorial(59)
    snarks = complement(families.disjoint_union([families.petersen()] * 12))
    assert referees.group(snarks).order == 120**12 * math.factorial(12)


@pytest.mark.parametrize("group", [SymmetricGroup(9), AlternatingGroup(9), DihedralGroup(9)])
def test_generated_order_is_exact_also_below_its_bound(group):
    generators = [p.array_form for p in group.generators]
    assert generated_order(generators, math.factorial(9)) == group.order()


def test_labels_count_by_position_and_colours_by_equality():
    g = Graph("abc", [("a", "b", 1), ("b", "c", 1.0)], vertex_colors=[-1, "x", -1])
    assert referees.group(g) == (2, ((0, 2), (1,)))
    assert not referees.isomorphic(g, Graph("abc", g.edges, vertex_colors=[-2, "x", -2]))


@pytest.mark.parametrize(
    ("h", "images", "words"),
    [
        (Graph(3, [(0, 1), (0, 1), (1, 2)]), [0, 1, 1], "not a permutation"),
        (Graph(3, [(0, 1), (0, 1), (1, 2)]), [2, 1, 0], "fewer parallel copies"),
        (Graph(3, [(0, 1), (0, 1), (0, 2)]), [0, 1, 2], "missing"),
        (Graph(3, [(0, 1), (0, 1), (1, 2), (0, 2)]), [0, 1, 2], "3 and 4 edges"),
        (Graph(3, [(0, 1), (0, 1), (1, 2)], vertex_colors="aaa"), [0, 1, 2], "colour"),
        (Graph(3, [(0, 1), (0, 1), (1, 2)], directed=True), [0, 1, 2], "directed"),
    ],
)
def test_a_wrong_mapping_is_explained(h, images, words):
    assert words in referees.mapping_fault(Graph(3, [(0, 1), (0, 1), (1, 2)]), h, images)
