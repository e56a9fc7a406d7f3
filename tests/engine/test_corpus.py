"""Published graphs with known answers, as numbered in their files and renumbered."""

import json
import math
import shutil
import subprocess
from decimal import Decimal

import pytest

import conauto_alg as ca
from conauto_oracle.referees import mapping_fault
from tests.engine.samples import renumbered, rows_of

SETS = ["table", "components", "classic", "sparse", "hard"]


def graphs_of(corpus, name):
    rows = [row for row in rows_of(corpus / "graphs.tsv") if row["set"] == name]
    assert rows
    for row in rows:
        yield row, ca.read_graph(corpus / "graphs" / row["file"])


def assert_known(row, graph, options=None):
    found = ca.symmetries(graph, options=options)
    assert (found.order, len(found.orbits)) == (Decimal(row["order"]), int(row["orbits"])), row


@pytest.mark.parametrize("name", SETS)
def test_orders_and_orbits(corpus, name):
    for row, graph in graphs_of(corpus, name):
        assert_known(row, renumbered(graph))
        if row["file"] != "had-236.g6":  # it takes seconds
            assert_known(row, graph)


@pytest.mark.parametrize("name", ["components", "classic", "sparse"])
def test_orders_and_orbits_by_the_paper(corpus, name):
    for row, graph in graphs_of(corpus, name):
        assert_known(row, graph, ca.Options.paper())
        assert_known(row, renumbered(graph), ca.Options.paper())


def assert_verdict(first, second, isomorphic, options=None):
    mapping = ca.find_isomorphism(first, second, options=options)
    assert (mapping is not None) == isomorphic
    if isomorphic:
        assert mapping_fault(first, second, mapping.permutation.array_form) is None


def test_pairs(corpus):
    for row in rows_of(corpus / "pairs.tsv"):
        first, second = (ca.read_graph(corpus / "pairs" / row[key]) for key in ("first", "second"))
        choices = [None]
        if row["first"].startswith(("chh", "tnn", "usr")):
            choices.append(ca.Options.paper())
        for options in choices:
            isomorphic = row["isomorphic"] == "yes"
            assert_verdict(first, second, isomorphic, options)
            assert_verdict(renumbered(second, 1), renumbered(first, 2), isomorphic, options)


def small_graph(fields):
    return ca.Graph(
        fields["vertices"],
        fields["edges"],
        directed=fields["directed"],
        vertex_colors=fields.get("colors"),
    )


@pytest.mark.parametrize("options", [None, ca.Options.paper(), ca.Options(budget=0)])
def test_small_cases(corpus, options):
    cases = [json.loads(line) for line in (corpus / "small-cases.jsonl").read_text().splitlines()]
    assert len(cases) == 23
    for case in cases:
        given = small_graph(case["graph"])
        for graph in [given, *(renumbered(given, seed) for seed in range(4))]:
            if "order" in case:
                assert ca.symmetries(graph, options=options).order == case["order"], case["name"]
                continue
            other = small_graph(case["other"])
            assert_verdict(graph, other, case["isomorphic"], options)
            assert (ca.canonical_hash(graph) == ca.canonical_hash(other)) == case["isomorphic"]


@pytest.mark.parametrize("options", [None, ca.Options.paper(), ca.Options(budget=0)])
def test_graphs_on_eight_vertices_add_up_to_all_labelled_graphs(tmp_path, options):
    geng = shutil.which("nauty-geng") or shutil.which("geng")
    if geng is None:
        pytest.skip("needs nauty's geng")
    subprocess.run([geng, "-q", "8", tmp_path / "8.g6"], check=True)
    orders = [ca.symmetries(g, options=options).order for g in ca.read_graphs(tmp_path / "8.g6")]
    assert len(orders) == 12346
    assert sum(math.factorial(8) // order for order in orders) == 2**28
