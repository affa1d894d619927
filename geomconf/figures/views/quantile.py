"""The views of a quantile line."""

from fractions import Fraction

from geomconf.exact.printing import percent_text, plain_text
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.views import fits
from geomconf.figures.views.limiting_lines import show_band
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.geometry.residuals import residual_column
from geomconf.regions.quantile.fit import QuantileFit, both_halves


def data(fit: QuantileFit, request: Request, plane: Plane) -> Scene:
    scene = Scene.for_data(fit.data)
    show_band(scene, fit.band, fit.data)
    scene.band(fit.band, Style(width=0.5), f"{percent_text(fit.coverage)} band")
    name = f"{plain_text(fit.quantile)} quantile"
    scene.lead = scene.lines([fit.estimate], Style("accent", 1), name)
    scene.columns(fit.data.x, fit.data.y)
    return scene


def residuals(fit: QuantileFit, request: Request, plane: Plane) -> Scene:
    return fits.residual_scene(fit.data, residual_column(fit.data, fit.estimate))


def sketch(fit: QuantileFit) -> Sketch:
    return Sketch(fit.data, both_halves(fit).outline())


def parameters(fit: QuantileFit, request: Request, plane: Plane) -> Scene:
    corners = list(map(plane.point, both_halves(fit).outline()))
    scene = plane.scene(corners, Fraction(1, 12))
    name = f"{percent_text(fit.coverage)} region"
    scene.lead = scene.polygons([corners], Style(opacity=0.3), name)
    estimate = plane.point(fit.estimate.parameters)
    scene.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
    scene.key.append("Diamonds: the estimates.")
    return scene


VIEWS = {"data": data, "parameters": parameters, "residuals": residuals}
