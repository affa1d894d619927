"""A fitted line under normal theory, its band and its residuals, on the response's scale."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.real import End, near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.figures.request import Request
from geomconf.figures.scene import Mark, Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.figures.views.parameter_plane import Plane
from geomconf.figures.views.t_plane import geometry
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residual_column
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.detection import DetectionLimits
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.residuals import short_line
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.normal.weights import rough_weights
from geomconf.regions.summary import confidence_text

REFERENCE = Style("muted", 0.9, "dotted")
_WAYS = {"both": (1, -1), "lower": (1,), "upper": (-1,)}


@dataclass(frozen=True)
class Curves:
    """The lower (way 1) and upper (way −1) curve of a hyperbola over an interval, through a link.

    They are sampled on the frame's grid, at the waist, and at each of `marked`.
    """

    hyperbola: Hyperbola
    link: str = "identity"
    over: tuple[End, End] = -math.inf, math.inf
    ways: Sequence[int] = 1, -1
    marked: Sequence[Fraction] = ()

    @classmethod
    def of(cls, band: NormalBand, marked: Sequence[End] = ()) -> "Curves":
        hyperbola = Hyperbola.about(band.fit, near_fraction(band.critical, 20))
        return cls(hyperbola, band.fit.link, band.over, _WAYS[band.sides], finite(marked))

    def at(self, xs: Sequence[Fraction]) -> Paths:
        """Each curve at these x and at the marked ones between them, as far as `over` goes."""
        lo, hi = max(min(xs), self.over[0]), min(max(xs), self.over[1])
        curve = self.hyperbola
        terms = curve.centre, curve.height, curve.slope, curve.waist
        centre, height, slope, waist = (
            term if isinstance(term, Fraction) else term.bounds(60)[0] for term in terms
        )
        wanted = {*xs, *finite(self.over), centre, *self.marked}
        spots = sorted(x for x in wanted if lo <= x <= hi)
        opening, offsets = near_fraction(curve.opening, 20), [x - centre for x in spots]
        halves = [near_fraction(sqrt(opening * (waist + u * u)), 20) for u in offsets]
        pairs = [(height + slope * u, half) for u, half in zip(offsets, halves, strict=True)]
        edges = (self._responses([z - way * half for z, half in pairs]) for way in self.ways)
        return [list(map(Point, spots, edge)) for edge in edges]

    def _responses(self, predictors: list[Fraction]) -> list[Fraction]:
        if self.link == "identity":
            return predictors
        near = np.array(list(map(to_float, predictors)))
        responses, _ = LINKS[self.link].float_image(near, near)
        return list(map(Fraction, np.minimum(responses, sys.float_info.max).tolist()))

    def in_view(self, frame: Frame) -> Paths:
        return self.at([*frame.x.grid, *finite(frame.surroundings[::2])])

    def show(self, scene: Scene) -> None:
        """Hold them over the x that the scene holds."""
        scene.y.show(point.y for path in self.at(scene.x.values) for point in path)

    def draw(self, scene: Scene, name: str) -> Mark:
        edges = Remembered(self.in_view)
        mark = scene.fill(partial(self._ring, edges), Style(), name, onward=True)
        scene.curves(edges, Style(width=0.6))
        return mark

    def _ring(self, edges: Remembered[Paths], frame: Frame) -> Paths:
        first, *others = edges(frame)
        if others or not first:
            return [[*first, *others[0][::-1]]] if first else []
        # A band with one edge runs on to the end of the responses, or out of view.
        responses, heights = LINKS[self.link].responses, [point.y for point in first]
        if self.ways[0] == 1:
            far = min(responses.hi, max(*heights, frame.surroundings.ymax))
        else:
            far = max(responses.lo, min(*heights, frame.surroundings.ymin))
        return [[*first, Point(first[-1].x, far), Point(first[0].x, far)]]


def scene_for(fit: LinearPredictor, over: Sequence[End] = (), more: Sequence[End] = ()) -> Scene:
    """It holds the data, the finite ends of `over`, and `more` x. No margin passes a start at 0."""
    scene = Scene.for_data(fit.data)
    if fit.data is None:
        scene = Scene.named(fit.names[0] or "x", fit.names[1] or "y")
    scene.x.show([*(fit.x_range or ()), *over])
    if len(set(scene.x.values)) < 2:  # The range that evenly spaced data would have had.
        spread = near_fraction(sqrt(3 * fit.x_variance), 5)
        scene.x.show([fit.x_mean - spread, fit.x_mean + spread])
    if fit.data is None and min(scene.x.values) <= 0 < max(scene.x.values):
        scene.x.show([max(scene.x.values) / 100])  # where a log scale will start
    scene.x.show(more)
    lo, hi = min(scene.x.values), max(scene.x.values)
    for end, beyond in zip(over, (lo - (hi - lo) / 10, hi + (hi - lo) / 10), strict=False):
        if isinstance(end, float):
            scene.x.show([beyond])
        elif end == 0:
            scene.x.stops.append(Fraction(0))
    return scene


def draw_fit(scene: Scene, fit: LinearPredictor, with_data: bool = True) -> None:
    """The line, as the curve of the mean response, and the data."""
    middle = Curves(Hyperbola.about(fit, Fraction(0)), fit.link, ways=(1,))
    middle.show(scene)
    if fit.link == "identity":
        line = short_line(fit.data, fit.line) if fit.data and fit.weights else fit.line
        scene.lead = scene.lines([line], Style("ink", 0.9), "fit")
    else:
        scene.lead = scene.curves(middle.in_view, Style("ink", 0.9), "fit")
    if with_data and fit.data is not None:
        scene.columns(fit.data.x, fit.data.y)


def line(fit: LinearPredictor, request: Request, plane: Plane) -> Scene:
    scene = scene_for(fit)
    draw_fit(scene, fit)
    return scene


def band(result: NormalBand, request: Request, plane: Plane) -> Scene:
    scene, curves = scene_for(result.fit, result.over), Curves.of(result)
    curves.show(scene)
    curves.draw(scene, f"{confidence_text(result.alpha)} band")
    draw_fit(scene, result.fit)
    return scene


def residuals(
    result: LinearPredictor | NormalBand | LevelSet | LevelSets | Calibration | DetectionLimits,
    request: Request,
    plane: Plane,
) -> Scene:
    fit = result if isinstance(result, LinearPredictor) else result.fit
    if not isinstance(fit, LeastSquares) or fit.data is None:
        raise InputError("This line was not fitted to data here, so it has no residuals to draw.")
    values = residual_column(fit.data, short_line(fit.data, fit.line))
    if fit.weights is None:
        return residual_scene(fit.data, values)
    # Times the root of its weight, every residual should have one spread.
    roots = np.sqrt(rough_weights(fit.data, fit.weights))
    scene = residual_scene(fit.data, binary_column(np.asarray(values) * roots))
    scene.y.name = f"weighted {scene.y.name}"
    return scene


def residual_scene(sample: Sample, values: Column) -> Scene:
    """Residuals against x, where a curved mean or a growing spread shows."""
    scene = residual_frame(sample)
    scene.lead = scene.columns(sample.x, values)
    return scene


def residual_frame(sample: Sample) -> Scene:
    scene = Scene.for_residuals(sample)
    scene.lines([Line(intercept=0, slope=0)], REFERENCE)
    scene.y.show([Fraction(0)])
    return scene


LINE_VIEWS = {"data": line, "residuals": residuals}
BAND_VIEWS = {"data": band, "geometry": geometry, "residuals": residuals}
