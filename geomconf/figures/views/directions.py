"""The count of points outside Hemelrijk's strip, against the strip's angle."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import partial
from itertools import pairwise

from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import End, near_fraction
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite, padded
from geomconf.figures.tracing.tracers import Paths
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.directions import OutsideCounts
from geomconf.regions.hemelrijk.region import DirectionRegion

_UPRIGHT = Fraction(90)
_MOST = 5000  # counts. More make steps that are too fine to see.


def degrees(slope: End | None) -> Fraction:
    """The angle, to a double's accuracy both near the horizontal and near the vertical."""
    if slope is None or isinstance(slope, float):
        return -_UPRIGHT if slope == -math.inf else _UPRIGHT
    near = near_fraction(slope)
    if abs(near) > 1:
        return (90 if near > 0 else -90) - degrees(1 / near)
    if abs(near) < 1e-9:
        return near * Fraction(180 / math.pi)
    return Fraction(math.degrees(math.atan(near)))


def counts(region: DirectionRegion, request: Request, plane: Plane) -> Scene:
    """It shows the angles about D if that is bounded, and else all of them."""
    scene = Scene.named("angle of the strip (degrees)", "points outside the strip")
    ends, (lo, hi) = ends_of(region.slopes), (-_UPRIGHT, _UPRIGHT)
    if ends and len(finite(ends)) == len(ends):
        lo, hi = padded(map(degrees, ends), Fraction(1, 2))
    scene.x.show([max(lo, -_UPRIGHT), min(hi, _UPRIGHT)])
    scene.y.show(
        [Fraction(0), Fraction(max(int(region.outside_counts.counts.max()), region.m + 1))]
    )
    scene.x.stops, scene.y.counts = [-_UPRIGHT, _UPRIGHT], True
    scene.lead = scene.curves(partial(_steps, region.outside_counts), Style("ink"), "count")
    level = Line(intercept=region.m, slope=0)
    scene.lines([level], Style("accent", 0.9, "dashed"), f"m = {region.m}")
    scene.bar(_arcs(region), Style(width=2.2), "D")
    scene.key.append("Dashed: m. Bars: the acceptable directions.")
    return scene


def _arcs(region: DirectionRegion) -> IntervalSet:
    """D in degrees. An arc that holds the vertical runs out of the frame, and gets an arrowhead."""

    def angle(slope: End) -> End:
        goes_on = isinstance(slope, float) and region.directions.has_vertical
        return slope if goes_on else degrees(slope)

    return IntervalSet(Interval.open(angle(arc.lo), angle(arc.hi)) for arc in region.slopes)


def _steps(outside: OutsideCounts, frame: Frame) -> Paths:
    """Each step in view; or if they are too many to see, the count at enough angles."""
    grid = [max(-_UPRIGHT, min(x, _UPRIGHT)) for x in frame.x.grid]
    if len(outside.counts) > _MOST:
        angles = sorted({*grid, *((a + b) / 2 for a, b in pairwise(grid))})
        return [[Point(x, outside.at(_slope(x))) for x in angles]]
    breaks, counts = outside.breaks, outside.counts
    first, stop = (bisect_left(breaks, x, key=degrees) for x in (grid[0], grid[-1]))
    # The counts alternate: on the arc before break j at 2j, and at the break itself at 2j + 1.
    path = [Point(grid[0], counts[2 * first])]
    for j in range(first, stop):
        x = degrees(breaks[j])
        path += (Point(x, count) for count in counts[2 * j : 2 * j + 3])
    return [[*path, Point(grid[-1], counts[2 * stop])]]


def _slope(angle: Fraction) -> Fraction | None:
    """The inverse of `degrees`."""
    if abs(angle) <= 45:
        return Fraction(math.tan(math.radians(angle)))
    inverse = _slope((90 if angle > 0 else -90) - angle)
    return 1 / inverse if inverse else None
