"""The compiled search, on integer arrays. It knows no labels, files or sympy."""

from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec

if not str(getattr(find_spec(f"{__name__}.searches"), "origin", "")).endswith(
    tuple(EXTENSION_SUFFIXES)
):
    raise ImportError(
        "the engine of conauto_alg is not compiled: run `make build` in its checkout, "
        "or install it with `pip install .` and leave the checkout's folder"
    )

from .adjacency import Adjacency, build_adjacency
from .context import Switches
from .searches import find_canonical_order, find_group, find_mapping

__all__ = [
    "Adjacency",
    "Switches",
    "build_adjacency",
    "find_canonical_order",
    "find_group",
    "find_mapping",
]
