import io
import shutil
import subprocess

import numpy as np
import pytest

import conauto_alg as ca


@pytest.fixture(scope="session")
def nauty():
    """Runs one of nauty's tools, and gives its output."""

    def run(line, input=None):
        name, *arguments = line.split()
        tool = shutil.which(f"nauty-{name}") or shutil.which(name)
        if tool is None:
            pytest.skip(f"nauty's {name} is not installed")
        command = [tool, "-q", *arguments]
        return subprocess.run(command, input=input, capture_output=True, check=True).stdout

    return run


@pytest.fixture(scope="session")
def text_of():
    """Writes graphs as bytes."""

    def write(graphs, format):
        file = io.BytesIO()
        ca.write_graphs(graphs, file, format)
        return file.getvalue()

    return write


@pytest.fixture(scope="session")
def slow_line(text_of):
    """A graph that takes far longer than any time limit in these tests."""
    return text_of([ca.families.hall_plane(49)], "sparse6")


@pytest.fixture(scope="session")
def assorted():
    """Graphs of every kind that nauty's formats hold, at the sizes where the code changes."""
    rng = np.random.default_rng(6)
    graphs = [ca.families.petersen(), ca.families.cycle(64), ca.families.complete(7)]
    for n in [*range(10), 16, 19, 20, 21, 32, 62, 63, 64, 128, 129, 512, 513]:
        for density in (0, 0.15, 0.5, 1) if n < 40 else (1.2 / n, 3 / n):
            arcs = np.argwhere(rng.random((n, n)) < density)
            edges = arcs[arcs[:, 0] < arcs[:, 1]]
            if n >= 40:  # a path keeps the groups small
                path = np.column_stack([np.arange(n - 5), np.arange(1, n - 4)])
                arcs, edges = (np.unique(np.vstack([e, path]), axis=0) for e in (arcs, edges))
            graphs += [
                ca.Graph(n, edges),
                ca.Graph(n, arcs),
                ca.Graph(n, arcs, directed=True),
                ca.Graph(n, edges, directed=True),
                ca.Graph(n, np.vstack([edges, edges[:, ::-1]]), directed=True),
            ]
    return graphs + [graph.relabel(rng.permutation(len(graph))) for graph in graphs if len(graph)]
