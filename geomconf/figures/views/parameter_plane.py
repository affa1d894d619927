"""The two ways to draw sets of lines: by (intercept, slope), or by (height at x̄, slope)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import one_of
from geomconf.exact.real import Number, near_fraction
from geomconf.figures.canvas import Canvas, Request, rational
from geomconf.figures.scales import padded
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.point import Point

_READABLE = Fraction(1, 5)  # of its bounding box, which a shape must fill


@dataclass(frozen=True)
class Plane:
    """Lines by their height at x = `at`, and their slope."""

    at: Fraction
    name: str

    @classmethod
    def choose(cls, request: Request, data: Sample, corners: Sequence[Point]) -> "Plane":
        if request.coordinates is None:
            some = corners[:: len(corners) // 200 + 1] or [Point(0, 0)]
            hull = convex_hull(map(rational, some))
            xmin, ymin, xmax, ymax = hull.bounds
            centred = hull.area < _READABLE * (xmax - xmin) * (ymax - ymin)
        else:
            choice = one_of("coordinates", request.coordinates, ("intercept", "height"))
            centred = choice == "height"
        if centred:
            return cls(data.x.mean, f"height at mean {data.x.name or 'x'}")
        return cls(Fraction(0), "intercept")

    def point(self, line: tuple[Number, Number]) -> Point:
        intercept, slope = line
        return rational((intercept + slope * self.at, slope))

    def side(self, side: HalfPlane) -> HalfPlane:
        return HalfPlane(
            side.a, side.b - side.a * self.at, near_fraction(side.c), closed=side.closed
        )

    def convex(self, lines: ConvexSet) -> ConvexSet:
        return ConvexSet(map(self.side, lines.half_planes))

    def canvas(self, request: Request, shown: Sequence[Point], margin: Fraction) -> Canvas:
        xs, ys = (padded((point[axis] for point in shown), margin) for axis in (0, 1))
        return Canvas(request, xs, ys, (self.name, "slope"))
