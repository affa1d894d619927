"""What every result shares: a summary in plain words, and notes."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.columns.sample import rows_text as rows_text
from geomconf.exact.dates import ORIGIN, date_text
from geomconf.exact.errors import quote
from geomconf.exact.printing import (
    Speller,
    decimal_text,
    percent_text,
    plain_text,
    printable,
    short_fraction,
    telling_digits,
)
from geomconf.exact.rational import to_integer
from geomconf.geometry.line import Line
from geomconf.regions.layout import entry as entry
from geomconf.regions.layout import to_html
from geomconf.regions.rows import Plain, to_plain


class Result(ABC):
    """An immutable answer that prints as a summary."""

    _digits = 6

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return ()

    @abstractmethod
    def _describe(self, digits: int) -> list[str]:
        """The lines of the summary."""

    def _in_own_units(self, digits: int) -> list[str]:
        """The lines that read a result on logarithms in the data's own units."""
        return []

    def _lines(self, digits: int) -> list[str]:
        lines = self._describe(digits)
        if not (meaning := self._in_own_units(digits)):
            return lines
        closing = [place for place, line in enumerate(lines) if line.startswith("Assumes ")]
        before = closing[0] if closing else len(lines)
        return [*lines[:before], *meaning, *lines[before:]]

    def _row(self) -> dict[str, Any]:
        """The exact values behind `to_dict`. rows.py has the keys that methods share."""
        return {}

    def to_dict(self) -> dict[str, Plain]:
        """One flat row of floats, ints and text, with the same keys for the same things.

        Numbers are the nearest floats, and NaN where there is none. A set has the keys `_lo` and
        `_hi` for its outermost ends, and `_pieces` for how many intervals it has.
        """
        return {key: to_plain(value) for key, value in self._row().items()}

    def summary(self, *, digits: int | None = None, notes: bool = True) -> str:
        """What was found and what is assumed, as text.

        Parameters
        ----------
        digits : int, optional
            How many significant digits to print.
        notes : bool
            Whether to end with the notes.

        Returns
        -------
        str
            What `print` shows.
        """
        shown = self._digits if digits is None else to_integer(digits, "digits", least=1)
        cautions = [f"Note: {note}" for note in self.notes] if notes else []
        return "\n".join([*self._lines(shown), *([""] if cautions else []), *cautions])

    def __repr__(self) -> str:
        return self.summary()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.summary())

    def _repr_html_(self) -> str:
        return to_html(self._lines(self._digits), self.notes)


def exact_row(found: Result) -> dict[str, Any]:
    """The values that `to_dict` rounds."""
    return found._row()  # noqa: SLF001


def data_entry(sample: Sample) -> list[str]:
    roles = ("x", sample.x), ("y", sample.y)
    names = [text for role, column in roles if (text := _column_text(role, column))]
    dropped = f", {len(sample.dropped):,} dropped" if sample.dropped else ""
    days = [f"x counts days since {ORIGIN}"] if sample.x.is_dates else []
    days += [f"{role} is in days" for role, column in roles if column.labels.durations]
    lines = sample.x.labels.lines
    where = [f"lines {lines[0]} to {lines[1]}"] if lines and lines == sample.y.labels.lines else []
    used = f"{len(sample):,} rows used{dropped}"
    group = [group_text(dict(sample.x.labels.group))] if sample.x.labels.group else []
    return entry("Data", "; ".join([*group, used, *names, *days, *where]))


def _column_text(role: str, column: Column) -> str | None:
    name = f'"{printable(column.name)}"' if column.name else None
    if column.labels.logarithms:
        return f"{role} = log10 of {name or 'the values'}"
    return name and f"{role} = {name}"


def group_text(group: Mapping[str, str]) -> str:
    """Such as: well 'MW1', analyte 'iron'."""
    return ", ".join(f"{printable(name)} {quote(label)}" for name, label in group.items())


def dropped_notes(sample: Sample) -> list[str]:
    count = len(sample.dropped)
    if not count:
        return []
    were = "1 row was" if count == 1 else f"{count:,} rows were"
    return [f"{were} dropped ({sample.where(sample.dropped)})."]


def rounding_note(step: Fraction) -> str:
    value = plain_text(step)
    return (
        f"y looks rounded to steps of {value}, which is coarse enough to cost coverage. "
        f"To keep it, pass --resolution {value} (in Python, resolution={value})."
    )


def confidence_text(alpha: Fraction) -> str:
    return percent_text(1 - alpha)


def x_speller(sample: Sample | None) -> Speller:
    return date_text if sample is not None and sample.x.is_dates else decimal_text


def offset_digits(sample: Sample, digits: int) -> int:
    """Digits enough for an intercept and a slope to give the line where the data are."""
    return max(telling_digits(column.range, digits) for column in (sample.x, sample.y))


def line_texts(line: Line, digits: int) -> list[str]:
    """The equation in exact fractions, if they are short, and in decimals."""
    intercept, slope = line.parameters
    sign, size = ("-", -slope) if slope < 0 else ("+", slope)
    texts = []
    start, rate = short_fraction(intercept), short_fraction(size)
    if start and rate:
        texts.append(f"y = {start} {sign} {f'({rate})' if '/' in rate else rate}x")
    rate = decimal_text(size, digits)
    decimals = f"y = {decimal_text(intercept, digits)} {sign} {rate}{' x' if 'e' in rate else 'x'}"
    return list(dict.fromkeys([*texts, decimals]))


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows of cells, aligned on the left."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def abridged(lines: list[str], most: int, noun: str) -> list[str]:
    if len(lines) <= most:
        return lines
    return [*lines[:most], f"... and {len(lines) - most:,} more {noun}"]
