"""`conauto generate`, `survey` and `draw`."""

import io
import json

import pytest
from click.testing import CliRunner

import conauto_alg as ca
from conauto_alg import families as f
from conauto_alg.cli import main


def conauto(*arguments, input=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=input)


def generated(*arguments, input=None):
    result = conauto("generate", *arguments, input=input)
    assert result.exit_code == 0, result.stderr
    return ca.read_graph(io.BytesIO(result.stdout_bytes))


@pytest.mark.parametrize(
    "arguments, graph",
    [
        ("petersen", f.petersen()),
        ("generalised_petersen 8 3", f.generalized_petersen(8, 3)),
        ("paley-tournament 7", f.paley_tournament(7)),
        ("projective-plane 3 --colored", f.projective_plane(3, colored=True)),
        ("circulant 9 0,2..3", f.circulant(9, [0, 2, 3])),
        ("random-regular 500 4 --seed 7", f.random_regular(500, 4, seed=7)),
        ("random-graph 9 0.3 --directed", f.random_graph(9, 0.3, directed=True)),
        ("tripartite-union 3 --second 0", f.tripartite_union(3, second=0)),
        ("tripartite-union 3 --undirected", f.tripartite_union(3, directed=False)),
        ("cycle 3000 --directed", f.cycle(3000, directed=True)),
    ],
)
def test_generate_writes_the_graph(arguments, graph):
    assert generated(*arguments.split()) == graph


@pytest.mark.parametrize("name", f.__all__)
def test_every_family_has_help(name):
    assert "--output" in conauto("generate", name, "--help").stdout


def test_families_of_files_and_permutations(tmp_path):
    file = tmp_path / "k4.dimacs"
    assert conauto("generate", "complete", 4, "-o", file).exit_code == 0
    assert file.read_text().startswith("p edge 4 6")
    assert generated("join", file, file) == f.complete(8)
    assert generated("strongly-regular-union", 3, "--parts", file) == f.complete(12)
    assert generated("disjoint-union", file, "-", input="A_\nA_\n").edges[-1] == (6, 7)
    assert ca.symmetries(generated("cfi", file, "--colored")).order == 8
    assert generated("design-graph", "-", input="a b\nb,c\n") == f.design_graph(["ab", "bc"])
    matrix = generated("incidence-graph", "-", input="110\n0 1 1\n")
    assert matrix == f.incidence_graph([[1, 1, 0], [0, 1, 1]])
    cayley = generated("cayley", "(0 1 2 3)", "(0,1)", "--directed", "--colored")
    assert len(cayley) == ca.symmetries(cayley).order == 24


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("generate paly 5", "did you mean paley"),
        ("generate paley 7", "1 modulo 4"),
        ("generate kneser 5", "Missing argument"),
        ("generate hypercube 30", "too large"),
        ("generate cayley (0,1,1)", "not a permutation"),
        ("generate paley-tournament 7 --to graph6", "directions"),
        ("survey paley 9..5", "not a range"),
        ("survey paley 1..99999999999999999999999", "at most"),
        ("survey paley 6..8", "no graph to survey"),
        ("survey cfi 3", "no numbers"),
        ("draw -", "name one picture"),
    ],
)
def test_bad_input_exits_with_2(arguments, cause):
    result = conauto(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_survey_prints_the_table_and_notes_what_it_skips(tmp_path):
    result = conauto("survey", "paley", "5..13:2,17", "--no-gap")
    assert result.stdout == ca.survey("paley", [5, 9, 13, 17], use_gap=False).to_text()
    assert "skipped 2 choices, first q=7" in result.stderr
    conauto("survey", "kneser", "5..6", "--no-structure", "-o", tmp_path / "table.tex")
    expected = ca.survey("kneser", [5, 6], structure=False).to_latex()
    assert (tmp_path / "table.tex").read_text() == expected


def test_survey_keeps_its_rows_at_a_time_limit():
    result = conauto("survey", "latin-square", "1,100", "--timeout", 0, "--json")
    assert result.exit_code == 3
    assert json.loads(result.stdout)["parameters"] == {"n": 1}
    assert "n=100" in result.stderr


def test_draw_writes_a_picture(tmp_path):
    assert conauto("draw", "-", tmp_path / "path.svg", input="Bg\n").exit_code == 0
    assert "order 2, 2 vertex orbits, 1 edge orbit" in (tmp_path / "path.svg").read_text()
