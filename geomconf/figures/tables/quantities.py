"""A result's numbers by the keys of its flat row, each rounded so that its claim stays true."""

from collections.abc import Callable
from typing import Any

from geomconf.exact.columns.column import Labels
from geomconf.exact.columns.logarithms import antilogarithm
from geomconf.exact.dates import DAYS_IN_A_YEAR
from geomconf.exact.errors import one_of
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import Speller, decimal_text, percent_text
from geomconf.exact.real import End
from geomconf.figures.tables import cells
from geomconf.figures.tables.cells import Audience
from geomconf.figures.tables.numbers import Label
from geomconf.regions import own_units
from geomconf.regions.protocols import MethodResult
from geomconf.regions.summary import exact_row, offset_digits

# The keys that are positions on an axis. They are shown as dates, or in the data's own units.
_ON_X = {"inner", "estimate", "outer", "over", "set", "crossing", "shelf_life", "start"}
_ON_Y = {"threshold", "signal", "lower", "upper"}
# Any other set is rounded outward, and any other number to nearest.
_SET_ROUNDING = {"inner": "inward", "over": "inward", "estimate": "nearest"}
_ROUNDING = dict.fromkeys(("shelf_life", "life", "separate_life"), "down")
_ROUNDING |= dict.fromkeys(("decision", "detection", "quantitation"), "up")
_SET_NAMES = {
    "slopes": "slope",
    "intercepts": "intercept",
    "joint_slopes": "joint_slope",
    "slopes_per_year": "slope_per_year",
    "percent_changes": "percent_change",
}


class Quantities:
    """The keys of `to_dict`; those of `_derived`; and for each set a name that gives it whole."""

    def __init__(self, result: MethodResult) -> None:
        self._data = result.data
        self.row = exact_row(result)
        self.row |= self._derived()
        stems = [key.removesuffix("_lo") for key in self.row if key.endswith("_lo")]
        self._sets = {stem: stem for stem in stems if stem not in self.row}
        self._sets |= {name: stem for name, stem in _SET_NAMES.items() if stem in stems}

    def _derived(self) -> dict[str, Any]:
        """The slope per year, for x in days; and what a line means on logarithms."""
        found: dict[str, Any] = {}
        if self._data is None:
            return found
        x, y = self._data.x.labels, self._data.y.labels
        if x.dates or x.durations:
            found |= self._from_slope("slope_per_year", lambda slope, _: slope * DAYS_IN_A_YEAR)
        if y.logarithms and not x.logarithms:
            span = DAYS_IN_A_YEAR if x.dates else 1
            found |= self._from_slope(
                "percent_change", lambda slope, way: own_units.percent_change(slope * span, way)
            )
        if y.logarithms and self.row.get("intercept") is not None:
            found["factor"] = antilogarithm(self.row["intercept"])
        return found

    def _from_slope(self, name: str, rising: Callable[[End, str], End]) -> dict[str, Any]:
        found = {}
        for ending, way in {"": "nearest", "_lo": "down", "_hi": "up"}.items():
            if f"slope{ending}" in self.row:
                slope = self.row[f"slope{ending}"]
                found[name + ending] = None if slope is None else rising(slope, way)
        if "slope_pieces" in self.row:
            found[f"{name}_pieces"] = self.row["slope_pieces"]
        return found

    def pieces(self, stem: str) -> int | None:
        """How many intervals the set has; None if there is no such set."""
        return self.row.get(f"{stem}_pieces", None if self.row[f"{stem}_lo"] is None else 1)

    def text(self, key: str, audience: Audience, with_intercept: bool = False) -> str:
        """`with_intercept`, a line gets the further digits that it needs where the data are."""
        one_of("A column", key, [*self.row, *self._sets])
        digits = audience.digits
        if key in self._sets:
            return self._set(self._sets[key], digits)
        stem, _, ending = key.rpartition("_")
        if ending in ("lo", "hi"):
            lo, hi = self._ends(stem, digits)
            return lo if ending == "lo" else hi
        value = self.row[key]
        if value is None:
            return "none"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str | int):
            return Label(value) if isinstance(value, str) else str(value)
        if key.endswith("coverage"):
            return percent_text(value)
        if is_p_value(key):
            is_approximate = key == "p_value" and self.row.get("p_value_exact") is False
            return cells.p_value(value, audience, is_approximate)
        if with_intercept and key in ("intercept", "slope") and self._data is not None:
            digits = offset_digits(self._data, digits)
        spell, digits = self._speller(key, digits)
        return spell(value, digits, _ROUNDING.get(key, "nearest"))

    def _speller(self, key: str, digits: int) -> tuple[Speller, int]:
        if self._data is None or key not in _ON_X | _ON_Y:
            return decimal_text, digits
        return cells.speller(self._data.x if key in _ON_X else self._data.y, digits)

    def _hull(self, stem: str) -> IntervalSet:
        lo, hi = self.row[f"{stem}_lo"], self.row[f"{stem}_hi"]
        return IntervalSet([] if lo is None else [Interval(lo, hi)])

    def _ends(self, stem: str, digits: int) -> list[str]:
        if self.pieces(stem) is None:
            return ["none", "none"]
        spell, digits = self._speller(stem, digits)
        return cells.ends(self._hull(stem), digits, _SET_ROUNDING.get(stem, "outward"), spell)[0]

    def _set(self, stem: str, digits: int) -> str:
        """The flat row has only a set's outermost ends, and does not say if they belong to it."""
        pieces = self.pieces(stem)
        if not pieces:
            return "none" if pieces is None else "empty"
        span = cells.joined("{} to {}", *self._ends(stem, digits))
        return span if pieces == 1 else cells.joined(f"{pieces} intervals within {{}}", span)


def percent_heading(x: Labels) -> str:
    """What "percent_change" counts, for an x with these labels."""
    if x.dates:
        return "% per year"
    return "% per day" if x.durations else "% per unit"


def is_p_value(key: str) -> bool:
    return key.endswith("p_value") or key in ("p_slopes", "p_intercepts", "p1", "p2", "linearity")
