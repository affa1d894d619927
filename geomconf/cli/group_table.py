"""The groups of --by side by side, with sets rounded as their own summaries round them."""

import math
from typing import Any

from geomconf.cli.outcomes import each_part
from geomconf.exact.errors import quote
from geomconf.exact.intervals import Interval, IntervalSet, set_text
from geomconf.exact.printing import (
    decimal_text,
    percent_text,
    plain_text,
    printable,
    telling_digits,
)
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import to_float
from geomconf.regions import summary
from geomconf.regions.layout import entry, item_of
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.sets import LevelSet, LevelSets


def group_table(title: str, results: dict[str, Any], model: str, digits: int | None) -> str:
    """`model` is one group's summary, whose heading and assumptions hold for all."""
    listed = [
        (label, _cells(part, digits)) for label, each in results.items() for part in each_part(each)
    ]
    rows = [[printable(label), *cells.values()] for label, cells in listed]
    lines = [
        model.partition("\n")[0],
        "",
        *summary.columns([[printable(title), *listed[0][1]], *rows]),
        "",
        *_shortest_life(title, results, dict(listed)),
        *(item_of(model, "Coverage") if _is_normal(next(iter(results.values()))) else ()),
        *entry("Groups", "the coverage is for each group alone, and not for all of them together"),
        *item_of(model, "Assumes"),
    ]
    return "\n".join(lines) + "\n"


def _shortest_life(
    title: str, results: dict[str, Any], cells: dict[str, dict[str, str]]
) -> list[str]:
    if any("shelf life" not in each for each in cells.values()):
        return []
    lives = {
        label: each.inner[0].hi if each.inner else -math.inf for label, each in results.items()
    }
    worst = min(lives, key=lambda label: to_float(lives[label]))
    return entry("Shortest", f"{cells[worst]['shelf life']}, for {printable(title)} {quote(worst)}")


def _is_normal(result: Any) -> bool:
    return isinstance(result, LevelSet | LevelSets | Calibration)


def _cells(result: Any, digits: int | None) -> dict[str, str]:
    if _is_normal(result):
        return {"n": f"{result.fit.n:,}", **_sets_of_x(result, digits or 4)}
    coverage = percent_text(to_fraction(result.to_dict()["coverage"]))
    return {"n": f"{result.n:,}", **_lines(result, digits or 6), "coverage": coverage}


def _lines(result: Any, digits: int) -> dict[str, str]:
    cells = {}
    if hasattr(result, "estimate"):
        line, wide = result.estimate, summary.offset_digits(result.data, digits)
        for name in ("intercept", "slope"):
            cells[name] = "none" if line is None else decimal_text(getattr(line, name), wide)
    cells["slopes"] = set_text(result.slopes, digits)
    is_joint = getattr(result, "has_region", True)
    cells["intercepts"] = set_text(result.intercepts(), digits) if is_joint else "too few points"
    if hasattr(result, "bias"):
        kept = is_joint and (0, 1) in result
        cells["y = x"] = "not rejected" if kept else "rejected" if is_joint else "too few points"
    return cells


def _sets_of_x(result: Any, digits: int) -> dict[str, str]:
    data = result.fit.data
    spell = summary.x_speller(data)
    shown = digits if data.x.is_dates else telling_digits(data.x.range, digits)

    def text(values: IntervalSet, inward: bool = False) -> str:
        return set_text(values, shown, inward=inward, spell=spell)

    def point(x: Any) -> str:
        return "none" if x is None else spell(x, shown, "nearest")

    cells = {"slope": decimal_text(result.fit.slope, digits)}
    if hasattr(result, "signal"):
        return cells | {"estimate": point(result.estimate), "set": text(result.set)}
    passes = f"{'>=' if result.direction == 'above' else '<='} {plain_text(result.threshold)}"
    cells |= {"mean": passes, "crossing": point(result.crossing)}
    if result.kind == "shelf-life":
        life = spell(result.inner[0].hi, shown, "down") if result.inner else "none"
        beyond = bool(result.inner) and result.inner[0].hi > data.x.range[1]
        return cells | {"shelf life": life + " (extrapolated)" * beyond}
    over = text(IntervalSet([Interval(*result.over)]), inward=True)
    return cells | {"over": over, "inner": text(result.inner, True), "outer": text(result.outer)}
