"""The two ways to draw sets of lines: by (intercept, slope), or by (height at x̄, slope)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.printing import telling_digits
from geomconf.exact.real import Number, near_fraction
from geomconf.figures.scene import Scene
from geomconf.figures.tracing.frame import rational
from geomconf.figures.words import column_title
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.point import Point
from geomconf.regions.summary import x_speller

_READABLE = Fraction(1, 5)  # of its bounding box, which a shape must fill


class Sketch(NamedTuple):
    """Some lines, as (intercept, slope), that give the rough shape of a region for these data."""

    data: Sample
    lines: Sequence[Point]


@dataclass(frozen=True)
class Plane:
    """Lines by their height at x = `at`, and their slope.

    `shared_name` says which x that is, for when there are several samples with several means.
    `former_name` is then the name that it replaces on the axis.
    """

    at: Fraction = Fraction(0)
    name: str = "intercept"
    shared_name: str = "intercept"
    former_name: str | None = None
    slope_name: str = "slope"

    @classmethod
    def at_mean(cls, data: Sample) -> "Plane":
        name, mean = column_title(data.x, "x"), data.x.mean
        value = x_speller(data)(mean, telling_digits(data.x.range, 5), "nearest")
        return cls(mean, f"height at mean {name}", f"height at {name} = {value}")

    def shared(self) -> "Plane":
        return replace(self, name=self.shared_name, former_name=self.name)

    def point(self, line: tuple[Number, Number]) -> Point:
        intercept, slope = line
        return rational((intercept + slope * self.at, slope))

    def side(self, side: HalfPlane) -> HalfPlane:
        return HalfPlane(
            side.a, side.b - side.a * self.at, near_fraction(side.c), closed=side.closed
        )

    def convex(self, lines: ConvexSet) -> ConvexSet:
        return ConvexSet(map(self.side, lines.half_planes))

    def scene(self, shown: Sequence[Point], margin: Fraction) -> Scene:
        scene = Scene.named(self.name, self.slope_name, margin)
        if shown:
            xs, ys = zip(*shown, strict=True)
            scene.show([Point(min(xs), min(ys)), Point(max(xs), max(ys))])
        return scene


def choose(
    sketches: Sequence[Sketch], coordinates: str | None, may_switch: bool, earlier: Plane | None
) -> Plane:
    """`earlier` is the plane of what the Axes hold already."""
    if earlier is not None:
        shown = "intercept" if earlier.name.startswith("intercept") else "height"
        if coordinates not in (None, shown):
            raise InputError(
                f"These Axes show the {earlier.name} already. Give every call the same coordinates."
            )
        return earlier.shared()
    first = sketches[0]
    if coordinates is None and may_switch and _is_sliver(first.lines):
        coordinates = "height"
    plane = Plane.at_mean(first.data) if coordinates == "height" else Plane()
    if first.data.y.labels.logarithms:
        names = f"{plane.name} (log10)", f"{plane.shared_name} (log10)"
        plane = Plane(plane.at, *names)
    plane = replace(plane, slope_name=_slope_name(first.data))
    return plane.shared() if len(sketches) > 1 else plane


def _slope_name(data: Sample) -> str:
    x, y = data.x.labels, data.y.labels
    if x.logarithms:
        return "exponent" if y.logarithms else "slope per tenfold"
    name = "slope of log10" if y.logarithms else "slope"
    return f"{name} per day" if x.dates or x.durations else name


def _is_sliver(lines: Sequence[Point]) -> bool:
    if not lines:
        return False
    stride = len(lines) // 200 + 1
    hull = convex_hull(map(rational, lines[::stride]))
    xmin, ymin, xmax, ymax = hull.bounds
    return hull.area < _READABLE * (xmax - xmin) * (ymax - ymin)
