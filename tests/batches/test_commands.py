import gzip
import io
import json
import math
import os
import select
import signal
import subprocess
import sys
from decimal import Decimal

import pytest
from click.testing import CliRunner

import conauto_alg as ca
from conauto_alg.cli import main

CONAUTO = [sys.executable, "-m", "conauto_alg.cli"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals or terminals")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line, input=None: CliRunner().invoke(main, line.split(), input=input)


@pytest.mark.parametrize("format", ["graph6", "sparse6", "digraph6", "json"])
def test_canon_writes_what_the_library_writes(run, assorted, text_of, format):
    def fits(graph):
        try:
            return bool(text_of([graph], format)) and graph.directed == (format == "digraph6")
        except ca.GraphError:
            return False

    graphs = list(filter(fits, assorted))
    expected = text_of(map(ca.canonical_form, graphs), format)
    assert len(graphs) > 100
    assert run("canon -", text_of(graphs, format)).stdout_bytes == expected
    assert run(f"canon - --to {format}", text_of(graphs, "json")).stdout_bytes == expected


def test_canon_pads_sparse6_so_that_no_loop_appears(run, nauty, text_of):
    graphs = b"".join(nauty(f"geng {n} 0:5") for n in (2, 4, 8, 16))
    expected = text_of(ca.canonical_forms(io.BytesIO(graphs)), "sparse6")
    assert run("canon - --to sparse6", graphs).stdout_bytes == expected


@pytest.mark.parametrize("command", ["canon", "unique"])
@pytest.mark.parametrize("to", ["", "--to dreadnaut", "--json"])
def test_a_file_may_mix_graphs_and_digraphs(run, command, to):
    text = b"BW\n&BP_\n:Bd\nBw\n"
    output = run(f"{command} - {to}", text).stdout_bytes
    written = ca.read_graphs(io.BytesIO(output))
    assert set(map(ca.canonical_hash, written)) == set(ca.canonical_hashes(io.BytesIO(text)))


@pytest.mark.parametrize("command", ["canon", "unique"])
def test_a_format_that_is_asked_for_must_hold_the_graphs(run, command):
    for target, words in [("out.g6", "cannot hold"), ("out.dimacs", "holds one graph")]:
        result = run(f"{command} - -o {target}", "BW\n&BP_\n")
        assert result.exit_code == 2 and words in result.stderr
    assert os.listdir() == []


def test_canon_prints_hashes(run):
    path = ca.canonical_hash(ca.Graph(3, [(0, 1), (1, 2)]))
    assert run("canon - --hash", "BW\nBg\n").stdout == f"{path}\n{path}\n"
    assert json.loads(run("canon - --hash --json", "a,b\nx,b\n").stdout) == {"hash": path}


def test_unique_keeps_the_first_of_each_class_as_it_is(run, nauty, tmp_path):
    graphs = nauty("ranlabg -S1", nauty("geng 8"))
    (tmp_path / "in.g6.gz").write_bytes(gzip.compress(graphs + nauty("ranlabg -S2", graphs)))
    result = run("unique in.g6.gz -o out.g6.gz --classes classes --jobs 2")
    assert (result.exit_code, result.output) == (0, "")
    assert gzip.decompress((tmp_path / "out.g6.gz").read_bytes()) == graphs
    lines = (tmp_path / "classes").read_text().splitlines()
    assert lines == [f"{number} {number + 12_346}" for number in range(1, 12_347)]


def test_classes_may_be_long(run):
    result = run("unique - --classes -", "Bw\n" + "BW\n" * 70_000 + "Bw\n")
    assert result.stdout == f"1 70002\n{' '.join(map(str, range(2, 70_002)))}\n"


def test_unique_across_files_and_formats(run, tmp_path):
    (tmp_path / "a.g6").write_text(">>graph6<<Bw\n\nBW\n")
    (tmp_path / "b.csv").write_text("from,to\nAda,Bo\nBo,Cy\n")
    (tmp_path / "c.dimacs").write_text("p edge 2 1\ne 1 2\n")
    assert run("unique a.g6 b.csv c.dimacs").stdout == "Bw\nBW\nA_\n"
    assert run("unique b.csv c.dimacs a.g6 --classes -").stdout == "1 4\n2\n3\n"
    assert run("unique b.csv a.g6 --classes - --json").stdout.startswith('{"graphs": [1, 3]}\n')
    assert run("unique a.g6 b.csv --count").stdout == "2\n"
    kept = run("unique b.csv c.dimacs b.csv").stdout_bytes
    assert [g.labels for g in ca.read_graphs(io.BytesIO(kept))] == [("Ada", "Bo", "Cy"), (1, 2)]


def test_census_prints_a_table_csv_or_json(run):
    text = "B?\nBO\nBW\nBw\n"
    assert (
        run("census -", text).stdout
        == "order  graphs\n    2       2\n    6       2\n4 graphs read\n"
    )
    result = run("census - --by edges,vertex-transitive --where edges>1 --csv", text)
    assert result.stdout == "edges,vertex_transitive,graphs\n2,no,1\n3,yes,1\n"
    assert json.loads(run("census - --where orbits=1 --json", text).stdout) == {
        "by": ["order"],
        "counts": [{"order": "6", "graphs": 2}],
        "total": 4,
        "matched": 2,
        "timed_out": 0,
    }


@pytest.mark.parametrize(
    "where, constraints",
    [
        ("order=1", "-a1"),
        ("order!=1", "-~a1"),
        ("order>=48 orbits<3", "-a48: -o:2"),
        ("order=4..8 fixed-points=..1", "-a4:8 -F:1"),
        ("edges=3,4,5..7", "-e3:7"),
        ("vertex-transitive", "-t"),
        ("vertex_transitive=no", "-~t"),
    ],
)
def test_census_filters_as_pickg_does(run, nauty, where, constraints):
    graphs = nauty("geng 7")
    filters = " ".join(f"--where {each}" for each in where.split())
    picked = run(f"census - {filters} --matches -", graphs).stdout_bytes
    assert picked and picked == nauty(f"pickg {constraints}", graphs)


@pytest.mark.parametrize(
    "line",
    [
        "census - --where order",
        "census - --where order>1..2",
        "census - --where order=3..2",
        "census - --where girth=3",
        "census - --where arc-transitive>0",
        "census - --by girth",
        "census - --matches same -o same",
        "unique - --classes same -o same",
        "canon - --hash --to graph6",
        "canon - --jobs -1",
        "canon missing.g6",
    ],
)
def test_bad_usage(run, line):
    result = run(line, "BW\n")
    assert (result.exit_code, result.stdout) == (2, "")


def test_census_with_an_order_of_thousands_of_digits(run, text_of):
    order = str(Decimal(math.factorial(2000)))
    result = run(f"census - --where order={order} --csv", text_of([ca.Graph(2000)], "sparse6"))
    assert result.stdout == f"order,graphs\n{order},1\n"


@pytest.mark.parametrize("command", ["canon", "unique --classes classes", "census --matches m"])
def test_a_bad_line_leaves_the_old_output(run, tmp_path, command):
    (tmp_path / "out").write_text("old")
    result = run(f"{command} - -o out", "BW\n" * 500 + "Bww\n")
    assert result.exit_code == 2 and "standard input, line 501" in result.stderr
    assert os.listdir() == ["out"] and (tmp_path / "out").read_text() == "old"


def test_time_limits(run, slow_line):
    text = b"BW\n" + slow_line + b"Bw\n"
    stopped = run("unique - --timeout 0.01 -o out.s6", text)
    assert stopped.exit_code == 3 and "line 2" in stopped.stderr and os.listdir() == []
    for line, last_lines in [
        ("unique - --keep-going", ["BW", "Bw"]),
        ("unique - --keep-going --classes -", ["1", "3"]),
        ("canon - --keep-going --hash", ["timeout", ca.canonical_hash(ca.families.complete(3))]),
        ("census -", ["    6       1", "3 graphs read, 2 counted, 1 timed out"]),
    ]:
        result = run(f"{line} --timeout 0.01", text)
        assert result.exit_code == 3 and "line 2" in result.stderr
        assert result.stdout.splitlines()[-2:] == last_lines


@posix
def test_a_pipe_is_answered_as_its_lines_arrive():
    with subprocess.Popen([*CONAUTO, "unique", "-"], bufsize=0, **PIPES) as process:
        for given, new in [(b"BW\n", b"BW\n"), (b"Bg\nBw\n", b"Bw\n")]:
            process.stdin.write(given)
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline() == new
        assert process.communicate() == (b"", b"")


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(tmp_path, jobs):
    (tmp_path / "many.g6").write_text("BW\n" * 500_000)
    with subprocess.Popen(
        [*CONAUTO, "canon", tmp_path / "many.g6", "-j", jobs], **PIPES
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 141)


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_terminal_shows_progress_and_ctrl_c_leaves_no_file(tmp_path, slow_line, jobs):
    (tmp_path / "slow.s6").write_bytes(slow_line * 40)
    ours, theirs = os.openpty()
    command = [*CONAUTO, "census", "slow.s6", "-o", "out", "--timeout", "0.3", "-j", jobs]
    settings = {"cwd": tmp_path, "env": {**os.environ, "TERM": "xterm"}, "start_new_session": True}
    with subprocess.Popen(command, stderr=theirs, **settings) as process:
        shown = b""
        while b"a second" not in shown and select.select([ours], [], [], 60)[0]:
            shown += os.read(ours, 4096)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(60) == 130
    shown += os.read(ours, 65536)
    os.close(ours)
    os.close(theirs)
    assert b"a second" in shown and b"Traceback" not in shown
    assert os.listdir(tmp_path) == ["slow.s6"]
