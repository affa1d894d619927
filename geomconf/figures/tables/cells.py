"""What the tables of all results are made of."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from geomconf.exact.intervals import IntervalSet, piece_texts
from geomconf.exact.printing import Speller, decimal_text, short_fraction
from geomconf.exact.real import Number
from geomconf.regions.normal.report import to_nearest

Table: TypeAlias = list[list[str]]  # the first row is the header


class Audience(NamedTuple):
    """Programs get plain numbers, in columns that never move. Readers get a compact table."""

    digits: int
    for_programs: bool


Part: TypeAlias = Callable[[Any, Audience], Table]


class ExactCell(str):
    """A cell or heading of a column of exact values."""

    __slots__ = ()


def exact(value: Number, digits: int, audience: Audience) -> ExactCell:
    """A short fraction; or else a longer decimal, which for readers comes after ~."""
    if (fraction := short_fraction(value)) is not None:
        return ExactCell(fraction)
    decimal = decimal_text(value, digits + 6)
    return ExactCell(decimal if audience.for_programs else f"~{decimal}")


def ends(
    values: IntervalSet, digits: int, rounding: str = "outward", spell: Speller = decimal_text
) -> Table:
    """A row of two ends for each piece."""
    if rounding == "nearest":
        spell = to_nearest(spell)
    found = [list(piece_texts(piece, digits, rounding == "inward", spell)) for piece in values]
    return found or [["empty", "empty"]]
