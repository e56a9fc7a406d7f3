"""The harness's checks and arithmetic. Nothing here depends on how fast a solver is."""

import subprocess
import sys
from pathlib import Path

import pytest

import conauto_alg as ca
from benchmarks.harness.model import OURS, PEERS, Answer, Case, Measurement, Task
from benchmarks.harness.records import Results, Row
from benchmarks.harness.report import markdown
from benchmarks.harness.runner import Runner
from benchmarks.harness.solvers import build_driver, options_of
from benchmarks.harness.suites import SUITES
from conauto_alg import families as f


@pytest.fixture(scope="module")
def driver():
    try:
        build_driver()
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("needs a C compiler, pkg-config and libnauty2-dev")


def case(graph, *known):
    return Case("graph", "set", lambda: graph, lambda: Answer.exact(*known) if known else Answer())


def statuses(row):
    return {solver: row.median(solver).status for solver in row.solvers}


RING = [(i, (i + 1) % 12, i % 3) for i in range(12)]


@pytest.mark.parametrize(
    "graph, order, orbits",
    [
        (f.projective_plane(2, colored=True), 168, 2),
        (f.paley_tournament(7), 21, 1),
        (ca.Graph(12, RING), 4, 3),
        (ca.Graph(12, RING, directed=True, vertex_colors=[0, 1] * 6), 2, 6),
    ],
)
def test_every_peer_gets_a_graph_with_the_same_group(driver, graph, order, orbits):
    row = Runner(cap=5).run("generated", Task(case(graph, order, orbits)))
    assert statuses(row) == dict.fromkeys([OURS, *PEERS], "ok")
    assert row.check == "known"


def test_wrong_answers_are_caught(driver):
    runner = Runner(cap=5)
    row = runner.run("corpus", Task(case(f.petersen(), 119, 1)))
    assert set(statuses(row).values()) == {"wrong"}
    assert row.is_faulty and row.ratio() is None
    snarks = Task(case(f.loupekine(1)), "isomorphism", (OURS,), case(f.loupekine(2)), True)
    assert runner.run("pairs", snarks).check == "wrong"


def test_peers_are_capped_and_decline_loops(driver):
    capped = Runner(cap=0.002).run("corpus", Task(case(f.hall_plane(25)), solvers=PEERS))
    assert set(statuses(capped).values()) == {"capped"}
    looped = Runner(cap=5).run("corpus", Task(case(ca.Graph(2, [(0, 0)]))))
    assert statuses(looped) == {OURS: "ok", **dict.fromkeys(PEERS, "unsupported")}
    assert looped.check == "nothing"


def test_suites_share_the_peers_measurements():
    runner, petersen = Runner(cap=5, race=True), case(f.petersen())
    group = runner.run("corpus", Task(petersen, solvers=("bliss",)))
    pair = runner.run("pairs", Task(petersen, "isomorphism", (OURS, "bliss")))
    assert pair.median("bliss").seconds == 2 * group.median("bliss").seconds
    assert pair.check == "known"


def test_ratios_bounds_and_medians():
    def row(name, *trials):
        results = [{k: Measurement(*v) for k, v in trial.items()} for trial in trials]
        return Row("corpus", "set", name, "group", 1, 0, 1e-3, "known", results)

    quick = row("quick", {OURS: ("ok", 1e-5), "bliss": ("ok", 4e-3), "nauty": ("outrun", 0.05)})
    stalled = row("stalled", {OURS: ("ok", 0.75), "bliss": ("capped", 12), "nauty": ("failed",)})
    lost = row("lost", {OURS: ("capped", 12), "bliss": ("ok", 3)})
    varied = row("varied", *({OURS: ("ok", t), "bliss": ("ok", 4)} for t in (9, 1, 2)))
    ratios = [each.ratio() for each in (quick, stalled, lost, varied)]
    assert ratios == [(0.25, ""), (0.0625, "<"), (4, ">"), (0.5, "")]
    summary = "| set | 2 of 2 | < 0.125 | 0.25 | quick |"
    assert summary in " ".join(markdown(Results({}, [quick, stalled])).split())


def test_the_suites_name_real_graphs_and_switches(corpus):
    tasks = {name: list(suite(corpus)) for name, suite in SUITES.items()}
    assert all(tasks.values())
    for task in tasks["techniques"]:
        on, off = map(options_of, task.solvers)
        assert off != (on or ca.Options())


def test_the_command_reports_saves_and_plots(driver, tmp_path):
    def bench(*arguments):
        command = [sys.executable, "-m", "benchmarks", *map(str, arguments)]
        root = Path(__file__).parents[2]
        return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout

    saved, picture = tmp_path / "results.json", tmp_path / "plot.svg"
    report = bench(
        "paper", "tiny", "-g", "latin-square-10", "-g", "cube", "--race", "--json", saved
    )
    assert "paper / best" in report and "pynauty" in report
    assert bench("--load", saved, "--plot", picture) == report
    assert "latin-square" in picture.read_text()
