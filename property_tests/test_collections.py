"""The compiled batches read every line, sound or damaged, as `read_graphs` does."""

import io
import warnings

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
