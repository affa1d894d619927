"""The views that the rank methods and their joint regions share."""

from fractions import Fraction
from functools import partial

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.printing import percent_text
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite
from geomconf.figures.tracing.tracers import Paths
from geomconf.figures.views import fits
from geomconf.figures.views.limiting_lines import Region, show_band, shown_slopes
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residual_column
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion, limiting_lines


def _why_no_region(fit: RankFit) -> str:
    if "season" in fit.data.further:
        return "With seasons there is no joint region."
    return "Too few points for a joint region."


def parts(result: RankFit | RankRegion) -> tuple[RankFit, RankRegion | None]:
    if isinstance(result, RankRegion):
        return result.fit, result
    return result, result.region if result.has_region else None


def data(result: RankFit | RankRegion, request: Request, plane: Plane) -> Scene:
    scene, sample = band_and_estimate(result), result.data
    dots = scene.columns(sample.x, sample.y)
    scene.lead = scene.lead or dots
    return scene


def band_and_estimate(result: RankFit | RankRegion) -> Scene:
    """The view "data", but for the points."""
    fit, region = parts(result)
    scene = Scene.for_data(fit.data)
    if region is None and "season" not in fit.data.further:  # Seasons have their own lines.
        scene.remarks.append(_why_no_region(fit))
    if region is not None:
        show_band(scene, region.band, fit.data)
        scene.band(region.band, Style(width=0.5), f"{percent_text(region.coverage)} band")
        if not region.band.pieces:
            scene.remarks.append("The region is empty.")
    if fit.estimate is not None:
        scene.lead = scene.lines([fit.estimate], Style("accent", 1), "estimate")
    return scene


def residuals(result: RankFit | RankRegion, request: Request, plane: Plane) -> Scene:
    fit, _ = parts(result)
    if fit.estimate is None:
        raise InputError("The given order settles no slope, so there are no residuals to draw.")
    return fits.residual_scene(fit.data, residual_column(fit.data, fit.estimate))


def sketch(result: RankFit | RankRegion) -> Sketch:
    fit, region = parts(result)
    if region is not None:
        return Region(limiting_lines(region), region.slopes).sketch
    return Sketch(fit.data, [])


def parameters(result: RankFit | RankRegion, request: Request, plane: Plane) -> Scene:
    fit, region = parts(result)
    if region is None:
        scene = _slopes_alone(fit, plane)
    else:
        name = f"{percent_text(region.coverage)} region"
        scene = Region(limiting_lines(region), region.slopes).scene(plane, name)
    if fit.estimate is not None:
        estimate = plane.point(fit.estimate.parameters)
        scene.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
        scene.show([estimate])
        scene.key.append("Diamonds: the estimates.")
    return scene


def _slopes_alone(fit: RankFit, plane: Plane) -> Scene:
    """With no bound on the intercept, the slopes are a strip across the frame."""
    centre = Point(fit.data.x.mean, fit.data.y.mean)
    slopes = finite(ends_of(shown_slopes(fit.slopes, fit.data, Fraction(0))))
    corners = [plane.point((centre.y - slope * centre.x, slope)) for slope in slopes]
    scene = plane.scene(corners, Fraction(1, 4))
    name = f"{percent_text(fit.coverage)} slopes"
    scene.lead = scene.fill(partial(_strips, fit.slopes), Style(), name, onward=True)
    scene.lines((Line(intercept=end, slope=0) for end in finite(ends_of(fit.slopes))), Style())
    scene.remarks.append(_why_no_region(fit))
    return scene


def _strips(slopes: IntervalSet, frame: Frame) -> Paths:
    xmin, ymin, xmax, ymax = frame.surroundings
    return [
        [Point(xmin, part.lo), Point(xmax, part.lo), Point(xmax, part.hi), Point(xmin, part.hi)]
        for part in slopes.intersection(IntervalSet([Interval(ymin, ymax)]))
    ]


VIEWS = {"data": data, "parameters": parameters, "residuals": residuals}
