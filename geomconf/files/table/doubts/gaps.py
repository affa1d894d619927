"""Marks for a gap that were read as numbers, and values that were dropped as gaps."""

import re
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.nondetects import is_nondetect
from geomconf.exact.errors import quote
from geomconf.exact.grid import round_digits
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import parse_rational
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.wording import DROP

# Nines, as in -99.9 and a logger's 7999; and the ends of a machine's integers.
_MARK = re.compile(
    r"-0\.99+|-9(\.9+)?|-?99\.9+|-99(\.25)?|99|-?[67]?999+(\.9+|\.25)?"
    r"|-?(7777+|8888+)|-(777|888|999+8)|-?3276[78]|65535|-?214748364[78]"
)
_FILL_VALUE = 10**20  # Those of netCDF and GIS programs, such as 9.96921e36, are this or more.
_PLAIN_NUMBER = re.compile(r"-?\d{1,20}(\.\d{1,20})?")
_MOST_MARKS = 3  # at each end of a column


def marks_read_as_numbers(evidence: Evidence) -> Iterator[str]:
    for role, column in evidence.columns.items():
        if column.is_dates or column.labels.durations:
            continue
        if marks := _marks(column):
            flags = " ".join(f"--na {mark}" for mark in marks)
            yield (
                f"{evidence.name(role)} holds {' and '.join(marks)}, apart from its other values, "
                f"which was read as a number. If it marks a gap, give {flags} (na_values=) and "
                f"{DROP}."
            )


def _marks(column: Column) -> list[str]:
    """The column's extreme values that look like marks and stand apart from the rest.

    One mark may hide another, as -9999 does -99, so all are set aside before any is judged.
    """
    rest, counts = column, dict[Fraction, int]()
    for end in (0, 1):
        for _ in range(_MOST_MARKS):
            value, rows = rest.range[end], rest.extreme_rows[end]
            if not _looks_like_mark(value) or len(rest) - len(rows) < 2:
                break
            rest, counts[value] = rest.without(rows), len(rows)
    return [_text(value) for value, count in counts.items() if _stands_apart(value, count, rest)]


def _looks_like_mark(value: Fraction) -> bool:
    if abs(value) >= _FILL_VALUE:
        return abs(value) < 10**39  # the range of single precision
    if abs(value) < 10**5:
        value = round_digits(value, 7, "nearest")  # as single precision has it: -99.90000153
    is_short = abs(value) < 10**10 and 10**4 % value.denominator == 0
    return value == -1 or (is_short and bool(_MARK.fullmatch(plain_text(value))))


def _stands_apart(value: Fraction, count: int, rest: Column) -> bool:
    least, most = rest.range
    distance, spread = max(least - value, value - most), most - least
    if abs(value) >= _FILL_VALUE:
        return distance > 10**6 * max(-least, most)
    if -10 < value < 0:
        # These are common values too, but not as the only negative one. A -1 must recur, and be
        # no step in a run such as -1, 0, 1, 2.
        is_step = least == 0 and most <= 3 and rest.step == 1
        is_likely = value != -1 or (count > 1 and spread > 0 and not is_step)
        return (least >= 0 and is_likely) or (
            value < -9 and distance > (1 if count > 1 else 3) * spread
        )
    if value < 0 <= least:
        return True
    if value == 99:
        return distance > 3 * max(spread, most)
    if 0 < value < 100:  # 99.9 is a common percentage.
        return distance > max(spread, most) or (value > Fraction("99.9") and distance > 3 * spread)
    return distance > spread / (10 if count > 1 else 2)


def _text(value: Fraction) -> str:
    return plain_text(value) if abs(value) < _FILL_VALUE else repr(float(value))


def nondetects_dropped(evidence: Evidence) -> Iterator[str]:
    if evidence.keep.all():
        return
    for marker in filter(is_nondetect, evidence.options.na_values):
        yield (
            f"Rows with {quote(marker)} were left out. If these are non-detects, that biases a "
            "trend: write each with its limit, as in <0.5, and give --nondetects in place of --na "
            "(in Python, nondetects=True)."
        )


def x_taken_for_gap(evidence: Evidence) -> Iterator[str]:
    """A mark holds for every column, so one that was meant for y may have hit a good x."""
    x = evidence.columns["x"]
    if evidence.keep.all() or x.is_dates:
        return
    (least, greatest), cells = x.range, evidence.body.cells[evidence.chosen["x"]]
    for marker in filter(_PLAIN_NUMBER.fullmatch, evidence.options.na_values):
        value = parse_rational(marker)
        is_inside = value is not None and least < value < greatest
        if is_inside and cells.where(marker.__eq__, np.flatnonzero(~evidence.keep)).any():
            yield (
                f"Rows whose {evidence.name('x')} is {marker} were dropped too, though that lies "
                "among its other values. If those are good rows, leave the gaps blank instead."
            )
