"""The compiled batches read and answer as the functions for one graph do."""

import io
import warnings
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

import conauto_alg as ca

LIMITS = ca.Limits(vertices=600)
SEXTETS = st.integers(63, 126)


@st.composite
def lines(draw):
    mark, n = draw(st.sampled_from([b"", b"&", b":", b";"])), draw(st.integers(0, 9))
    bits = {b"": n * (n - 1) // 2, b"&": n * n}.get(mark, draw(st.integers(0, 60)))
    length = -(-bits // 6)
    line = bytearray(mark + bytes([63 + n]) * (mark != b";"))
    line += bytes(draw(st.lists(SEXTETS, min_size=length, max_size=length)))
    if draw(st.integers(0, 7)) == 7:
        start = draw(st.integers(0, len(line)))
        line[start : start + draw(st.integers(0, 2))] = draw(
            st.binary(max_size=2) | st.sampled_from([b"~", b" ", b'"', b"#", b"\n", b">>graph6<<"])
        )
    return bytes(line) + b"\n"


def outcome(hashes):
    found = []
    try:
        with warnings.catch_warnings(action="ignore", category=ca.FormatWarning):
            found.extend(hashes)
    except ca.FormatError as error:
        found.append(str(error))
    return found


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.lists(lines(), max_size=12).map(b"".join))
def test_batches_read_lines_as_the_reader_does(text):
    graphs = ca.read_graphs(io.BytesIO(text), "graph6", limits=LIMITS)
    batched = ca.canonical_hashes(io.BytesIO(text), format="graph6", limits=LIMITS)
    assert outcome(batched) == outcome(map(ca.canonical_hash, graphs))


@st.composite
def blown_up_graphs(draw):
    """Vertices of one part are twins, until a few arcs are turned on or off."""
    directed, size = draw(st.booleans()), draw(st.integers(0, 9))
    part = draw(st.lists(st.integers(0, 3), min_size=size, max_size=size))
    joined = draw(st.sets(st.tuples(st.integers(0, 3), st.integers(0, 3))))
    pairs = [(u, v) for u in range(size) for v in range(size) if directed or u < v]
    flipped = draw(st.sets(st.sampled_from(pairs), max_size=2)) if pairs else set()
    edges = {(u, v) for u, v in pairs if u != v and (part[u], part[v]) in joined} ^ flipped
    graph = ca.Graph(size, sorted(edges), directed=directed)
    return graph, graph.relabel(draw(st.permutations(range(size))))


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(blown_up_graphs(), min_size=8, max_size=8))
def test_twins_and_near_twins_get_the_engines_answers(pairs):
    graphs = [graph for pair in pairs for graph in pair]
    classes = {}
    for index, graph in enumerate(graphs):
        classes.setdefault(ca.canonical_hash(graph), []).append(index)
    assert ca.isomorphism_classes(graphs) == list(classes.values())
    groups = Counter((found.order, len(found.orbits)) for found in map(ca.symmetries, graphs))
    assert dict(ca.census(graphs, ["order", "orbits"])) == groups
