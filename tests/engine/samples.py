"""Graphs and checks that the engine's tests share."""

import csv
from itertools import product

import numpy as np

import conauto_alg as ca
from conauto_alg import families

NO_REDUCTIONS = dict.fromkeys(("simplify", "trees", "twins", "components"), False)


def shuffled(graph, seed=0):
    """A copy on 0..n-1 under a random numbering."""
    moved = graph.relabel(np.random.default_rng(seed).permutation(len(graph)))
    edges = [(moved.index(u), moved.index(v), *rest) for u, v, *rest in moved.edges]
    return ca.Graph(len(graph), edges, directed=graph.directed, vertex_colors=moved.vertex_colors)


def renumbered(graph, seed=0):
    """Like `shuffled`, but quick, and any labels move along."""
    return graph.relabel(np.random.default_rng(seed).permutation(len(graph)))


def rows_of(table):
    with open(table, newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def shrikhande():
    steps = [(0, 1), (1, 0), (1, 1)]
    edges = [
        (4 * x + y, (x + a) % 4 * 4 + (y + b) % 4)
        for x in range(4)
        for y in range(4)
        for a, b in steps
    ]
    return ca.Graph(16, edges)


def rook():
    return shuffled(families.hamming(2, 4))


def necklace(gadgets):
    """A cycle with each vertex joined to all of a gadget. No reduction separates the gadgets."""
    count = len(gadgets)
    edges = [(i, (i + 1) % count) for i in range(count)]
    size = count
    for bead, gadget in enumerate(gadgets):
        edges += [(size + gadget.index(u), size + gadget.index(v)) for u, v in gadget.edges]
        edges += [(bead, size + vertex) for vertex in range(len(gadget))]
        size += len(gadget)
    return ca.Graph(size, edges)


def multipede(variables, constraints, seed=0, modulus=2):
    """Random equations x + y = z on cells of `modulus` vertices, which refinement cannot solve."""
    random = np.random.default_rng(seed)
    edges, size = [], modulus * variables
    for _ in range(constraints):
        feet = modulus * random.choice(variables, 3, replace=False)
        for x, y in product(range(modulus), repeat=2):
            edges += [(size, foot) for foot in np.add(feet, (x, y, (x + y) % modulus))]
            size += 1
    return ca.Graph(size, np.array(edges))


def linear_code(basis):
    """The words of a binary code, each joined to one of two adjacent vertices in each place."""
    dimension, length = np.shape(basis)
    words = np.array(list(product((0, 1), repeat=dimension))) @ basis % 2
    edges = [(2 * place, 2 * place + 1) for place in range(length)]
    edges += [(2 * length + word, 2 * place + bit) for (word, place), bit in np.ndenumerate(words)]
    return ca.Graph(2 * length + len(words), np.array(edges))
