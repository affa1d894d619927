"""The difference plot of a comparison: y − x against x, with the bias, its band and the allowance.

Logarithms are always drawn in percent, which is what their differences mean.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.columns.logarithms import antilogarithm
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import percent_text
from geomconf.exact.real import End
from geomconf.figures.request import Request
from geomconf.figures.scene import AxisNeeds, Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite
from geomconf.figures.tracing.tracers import Paths, Remembered
from geomconf.figures.views import ranks
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residual_column
from geomconf.regions import options, own_units
from geomconf.regions.ranks.comparison import Comparison
from geomconf.regions.ranks.comparison_levels import Allowance, to_allowance
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion

IDENTITY = Line(intercept=0, slope=1)
NO_DIFFERENCE = Style("muted", 0.9, "dotted")


@dataclass(frozen=True)
class _Heights:
    """Where a fit's parts lie in the plot. In percent they are curves, so all are sampled."""

    fit: RankFit
    in_percent: bool

    @property
    def _on_logarithms(self) -> bool:
        return self.fit.data.x.labels.logarithms

    def of(self, x: Fraction, y: End) -> End:
        """That of the point (x, y) of the data's plane."""
        if isinstance(y, float):
            return y
        if self._on_logarithms:
            return own_units.percent_change(y - x)
        return 100 * (y - x) / x if self.in_percent else y - x

    def band(self, x: Fraction) -> list[End]:
        return [self.of(x, y) for y in ends_of(self.fit.band.at(x).hull())]

    def allowed(self, allowance: Allowance, x: Fraction) -> Fraction:
        level = antilogarithm(x) if self._on_logarithms else x
        if not self.in_percent:
            return allowance.at(x)
        if isinstance(level, float) or not level:  # far beyond any data
            return allowance.percent or Fraction(0)
        return 100 * allowance.at(level) / level

    def _levels(self, frame: Frame, corners: list[Fraction]) -> list[Fraction]:
        """The frame's grid, and those corners of a curve that are in view."""
        left, _, right, _ = frame.surroundings
        levels = {*frame.x.grid, *finite([left, right]), *(x for x in corners if left < x < right)}
        needs_positive = self.in_percent and not self._on_logarithms
        return sorted(x for x in levels if x > 0 or not needs_positive)

    def estimate_path(self, frame: Frame) -> Paths:
        line = self.fit.estimate
        assert line is not None
        return [[_held(frame, x, self.of(x, line.at(x))) for x in self._levels(frame, [])]]

    def band_edges(self, frame: Frame) -> Paths:
        (piece,) = self.fit.band.pieces
        levels = self._levels(frame, finite([*piece.lower.breaks, *piece.upper.breaks]))
        return [[_held(frame, x, self.of(x, edge.at(x))) for x in levels] for edge in piece]

    def allowance_edges(self, allowance: Allowance, frame: Frame) -> Paths:
        levels = self._levels(frame, [Fraction(0)])
        return [[Point(x, way * self.allowed(allowance, x)) for x in levels] for way in (-1, 1)]


def _held(frame: Frame, x: Fraction, height: End) -> Point:
    """An infinite height is put just out of view."""
    if isinstance(height, float):
        return Point(x, frame.surroundings.ymax if height > 0 else frame.surroundings.ymin)
    return Point(x, height)


def _ring(edges: Remembered[Paths], frame: Frame) -> Paths:
    lower, upper = edges(frame)
    return [[*lower, *upper[::-1]]] if lower else []


def differences(result: Comparison | RankRegion, request: Request, plane: Plane) -> Scene:
    fit, region = ranks.parts(result)
    in_percent = options.to_flag(request.percent, "percent") or fit.data.x.labels.logarithms
    heights, allowance = _Heights(fit, in_percent), to_allowance(request.allow)
    x, y = _percentages(fit.data) if in_percent else (fit.data.x, _plain_differences(fit.data))
    scene = Scene(AxisNeeds.of(fit.data.x, "x"), AxisNeeds(_axis_name(fit.data, in_percent)))
    if len(x) < fit.n:
        scene.remarks.append(
            f"Points at a level of 0 or less have no percentage: {fit.n - len(x)}."
        )
    scene.y.show([*y.range, Fraction(0)])

    if region is None:
        scene.remarks.append("Too few points for a band.")
    else:
        edges = Remembered(heights.band_edges)
        name = f"{percent_text(region.coverage)} band"
        scene.fill(partial(_ring, edges), Style(), name, onward=True)
        scene.curves(edges, Style(width=0.5))
        _show_near(scene, [end for level in x.range for end in heights.band(level)])
    if allowance is not None:
        limits = partial(heights.allowance_edges, allowance)
        scene.curves(limits, Style("muted", 0.9, "dashed"), f"allowable: {allowance}")
        scene.key.append(f"Grey dashes: the allowable bias, {allowance}.")
        least, most = sorted(heights.allowed(allowance, level) for level in x.range)
        scene.y.show([-least, least])
        _show_near(scene, [-most, most])
    scene.lines([Line(intercept=0, slope=0)], NO_DIFFERENCE)
    scene.lead = scene.curves(heights.estimate_path, Style("accent", 1), "bias")
    scene.columns(x, y)
    return scene


def _show_near(scene: Scene, heights: list[End]) -> None:
    """Hold them, unless that would squash what the scene holds. Near 0, percentages are huge."""
    lo, hi = min(scene.y.values), max(scene.y.values)
    scene.y.show(height for height in heights if lo - (hi - lo) <= height <= hi + (hi - lo))


def _axis_name(data: Sample, in_percent: bool) -> str:
    name = f"{data.y.name or 'y'} − {data.x.name or 'x'}"
    return f"{name} (%)" if in_percent else name


def _plain_differences(data: Sample) -> Column:
    return residual_column(data, IDENTITY)


def _percentages(data: Sample) -> tuple[Column, Column]:
    """The levels that have one, and the percentages. They share no grid, so they are rounded."""
    gaps = np.asarray(_plain_differences(data))
    with np.errstate(all="ignore"):
        if data.x.labels.logarithms:
            levels, shares = data.x, np.expm1(gaps * np.log(10))
        else:
            rows = np.flatnonzero(data.x.integers() > 0)
            if not len(rows):
                raise InputError("Differences in percent need levels above 0, and there are none.")
            levels = data.x.select(rows)
            shares = gaps[rows] / np.asarray(levels)
        percentages = 100 * shares
    if not np.isfinite(percentages).all():
        raise InputError("These differences in percent are beyond the range of a picture.")
    return levels, binary_column(percentages)
