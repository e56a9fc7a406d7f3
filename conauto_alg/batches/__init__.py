"""Canonical forms, duplicates and counts for collections of any size.

`feed` cuts the input into batches, `workers` runs a job of `jobs` on each, here or elsewhere, and
`run` hands back the outcomes in the input's order. The kernels answer for small plain graphs
straight from their lines; any other graph goes through the functions for single graphs.
"""

from .counting import Census
from .functions import canonical_forms, canonical_hashes, census, isomorphism_classes, unique

__all__ = [
    "Census",
    "canonical_forms",
    "canonical_hashes",
    "census",
    "isomorphism_classes",
    "unique",
]
