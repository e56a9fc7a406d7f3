"""Graphs and searches that the reliability tests and checks share."""

import numpy as np

import conauto_alg as ca

#: Every public search, on a graph and a renumbered copy, reduced to a value that `==` compares.
SEARCHES = {
    "symmetries": lambda g, h, **kw: ca.symmetries(g, **kw).order,
    "automorphism_group": lambda g, h, **kw: ca.automorphism_group(g, **kw).order(),
    "is_isomorphic": ca.is_isomorphic,
    "compare": lambda g, h, **kw: bool(ca.compare(g, h, **kw)),
    "find_isomorphism": lambda g, h, **kw: len(ca.find_isomorphism(g, h, **kw)),
    "all_isomorphisms": lambda g, h, **kw: len(next(ca.all_isomorphisms(g, h, **kw))),
    "canonical_labeling": lambda g, h, **kw: ca.canonical_labeling(g, **kw).size,
    "canonical_form": lambda g, h, **kw: ca.canonical_form(g, **kw),
    "canonical_hash": lambda g, h, **kw: ca.canonical_hash(g, **kw),
}


def shuffled(graph, seed=0):
    return graph.relabel(np.random.default_rng(seed).permutation(len(graph)))


def multipede(pairs, seed=0):
    """Random parity constraints on pairs of vertices. Search takes time exponential in `pairs`."""
    random = np.random.default_rng(seed)
    edges, size = [], 2 * pairs
    for _ in range(pairs * 5 // 4):
        feet = 2 * random.choice(pairs, 3, replace=False)
        for parities in ((0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)):
            edges += [(size, foot) for foot in feet + parities]
            size += 1
    return ca.Graph(size, np.array(edges))


def endless_pair():
    """Two numberings of a graph on which no search ends in any time that a test would wait."""
    graph = multipede(4000)
    return graph, shuffled(graph)
