"""The summaries of Hemelrijk's regions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from geomconf.exact.intervals import IntervalSet, ends_of, set_text
from geomconf.exact.printing import (
    bracketed,
    decimal_text,
    percent_text,
    plain_text,
    short_fraction,
    telling_digits,
)
from geomconf.geometry.direction import Angle, Direction
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residuals
from geomconf.regions import summary
from geomconf.regions.hemelrijk.pivots import are_default, pivot_points
from geomconf.regions.summary import confidence_text, entry

if TYPE_CHECKING:
    from geomconf.regions.hemelrijk.direction_region import DirectionRegion
    from geomconf.regions.hemelrijk.region import LineRegion

# Past this, the summary does not count the corners, since finding them would double its time.
MOST_ROWS_WITH_CORNERS = 100_000
_ERRORS = "independent, identically distributed, continuous errors in x and y"


def describe_directions(region: DirectionRegion, digits: int) -> list[str]:
    return [
        "Distribution-free region for the direction of a line (Hemelrijk 1949)",
        *summary.data_entry(region.data),
        *entry("Settings", f"m = {region.m}; {_pivots(region)}"),
        *entry("Slopes", *_slopes(region, digits)),
        *entry("Coverage", _coverage(region, f"p1 = {decimal_text(region.p1, 4)}")),
        *entry("Assumes", f"{_ERRORS};", _pivot_condition(region)),
    ]


def describe_lines(region: LineRegion, digits: int) -> list[str]:
    chances = f"p1 = {decimal_text(region.p1, 4)}, p2 = {decimal_text(region.p2, 4)}"
    return [
        "Distribution-free region for a line (Hemelrijk 1949)",
        *summary.data_entry(region.data),
        *entry("Settings", f"m = {region.m}, k = {region.k}; {_pivots(region)}"),
        *entry("Slopes", *_slopes(region, digits)),
        *entry("Intercepts", _both_ways(region.intercepts(), digits)),
        *entry("Region", *_shape(region, digits)),
        *entry("Coverage", _coverage(region, chances)),
        *entry(
            "Assumes",
            f"{_ERRORS},",
            "each as likely above the line as below it;",
            _pivot_condition(region),
        ),
    ]


def _pivots(region: DirectionRegion) -> str:
    r, s = region.pivots
    return f"pivots in rows {r + 1} and {s + 1} (rows count from 1)"


def _pivot_condition(region: DirectionRegion) -> str:
    if region.pivot_risk:
        return f"a chance of at most {plain_text(region.pivot_risk)} that errors picked the pivots"
    if are_default(region.pivots, region.data):
        return "errors in x cannot change which points are extreme (else give a pivot risk)"
    return "pivots that were chosen without regard to the errors"


def _both_ways(values: IntervalSet, digits: int) -> str:
    """The set in fractions, where those are short, and in decimals rounded outward."""
    if len(values) > 6:
        return f"{len(values):,} intervals within {set_text(values.hull(), digits)}"
    decimals, pieces = set_text(values, digits), []
    for piece in values:
        lo, hi = (
            str(e) if isinstance(e, float) else short_fraction(e) for e in (piece.lo, piece.hi)
        )
        if lo is None or hi is None:
            return decimals
        pieces.append(bracketed(lo, hi, False, False))
    fractions = " and ".join(pieces)
    return decimals if fractions in (decimals, "") else f"{fractions}, about {decimals}"


def _slopes(region: DirectionRegion, digits: int) -> list[str]:
    angles = region.directions
    if not angles:
        line = Line.through(*pivot_points(region.data, region.pivots))
        if not residuals(region.data, line)[0].any():
            return ["none: all points lie on one line, so no strip leaves enough of them outside"]
        return [f"none: no strip leaves more than {region.m} points outside. Try a smaller m"]
    lines = [_both_ways(region.slopes, digits)]
    if len(angles) > 1:
        lines.append(f"The directions form {len(angles):,} separate angles.")
    lines += summary.abridged([_angle(angle) for angle in angles], 4, "angles")
    lone = [
        a.end
        for a in angles
        if a.end and a.start != a.end and any(a.end == b.start for b in angles)
    ]
    if lone:
        lines.append(f"Between two angles, one single direction is missing: {_name(lone[0])}.")
    if any(isinstance(end, float) for end in ends_of(region.slopes)):
        lines.append(
            "The slopes are unbounded. Try geomconf trend (gc.trend_line): it uses all pairs."
        )
    return lines


def _name(direction: Direction) -> str:
    slope = direction.slope
    return "the vertical" if slope is None else short_fraction(slope) or decimal_text(slope)


def _angle(angle: Angle) -> str:
    if angle.start is None or angle.end is None:
        return "Every direction is acceptable, the vertical too: the data do not bound the slope."
    start, end = (f"{_name(e)} ({summary.rows_text(e.rows)})" for e in (angle.start, angle.end))
    if angle.start == angle.end:
        return f"Every direction is acceptable but one: {start}."
    way = " through the vertical" if angle.has_vertical else ""
    return f"from {start}{way} to {end}"


def _shape(region: LineRegion, digits: int) -> list[str]:
    if not region.intercepts() and not region.band.pieces:
        if not region.directions:
            return ["empty, since no direction is acceptable"]
        return ["empty: at every acceptable slope, ties leave no room for an intercept"]
    has_corners = region.n <= MOST_ROWS_WITH_CORNERS
    lines, spell = [], summary.x_speller(region.data)
    across, up = (telling_digits(c.range, digits) for c in (region.data.x, region.data.y))
    for diabolo in region.diabolos[:4]:
        if diabolo.waist is None:
            lines.append("a band with no waist, since its angle reaches the vertical")
            continue
        above, below = (
            f"({spell(x, across, 'nearest')}, {decimal_text(y, up)})" for x, y in diabolo.waist
        )
        lines.append(f"a diabolo with waist points {above} and {below}")
        if has_corners:
            count = len(diabolo.corners)
            corners = "1 corner" if count == 1 else f"{count or 'no'} corners"
            lines[-1] += f", and {corners} joined"
    if len(region.diabolos) > 4:
        lines.append(f"... and {len(region.diabolos) - 4:,} more")
    if has_corners and _is_pinched(region):
        lines.append("Ties pinch it: some acceptable slopes have no acceptable intercept.")
    return lines


def _is_pinched(region: LineRegion) -> bool:
    pieces = [len(diabolo.band.pieces) for diabolo in region.diabolos]
    return pieces != [len(angle.slopes) for angle in region.directions]


def _coverage(region: DirectionRegion, chances: str) -> str:
    share = percent_text(region.coverage)
    nominal = f"nominal {confidence_text(region.alpha)}; " if region.alpha else ""
    least = "at least " if region.resolution or region.pivot_risk else ""
    data = "for unrounded data"
    if region.resolution:
        data = f"with y rounded to steps of {plain_text(region.resolution)}"
    return f"{least}{share} {data} ({nominal}{chances})"
