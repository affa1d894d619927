"""What the tables of all results are made of."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeAlias

from geomconf.exact import limits
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.logarithms import antilogarithm
from geomconf.exact.dates import date_text
from geomconf.exact.errors import InputError
from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import IntervalSet, piece_texts
from geomconf.exact.printing import Speller, decimal_text, short_fraction, telling_digits
from geomconf.exact.rational import to_integer
from geomconf.exact.real import End, Number
from geomconf.figures.latex import escape
from geomconf.figures.tables import numbers
from geomconf.regions.normal.report import to_nearest
from geomconf.regions.own_units import SURE_DIGITS
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks.law.chances import GRID

Table: TypeAlias = list[list[str]]  # the first row is the header
Rows: TypeAlias = Sequence[Sequence[str]]


class Audience(NamedTuple):
    """Programs get plain numbers, in columns that never move. Readers get a compact table."""

    digits: int
    for_programs: bool = False


Part: TypeAlias = Callable[[Any, Audience], Table]


def to_digits(given: object) -> int:
    digits = to_integer(given, "digits", least=1)
    if digits > limits.DIGITS:
        raise InputError(f"digits must be at most {limits.DIGITS:,}, the limit.")
    return digits


class Symbol(str):
    """Text of ours that has its own LaTeX. A user's column named df stays df."""

    latex: str

    def __new__(cls, text: str, latex: str = "") -> Self:
        symbol = super().__new__(cls, text)
        symbol.latex = latex
        return symbol


def to_latex(text: str) -> str:
    if isinstance(text, Symbol):
        return text.latex
    code = numbers.to_math(text)
    return escape(text) if code is None else f"${code}$"


def joined(template: str, *parts: str) -> Symbol:
    return Symbol(template.format(*parts), template.format(*map(to_latex, parts)))


class PiecesCell(str):
    """A cell or heading of a column that counts a set's intervals. It shows if a set has a gap."""

    __slots__ = ()


class ExactCell(str):
    """A cell or heading of a column of exact values."""

    __slots__ = ()


def exact(value: Number, digits: int, audience: Audience) -> ExactCell:
    """A short fraction; or else a longer decimal, which for readers comes after ~."""
    if (fraction := short_fraction(value)) is not None:
        return ExactCell(fraction)
    if audience.for_programs:
        return ExactCell(decimal_text(value, digits + 6))
    return ExactCell(f"~{decimal_text(value, digits + 3)}")


def p_value(p: Number, audience: Audience, is_approximate: bool = False) -> str:
    """Rounded up. One that may have lost digits to the law's ten decimal places is a bound."""
    digits = min(audience.digits, 4)
    if is_approximate and not audience.for_programs:
        return "~" + decimal_text(p, digits, "up")
    step = Fraction(1, GRID) if isinstance(p, Fraction) and GRID % p.denominator == 0 else None
    return p_text(p, digits, step=step).removeprefix("p ").removeprefix("= ")


def speller(column: Column, digits: int) -> tuple[Speller, int]:
    """How to write a position on a column's axis, in the data's own units; and to what digits."""
    if column.is_dates:
        return date_text, digits
    if column.labels.logarithms:
        return _from_logarithm, digits
    return decimal_text, telling_digits(column.range, digits)


def _from_logarithm(value: End, digits: int, rounding: str) -> str:
    plain = antilogarithm(value, rounding)
    is_of_data = isinstance(value, Fraction) and (value * 10**15).denominator == 1
    if is_of_data and isinstance(plain, Fraction):  # so that a given 95 reads as 95 again
        plain = round_digits(plain, SURE_DIGITS, "nearest")
    return decimal_text(plain, digits, rounding)


def ends(
    values: IntervalSet, digits: int, rounding: str = "outward", spell: Speller = decimal_text
) -> Table:
    """A row of two ends for each piece."""
    if rounding == "nearest":
        spell = to_nearest(spell)
    found = [list(piece_texts(piece, digits, rounding == "inward", spell)) for piece in values]
    return found or [["empty", "empty"]]
