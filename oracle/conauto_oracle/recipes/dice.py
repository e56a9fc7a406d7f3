"""The choices that a recipe makes, from a seeded generator or from Hypothesis alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Every choice comes from `integer(low, high)`, and a lower number is a simpler choice."""

    def __init__(self, integer: Callable[[int, int], int]) -> None:
        self.integer = integer

    @classmethod
    def seeded(cls, *seed: object) -> Dice:
        """Dice that fall alike, in every process, for the same numbers and strings."""
        fraction = Random(repr(seed)).random  # several times as fast as randint
        return cls(lambda low, high: low + int(fraction() * (high - low + 1)))

    def choice(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def chance(self, percent: int) -> bool:
        return self.integer(0, 99) >= 100 - percent

    def seed(self) -> int:
        """One choice that stands for many, which Hypothesis could not hold one by one."""
        return self.integer(0, 2**32)

    def bulk(self) -> Dice:
        return Dice.seeded(self.seed())

    def permutation(self, size: int) -> list[int]:
        images = list(range(size))
        if seed := self.seed():
            Random(seed).shuffle(images)
        return images
