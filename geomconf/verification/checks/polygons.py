"""Checking the vertices of a convex region of lines, such as K, as a set.

Far from x = 0, K is a thin needle in (intercept, slope). In slope and height amid the data it is
not, so both polygons are compared there. Each vertex has its own tolerance, as an outlier sends
only some of them far out.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from geomconf.exact.grid import round_digits
from geomconf.exact.real import near_fraction, to_float
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ROUNDING, ulp
from geomconf.verification.checks.given import Pair, read_pairs
from geomconf.verification.checks.lines import RegionSize
from geomconf.verification.checks.outline import Place, PlaceHull, ToleranceBox
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.report import Finding, Ledger, Measurement, number_text


class _Matching(NamedTuple):
    """How the candidate's vertices stand to K's."""

    exact_hull: PlaceHull
    given_hull: PlaceHull
    copies: dict[Place, list[Place]]  # for each of K's, the given ones within its tolerance
    lost: list[Place]  # K's that have no copy, and lie outside the candidate
    outside: list[Place]  # given ones that are no copy, and lie outside K
    inside: list[Place]  # the same, inside K
    slid: list[Place]  # the same, on an edge of K, and yet corners of the candidate

    @property
    def surplus(self) -> int:
        """How many more vertices the candidate has than K; 0 if they may only have moved.

        A vertex that moves leaves one of K's with no copy. It then lies off K's boundary, unless it
        has slid along an edge.
        """
        uncopied = sum(not copies for copies in self.copies.values())
        off_boundary = len(self.outside) + len(self.inside)
        if off_boundary > uncopied:
            return off_boundary - uncopied
        return min(off_boundary + len(self.slid) - len(self.lost), 0)


@dataclass(frozen=True)
class VerticesAnswer(Answer):
    """A polygon of (intercept, slope)."""

    exact: Polygon
    tolerances: Tolerances

    def read(self, value: object, key: str) -> list[Pair]:
        return read_pairs(value, key)

    def rounded(self) -> list[list[float]]:
        return [list(map(to_float, vertex)) for vertex in self.exact.vertices]

    @cached_property
    def size(self) -> RegionSize:
        slopes, heights = zip(*self._exact_lines, strict=True)
        return RegionSize(height=max(heights) - min(heights), slope=max(slopes) - min(slopes))

    @property
    def _x(self) -> Fraction:
        """Where heights are taken. The plain rule is for the intercepts themselves."""
        return Fraction(0) if self.tolerances.rule.is_plain else self.tolerances.bulk.cloud.x

    @cached_property
    def _exact_lines(self) -> dict[Place, Point]:
        return self._by_place(self.exact.vertices)

    def _by_place(self, lines: Iterable[Point]) -> dict[Place, Point]:
        x, found = self._x, {}
        for line in lines:
            intercept, slope = map(near_fraction, line)
            found[Place(slope, intercept + slope * x)] = line
        return found

    def _box(self, place: Place, widened_by: Fraction = Fraction(0)) -> ToleranceBox:
        """The tolerance around a place, perhaps widened by a share of the scale."""
        slope, height = place
        x = self._x
        slopes, heights = self.tolerances.slope, self.tolerances.height(x, slope)
        slope_scale = slopes.scale(slope, self.size.slope)
        height_scale = heights.scale(height, self.size.height)
        height_spacing = ulp(height - slope * x) + abs(x) * ulp(slope)
        return ToleranceBox(
            slope,
            height,
            slopes.allowed(slope_scale, ulp(slope)) + widened_by * slope_scale,
            heights.allowed(height_scale, height_spacing) + widened_by * height_scale,
        )

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        given: list[Pair] = candidate[key]
        if not given:
            return Ledger([Finding("structure", key, "the list is empty, but K never is.")])
        if any(isinstance(number, float) for pair in given for number in pair):
            message = "the list holds NaN or infinity, but K is bounded."
            return Ledger([Finding("structure", key, message)])
        lines = self._by_place(Point(a, b) for a, b in given)
        matching = self._match(sorted(lines))
        findings = self._findings(matching, lines)
        return Ledger(findings, self._measurements(matching, lines, has_faults=bool(findings)))

    def _match(self, given: list[Place]) -> _Matching:
        exact_hull, given_hull = PlaceHull(list(self._exact_lines)), PlaceHull(given)
        boxes = {place: self._box(place) for place in self._exact_lines}
        copies = {place: _within(box, given) for place, box in boxes.items()}
        # Leaving out a vertex that hardly sticks out is no fault, nor is a point on an edge of K.
        uncopied = [place for place, found in copies.items() if not found]
        lost = [place for place in uncopied if given_hull.side(boxes[place]) == "outside"]
        others: dict[str, list[Place]] = {"outside": [], "inside": [], "edge": []}
        for place in sorted(set(given).difference(*copies.values())):
            others[exact_hull.side(self._box(place))].append(place)
        slid = list(given_hull.corners.intersection(others["edge"]))
        return _Matching(
            exact_hull, given_hull, copies, lost, others["outside"], others["inside"], slid
        )

    def _measurements(
        self, matching: _Matching, lines: dict[Place, Point], has_faults: bool
    ) -> list[Measurement]:
        rows, given = [], sorted(lines)
        for i, (place, copies) in enumerate(matching.copies.items()):
            if copies or has_faults:
                exact = self._exact_lines[place]
                nearest = lines[_nearest(self._box(place), copies or given)]
                for name, a, b in zip(("intercept", "slope"), exact, nearest, strict=True):
                    rows.append(
                        Measurement(f"vertex {i} {name}", a, near_fraction(b), bool(copies))
                    )
        return rows

    def _findings(self, matching: _Matching, lines: dict[Place, Point]) -> list[Finding]:
        if not matching.lost and not matching.outside:
            message = "a vertex is invented: it lies inside K, and not on its boundary."
            return [Finding("structure", "vertices", message)] if matching.inside else []
        fault, claimed = self._fault(matching), convex_hull(list(lines.values()))
        found = []
        if matching.lost:
            worst = max(matching.lost, key=lambda p: matching.given_hull.excess(self._box(p)))
            witness = self._short_line_near(self._exact_lines[worst], claimed)
            found.append(self._difference(fault, "too small", witness, claimed))
        if matching.outside:
            worst = max(matching.outside, key=lambda p: matching.exact_hull.excess(self._box(p)))
            found.append(self._difference(fault, "too large", lines[worst], claimed))
        return found

    def _fault(self, matching: _Matching) -> Finding:
        """The kind and the cause."""
        if matching.surplus:
            count, how = len(matching.copies), "invented" if matching.surplus > 0 else "lost"
            cause = f"a vertex is {how}: there are {count + matching.surplus}, and K has {count}"
            return Finding("structure", "vertices", cause)
        misplaced = [(place, matching.given_hull) for place in matching.lost]
        misplaced += [(place, matching.exact_hull) for place in matching.outside + matching.inside]
        slight = all(hull.side(self._box(place, ROUNDING)) == "edge" for place, hull in misplaced)
        kind = "rounding" if slight else "value"
        return Finding(kind, "vertices", "a vertex is in the wrong place")

    @cached_property
    def _rational(self) -> Polygon:
        """K to 60 digits, which is much faster to intersect."""
        return convex_hull([Point(*map(near_fraction, each)) for each in self.exact.vertices])

    def _short_line_near(self, vertex: Point, claimed: Polygon) -> Point:
        """A line with few digits, near a lost vertex, that is in K and not in the candidate."""
        vertices = self._rational.vertices
        centre = [sum(each, Fraction(0)) / len(vertices) for each in zip(*vertices, strict=True)]
        corner = Point(*map(near_fraction, vertex))
        for halvings in range(2, 80, 4):
            inward = [a + (b - a) / 2**halvings for a, b in zip(corner, centre, strict=True)]
            for digits in (4, 8, 12, 17, 30, 60):
                line = Point(*(round_digits(near_fraction(v), digits, "nearest") for v in inward))
                if not claimed.contains(line) and self.exact.contains(line):
                    return line
        return corner

    def _difference(self, fault: Finding, effect: str, line: Point, claimed: Polygon) -> Finding:
        exact = self._rational
        sides = [side for p in (exact, claimed) for side in ConvexSet.from_polygon(p).half_planes]
        common = ConvexSet(sides).polygon()
        if effect == "too small":
            area, cost, verb = exact.area, ", which loses coverage", "lacks"
        else:
            area, cost, verb = claimed.area, "", "wrongly holds"
        area -= common.area if common else 0
        share = near_fraction(area / exact.area) if exact.area else None
        size = "" if share is None else f" by {number_text(100 * share, 3)}% of K's area"
        message = (
            f"{fault.message}. The region is {effect}{size}{cost}: it {verb} the line with "
            f"intercept {number_text(line.x)} and slope {number_text(line.y)}."
        )
        witness = Line(intercept=line.x, slope=line.y)
        return Finding(fault.kind, "vertices", message, effect, share, witness)


def _within(box: ToleranceBox, places: Sequence[Place]) -> list[Place]:
    """Of places that are sorted."""
    start = bisect_left(places, box.slope - box.slope_room, key=lambda place: place.slope)
    stop = bisect_right(places, box.slope + box.slope_room, key=lambda place: place.slope)
    return list(filter(box.holds, places[start:stop]))


def _nearest(box: ToleranceBox, places: Sequence[Place]) -> Place:
    """The nearer of the two sorted places that are next to the box's centre in slope."""

    def distance(place: Place) -> Fraction:
        across = abs(place.slope - box.slope) / box.slope_room
        return max(across, abs(place.height - box.height) / box.height_room)

    i = bisect_left(places, (box.slope, box.height))
    return min(places[max(i - 1, 0) : i + 1], key=distance)
