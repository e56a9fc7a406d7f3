"""Finite fields as tables, which numpy can index by whole arrays of elements."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..errors import GraphError


class Field(NamedTuple):
    """GF(q) on the integers 0..q-1, numbered as galois numbers its elements."""

    add: np.ndarray
    multiply: np.ndarray

    def quadratic_character(self) -> np.ndarray:
        """The matrix whose entry (a, b) is 0, 1 or -1 as b - a is zero, a square or no square."""
        character = np.full(len(self.add), -1, dtype=np.int8)
        character[self.multiply.diagonal()] = 1
        character[0] = 0
        negatives = self.add.argmin(axis=1)
        return character[self.add[negatives]]


def characteristic(q: int) -> int | None:
    """The prime of which q is a power, if there is one."""
    from sympy import primefactors

    primes = primefactors(q)
    return int(primes[0]) if len(primes) == 1 else None


@lru_cache(maxsize=4)
def field(q: int) -> Field:
    """The field with q elements."""
    prime = characteristic(q)
    if prime is None:
        raise GraphError(f"no field has {q} elements: q must be a prime power")
    if prime == q:  # spares the seconds that importing galois takes
        residues = np.arange(q, dtype=np.int32)
        return Field(np.add.outer(residues, residues) % q, np.outer(residues, residues) % q)

    import galois

    elements = galois.GF(q).elements
    column = elements[:, None]
    return Field(
        np.array(column + elements, dtype=np.int32), np.array(column * elements, dtype=np.int32)
    )
