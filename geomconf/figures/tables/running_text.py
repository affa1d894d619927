"""`text`: a number, a set, a line or a p-value for a sentence, rounded as the tables round."""

from __future__ import annotations

import math
from fractions import Fraction
from numbers import Integral
from typing import Literal, TypeAlias, get_args

from geomconf.exact.arguments import NumberLike
from geomconf.exact.dates import date_text
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.grid import decade
from geomconf.exact.intervals import InnerSet, Interval, IntervalSet
from geomconf.exact.printing import Speller, decimal_text, percent_text
from geomconf.exact.real import End, near_fraction, to_number
from geomconf.figures.tables import cells, numbers
from geomconf.figures.tables.cells import Audience, Symbol
from geomconf.figures.tables.quantities import Quantities, is_p_value
from geomconf.geometry.line import Line
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.protocols import LineEstimate, MethodResult
from geomconf.regions.ranks.mann_kendall import MannKendall
from geomconf.regions.summary import Result, offset_digits

TextFormat: TypeAlias = Literal["plain", "latex"]
TextKind: TypeAlias = Literal["coverage", "p-value", "lower", "upper", "inner", "date"]

_ROUNDING = {"lower": "down", "upper": "up"}


def text(
    value: NumberLike | Interval | IntervalSet | Line | Result,
    digits: int = 3,
    format: TextFormat = "plain",
    *,
    kind: TextKind | None = None,
    column: str | None = None,
) -> str:
    """A number, a set, a line or a p-value for the running text, rounded as `table` rounds.

    An estimate is rounded to nearest. A confidence set is rounded outward and an inner set inward,
    so that what is claimed stays true. A coverage is rounded down, and a p-value up.

    Parameters
    ----------
    value : number, Interval, IntervalSet, Line, a test, or a result
        A trend's `mann_kendall` gives its p-value. A result needs `column`.
    digits : int
        Significant digits. Two ends that agree in their first digits get more. A p-value gets at
        most four, and a coverage always four.
    format : {"plain", "latex"}
        LaTeX comes with its dollar signs, and needs no package.
    kind : {"coverage", "p-value", "lower", "upper", "inner", "date"}, optional
        What a bare number or set stands for. A "lower" bound, such as a shelf life, is rounded
        down, and an "upper" one up. "date" reads days since 1970.
    column : str, optional
        For a result, a name that `columns` of `table` takes, such as "p_value", "coverage",
        "slope_per_year" or "slopes_per_year". The text is that of the table's cell. "line"
        gives the estimate, with the digits that it needs where the data are.

    Returns
    -------
    str
        The text.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.trend_line(*gc.datasets.wheat())
    >>> gc.text(fit.slopes, digits=2), gc.text(fit.estimate), gc.text(fit, column="coverage")
    ('[0.011, 0.029]', 'y = 0.876 + 0.0199x', '95.10%')
    >>> print(gc.text(fit, column="p_value", format="latex"))
    $p = 4.16\\times10^{-6}$
    """
    one_of("format", format, get_args(TextFormat))
    if kind is not None:
        one_of("kind", kind, get_args(TextKind))
    found = _spelled(value, cells.to_digits(digits), kind, column)
    return cells.to_latex(found) if format == "latex" else str(found)


def _spelled(value: object, digits: int, kind: str | None, column: str | None) -> str:
    if isinstance(value, MethodResult):
        return _of_result(value, digits, kind, column)
    if column is not None:
        raise InputError(f"column names a number of a result, but the value is {quote(value)}.")
    if isinstance(value, MannKendall):
        _allow(kind, ("p-value",), "a test")
        return _p_value(cells.p_value(value.p_value, Audience(digits), not value.exact))
    if isinstance(value, Line):
        _allow(kind, (), "a line")
        return _line(value, digits + _cancelled_digits(value))
    spell = date_text if kind == "date" else decimal_text
    if isinstance(value, Interval | IntervalSet):
        _allow(kind, ("inner", "date"), "a set")
        is_inner = kind == "inner" or isinstance(value, InnerSet)
        pieces = IntervalSet([value]) if isinstance(value, Interval) else value
        return _set(pieces, digits, "inward" if is_inner else "outward", spell)
    if value is None:  # as a shelf life is, if even the start fails
        return "none"
    _allow(kind, ("coverage", "p-value", "lower", "upper", "date"), "a number")
    return _number(value, digits, kind, spell)


def _allow(kind: str | None, kinds: tuple[str, ...], what: str) -> None:
    if kind is not None and kind not in kinds:
        raise InputError(f"kind={kind!r} is not for {what}.")


def _of_result(found: MethodResult, digits: int, kind: str | None, column: str | None) -> str:
    _allow(kind, (), "a result, whose column says what it is")
    if column is None:
        raise InputError(
            'Say which of the result\'s numbers to give, as in column="coverage", or pass the '
            "number itself."
        )
    first, *others = declaration_of(found).parts(found)
    if others:
        raise InputError("This result has several parts, such as thresholds. Give one: result[0].")
    if column == "line" and isinstance(first, LineEstimate) and first.estimate is not None:
        return _line(first.estimate, offset_digits(first.data, digits))
    cell = Quantities(first).text(column, Audience(digits))
    return _p_value(cell) if is_p_value(column) and cell != "none" else cell


def _number(value: object, digits: int, kind: str | None, spell: Speller) -> str:
    if isinstance(value, Integral) and not isinstance(value, bool) and kind is None:
        return decimal_text(Fraction(int(value)), max(digits, 15))  # A count is not rounded.
    if kind not in ("coverage", "p-value"):
        number: End = (
            value if isinstance(value, float) and math.isinf(value) else to_number(value, "value")
        )
        return spell(number, digits, _ROUNDING.get(kind or "", "nearest"))
    chance = to_number(value, "value")
    if not 0 <= chance <= 1:
        raise InputError(f"A {kind} lies from 0 to 1, and {decimal_text(chance)} does not.")
    return (
        percent_text(chance)
        if kind == "coverage"
        else _p_value(cells.p_value(chance, Audience(digits)))
    )


def _p_value(cell: str) -> Symbol:
    """The cell of a table says "<= " before a bound, and "~" before an approximation."""
    found = numbers.numeral(cell)
    assert found is not None
    plain, latex = {"": ("=", "="), "<= ": ("<=", r"\le"), "~": ("~", r"\approx")}[found.relation]
    figures = cell.removeprefix(found.relation)
    return Symbol(f"p {plain} {figures}", f"$p {latex} {numbers.to_math(figures)}$")


def _cancelled_digits(line: Line) -> int:
    """Those that its two terms lose to each other near a root as far out as years are.

    A bare line does not know where its data are. y = -40000 + 20.7x is useless in 1955.
    """
    if line.x is not None or not line.slope:
        return 0
    intercept, slope = line.parameters
    root = near_fraction(-intercept / slope)
    return decade(root) if root >= 1000 else 0


def _line(line: Line, digits: int) -> Symbol:
    if line.x is not None:
        x = decimal_text(line.x, digits)
        return Symbol(f"x = {x}", f"$x = {numbers.to_math(x)}$")
    intercept, slope = (decimal_text(value, digits) for value in line.parameters)
    sign, size = ("-", slope[1:]) if slope.startswith("-") else ("+", slope)
    plain = f"y = {intercept} {sign} {size}{' x' if 'e' in size else 'x'}"
    return Symbol(plain, rf"$y = {numbers.to_math(intercept)} {sign} {numbers.to_math(size)}\,x$")


def _set(values: IntervalSet, digits: int, rounding: str, spell: Speller) -> str:
    if not values:
        return "empty"
    pieces = []
    for piece, ends in zip(values, cells.ends(values, digits, rounding, spell), strict=True):
        opening, closing = "[" if piece.lo_closed else "(", "]" if piece.hi_closed else ")"
        lo, hi = (numbers.to_math(end) or rf"\mbox{{{end}}}" for end in ends)
        plain = f"{opening}{ends[0]}, {ends[1]}{closing}"
        pieces.append(Symbol(plain, rf"${opening}{lo},\ {hi}{closing}$"))
    return cells.joined(" and ".join(["{}"] * len(pieces)), *pieces)
