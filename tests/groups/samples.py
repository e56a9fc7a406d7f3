"""Small graphs of every kind, and their automorphisms found by plain backtracking."""

import random
from functools import cache

import conauto_alg as ca
from conauto_alg import families
from conauto_oracle.referees.brute_force import brute_force_isomorphisms
from tests.engine.samples import renumbered


def order(graph):
    return ca.symmetries(graph).order


def blown_up(graph, sizes, clique=False):
    """Each vertex becomes a class of twins."""
    vertices = [(v, i) for v, size in enumerate(sizes) for i in range(size)]
    edges = [
        ((u, i), (v, j)) for u, v in graph.edges for i in range(sizes[u]) for j in range(sizes[v])
    ]
    if clique:
        edges += [((v, i), (v, j)) for v, i in vertices for j in range(i)]
    return ca.Graph(vertices, edges, directed=graph.directed)


def with_leaves(graph, parents):
    edges = [(parent, len(graph) + i) for i, parent in enumerate(parents)]
    return ca.Graph(len(graph) + len(edges), [*graph.edges, *edges], directed=graph.directed)


def random_symmetric(seed, most=7):
    """Edges, loops, colours and multiplicities, all closed under a random permutation."""
    rng = random.Random(seed)
    n = rng.randint(1, most)
    images = rng.sample(range(n), n)
    edges = []
    for _ in range(rng.randint(0, 4)):
        start = u, v = rng.randrange(n), rng.randrange(n)
        color = rng.choice(["red", "blue"]) if seed % 3 == 0 else None
        while True:
            edges.append((u, v, color))
            u, v = images[u], images[v]
            if (u, v) == start:
                break
    colors = [images[v] == v for v in range(n)] if seed % 5 == 0 else None
    return ca.Graph(n, edges, directed=seed % 2 == 0, vertex_colors=colors)


@cache
def automorphisms(graph):
    return [tuple(images) for images in brute_force_isomorphisms(graph, graph)]


SMALL = [
    ca.Graph(1),
    ca.Graph(2),
    ca.Graph(2, [(0, 1)]),
    families.cycle(6),
    families.cycle(5, directed=True),
    families.complete(4),
    families.complete_bipartite(2, 3),
    families.complete_bipartite(3, 3),
    families.paley_tournament(7),
    renumbered(families.hypercube(3), 1),
    *map(random_symmetric, range(60)),
]
