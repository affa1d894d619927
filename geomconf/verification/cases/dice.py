"""Chance for the cases.

Only `Random.random` and exact or correctly rounded arithmetic are used, so a seed gives the same
cases on every machine and Python version.
"""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    def __init__(self, seed: str) -> None:
        self.share = Random(seed).random

    def whole(self, lo: int, hi: int) -> int:
        return lo + int(self.share() * (hi - lo + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.whole(0, len(choices) - 1)]

    def noise(self) -> float:
        return self.share() + self.share() - self.share() - self.share()

    def grid(self, n: int, most: int) -> list[float]:
        return [float(self.whole(0, most)) for _ in range(n)]
