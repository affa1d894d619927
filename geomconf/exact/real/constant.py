"""A constant: a real number that can enclose itself to any precision."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

from flint import arb, arb_poly, fmpq, fmpq_poly, nmod

from geomconf.exact.rational import bit_size, sign
from geomconf.exact.real.balls import TURN, precision, to_ball
from geomconf.exact.real.decision import ExactTest, ladder, settle

SMALL_DEGREE = 64  # Up to here, factoring a polynomial takes well under a second.


class Constant(ABC):
    """What a `Real` is a rational function of. Constants with equal keys are equal.

    A subclass gives `key` and `enclose`. Each other method is a fact that it may know about
    itself, and which lets a tie be decided.
    """

    name = "r"
    # Each cache is filled by one assignment of a finished value, so no exception can spoil it.
    _best: tuple[int, arb] | None = None
    _minimal: tuple[fmpq_poly | None] | None = None

    @property
    @abstractmethod
    def key(self) -> tuple[Any, ...]:
        """The definition, as plain values."""

    @abstractmethod
    def enclose(self, bits: int) -> arb:
        """A ball that holds the value, and shrinks to it as `bits` grows."""

    def fraction(self) -> Fraction | None:
        """The value, if it is known to be rational."""
        return None

    def residue(self, prime: int) -> nmod | None:
        """A rational value modulo a prime, where that costs less than `fraction`."""
        return None

    def compare_exactly(self, other: Fraction) -> int | None:
        """The sign of self − other by an exact test, where there is one."""
        value = self.fraction()
        return None if value is None else sign(value - other)

    def exact_cost(self, bits: int) -> int:
        """About how many bits `compare_exactly` builds for an operand of `bits` bits.

        With 0, how many `fraction` builds.
        """
        return bits

    def polynomial(self) -> fmpq_poly | None:
        """One that has this as a root, and is small enough to factor at once."""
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

    def known_bits(self) -> int:
        """The most bits that `ball` has been asked for."""
        return 0 if self._best is None else self._best[0]

    def length(self) -> int:
        """The bits of the longest rational in the definition."""
        longest, pending, seen = 0, [self.key], set()
        while pending:
            for part in pending.pop():
                if isinstance(part, tuple) and id(part) not in seen:
                    seen.add(id(part))
                    pending.append(part)
                elif isinstance(part, Fraction | fmpq):
                    longest = max(longest, bit_size(part))
        return longest

    def compare(self, other: Fraction) -> int:
        """The sign of self − other."""
        bits = bit_size(other)
        return settle(
            lambda at: self.ball(at) - to_ball(other),
            ExactTest(lambda: self.compare_exactly(other), self.exact_cost(bits)),
            operand_bits=bits,
            defining_bits=self.length(),
        )

    def minimal_polynomial(self) -> fmpq_poly | None:
        """The irreducible factor of `polynomial` that has this as a root."""
        if self._minimal is None:
            self._minimal = (self._own_factor(),)
        return self._minimal[0]

    def _own_factor(self) -> fmpq_poly | None:
        whole = self.polynomial()
        if whole is None:
            return None
        factors = [factor for factor, _ in whole.factor()[1]]
        for bits in ladder(0, self.length()):
            with TURN, precision(bits + 16):
                at = self.ball(bits)
                factors = [factor for factor in factors if arb_poly(factor)(at).contains(0)]
            if len(factors) == 1:
                return factors[0]
        return None

    def __getstate__(self) -> dict[str, Any]:
        return {k: v for k, v in vars(self).items() if k not in ("_best", "_minimal")}
