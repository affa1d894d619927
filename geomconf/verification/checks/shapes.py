"""Checking a shape in the plane.

A candidate passes if each of its points is near the exact shape, and each point of the exact shape
is near it. So it does not matter whether an edge is open or closed.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.exact.grid import round_digits
from geomconf.exact.real import near_fraction, to_float
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point
from geomconf.geometry.polygon import Polygon
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ulp
from geomconf.verification.checks.given import Pair, read_pairs
from geomconf.verification.checks.given_shapes import GivenShape, read_shape, to_points
from geomconf.verification.checks.nearness import Room, Segments, outline_of
from geomconf.verification.checks.scalars import fault_of
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.report import Finding, Ledger, number_text, point_text

_COORDINATE_ULPS = 4  # A crossing of two edges takes several roundings.
_THIN = "segments, points and parts thinner than the tolerance are left out"


def room_for(points: PlaneSet, rule: Rule) -> Room:
    """Each axis has its own, as x may be a Unix time and y a concentration."""
    rooms = []
    for values in zip(*(points.vertices or [Point(0, 0)]), strict=True):
        least, greatest = near_fraction(min(values)), near_fraction(max(values))
        largest = max(abs(least), abs(greatest))
        if rule.allows_for_data:
            rooms.append(rule.rtol * (greatest - least) + _COORDINATE_ULPS * ulp(largest))
        else:
            rooms.append(max((rule.atol or 0) + rule.rtol * largest, ulp(largest)))
    return Room(*rooms)


@dataclass(frozen=True)
class _PlaneAnswer(Answer):
    exact: PlaneSet
    rule: Rule
    # An overlay may rightly drop what has next to no area. A hull may not lose its tip.
    may_lose_thin_parts: bool

    @cached_property
    def _room(self) -> Room:
        return room_for(self.exact, self.rule)

    @cached_property
    def _size(self) -> Fraction:
        spans = (max(values) - min(values) for values in zip(*self.exact.vertices, strict=True))
        return near_fraction(max(spans, default=Fraction(0)))

    def _compare_sets(self, key: str, given: PlaneSet) -> Ledger:
        ledger = Ledger()
        if lost := self._difference(key, "too small", self.exact, given):
            ledger.findings.append(lost)
            if self.may_lose_thin_parts and self._is_thin(self.exact, given):
                ledger.put_down_to(_THIN)
        if invented := self._difference(key, "too large", given, self.exact):
            if self.may_lose_thin_parts and self._is_thin(given, self.exact):
                message = f"{invented.message} That part is thinner than the tolerance."
                invented = replace(invented, kind="rounding", message=message)
            ledger.findings.append(invented)
        return ledger

    def _is_thin(self, whole: PlaneSet, other: PlaneSet) -> bool:
        """Whether all that `other` lacks of `whole` lies along the outline of `whole`."""
        outline = outline_of(whole, self._room)
        return all(outline.far_point(each.vertices) is None for each in (whole - other).pieces)

    def _difference(
        self, key: str, effect: str, whole: PlaneSet, other: PlaneSet
    ) -> Finding | None:
        """A finding, if some point of `whole` is far from `other`."""
        outline, excess = outline_of(other, self._room), whole - other
        far = [(outline.far_point(piece.vertices), piece) for piece in excess.pieces]
        largest = max(
            (each for each in far if each[0]), key=lambda each: each[1].area, default=None
        )
        if largest is None:
            return None
        point, piece = largest
        assert point is not None
        witness, distance = _short_point_in(piece, point), outline.distance(point)
        area = near_fraction(excess.area)  # type: ignore[arg-type]
        verb = "lacks" if effect == "too small" else "wrongly holds"
        reach = "" if distance is None else f", and is off by {number_text(distance, 3)} or more"
        message = (
            f"is {effect} by an area of {number_text(area, 3)}{reach}: it {verb} the point "
            f"{point_text(witness)}."
        )
        fault = fault_of(key, message, distance, self._size)
        return replace(fault, effect=effect, amount=area, witness=witness)


class ShapeAnswer(_PlaneAnswer):
    def read(self, value: object, key: str) -> GivenShape:
        self._require_bounded()
        return read_shape(value, key)

    def _require_bounded(self) -> None:
        if not self.exact.is_bounded:
            raise InputError(
                "This shape is unbounded. Verify its vertices, or cut both it and the candidate "
                "to one rectangle, as in shape & gc.Polygon(corners)."
            )

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        points, flaw = candidate[key]
        if flaw or not points.is_bounded:
            message = f"is no valid shape. {flaw}" if flaw else "is unbounded, and should not be."
            return Ledger([Finding("structure", key, message)])
        return self._compare_sets(key, points)

    def rounded(self) -> dict[str, Any]:
        self._require_bounded()
        return self.exact.__geo_interface__


class ShapeVerticesAnswer(_PlaneAnswer):
    """A shape's vertices, in any order. A further point on an edge is no fault."""

    def read(self, value: object, key: str) -> list[Pair]:
        return read_pairs(value, key)

    def rounded(self) -> list[list[float]]:
        return [list(map(to_float, vertex)) for vertex in self.exact.vertices]

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        try:
            given = to_points(candidate[key])
        except InputError:
            return Ledger([Finding("structure", key, "the list holds NaN or infinity.")])
        dots = Segments([(point, point) for point in given], self._room)
        outline = outline_of(self._cut_around(given), self._room)
        lost = [vertex for vertex in self.exact.vertices if not dots.is_near(vertex)]
        strays = [point for point in given if not outline.is_near(point)]
        if not lost and not strays:
            return Ledger()

        # Leaving out a vertex that hardly sticks out is no fault, so the polygon decides.
        if (polygon := self._polygon_through(given)) is not None:
            ledger = self._compare_sets(key, polygon)
            if ledger.findings or not strays:
                return ledger
        if strays:
            message = f"a vertex is invented: {point_text(strays[0])} is not on the boundary."
            return Ledger([Finding("structure", key, message, witness=strays[0])])
        message = f"a vertex is lost: there is none at {point_text(lost[0])}."
        return Ledger([Finding("structure", key, message, witness=lost[0])])

    def _cut_around(self, given: list[Point]) -> PlaneSet:
        """The exact shape, with any endless edge cut off well beyond these points."""
        if self.exact.is_bounded or not given:
            return self.exact
        reach = 1 + 2 * max(abs(near_fraction(value)) for point in given for value in point)
        corners = [(-reach, -reach), (reach, -reach), (reach, reach), (-reach, reach)]
        return PlaneSet(self.exact & Polygon(corners))

    def _polygon_through(self, given: list[Point]) -> PlaneSet | None:
        """Their hull, for a convex shape; else the ring in their order, if that is simple."""
        exact = self.exact
        if not exact.is_bounded:
            return None
        if not given:
            return PlaneSet()
        if exact.is_empty or convex_hull(exact.vertices).area == exact.area:
            return PlaneSet(convex_hull(given))
        with suppress(InputError):
            return PlaneSet(Polygon(given))
        return None


def _short_point_in(piece: ConvexSet, near: Point) -> Point:
    """One with few digits, between a point of the piece's closure and its centre."""
    count = len(piece.vertices)
    centre = [sum(values, Fraction(0)) / count for values in zip(*piece.vertices, strict=True)]
    inside = Point(*((3 * a + b) / 4 for a, b in zip(near, centre, strict=True)))
    for digits in (3, 6, 12, 17):
        short = Point(*(round_digits(near_fraction(value), digits, "nearest") for value in inside))
        if short in piece:
            return short
    return inside
