"""The constructions against the published graphs of the corpus."""

import pytest

import conauto_alg as ca
from conauto_alg import families as f

PUBLISHED = {
    "pairs/chh-22-a.s6": lambda: f.loupekine(2),
    "pairs/chh-22-b.s6": lambda: f.loupekine(1),
    "pairs/tnn-26-a.g6": lambda: f.tripartite_union(2, second=1, directed=False),
    "pairs/tnn-26-b.g6": lambda: f.tripartite_union(2, second=0, directed=False),
    "graphs/tnn-1014.g6": lambda: f.tripartite_union(78, directed=False),
    "graphs/chh-1078.s6": lambda: f.hypohamiltonian_cliques(7, 7, second=4),
    "graphs/mz-50.s6": lambda: f.miyazaki(50),
    "graphs/mz-aug-50.s6": lambda: f.miyazaki_augmented(50),
    "graphs/mz-aug2-50.s6": lambda: f.miyazaki_augmented2(50),
    "graphs/latin-30.g6": lambda: f.latin_square(30),
    "graphs/lattice-30.s6": lambda: f.hamming(2, 30),
    "graphs/triang-30.g6": lambda: f.johnson(30, 2),
    "graphs/paley-461.g6": lambda: f.paley(461),
    "graphs/sts-79.g6": lambda: f.steiner_triple_system(79),
    "graphs/had-256.g6": lambda: f.hadamard(256, paired=True),
    "graphs/pg2-32.s6": lambda: f.projective_plane(32),
    "graphs/ag2-49.s6": lambda: f.affine_plane(49),
    "graphs/pp16-hall.s6": lambda: f.hall_plane(16),
}


@pytest.mark.parametrize("file", PUBLISHED)
def test_the_construction_is_the_published_graph(corpus, file):
    assert ca.is_isomorphic(PUBLISHED[file](), ca.read_graph(corpus / file))
