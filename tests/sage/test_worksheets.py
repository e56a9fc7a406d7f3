"""`conauto_alg.sage` beside the methods that it replaces."""

import random
import runpy
from itertools import product
from pathlib import Path

import pytest

import conauto_alg as ca
from conauto_alg.sage import automorphism_group, is_isomorphic

pytestmark = pytest.mark.sage


def random_graph(sage, seed):
    rng = random.Random(seed)
    labels = rng.choice([range(5), "abcde", [(0, 1), (1, 0), (2,), (0, 1, 2), ()]])
    kind = sage.DiGraph if seed % 2 else sage.Graph
    graph = kind(loops=True, multiedges=seed % 3 == 0)
    graph.add_vertices(labels)
    for _ in range(rng.randrange(6)):
        graph.add_edge(rng.choice(labels), rng.choice(labels), rng.choice("xy"))
    return graph


def comparable(result):
    """A result with its types, but without the order of generators and orbits."""
    if hasattr(result, "gens"):
        return {frozenset((v, g(v)) for v in result.domain()) for g in result}
    if isinstance(result, list | tuple) and result:
        if isinstance(result[0], list | tuple):
            return type(result), {(type(orbit), frozenset(orbit)) for orbit in result}
        return type(result), [comparable(part) for part in result]
    return type(result), result


@pytest.mark.parametrize("algorithm", [None, "sage"])
@pytest.mark.parametrize("multiedges", [False, True])
def test_return_shapes(sage, algorithm, multiedges):
    graph = sage.Graph([(0, 1), (1, 2), (1, 2), (2, 3)], multiedges=multiedges)
    for flags in product([False, True], repeat=3):
        keywords = dict(zip(["return_group", "order", "orbits"], flags, strict=True))
        theirs = graph.automorphism_group(algorithm=algorithm, **keywords)
        ours = automorphism_group(graph, algorithm=algorithm, **keywords)
        assert comparable(ours) == comparable(theirs)


@pytest.mark.parametrize("edge_labels", [False, True])
def test_loops_parallel_edges_labels_and_partitions(sage, edge_labels):
    for seed in range(40):
        graph = random_graph(sage, seed)
        for partition in (None, [list(graph)[:2], list(graph)[2:]]):
            keywords = {"partition": partition, "edge_labels": edge_labels, "algorithm": "sage"}
            ours = automorphism_group(graph, **keywords)
            assert comparable(ours) == comparable(graph.automorphism_group(**keywords)), seed


@pytest.mark.parametrize("edge_labels", [False, True])
def test_isomorphism(sage, edge_labels):
    verdicts = set()
    for seed in range(60):
        graph, other = random_graph(sage, seed), random_graph(sage, seed + 6)
        twin = graph.relabel(dict(zip(graph, [9, 7, 5, 8, 6], strict=True)), inplace=False)
        verdict, mapping = is_isomorphic(graph, twin, certificate=True, edge_labels=edge_labels)
        assert verdict is True and type(mapping) is dict
        image = graph.relabel(mapping, inplace=False)
        assert sorted(image.edges(labels=edge_labels)) == sorted(twin.edges(labels=edge_labels))
        expected = graph.is_isomorphic(other, edge_labels=edge_labels)
        assert is_isomorphic(graph, other, edge_labels=edge_labels) is expected
        verdicts.add(expected)
    assert verdicts == {False, True}


def test_a_graph_is_not_isomorphic_to_a_digraph(sage):
    graph = sage.graphs.PathGraph(3)
    assert is_isomorphic(graph, sage.DiGraph(graph), certificate=True) == (False, None)


def test_edge_labels_may_be_lists(sage):
    graph = sage.Graph([(0, 1, [1]), (1, 2, [2]), (2, 3, [1])])
    assert automorphism_group(graph, edge_labels=True).order() == 2
    other = sage.Graph([(0, 1, [2]), (1, 2, [1]), (2, 3, [2])])
    assert not is_isomorphic(graph, other, edge_labels=True)


def test_bad_arguments(sage):
    graph = sage.graphs.PathGraph(3)
    with pytest.raises(ca.GraphError, match="two cells"):
        automorphism_group(graph, [[0, 1], [1, 2]])
    with pytest.raises(ca.GraphError, match="not a vertex"):
        automorphism_group(graph, [[0, 1], [2, 3]])
    with pytest.raises(ValueError, match="algorithm"):
        automorphism_group(graph, algorithm="nauty")
    with pytest.raises(ca.GraphError, match="Sage Graph"):
        is_isomorphic(graph, ca.Graph(3))


def test_to_sage_keeps_the_domain(sage):
    for graph in (ca.Graph(0), ca.Graph(["only"]), ca.Graph([3, 1, 2], [(3, 1)])):
        group = ca.automorphism_group(graph)
        assert tuple(group.to_sage().domain()) == graph.labels
        assert group.to_sage().order() == group.order()
    on_edges = ca.automorphism_group(ca.Graph("abc", ["ab", "bc"])).on_edges().to_sage()
    assert on_edges.gens()[0](("a", "b")) == ("b", "c")


def test_the_example_worksheet(sage, capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "sage_worksheet.py"))
    assert capsys.readouterr().out.splitlines() == [
        "order 252000 in 1 orbit",
        "the same group as Sage's: True",
        "isomorphic to a relabelled copy: True",
        "structure: PSU(3,5) : C2",
        "3-arc-transitive, subdegrees (1, 7, 42)",
    ]
