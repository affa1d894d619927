"""The views of a boundary fit."""

from fractions import Fraction
from functools import partial

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.intervals import ends_of
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing import tracers
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.figures.views.vertices import number_vertices
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.summary import confidence_text
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.regions.zvara.report import failed_check


def data(fit: BoundaryFit, request: Request, plane: Plane) -> Scene:
    """The paper's Figure 1."""
    sample, scene = fit.data, Scene.for_data(fit.data)
    scene.y.show(ends_of(*map(fit.band.at, sample.x.range)))
    scene.band(fit.band, Style(width=0.5), f"{confidence_text(fit.alpha)} band")
    scene.lead = scene.lines([fit.estimate], Style("accent", 1), "boundary")
    scene.columns(sample.x, sample.y)
    rows = fit.support_rows[:: len(fit.support_rows) // 200 + 1]
    support = [Point(*sample.point(row)) for row in rows]
    scene.dots(support, Style("accent", 2.6, marker="square"), "support")
    scene.key.append("Squares: the support points.")
    _say_if_check_failed(scene, fit)
    return scene


def _say_if_check_failed(scene: Scene, fit: BoundaryFit) -> None:
    """A figure travels without the summary's notes."""
    if failed_check(fit):
        scene.remarks.append(f"Errors not exponential: {confidence_text(fit.alpha)} may not hold.")


def residuals(fit: BoundaryFit, request: Request, plane: Plane) -> Scene:
    """The paper's Figure 2: straight, if the errors are exponential."""
    quantiles = binary_column(-np.log1p(-(np.arange(fit.n) + 0.5) / fit.n).round(15))
    ordered = Column(np.sort(fit.residuals.integers()), fit.residuals.unit)
    name = fit.data.y.name or "y"
    if fit.data.y.labels.logarithms:
        name = f"log10 {name}"
    scene = Scene.named("exponential quantile", f"residual of {name}")
    scene.show([Point(0, 0)])
    law = Line(intercept=0, slope=fit.scale)
    scene.lead = scene.lines([law], Style("accent", 1), "fitted exponential law")
    scene.columns(quantiles, ordered)
    return scene


def sketch(fit: BoundaryFit) -> Sketch:
    return Sketch(fit.data, fit.region.vertices)


def parameters(fit: BoundaryFit, request: Request, plane: Plane) -> Scene:
    corners = list(map(plane.point, fit.region.vertices))
    scene = plane.scene(corners, Fraction(1, 4))
    feasible = partial(tracers.convex, plane.convex(fit.feasible))
    scene.polygons(feasible, Style("muted", 0.5, opacity=0.12), "M", onward=True)
    scene.lead = scene.polygons([corners], Style(opacity=0.35), f"K ({confidence_text(fit.alpha)})")
    scene.lines([plane.side(fit.cut).boundary], Style("ink", 0.7, "dashed"), "cut")
    if len(fit.optima) > 1:
        ends = [plane.point(end.parameters) for end in fit.optima]
        scene.curves([ends], Style("accent", 1.6), "optima")
    estimate = plane.point(fit.estimate.parameters)
    scene.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
    scene.key.append("Grey: M. Dashed: the cut. Diamonds: the estimates.")
    _say_if_check_failed(scene, fit)
    if request.labels:
        number_vertices(scene, corners, fit.region.vertices)
    return scene


VIEWS = {"data": data, "residuals": residuals, "parameters": parameters}
