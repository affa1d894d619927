"""A constant: a real number that can enclose itself to any precision."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

from flint import arb

from geomconf.exact.errors import Undecided
from geomconf.exact.rational import bit_size, sign
from geomconf.exact.real.balls import (
    CAP_BITS,
    START_BITS,
    TURN,
    doubling,
    precision,
    proved_sign,
    to_ball,
)


class Constant(ABC):
    """What a `Real` is a rational function of. Constants with equal keys are equal."""

    name = "r"
    _best: tuple[int, arb] | None = None

    @property
    @abstractmethod
    def key(self) -> tuple[Any, ...]:
        """The definition, as plain values."""

    @abstractmethod
    def enclose(self, bits: int) -> arb:
        """A ball that holds the value, and shrinks to it as `bits` grows."""

    def fraction(self) -> Fraction | None:
        """The value, if it is known to be rational. This may be costly."""
        return None

    def compare_exactly(self, other: Fraction) -> int | None:
        """The sign of self − other by an exact test, where there is one."""
        value = self.fraction()
        return None if value is None else sign(value - other)

    def square(self) -> Any:
        """The number whose square root this is defined as, if any."""
        return None

    def form(self) -> str | None:
        """A closed form, in the grammar of records."""
        return None

    def closed_sympy(self) -> Any:
        """A closed form as a sympy expression, if there is a practical one."""
        return None

    def ball(self, bits: int) -> arb:
        with TURN, precision(bits + 16):
            if self._best is None or self._best[0] < bits:
                self._best = bits, self.enclose(bits)
            return self._best[1]

    def compare(self, other: Fraction) -> int:
        """The sign of self − other: by enclosures, then exactly, then by finer enclosures."""
        length = 2 * bit_size(other)
        tried_exactly = False
        for bits in doubling(START_BITS, CAP_BITS + length):
            with TURN, precision(bits + 16):
                found = proved_sign(self.ball(bits) - to_ball(other))
            if found is None and not tried_exactly and bits > length:
                found, tried_exactly = self.compare_exactly(other), True
            if found is not None:
                return found
        raise undecided(bits)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_best"}


def undecided(bits: int) -> Undecided:
    return Undecided(
        f"Two values agree to about {bits * 3 // 10} digits, and no exact test tells them apart. "
        "They may be equal; compare their .bounds(digits) instead."
    )
