"""What Hemelrijk's and the rank regions share: a band, and a set between two limiting lines."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite, padded
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.geometry.band import LinearBand
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines


def show_band(scene: Scene, band: LinearBand, sample: Sample) -> None:
    """Hold its ends at the ends of the data, unless that would squash the data."""
    lo, hi = sample.y.range
    reach = 2 * (hi - lo)
    heights = ends_of(*map(band.at, sample.x.range))
    scene.y.show(y for y in heights if lo - reach <= y <= hi + reach)


def shown_slopes(slopes: IntervalSet, sample: Sample, typical: Fraction) -> IntervalSet:
    """All of them if they are bounded; else their ends, and some way beyond."""
    ends = ends_of(slopes)
    if len(finite(ends)) == len(ends):
        return slopes
    (left, right), (bottom, top) = sample.x.range, sample.y.range
    steep = (top - bottom) / (right - left) if right > left else Fraction(1)
    around = padded([*ends, typical - steep, typical + steep], Fraction(1, 4))
    return slopes.intersection(IntervalSet([Interval(*around)]))


@dataclass(frozen=True)
class Region:
    """The lines between `limits` that have one of the `slopes`. Only what is in view is found."""

    limits: LimitingLines
    slopes: IntervalSet

    @cached_property
    def _shown(self) -> IntervalSet:
        return shown_slopes(self.slopes, self.limits.test.sample, self.limits.typical)

    @cached_property
    def sketch(self) -> Sketch:
        test, lines = self.limits.test, list[Point]()
        stride = len(self._shown) // 3 + 1  # Five slopes from each of three pieces will do.
        for piece in list(self._shown)[::stride]:
            lo, hi = finite((piece.lo, piece.hi))
            for slope in (lo + (hi - lo) * Fraction(step, 4) for step in range(5)):
                lines += (Point(intercept, slope) for intercept in test.limits(slope))
        return Sketch(test.sample, lines)

    def scene(self, plane: Plane, name: str) -> Scene:
        lo, hi = padded(plane.point(line).x for line in self.sketch.lines)
        least, most = padded(ends_of(self._shown))
        rough = self._edges(plane, self._shown, (hi - lo) / 50, (most - least) / 50)
        corners = [point for pair in rough for path in pair for point in path]
        scene = plane.scene(corners, Fraction(1, 12))
        in_view = Remembered(partial(self._in_view, plane))
        style = Style(opacity=0.3, dash="solid" if self.limits.test.closed else "open")
        scene.lead = scene.fill(partial(_rings, in_view), style, name, onward=True)
        scene.curves(partial(_outline, in_view), style)
        scene.dots(partial(_points, in_view), Style(width=2.2))
        if not corners:
            scene.remarks.append("The region is empty.")
        return scene

    def _edges(
        self, plane: Plane, slopes: IntervalSet, across: Fraction, up: Fraction
    ) -> list[Paths]:
        """The left and the right edge of each part, with no detail under `across` by `up`."""
        parts = (part for piece in slopes for part in self.limits.unpinched(piece))
        outlines = (self.limits.outline(part, across, up) for part in parts)
        return [[list(map(plane.point, path)) for path in pair] for pair in outlines]

    def _in_view(self, plane: Plane, frame: Frame) -> list[Paths]:
        around = IntervalSet([Interval(frame.surroundings.ymin, frame.surroundings.ymax)])
        return self._edges(
            plane, self.slopes.intersection(around), frame.x.pitch / 8, frame.y.pitch / 2
        )


def _rings(edges: Remembered[list[Paths]], frame: Frame) -> Paths:
    return [[*left, *right[::-1]] for left, right in edges(frame)]


def _outline(edges: Remembered[list[Paths]], frame: Frame) -> Paths:
    """Two parts with one slope missing between them share a wall, whose dashes must not double."""
    sides = [path for pair in edges(frame) for path in pair]
    walls = [(left[end], right[end]) for left, right in edges(frame) for end in (0, -1)]
    return [*sides, *dict.fromkeys(walls)]


def _points(edges: Remembered[list[Paths]], frame: Frame) -> Paths:
    return [left for left, right in edges(frame) if len(left) == 1 and left == right]
