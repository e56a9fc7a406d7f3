"""Constructions of graphs with interesting symmetry.

Each function returns a `Graph`, on the vertices 0..n-1 unless it says otherwise, and raises
`GraphError` for parameters that name no graph.

>>> from conauto_alg import families
>>> petersen = families.kneser(5, 2)
>>> len(families.disjoint_union([petersen] * 40))
400
"""

from ._algebraic import cayley, circulant, hadamard, paley, paley_tournament
from ._classic import (
    chang,
    complete,
    complete_bipartite,
    cycle,
    generalized_petersen,
    hamming,
    hypercube,
    johnson,
    kneser,
    path,
    petersen,
)
from ._components import (
    hypohamiltonian_cliques,
    loupekine,
    strongly_regular_union,
    tripartite_union,
)
from ._designs import design_graph, incidence_graph, latin_square, steiner_triple_system
from ._gadgets import cfi, miyazaki, miyazaki_augmented, miyazaki_augmented2
from ._geometry import affine_plane, hall_plane, projective_plane, projective_space
from ._operations import disjoint_union, join
from ._random import preferential_attachment, random_graph, random_regular, random_tree

__all__ = [
    "affine_plane",
    "cayley",
    "cfi",
    "chang",
    "circulant",
    "complete",
    "complete_bipartite",
    "cycle",
    "design_graph",
    "disjoint_union",
    "generalized_petersen",
    "hadamard",
    "hall_plane",
    "hamming",
    "hypercube",
    "hypohamiltonian_cliques",
    "incidence_graph",
    "johnson",
    "join",
    "kneser",
    "latin_square",
    "loupekine",
    "miyazaki",
    "miyazaki_augmented",
    "miyazaki_augmented2",
    "paley",
    "paley_tournament",
    "path",
    "petersen",
    "preferential_attachment",
    "projective_plane",
    "projective_space",
    "random_graph",
    "random_regular",
    "random_tree",
    "steiner_triple_system",
    "strongly_regular_union",
    "tripartite_union",
]
