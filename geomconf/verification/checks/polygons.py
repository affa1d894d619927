"""Checking the vertices of K, as a set.

K is a sliver in (intercept, slope), and never in (height at x̄, slope). So both polygons are
compared there, with each axis in units of its tolerance.
"""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np
import shapely

from geomconf.exact.grid import round_digits
from geomconf.exact.real import near_fraction, to_float
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point, orientation, squared_distance
from geomconf.geometry.polygon import Polygon, edges_of
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.candidate import Pair
from geomconf.verification.checks.tolerance import ROUNDING, Axes, ulp
from geomconf.verification.report import Finding, Ledger, Measurement, number_text

_REACH = 2  # The squared distance to a corner of the box of tolerances.


def extents(fit: BoundaryFit, axes: Axes) -> tuple[Fraction, Fraction]:
    """K's size in height at x̄ and in slope; the data's, if K is a point."""
    x, corners = axes.x.centre, fit.region.vertices
    heights, slopes = [a + b * x for a, b in corners], [b for _, b in corners]
    height, slope = (near_fraction(max(each) - min(each), 10) for each in (heights, slopes))
    return height or axes.y(x).spread, slope or axes.slope.spread


class _Outline:
    """Points in units of the tolerance, and their hull."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self._order = sorted(range(len(points)), key=lambda i: points[i].y)

    @cached_property
    def hull(self) -> Polygon:
        return convex_hull(self.points)

    def nearest(self, point: Point) -> tuple[Fraction, int]:
        """The squared distance to the nearest of the points next in slope, and its index."""
        place = bisect_left(self._order, point.y - 1, key=lambda i: self.points[i].y)
        stop = bisect_left(self._order, point.y + 1, key=lambda i: self.points[i].y)
        near = self._order[max(place - 1, 0) : stop + 1]
        return min((squared_distance(point, self.points[i], self.points[i]), i) for i in near)

    @cached_property
    def _edges(self) -> tuple[list[tuple[Point, Point]], shapely.Geometry]:
        edges = edges_of(self.hull.vertices)
        return edges, shapely.linestrings([list(map(_floats, edge)) for edge in edges])

    def beyond(self, point: Point) -> Fraction:
        """The squared distance to the hull's boundary, negative inside. Floats pick the edges."""
        edges, shapes = self._edges
        order = np.argsort(shapely.distance(shapes, shapely.Point(_floats(point))))
        near = [edges[i] for i in order[:8]]
        inside = len(edges) > 2 and all(orientation(a, b, point) >= 0 for a, b in near)
        return min(squared_distance(point, *edge) for edge in near) * (-1 if inside else 1)


def _floats(point: Point) -> list[float]:
    return [max(-1e150, min(to_float(near_fraction(v)), 1e150)) for v in point]


def check_vertices(ledger: Ledger, fit: BoundaryFit, given: list[Pair], axes: Axes) -> None:
    lines = [Point(a, b) for a, b in given if isinstance(a, Fraction) and isinstance(b, Fraction)]
    if not lines or len(lines) < len(given):
        cause = "holds NaN or infinity, but K is bounded" if given else "is empty, but K never is"
        ledger.findings.append(Finding("structure", "vertices", f"the list {cause}."))
        return
    x, (height, slope) = axes.x.centre, extents(fit, axes)
    exact = [Point(*map(near_fraction, vertex)) for vertex in fit.region.vertices]
    spacing = [max(map(ulp, each)) for each in zip(*exact, strict=True)]
    units = (
        axes.y(x).allowed(height, spacing[0] + abs(x) * spacing[1]),
        axes.slope.allowed(slope, spacing[1]),
    )

    def place(line: Point) -> Point:
        a, b = line.x - exact[0].x, line.y - exact[0].y
        return Point((a + b * x) / units[0], b / units[1])

    true, claimed = (_Outline(list(map(place, each))) for each in (exact, lines))
    matches = list(map(claimed.nearest, true.points))
    unmatched = [i for i, (gap, _) in enumerate(matches) if gap > _REACH]
    lost = {i: gap for i in unmatched if (gap := claimed.beyond(true.points[i])) > _REACH}
    stray = {
        i: gap
        for i, point in enumerate(claimed.points)
        if true.nearest(point)[0] > _REACH and abs(gap := true.beyond(point)) > _REACH
    }
    failed = bool(lost or stray)
    for i, (gap, j) in enumerate(matches):
        if gap <= _REACH or failed:
            pairs = zip(("intercept", "slope"), fit.region.vertices[i], given[j], strict=True)
            ledger.measurements += [
                Measurement(f"vertex {i} {name}", a, b, gap <= _REACH) for name, a, b in pairs
            ]
    if not failed:
        return
    small = (ROUNDING * max(height / units[0], slope / units[1])) ** 2
    kind = "rounding" if max(map(abs, [*lost.values(), *stray.values()])) <= small else "value"
    cause = "a vertex is in the wrong place"
    corners = len(set(claimed.hull.vertices) | {claimed.points[i] for i in stray})
    if len(unmatched) != len({claimed.points[i] for i in stray}) and corners != len(exact):
        kind = "structure"
        cause = f"a vertex is {'lost' if corners < len(exact) else 'invented'}"
        cause += f": there are {corners}, and K has {len(exact)}"
    polygons = convex_hull(exact), convex_hull(lines)
    witnesses = {}
    if lost:
        witnesses["too small"] = _lost_line(fit, exact[max(lost, key=lost.__getitem__)], *polygons)
    if stray and stray[worst := max(stray, key=stray.__getitem__)] > 0:
        witnesses["too large"] = lines[worst]
    found = [_finding(kind, cause, *each, *polygons) for each in witnesses.items()]
    inner = "a vertex is invented: it lies inside K, and not on its boundary."
    ledger.findings += found or [Finding("structure", "vertices", inner)]


def _lost_line(fit: BoundaryFit, corner: Point, exact: Polygon, claimed: Polygon) -> Point:
    """A short line near the corner that is in K and not in the candidate."""
    count = len(exact.vertices)
    centre = [sum(each, Fraction(0)) / count for each in zip(*exact.vertices, strict=True)]
    for halvings in range(2, 80, 4):
        inward = [
            near_fraction(a + (b - a) / 2**halvings) for a, b in zip(corner, centre, strict=True)
        ]
        for digits in (4, 8, 12, 17, 30, 60):
            line = Point(*(round_digits(value, digits, "nearest") for value in inward))
            if fit.contains(line) and not claimed.contains(line):
                return line
    return corner


def _finding(
    kind: str, cause: str, effect: str, line: Point, exact: Polygon, claimed: Polygon
) -> Finding:
    sides = [side for each in (exact, claimed) for side in ConvexSet.from_polygon(each).half_planes]
    common = ConvexSet(sides).polygon()
    whole, verb = (exact, "lacks") if effect == "too small" else (claimed, "wrongly holds")
    area = whole.area - (common.area if common else 0)
    share = near_fraction(area / exact.area) if exact.area else None
    size = "" if share is None else f" by {number_text(100 * share, 3)}% of K's area"
    message = (
        f"{cause}. The region is {effect}{size}{', which loses coverage' * (whole is exact)}: it "
        f"{verb} the line with intercept {number_text(line.x)} and slope {number_text(line.y)}."
    )
    return Finding(kind, "vertices", message, effect, share, Line(intercept=line.x, slope=line.y))
