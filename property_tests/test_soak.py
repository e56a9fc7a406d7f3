"""A slice of the soak run, and that it notices a wrong engine."""

import os
import signal

import pytest
from click.testing import CliRunner

import conauto_alg as ca

from .soak import main, soak


def test_a_slice_passes_and_reaches_the_costly_techniques():
    failures, tally = soak(1600, seed=0)
    assert not failures, failures[0]
    assert tally["cases"] + tally["timed out"] == 1600
    assert tally["timed out"] < 10
    for technique in ("random walks", "restarts", "leaf tables", "pruning by failures"):
        assert tally[technique], technique


def test_jobs_share_out_the_same_cases():
    shared, alone = (soak(70, seed=1, first=25, jobs=jobs) for jobs in (2, 1))
    assert shared == alone and alone[1]["cases"] == 70


def without_last_edge(graph):
    return ca.Graph(
        len(graph), graph.edges[:-1], directed=graph.directed, vertex_colors=graph.vertex_colors
    )


@pytest.mark.parametrize("name", ["symmetries", "compare", "canonical_hash"])
def test_a_wrong_answer_ends_in_a_small_script(monkeypatch, name):
    search = getattr(ca, name)
    monkeypatch.setattr(ca, name, lambda g, *h, **kw: search(without_last_edge(g), *h, **kw))
    result = CliRunner().invoke(main, ["--cases", "200"])
    assert result.exit_code == 1
    script, scope = result.output[result.output.index("# seed 0") :].rsplit("\n\n", 1)[0], {}
    exec(script, scope)
    assert len(scope["g"]) <= 6


def test_a_crash_ends_in_a_script(monkeypatch):
    monkeypatch.setattr(ca, "compare", lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL))
    (failure,), _ = soak(100, seed=0)
    assert "case 2 " in failure and "SIGKILL" in failure and "compare(g, h" in failure
