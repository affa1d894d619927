"""A result on logarithms, read in the data's own units. Its numbers stay in logarithms."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.logarithms import antilogarithm, log_of_number
from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import DAYS_IN_A_YEAR, to_abscissa
from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import Interval, IntervalSet, set_text
from geomconf.exact.printing import decimal_text, printable
from geomconf.exact.real import End, Number
from geomconf.regions.layout import entry

SURE_DIGITS = 13  # of a value that is taken back from its logarithm of 15 places


def has_logarithms(sample: Sample | None) -> bool:
    return sample is not None and (sample.x.labels.logarithms or sample.y.labels.logarithms)


def on_axis(given: Any, column: Column, name: str) -> Number:
    """A position that the user gave in the data's own units, as the result counts it."""
    value = to_abscissa(given, name)
    return log_of_number(value, name) if column.labels.logarithms else value


def value_text(value: End, column: Column, digits: int) -> str:
    """A position on a column's axis, in the data's own units."""
    return decimal_text(_plain(value) if column.labels.logarithms else value, digits)


def _plain(logarithm: End) -> End:
    """So that the logarithm of 95 reads as 95 again."""
    value = antilogarithm(logarithm)
    return value if isinstance(value, float) else round_digits(value, SURE_DIGITS, "nearest")


def values_text(values: IntervalSet, column: Column, digits: int, inward: bool = False) -> str:
    """A set on a column's axis, in the data's own units."""
    shown = _mapped(values, antilogarithm, inward) if column.labels.logarithms else values
    return set_text(shown, digits, inward=inward)


def percent_change(logarithm: End, rounding: str = "nearest") -> End:
    """The change, in percent, that adds this much to a logarithm."""
    change = 100 * (antilogarithm(logarithm, rounding) - 1)
    # Two ends near -100% could otherwise be told apart only by hundreds of digits.
    return change if isinstance(change, float) else round_digits(change, SURE_DIGITS, rounding)


def percent_changes(logarithms: IntervalSet, times: Fraction = Fraction(1)) -> IntervalSet:
    return _mapped(logarithms, lambda end, rounding: percent_change(end * times, rounding))


def _mapped(
    values: IntervalSet, rising: Callable[[End, str], End], inward: bool = False
) -> IntervalSet:
    """The image under a rising function, which rounds "down" or "up" as it is told."""
    pieces = []
    for piece in values:
        is_rounded_in = inward and piece.lo != piece.hi
        lo = rising(piece.lo, "up" if is_rounded_in else "down")
        hi = rising(piece.hi, "down" if is_rounded_in else "up")
        pieces.append(Interval(lo, hi, lo_closed=piece.lo_closed, hi_closed=piece.hi_closed))
    return IntervalSet(pieces)


def line_entry(
    sample: Sample,
    intercept: Number | None,
    slope: Number | None,
    slopes: IntervalSet | None,
    digits: int,
) -> list[str]:
    """What an estimated line and a set of slopes mean, where each is given."""
    if not sample.y.labels.logarithms:
        return entry("Meaning", *_per_tenfold(sample, slope, slopes, digits))
    if sample.x.labels.logarithms:
        return entry("Power law", *_power_law(sample, intercept, slope, slopes, digits))
    return entry("Change", *_percent_per_unit(sample, slope, slopes, digits))


def _names(sample: Sample) -> tuple[str, str]:
    return printable(sample.x.name or "x"), printable(sample.y.name or "y")


def _power_law(
    sample: Sample,
    intercept: Number | None,
    slope: Number | None,
    slopes: IntervalSet | None,
    digits: int,
) -> list[str]:
    x, y = _names(sample)
    lines = []
    if intercept is not None and slope is not None:
        factor = decimal_text(_plain(intercept), digits)
        lines.append(f"{y} = {factor} * {x}^{decimal_text(slope, digits)}, in their own units")
    if slopes is not None:
        lines.append(f"the exponent of {x} is in {set_text(slopes, digits)}")
    return lines


def _percent_per_unit(
    sample: Sample, slope: Number | None, slopes: IntervalSet | None, digits: int
) -> list[str]:
    x, y = _names(sample)
    span, period = Fraction(1), f"per unit of {x}"
    first, last = sample.x.range
    if sample.x.is_dates and last - first >= DAYS_IN_A_YEAR:
        span, period = DAYS_IN_A_YEAR, "per year"
    elif sample.x.is_dates or sample.x.labels.durations:
        period = "per day"
    lines = []
    if slope is not None:
        lines.append(
            f"{y} changes by {decimal_text(percent_change(slope * span), digits)}% {period}"
        )
    if slopes is not None:
        changes = set_text(percent_changes(slopes, span), digits)
        lines.append(f"the change of {y} is in {changes} percent {period}")
    return lines


def _per_tenfold(
    sample: Sample, slope: Number | None, slopes: IntervalSet | None, digits: int
) -> list[str]:
    x, y = _names(sample)
    lines = []
    if slope is not None:
        lines.append(f"{y} changes by {decimal_text(slope, digits)} for each tenfold rise in {x}")
    if slopes is not None:
        lines.append(f"the change of {y} for a tenfold rise is in {set_text(slopes, digits)}")
    return lines
