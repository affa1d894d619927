"""The bias at a laboratory's decision levels, as rows and as text, in the data's own units."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import set_text
from geomconf.exact.printing import decimal_text, plain_text, printable
from geomconf.exact.rational import to_fraction
from geomconf.regions import own_units, rows
from geomconf.regions.ranks.comparison_bias import Bias, BiasVerdict, converted

if TYPE_CHECKING:
    from geomconf.regions.ranks.comparison import Comparison

_FEWER_DIGITS = 3  # for a percentage, than for the same bias in units


class Allowance(NamedTuple):
    """The allowable bias: an amount, a percentage of the level, or the greater of the two."""

    amount: Fraction | None = None
    percent: Fraction | None = None

    def at(self, level: Fraction) -> Fraction:
        """In the data's units."""
        return max(self.amount or Fraction(0), (self.percent or 0) * abs(level) / 100)

    def __str__(self) -> str:
        parts = []
        if self.amount is not None:
            parts.append(plain_text(self.amount))
        if self.percent is not None:
            parts.append(f"{plain_text(self.percent)}%")
        return " or ".join(parts)


def to_allowance(given: object) -> Allowance | None:
    """From a number, a text such as "5%", or a list with one of each. None is no allowance."""
    if given is None:
        return None
    sizes: dict[str, Fraction] = {}
    for each in given if isinstance(given, list | tuple) else [given]:
        kind, number = "amount", each
        if isinstance(each, str) and each.rstrip().endswith("%"):
            kind, number = "percent", each.rstrip().removesuffix("%").rstrip()
        size = to_fraction(number, "The allowable bias")
        if size < 0:
            raise InputError(f"The allowable bias is a size, so it cannot be {quote(each)}.")
        if kind in sizes:
            raise InputError(
                "Give the allowable bias once in the data's units, once in percent, or once in "
                "each. With both, the greater holds at each level."
            )
        sizes[kind] = size
    return Allowance(**sizes) if sizes else None


class LevelBias(NamedTuple):
    """The bias at one level. It has no `percent` where the level is 0 or less."""

    level: Fraction
    units: Bias
    percent: Bias | None
    is_extrapolated: bool
    allowance: Allowance | None

    @property
    def verdict(self) -> BiasVerdict | None:
        if self.allowance is None:
            return None
        return self.units.verdict(self.allowance.at(self.level))

    def row(self) -> dict[str, Any]:
        row = {"at": self.level, **_bias_keys("bias", self.units)}
        row |= _bias_keys("bias_percent", self.percent)
        if self.allowance is not None:
            row |= {"allowed": self.allowance.at(self.level), "verdict": self.verdict}
        return row | {"extrapolated": self.is_extrapolated}

    def lines(self, as_typed: str, digits: int) -> list[str]:
        where = f"at x = {printable(as_typed)}"
        if self.is_extrapolated:
            where += " (outside the data)"
        estimate, values = self.units
        found = [
            f"{where}: y - x = {decimal_text(estimate, digits)}, in {set_text(values, digits)}"
        ]
        if self.percent is not None:
            shown = max(digits - _FEWER_DIGITS, 2)
            estimate, values = self.percent
            found.append(
                f"  that is {decimal_text(estimate, shown)}%, in {set_text(values, shown)}%"
            )
        if self.allowance is not None:
            found.append(f"  allowable bias {self.allowance}: {self.verdict}")
        return found


def _bias_keys(name: str, bias: Bias | None) -> dict[str, Any]:
    keys = rows.set_keys(name, bias and bias.set)
    del keys[f"{name}_pieces"]  # A comparison's band has one piece.
    return {name: bias and bias.estimate, **keys}


def level_biases(
    fit: Comparison, levels: Iterable[object], allow: object = None, name: str = "at"
) -> list[LevelBias]:
    """The levels are in the data's own units, for a fit on logarithms too."""
    allowance = to_allowance(allow)
    exact = (to_fraction(to_abscissa(level, name), name) for level in levels)
    return [_level_bias(fit, level, allowance, name) for level in exact]


def _level_bias(
    fit: Comparison, level: Fraction, allowance: Allowance | None, name: str
) -> LevelBias:
    x = own_units.on_axis(level, fit.data.x, name)
    percent = fit.bias(x, percent=True) if level > 0 else None
    if percent is not None and fit.data.x.labels.logarithms:
        units = converted(percent, lambda share: share * level / 100)
    else:
        units = fit.bias(x)
    least, greatest = fit.data.x.range
    return LevelBias(level, units, percent, not least <= x <= greatest, allowance)
