"""Exact graph automorphism groups and isomorphisms, as sympy permutation groups."""

from .errors import FormatError, GraphError, SearchTimeout
from .graph import Graph
from .options import Options
from .results import Comparison, Isomorphism, Stats, Symmetries

__all__ = [
    "Comparison",
    "FormatError",
    "Graph",
    "GraphError",
    "Isomorphism",
    "Options",
    "SearchTimeout",
    "Stats",
    "Symmetries",
]
