"""Checking a band, at the x that the candidate chooses."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.printing import decimal_text
from geomconf.exact.rational import as_rational
from geomconf.exact.real import End, near_fraction, to_float
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.given import (
    Pair,
    read_intervals,
    read_list,
    read_number,
    read_pairs,
)
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.sets import SetAnswer, SetMeaning
from geomconf.verification.checks.slivers import near
from geomconf.verification.report import Ledger


@dataclass(frozen=True)
class BandAnswer(Answer):
    """A set of y for each x in `over`."""

    exact: Callable[[Fraction], IntervalSet]
    tolerances: Tolerances
    data: Sample | None
    meaning: SetMeaning = SetMeaning()  # noqa: RUF009
    over: tuple[End, End] = (-math.inf, math.inf)
    has_link: bool = False

    def read(self, value: object, key: str) -> list[tuple[Fraction, list[Pair]]]:
        rows = [self._read_row(row, key) for row in read_list(value, key)]
        if not rows:
            raise InputError(f"The candidate's {key} has no rows, so there is nothing to check.")
        return rows

    def _read_row(self, row: object, key: str) -> tuple[Fraction, list[Pair]]:
        parts = read_list(row, f"{key} row")
        x = self._read_x(parts[0], key) if len(parts) in (2, 3) else None
        if x is None:
            raise InputError(
                f"A {key} row must be [x, lo, hi] or [x, [[lo, hi], ...]] with a finite x, "
                f"not {quote(row)}."
            )
        return x, read_pairs([parts[1:]], key) if len(parts) == 3 else read_intervals(parts[1], key)

    def _read_x(self, value: object, key: str) -> Fraction | None:
        """A band stops at an end of `over`, and can jump at a data point: 0.1 means that point."""
        if self.data is not None and self.data.x.is_dates and as_rational(value) is None:
            value = to_abscissa(value, f"The x of a {key} row")
        x = read_number(value, key)
        if isinstance(x, float):
            return None
        for end in self.over:
            if not isinstance(end, float) and to_float(end) == x:
                return near_fraction(end)
        decimal = as_rational(value) or x
        return decimal if self._is_on_grid(decimal) and not self._is_on_grid(x) else x

    def _is_on_grid(self, x: Fraction) -> bool:
        return self.data is not None and (x / self.data.x.unit).denominator == 1

    def section(self, x: Fraction) -> SetAnswer:
        exact = self.exact(x)
        if self.has_link:
            tolerance = self.tolerances.response(x, Fraction(near(exact[0].lo)))
        else:
            tolerance = self.tolerances.height(x)
        return SetAnswer(exact, tolerance, self.meaning, band_x=x)

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        ledger = Ledger()
        for x, pieces in candidate[key]:
            name = f"{key} at {decimal_text(x, 17)}"
            ledger.add(self.section(x).compare(name, {name: pieces}))
        return ledger

    def rounded(self) -> list[list[object]]:
        """At seven x, from a little below the data to a little above."""
        cloud = self.tolerances.source
        lo, hi = cloud.x - cloud.x_spread, cloud.x + cloud.x_spread
        if self.data is not None:
            lo, hi = self.data.x.range
        start, stop = self.over
        steps = {float(lo + (hi - lo) * Fraction(step, 4)) for step in range(-1, 6)}
        xs = sorted(x for x in steps if start <= x <= stop) or [to_float(max(start, min(lo, stop)))]
        rows = self.read([[x, []] for x in xs], "band")
        return [[to_float(x), self.section(x).rounded()] for x, _ in rows]
