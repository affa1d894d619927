"""Checking the vertices of K, as a set.

K can be a sliver in (intercept, slope), and is none in slope and height amid the data. So both
polygons are compared there. Each vertex has its own tolerance, as an outlier sends only some far.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction

from geomconf.exact.grid import round_digits
from geomconf.exact.real import near_fraction
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.candidate import Pair
from geomconf.verification.checks.bulk import ROUNDING
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.outline import Box, Outline, Place
from geomconf.verification.checks.scalars import Extent
from geomconf.verification.checks.tolerance import Axes
from geomconf.verification.report import Finding, Ledger, Measurement, number_text

_PARTS = ("intercept", "slope")


def extent_of(fit: BoundaryFit, axes: Axes) -> Extent:
    slopes, heights = zip(*(_place(each, axes) for each in fit.region.vertices), strict=True)
    return Extent(max(heights) - min(heights), max(slopes) - min(slopes))


def _place(line: Point, axes: Axes) -> Place:
    intercept, slope = map(near_fraction, line)
    return slope, intercept + slope * axes.bulk.cloud.x


class _Plane:
    """The tolerance around each place."""

    def __init__(self, axes: Axes, extent: Extent) -> None:
        self._axes, self._slopes, self._extent = axes, axes.slope, extent

    def box(self, place: Place, share: Fraction = Fraction(0)) -> Box:
        """With a `share`, it is wider by that share of the scale."""
        (slope, height), x = place, self._axes.bulk.cloud.x
        heights = self._axes.height(x, slope)
        across = self._slopes.scale(slope, self._extent.slope)
        up = heights.scale(height, self._extent.height)
        spacing = ulp(height - slope * x) + abs(x) * ulp(slope)
        return Box(
            slope,
            height,
            self._slopes.allowed(across, ulp(slope)) + share * across,
            heights.allowed(up, spacing) + share * up,
        )


def check_vertices(ledger: Ledger, fit: BoundaryFit, given: list[Pair], axes: Axes) -> None:
    finite = [Point(a, b) for a, b in given if isinstance(a, Fraction) and isinstance(b, Fraction)]
    if not finite or len(finite) < len(given):
        cause = "holds NaN or infinity, but K is bounded" if given else "is empty, but K never is"
        ledger.findings.append(Finding("structure", "vertices", f"the list {cause}."))
        return
    exact = [Point(*map(near_fraction, vertex)) for vertex in fit.region.vertices]
    plane, lines = _Plane(axes, extent_of(fit, axes)), {_place(line, axes): line for line in finite}
    true, claimed = [_place(vertex, axes) for vertex in exact], sorted(lines)
    true_outline, claimed_outline = Outline(true), Outline(claimed)

    boxes = list(map(plane.box, true))
    copies = [_within(box, claimed) for box in boxes]
    unmatched = [i for i, found in enumerate(copies) if not found]
    extras = set(claimed).difference(*copies)
    # A point on an edge of K is no fault, nor is leaving out a vertex that hardly sticks out.
    lost = [i for i in unmatched if claimed_outline.side(boxes[i]) == "outside"]
    sides = {place: true_outline.side(plane.box(place)) for place in sorted(extras)}
    strays = [place for place, side in sides.items() if side != "edge"]

    for i, found in enumerate(copies):
        if found or lost or strays:
            given_line = lines[_nearest(boxes[i], found or claimed)]
            for name, a, b in zip(_PARTS, fit.region.vertices[i], given_line, strict=True):
                row = Measurement(f"vertex {i} {name}", a, near_fraction(b), bool(found))
                ledger.measurements.append(row)
    if not lost and not strays:
        return

    slid = (extras & claimed_outline.corners).difference(strays)
    surplus = _surplus(len(unmatched), len(lost), len(strays), len(slid))
    if surplus:
        kind, cause = "structure", f"a vertex is {'invented' if surplus > 0 else 'lost'}"
        cause += f": there are {len(true) + surplus}, and K has {len(true)}"
    else:
        faults = [(claimed_outline, true[i]) for i in lost] + [(true_outline, p) for p in strays]
        slight = all(other.side(plane.box(place, ROUNDING)) == "edge" for other, place in faults)
        kind, cause = "rounding" if slight else "value", "a vertex is in the wrong place"

    polygons = convex_hull(exact), convex_hull(finite)
    if lost:
        worst = max(lost, key=lambda i: claimed_outline.excess(boxes[i]))
        witness = _lost_line(fit, exact[worst], *polygons)
        ledger.findings.append(_finding(kind, cause, "too small", witness, *polygons))
    if outside := [place for place in strays if sides[place] == "outside"]:
        witness = lines[max(outside, key=lambda place: true_outline.excess(plane.box(place)))]
        ledger.findings.append(_finding(kind, cause, "too large", witness, *polygons))
    if not lost and not outside:
        inner = "a vertex is invented: it lies inside K, and not on its boundary."
        ledger.findings.append(Finding("structure", "vertices", inner))


def _surplus(unmatched: int, lost: int, strays: int, slid: int) -> int:
    """How many more vertices the candidate has than K; 0 if they may only have moved.

    A vertex that moves leaves one of K's unmatched. It becomes a stray, off K's boundary, unless it
    has slid along an edge. So more strays than unmatched vertices means that some are invented,
    and too few strays and slid ones to stand in for those now outside means that some are lost.
    """
    if strays > unmatched:
        return strays - unmatched
    return min(strays + slid - lost, 0)


def _within(box: Box, places: Sequence[Place]) -> list[Place]:
    """Of places that are sorted."""
    start = bisect_left(places, box.slope - box.slope_room, key=lambda place: place[0])
    stop = bisect_right(places, box.slope + box.slope_room, key=lambda place: place[0])
    return list(filter(box.holds, places[start:stop]))


def _nearest(box: Box, places: Sequence[Place]) -> Place:
    """The nearer of the two sorted places that are next to the box's centre in slope."""
    i = bisect_left(places, (box.slope, box.height))
    return min(
        places[max(i - 1, 0) : i + 1],
        key=lambda place: max(
            abs(place[0] - box.slope) / box.slope_room, abs(place[1] - box.height) / box.height_room
        ),
    )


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
