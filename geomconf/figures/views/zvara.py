"""The views of a boundary fit."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import decimal_text, short_fraction
from geomconf.exact.rational import sign
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scales import padded
from geomconf.figures.scene import Style
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.summary import confidence_text
from geomconf.regions.zvara.fit import BoundaryFit


def data(fit: BoundaryFit, request: Request) -> Canvas:
    """The paper's Figure 1."""
    sample = fit.data
    xs = padded(sample.x.range)
    ys = padded([*sample.y.range, *ends_of(*map(fit.band.at, xs))])
    canvas = Canvas.for_data(request, xs, ys, sample)
    canvas.band(fit.band, Style(width=0.5), f"{confidence_text(fit.alpha)} band")
    canvas.lines([fit.estimate], Style("accent", 1), "boundary")
    canvas.columns(sample.x, sample.y)
    rows = fit.support_rows[:: len(fit.support_rows) // 200 + 1]
    canvas.dots(
        (Point(*sample.point(row)) for row in rows),
        Style("accent", 2.6, marker="square"),
        "support",
    )
    return canvas


def residuals(fit: BoundaryFit, request: Request) -> Canvas:
    """The paper's Figure 2: straight, if the errors are exponential."""
    quantiles = binary_column(-np.log1p(-(np.arange(fit.n) + 0.5) / fit.n).round(15))
    ordered = Column(np.sort(fit.residuals.integers()), fit.residuals.unit)
    xs, ys = (padded([Fraction(0), each[-1]]) for each in (quantiles, ordered))
    names = "exponential quantile", f"residual of {fit.data.y.name or 'y'}"
    canvas = Canvas(request, xs, ys, names)
    canvas.lines([Line(intercept=0, slope=fit.scale)], Style("accent", 1), "fitted exponential law")
    canvas.columns(quantiles, ordered)
    return canvas


def parameters(fit: BoundaryFit, request: Request) -> Canvas:
    plane = Plane.choose(request, fit.data, fit.region.vertices)
    corners = list(map(plane.point, fit.region.vertices))
    canvas = plane.canvas(request, corners, Fraction(1, 4))
    feasible = plane.convex(fit.feasible).polygon(canvas.window)
    canvas.areas([feasible], Style("muted", 0.5, opacity=0.12), "M")
    canvas.areas([corners], Style(opacity=0.35), f"K ({confidence_text(fit.alpha)})")
    canvas.lines([plane.side(fit.cut).boundary], Style("ink", 0.7, "dashed"), "cut")
    if len(fit.optima) > 1:
        canvas.curves(
            [[plane.point(end.parameters) for end in fit.optima]], Style("accent", 1.6), "optima"
        )
    estimate = plane.point(fit.estimate.parameters)
    canvas.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
    if request.labels:
        _number_vertices(canvas, fit, corners)
    return canvas


def _number_vertices(canvas: Canvas, fit: BoundaryFit, corners: list[Point]) -> None:
    """Vertices can lie too close for long labels, so each gets a number, and a line of the key."""
    canvas.dots(corners, Style("ink", 1.2))
    if len(corners) > 12:
        canvas.scene.remarks.append(f"{len(corners):,} vertices: too many to list")
        return
    canvas.scene.remarks.append("vertices, as (intercept, slope):")
    least, most = min(corners).x, max(corners).x
    for number, (corner, vertex) in enumerate(zip(corners, fit.region.vertices, strict=True), 1):
        outward = (
            sign(2 * v - lo - hi)
            for v, (lo, hi) in zip(corner, (canvas.xs, canvas.ys), strict=True)
        )
        dx, dy = outward
        canvas.text(corner, str(number), dx, 0 if corner.x in (least, most) else dy)
        a, b = (short_fraction(value) or "≈" + decimal_text(value) for value in vertex)
        canvas.scene.remarks.append(f"{number}: ({a}, {b})")
