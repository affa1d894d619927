"""The parts of a shape's formula in LaTeX."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from geomconf.exact.printing import latex_number
from geomconf.exact.real import Number

Spell: TypeAlias = Callable[[Number], str]

_DIGITS = 10  # of a number that is no short fraction
_MOST_FIGURES = 16  # of a number that is written out exactly
_MOST_NUMBERS = 40  # A notebook shows a longer formula as plain text.
_WIDEST = 60  # characters of LaTeX in one row


def exactly(printer: Any) -> Spell:
    """Numbers as a LatexPrinter of sympy writes them, with its settings."""
    from geomconf.exact.real.symbolic import to_sympy

    return lambda value: str(printer.parenthesize(to_sympy(value), level=0))


def is_readable(formula: str) -> bool:
    """Whether a number has few enough figures to stand in a sentence."""
    return sum(map(str.isdigit, formula)) <= _MOST_FIGURES


def in_decimals(value: Number) -> str:
    return latex_number(value, _DIGITS)


class _TooLong(Exception):
    pass


def displayed(formula: Callable[[Spell], str]) -> str | None:
    """The formula for a notebook, with short numbers; None if it is too long to typeset."""
    allowance = iter(range(_MOST_NUMBERS))

    def spell(value: Number) -> str:
        if next(allowance, None) is None:
            raise _TooLong
        return in_decimals(value)

    try:
        return rf"$\displaystyle {formula(spell)}$"
    except _TooLong:
        return None


def bracketed(items: Iterable[str]) -> str:
    return r"\left(" + r",\ ".join(items) + r"\right)"


def stacked(rows: list[str], left: str = "(", right: str = ")") -> str:
    """Rows in brackets, one above the other unless they are just two short ones."""
    body = r",\ ".join(rows)
    if len(rows) > 2 or (len(rows) == 2 and len(body) > _WIDEST and r"\\" not in body):
        body = r"\begin{array}{l} " + r" \\[1.5ex] ".join(rows) + r" \end{array}"
    return rf"\left{left}{body}\right{right}"


def point(coordinates: Iterable[Number], spell: Spell) -> str:
    return bracketed(map(spell, coordinates))


def linear(intercept: Number, slope: Number, spell: Spell) -> str:
    """intercept + slope·x, without a term that is 0 or a factor that is 1."""
    if not slope:
        return spell(intercept)
    size = -slope if slope < 0 else slope
    factor = spell(size)
    may_be_sum = " + " in factor or " - " in factor
    term = "x" if size == 1 else f"{bracketed([factor]) if may_be_sum else factor} x"
    if not intercept:
        return f"- {term}" if slope < 0 else term
    return f"{spell(intercept)} {'-' if slope < 0 else '+'} {term}"


def relation(*, less: bool, closed: bool) -> str:
    if closed:
        return r"\leq" if less else r"\geq"
    return "<" if less else ">"


def set_where(conditions: list[str]) -> str:
    """The set of (x, y) that meet all the conditions."""
    if not conditions:
        return r"\mathbb{R}^2"
    return stacked(conditions, r"\{(x, y) :\ ", r"\}")


def union(parts: Iterable[str]) -> str:
    return r" \cup ".join(parts) or r"\emptyset"
