import gzip
import io
import pickle
from collections import Counter
from itertools import count, islice

import networkx as nx
import pytest

import conauto_alg as ca

PROPERTIES = {
    "vertices": lambda s: len(s.graph),
    "edges": lambda s: len(s.graph.edges),
    "order": lambda s: s.order,
    "orbits": lambda s: len(s.orbits),
    "fixed_points": lambda s: sum(len(orbit) == 1 for orbit in s.orbits),
    "edge_orbits": lambda s: len(s.group.edge_orbits()),
    "vertex_transitive": lambda s: s.group.is_vertex_transitive(),
    "edge_transitive": lambda s: s.group.is_edge_transitive(),
    "arc_transitive": lambda s: s.group.is_arc_transitive(),
    "distance_transitive": lambda s: s.group.is_distance_transitive(),
}


@pytest.fixture(scope="module")
def mixed_text(assorted, text_of):
    """The assorted graphs, a line each, with simple graphs as graph6 and sparse6 in turn."""

    def line(index, graph):
        try:
            return text_of([graph], "digraph6" if graph.directed else ("g6", "s6")[index % 2])
        except ca.GraphError:
            return text_of([graph], "sparse6")

    return b"".join(line(*numbered) for numbered in enumerate(assorted))


def positions_by_value(values):
    positions = {}
    for index, value in enumerate(values):
        positions.setdefault(value, []).append(index)
    return list(positions.values())


def test_graphs_on_nine_vertices_have_distinct_hashes_that_copies_share(nauty):
    graphs = nauty("geng 9")
    copies = nauty("ranlabg -S9", graphs)
    hashes = list(ca.canonical_hashes(io.BytesIO(graphs)))
    assert len(set(hashes)) == len(hashes) == 274_668
    assert copies != graphs
    assert list(ca.canonical_hashes(io.BytesIO(copies))) == hashes
    classes = ca.isomorphism_classes(io.BytesIO(graphs + copies))
    assert classes == [[index, index + 274_668] for index in range(274_668)]


@pytest.mark.parametrize("name, size", [("sr251256", 15), ("sr291467", 41), ("sr351668", 3854)])
def test_published_strongly_regular_graphs_are_distinct(corpus, nauty, name, size):
    path = corpus / "collections" / f"{name}.g6"
    hashes = list(ca.canonical_hashes(path))
    assert len(set(hashes)) == len(hashes) == size
    assert list(ca.canonical_hashes(io.BytesIO(nauty("ranlabg -S1", path.read_bytes())))) == hashes


def test_digraphs_on_four_vertices(nauty):
    digraphs = nauty("directg", nauty("geng 4"))
    classes = ca.isomorphism_classes(io.BytesIO(digraphs + nauty("ranlabg -S4", digraphs)))
    assert classes == [[index, index + 218] for index in range(218)]


def test_census_agrees_with_countg(nauty):
    graphs = nauty("geng 8")
    rows = [list(map(int, row.split())) for row in nauty("countg -1 --eaoF", graphs).splitlines()]
    found = ca.census(io.BytesIO(graphs), ["edges", "order", "orbits", "fixed_points"])
    assert found == {tuple(row[:-1]): row[-1] for row in rows}
    assert (found.total, found.matched, found.timed_out) == (12_346, 12_346, 0)


def test_batches_agree_with_the_functions_for_one_graph(assorted, mixed_text):
    hashes = [ca.canonical_hash(graph) for graph in assorted]
    forms = [ca.canonical_form(graph).edges for graph in assorted]
    for given in (lambda: assorted, lambda: io.BytesIO(mixed_text)):
        assert list(ca.canonical_hashes(given())) == hashes
        assert [form.edges for form in ca.canonical_forms(given())] == forms
        assert ca.isomorphism_classes(given()) == positions_by_value(hashes)
        assert list(ca.unique(given())) == [assorted[c[0]] for c in positions_by_value(hashes)]


def test_census_agrees_with_the_groups(assorted, nauty):
    graphs = [*assorted[: len(assorted) // 2], *ca.read_graphs(io.BytesIO(nauty("geng 6")))]
    graphs += ca.read_graphs(io.BytesIO(nauty("directg", nauty("geng 4"))))
    found = [ca.symmetries(graph) for graph in graphs]
    rows = [tuple(value(each) for value in PROPERTIES.values()) for each in found]
    for width in (1, 2, 3, 5, 9, 10):
        expected = Counter(row[:width] if width > 1 else row[0] for row in rows)
        assert ca.census(graphs, list(PROPERTIES)[:width]) == expected


def test_colours_and_direction_tell_graphs_apart():
    graphs = [
        ca.Graph(2),
        ca.Graph(2, directed=True),
        ca.Graph(2, vertex_colors="rb"),
        ca.Graph("xy", vertex_colors="br"),
        ca.Graph(2, vertex_colors="rg"),
        ca.Graph(2, [(0, 1, 1)]),
        ca.Graph(2, [(1, 0, 1.0)]),
        ca.Graph(2, [(0, 1)]),
        ca.Graph(2, [(0, 1), (0, 1)], directed=True),
        ca.Graph(2, [(0, 1)], directed=True),
    ]
    assert ca.isomorphism_classes(graphs) == [[0], [1], [2, 3], [4], [5, 6], [7], [8], [9]]
    assert ca.census(graphs) == {1: 5, 2: 5}


def test_unique_gives_back_the_callers_objects():
    graphs = [nx.path_graph(3), nx.star_graph(2), nx.path_graph(3)]
    for graph, marked in zip(graphs, (1, 0, 0), strict=True):
        graph.nodes[marked]["kind"] = "marked"
    assert list(ca.unique(graphs)) == graphs[:1]
    assert list(ca.unique(graphs, vertex_color="kind")) == [graphs[0], graphs[2]]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_endless_collection_is_read_as_needed(jobs):
    cycles = (ca.families.cycle(3 + index // 2) for index in count())
    assert [len(graph) for graph in islice(ca.unique(cycles, jobs=jobs), 3)] == [3, 4, 5]


def test_filters(nauty):
    def census(by="order", **where):
        return ca.census(io.BytesIO(graphs), by, where=where)

    graphs = nauty("geng 6")
    assert census(order=1) == {1: 8}
    assert census(order=range(100, 1000)) == census(order=lambda order: order > 99)
    assert census(order={120, 720}) == {120: 2, 720: 2}
    found = census("transitivity", vertex_transitive=True)
    assert found == {(True, False, False): 1, (True, True, True): 7}
    assert (found.total, found.matched) == (156, 8)
    copy = pickle.loads(pickle.dumps(found))
    assert (copy, copy.by, copy.total) == (found, found.by, 156)


def test_an_order_of_thousands_of_digits_can_be_shown():
    assert repr(ca.census([ca.Graph(2000)])) == "Census(('order',), {~3.316e+5735: 1}, total=1)"


def test_untidy_lines_are_read_as_read_graphs_reads_them():
    text = b'my graphs\r\n\r\n>>graph6<<BW\r\n# a note\r\n"Bw",,\r\n  Bg \r\n:Bd\r\n;\r\n;f\r\n&BP_'
    with pytest.warns(ca.FormatWarning, match="line 1: skipped 'my graphs'"):
        graphs = list(ca.read_graphs(io.BytesIO(text), "graph6"))
    with pytest.warns(ca.FormatWarning, match="line 1: skipped 'my graphs'"):
        hashes = list(ca.canonical_hashes(io.BytesIO(text), format="graph6"))
    assert len(hashes) == 7
    assert hashes == [ca.canonical_hash(graph) for graph in graphs]


@pytest.mark.parametrize("jobs", [1, 2])
def test_incremental_sparse6_crosses_batches(nauty, jobs):
    graphs = nauty("geng 7")
    incremental = nauty("copyg -i", graphs)
    assert incremental.count(b"\n;") > 500
    hashes = list(ca.canonical_hashes(io.BytesIO(incremental), jobs=jobs))
    assert hashes == list(ca.canonical_hashes(io.BytesIO(graphs)))


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("bad", [b"C", b"C~~", b"C!", b"C\xff", b"~?", b":", b"&B?", b";!", b"~~~"])
def test_a_bad_line_is_raised_with_its_number_after_the_graphs_before_it(bad, jobs):
    text = b"BW\n\n" * 2000 + bad + b"\nBw\n!\n"
    with pytest.raises(ca.FormatError) as expected:
        list(ca.read_graphs(io.BytesIO(bad + b"\n" if bad[:1] != b";" else b"BW\n;!\n"), "graph6"))
    hashes = []
    with pytest.raises(ca.FormatError) as caught:
        hashes.extend(ca.canonical_hashes(io.BytesIO(text), jobs=jobs))
    assert (caught.value.line, caught.value.cause) == (4001, expected.value.cause)
    assert len(hashes) == 2000


class Trickle(io.BytesIO):
    """It gives a little at a time, as a pipe does."""

    def read1(self, size=-1):
        return super().read1(1024)


@pytest.mark.parametrize("filler", [b"\n", b"# note\n", b"\n,,\n%\n"])
def test_what_lies_between_two_graphs_is_limited_and_keeps_the_line_numbers(filler):
    gap = filler * (2**18 // len(filler))
    with pytest.raises(ca.FormatError, match="unpacked"):
        ca.census(Trickle(b"BW\n" + gap + b"Bw\n"), limits=ca.Limits(unpacked_bytes=2**16))
    with pytest.raises(ca.FormatError) as caught:
        ca.census(Trickle(b"BW\n" + gap + b"Bw\nC!\n"))
    assert caught.value.line == gap.count(b"\n") + 3


def test_limits_and_direction_hold_for_small_lines():
    for keywords, cause in [
        ({"limits": ca.Limits(vertices=3)}, "4 vertices are more"),
        ({"limits": ca.Limits(edges=5)}, "6 edges are more"),
    ]:
        with pytest.raises(ca.FormatError, match=f"line 2: {cause}"):
            ca.census(io.BytesIO(b"BW\nC~\n"), **keywords)
    with pytest.raises(ca.FormatError, match="line 2: the file holds a directed graph"):
        ca.census(io.BytesIO(b"BW\n&BP_\n"), directed=False)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file_cut_short_is_an_error(nauty, jobs):
    packed = gzip.compress(nauty("geng 8"))
    with pytest.raises(ca.FormatError, match="cut short"):
        ca.census(io.BytesIO(packed[:-20]), jobs=jobs)


def test_an_empty_collection():
    for given in (list, io.BytesIO, lambda: io.BytesIO(b">>graph6<<")):
        assert list(ca.unique(given())) == ca.isomorphism_classes(given()) == []
        assert ca.census(given()).total == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_time_out_is_raised_or_reported_and_never_counted(slow_line, jobs):
    def ask(function, **keywords):
        file = io.BytesIO(b"BW\n\n" + slow_line + b"Bg\nBw\n")
        return function(file, timeout=0.01, jobs=jobs, **keywords)

    hashes = []
    with pytest.raises(ca.SearchTimeout, match="line 3") as caught:
        hashes.extend(ask(ca.canonical_hashes))
    assert (len(hashes), caught.value.index) == (1, 1)
    late = []
    found = ask(ca.census, on_timeout=late.append)
    assert (found, found.total, found.timed_out) == ({2: 2, 6: 1}, 4, 1)
    assert ask(ca.isomorphism_classes, on_timeout=late.append) == [[0, 2], [3]]
    assert [len(graph.edges) for graph in ask(ca.unique, on_timeout=late.append)] == [2, 3]
    hashes = ask(ca.canonical_hashes, on_timeout=late.append)
    assert [each is None for each in hashes] == [False, True, False, False]
    assert [error.index for error in late] == [1] * 4


def test_a_small_graph_can_time_out(text_of):
    text = b"BW\n" + text_of([ca.families.hall_plane(9), ca.families.complete(500)], "graph6")
    late = []
    found = ca.census(io.BytesIO(text + b"Bw\n"), timeout=0, on_timeout=late.append)
    assert late and found.timed_out == len(late) == 4 - found.matched
    assert found[2] == found[6] == 1
    assert all(f"line {error.index + 1}:" in str(error) for error in late)


def test_progress_counts_graphs(nauty):
    counts = []
    ca.census(io.BytesIO(nauty("geng 7")), progress=counts.append)
    assert counts == sorted(counts) and counts[0] < counts[-1] == 1044


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: ca.unique(ca.Graph(3)), TypeError, "iterable of graphs"),
        (lambda: ca.unique([], jobs=-1), ValueError, "jobs"),
        (lambda: ca.unique([], job=2), TypeError, "no keyword 'job'"),
        (lambda: ca.unique([], executor="here"), TypeError, "executor"),
        (lambda: ca.unique([], format="graph6"), TypeError, "applies to a file"),
        (lambda: ca.unique([], timeout=-1), ValueError, "timeout"),
        (lambda: ca.census([], "girth"), ValueError, "no property 'girth'"),
        (lambda: ca.census([], where={"order": "1"}), TypeError, "filter on order"),
        (lambda: ca.census([ca.Graph(1), 7]), ca.GraphError, "index 1"),
        (
            lambda: list(ca.unique([ca.Graph(1), ca.Graph(1, vertex_colors=[object()])])),
            ca.GraphError,
            "index 1",
        ),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call()
