import gzip
import json
import math
import os
import select
import shlex
import signal
import subprocess
import sys
from decimal import Decimal

import pytest
from click.testing import CliRunner

import conauto_alg as ca
from conauto_alg.cli import SUBCOMMANDS, main

CONAUTO = [sys.executable, "-m", "conauto_alg.cli"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, terminals or resource limits")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.csv").write_text("from,to\nAda,Bo Bo\nBo Bo,Cy\n")
    (tmp_path / "path.dimacs").write_text("p edge 3 2\ne 1 2\ne 1 3\n")
    (tmp_path / "triangle.g6").write_text("Bw\n")
    return lambda line, input=None: CliRunner().invoke(main, line.split(), input=input)


@pytest.fixture(scope="module")
def slow_graph(tmp_path_factory):
    path = tmp_path_factory.mktemp("slow") / "plane.s6"
    ca.write_graph(ca.families.hall_plane(49), path)
    return path


def test_aut_names_vertices_as_the_file_does(run):
    result = run("aut path.csv")
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.splitlines() == [
        "graph 1: 3 vertices, 2 edges",
        "order: 2",
        "orbits: 2",
        "  {Ada Cy}",
        "  fixed: 'Bo Bo'",
        "generators: 1",
        "  (Ada Cy)",
    ]


def test_the_work_of_the_search_as_json(run):
    assert "nodes" in json.loads(run("aut triangle.g6 --json --stats").stdout)["stats"]


@pytest.mark.parametrize(
    ("line", "stored"),
    [
        (
            "aut path.dimacs",
            '{"version": 1, "vertices": 3, "edges": 2, "directed": false, "order": "2", '
            '"orbits": [[1], [2, 3]], "generators": [[[2, 3]]]}',
        ),
        ("aut path.dimacs --order", '{"version": 1, "order": "2"}'),
        ("iso path.csv triangle.g6", '{"version": 1, "isomorphic": false, "mapping": null}'),
        ("unique path.csv path.dimacs --count", '{"graphs": 2, "classes": 1}'),
        ("unique path.csv path.dimacs --classes -", '{"graphs": [1, 2]}'),
        (
            "census triangle.g6",
            '{"by": ["order"], "counts": [{"order": "6", "graphs": 1}], '
            '"total": 1, "matched": 1, "timed_out": 0}',
        ),
    ],
)
def test_json_results_keep_every_key_of_version_1(run, line, stored):
    assert json.loads(run(f"{line} --json").stdout).items() >= json.loads(stored).items()


def test_json_results_spell_labels_as_graph_files_do(run):
    ca.write_graph(ca.Graph([b"a", (1, frozenset([2]))]), "odd.json")
    orbits = json.loads(run("aut odd.json --json").stdout)["orbits"]
    assert orbits == [[{"bytes": "61"}, [1, {"frozenset": [2]}]]]


def test_a_survey_takes_its_form_from_the_suffix_under_the_compression(run, tmp_path):
    assert run("survey cycle 3 --no-structure -o table.csv.gz").exit_code == 0
    assert gzip.decompress((tmp_path / "table.csv.gz").read_bytes()).startswith(b"n,vertices,")


@posix
@pytest.mark.parametrize(("rest", "status"), [("triangle.g6 >&- 2>&-", 0), ("- <&-", 2)])
def test_a_closed_stream_leaves_the_exit_status_true(run, rest, status):
    line = f"{shlex.join(CONAUTO)} iso triangle.g6 {rest}"
    assert subprocess.run(line, shell=True, capture_output=True).returncode == status


def test_aut_of_a_compressed_collection_on_standard_input(run):
    assert run("aut - --order", gzip.compress(b"Bw\nBW\nIheA@GUAo\n")).stdout == "6\n2\n120\n"


def test_an_order_of_more_digits_than_python_prints(run):
    digits = run("aut - --order", "p edge 2000 0\n").stdout
    assert len(digits) > 4300
    assert Decimal(digits) == math.factorial(2000)


def test_reading_options(run):
    text = "a b 1\nb c 2\nc d 2\nd a 2\n"
    ignored = run("aut - --order", text)
    assert ignored.stdout == "8\n"
    assert ignored.stderr.startswith("conauto: warning: standard input: ignored column 3")
    assert run("aut - --order --edge-color 3", text).stdout == "2\n"
    assert run("aut - --order --directed", text).stdout == "4\n"
    assert run("aut - --order --format matrix", "0 1\n1 0\n").stdout == "2\n"


def test_iso(run):
    same = run("iso path.csv path.dimacs")
    assert same.exit_code == 0
    assert same.stdout.startswith("isomorphic\n")
    assert "  'Bo Bo' -> 1\n" in same.stdout
    mapping = dict(json.loads(run("iso path.csv path.dimacs --json").stdout)["mapping"])
    assert mapping in ({"Ada": 2, "Bo Bo": 1, "Cy": 3}, {"Ada": 3, "Bo Bo": 1, "Cy": 2})
    for flags, output in [
        ("", "not isomorphic\n"),
        ("--json", '{"version": 1, "isomorphic": false, "mapping": null}\n'),
        ("-q", ""),
    ]:
        different = run(f"iso path.csv triangle.g6 {flags}")
        assert (different.exit_code, different.stdout) == (1, output)


def test_convert(run):
    assert run("convert path.dimacs --to graph6").stdout == "Bo\n"
    assert run("convert path.csv path.json.gz").exit_code == 0
    assert ca.read_graph("path.json.gz") == ca.read_graph("path.csv")


@pytest.mark.parametrize(
    "text",
    [
        "p edge 2 1\nn 1 5\ne 1 2\n",
        "c directed\np edge 2 1\ne 1 2\n",
        "a b\na b\n",
        "a b red\n",
    ],
)
def test_convert_drops_nothing_unless_told(run, text):
    refused = run("convert - out.g6", text)
    assert refused.exit_code == 2
    assert "--lossy" in refused.stderr
    assert not os.path.exists("out.g6")
    assert run("convert - out.g6 --lossy", text).exit_code == 0
    assert ca.read_graph("out.g6") == ca.Graph(2, [(0, 1)])


@pytest.mark.parametrize(
    ("line", "text", "message"),
    [
        ("aut missing.g6", None, "missing.g6: No such file"),
        ("aut -", "", "standard input: the file holds no graph"),
        ("aut -", "Bw\nB\n", "standard input, line 2"),
        ("aut triangle.g6 --max-vertices 2", None, "more than the limit of 2"),
        ("aut triangle.g6 --max-edges many", None, "not a count"),
        ("aut triangle.g6 --timeout nan", None, "not a number of seconds"),
        ("aut triangle.g6 --encoding klingon", None, "not the name of an encoding"),
        ("aut triangle.g6 --max-edges 1,5", None, "not a count"),
        ("unique triangle.g6 --classes triangle.g6", None, "would overwrite the input"),
        ("iso - -", "Bw\n", "only one of the two"),
        ("iso - triangle.g6", "&B?o\n", "is directed and triangle.g6 is not"),
        ("convert triangle.g6", None, "--to"),
        ("convert triangle.g6 out.xyz", None, "no suffix tells the format"),
        ("convert triangle.g6 nowhere/out.g6", None, "nowhere/out.g6: No such file"),
    ],
)
def test_bad_input_is_status_2(run, line, text, message):
    result = run(line, text)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize("name", ["", *SUBCOMMANDS])
def test_every_help_has_an_example(run, name):
    assert f"conauto {name}" in run(f"{name} --help").stdout.partition("Example")[2]


def test_a_small_search_imports_no_heavy_library(run):
    command = [sys.executable, "-X", "importtime", *CONAUTO[1:], "aut", "triangle.g6"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "numpy" in imported
    assert not imported & {"sympy", "galois", "rich", "networkx", "scipy"}


def test_a_time_limit_is_status_3(slow_graph):
    result = CliRunner().invoke(main, ["aut", str(slow_graph), "--timeout", "0"])
    assert (result.exit_code, result.stdout) == (3, "")


@posix
def test_a_long_search_shows_progress_on_a_terminal(slow_graph):
    ours, terminal = os.openpty()
    code = (  # the techniques of the paper alone are slow here
        "import functools, conauto_alg as ca; from conauto_alg.cli import aut, main;"
        "aut.symmetries = functools.partial(ca.symmetries, options=ca.Options.paper()); main()"
    )
    command, shown = [sys.executable, "-c", code, "aut", slow_graph], b""
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=terminal, stderr=terminal, env=environment) as process:
        while (
            b"nodes" not in shown and b"order" not in shown and select.select([ours], [], [], 60)[0]
        ):
            shown += os.read(ours, 4096)
        process.kill()
    os.close(ours)
    os.close(terminal)
    assert b"searching" in shown


@posix
def test_a_pipe_is_answered_line_by_line_and_may_close_or_be_interrupted():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    for interrupt, status, message in ((False, 141, b""), (True, 130, b"interrupted")):
        with subprocess.Popen([*CONAUTO, "aut", "-", "--order"], bufsize=0, **pipes) as process:
            process.stdin.write(b"Bw\n")
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline() == b"6\n"
            if interrupt:
                process.send_signal(signal.SIGINT)
            else:
                process.stdout.close()
                process.stdin.write(b"Bw\n")
            assert process.wait(60) == status
            assert process.stderr.read().strip().rpartition(b" ")[2] == message


@posix
@pytest.mark.parametrize(
    ("start", "filler", "flag"),
    [
        (b"", b"~", "--max-line-bytes"),
        (b"", b"\n", "--max-unpacked-bytes"),
        (b"p edge 2 1\n", b"c comment\n", "--max-unpacked-bytes"),
        (b"", b"Ada,Bo\n", "--max-unpacked-bytes"),
        (b"", b"\1\0", "--max-unpacked-bytes"),
    ],
)
def test_an_archive_that_unpacks_to_gigabytes_is_refused_under_a_memory_cap(start, filler, flag):
    import resource

    archive = gzip.compress(start) + gzip.compress(filler * (2**22 // len(filler))) * 1000
    result = subprocess.run(
        [*CONAUTO, "aut", "-"],
        input=archive,
        capture_output=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )
    assert result.returncode == 2
    assert flag in result.stderr.decode()
