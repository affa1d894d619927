"""How far one number of a candidate may be from the exact one.

Three terms say it:

scale
    The size that an error is judged against, such as the length of the interval that the number
    ends. It is not the number's own size: adding 1e9 to every y must not widen a tolerance.
data ulp
    How far the number moves when each x and y moves to the next double. Any float sum loses a few.
unavoidable error
    What even careful code loses, which centres the data before it adds them up. Near x = 1.7e9 it
    is far less than a data ulp. Where the data lie on a line, it can be far more.

The allowed error is rtol times the scale, plus 16 data ulps, plus the unavoidable error, plus 2
ulps of the number itself. `Tolerance.allowed` has the limits on these. propagation.py finds the
data ulp and the unavoidable error of each kind of number.

A user who gives atol gets the plain rule in place of all this: atol + rtol·|exact|.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from geomconf.verification.checks.doubles import ROUNDING, ulp

DATA_ULPS = 16
MOST_OF_SPREAD = Fraction(1, 10)  # No tolerance takes more of the spread of the bulk.
_OWN_ULPS = 2
_TWELVE_DIGITS = Fraction(2, 10**12)


class Rule(NamedTuple):
    """What the user asked for."""

    rtol: Fraction
    atol: Fraction | None = None

    @property
    def is_plain(self) -> bool:
        return self.atol is not None

    @property
    def allows_for_data(self) -> bool:
        """Whether data ulps and unavoidable errors count."""
        return self.rtol > 0 and not self.is_plain


class Typical(NamedTuple):
    """Where the data put a number, and how loosely: for a slope, perhaps 1.5 ± 0.2."""

    value: Fraction
    spread: Fraction


@dataclass(frozen=True)
class Tolerance:
    """For one kind of number, such as a slope, or the height of a line at some x."""

    rule: Rule
    # By the bulk of the data, and then by all of them. An outlier sets the two apart.
    typical: tuple[Typical, ...] = (Typical(Fraction(0), Fraction(0)),)
    # The spread of the bulk, in this number's unit. 0 sets no limit.
    bulk_spread: Fraction = Fraction(0)
    data_ulp: Fraction = Fraction(0)
    unavoidable: Fraction = Fraction(0)
    # A further unavoidable error, as a share of the scale, where doubles do not hold the x.
    unavoidable_share: Fraction = Fraction(0)
    # Data that lie on a line but for rounding give sets with slivers here, and nowhere else.
    noise_free_value: Fraction | None = None

    def scale(self, value: Fraction, size: Fraction | None = None) -> Fraction:
        """The scale of a value that belongs to something of this size, such as an interval.

        It is that size, but no more than the value's distance from a typical one: an outlier can
        make an interval vast, and must not loosen the end that lies amid the data.
        """
        if self.rule.is_plain:
            return abs(value)
        distance = min(max(abs(value - each.value), each.spread) for each in self.typical)
        if size is None or size <= self.unavoidable:  # Such a size is itself only rounding.
            return distance
        return min(size, distance)

    def allowed(self, scale: Fraction, spacing: Fraction) -> Fraction:
        """The error allowed on this scale, in a value that doubles hold to this spacing."""
        rtol, atol = self.rule
        if not self.rule.allows_for_data:  # Correct rounding always passes.
            return max((atol or 0) + rtol * scale, spacing / 2)

        # Careless sums may cost a thousandth of the scale. Beyond that the answer is just wrong.
        for_sums = min(DATA_ULPS * self.data_ulp, ROUNDING * scale)
        granted = rtol * scale + for_sums
        if self.bulk_spread:
            # An outlier must not hide the spread of the rest. But a value that it has sent far out
            # need not be right to more than 12 digits.
            most = max(rtol, MOST_OF_SPREAD) * self.bulk_spread
            granted = min(granted, max(most, _TWELVE_DIGITS * scale))

        unavoidable = min(self.unavoidable, DATA_ULPS * self.data_ulp)
        unavoidable += self.unavoidable_share * scale
        return granted + unavoidable + _OWN_ULPS * spacing

    def less(self, offset: Fraction) -> "Tolerance":
        """For the same number less an offset, as a bias is a height less x."""
        typical = tuple(Typical(each.value - offset, each.spread) for each in self.typical)
        value = None if self.noise_free_value is None else self.noise_free_value - offset
        return replace(self, typical=typical, noise_free_value=value)

    def is_sliver(self, length: Fraction, at: Fraction) -> bool:
        """Whether a piece or a gap of a set is so short that rounding can make or remove it."""
        if not self.rule.allows_for_data:
            return length <= self.allowed(abs(at), 2 * ulp(at))
        return length <= self.unavoidable + 2 * _OWN_ULPS * ulp(at)  # Both of its ends may err.
