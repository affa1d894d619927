"""The table of views. A method's own module lists its views, in a dict at its end."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, get_args

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.views import (
    calibration,
    comparison,
    directions,
    fits,
    hemelrijk,
    level_sets,
    quantile,
    ranks,
    reports,
    shapes,
    shelf_life,
    trend,
    zvara,
)
from geomconf.figures.views.parameter_plane import Plane, Sketch, choose
from geomconf.geometry.line import Line, LineLike, to_line
from geomconf.regions.protocols import MethodResult
from geomconf.regions.summary import Result
from geomconf.verification.report import Report

Drawable: TypeAlias = "Result | shapes.Shape | Iterable[Drawable] | Mapping[Any, Drawable]"


class Views(NamedTuple):
    """A method's views by name. Each takes a result, the request, and the plane for sets of lines.

    One that draws a set of lines has a `sketch` of that set, from which the plane is chosen.
    """

    scenes: Mapping[str, Callable[[Any, Request, Plane], Scene]]
    sketch: Callable[[Any], Sketch | None] | None = None
    sketched_view: str = "parameters"


VIEWS = {
    "boundary": Views(zvara.VIEWS, zvara.sketch),
    "line": Views(hemelrijk.VIEWS, hemelrijk.sketch),
    "direction": Views(hemelrijk.DIRECTION_VIEWS),
    "trend": Views(trend.VIEWS, ranks.sketch),
    "trend-region": Views(trend.VIEWS, ranks.sketch),
    "compare": Views(comparison.VIEWS, ranks.sketch),
    "compare-region": Views(comparison.VIEWS, ranks.sketch),
    "quantile": Views(quantile.VIEWS, quantile.sketch),
    "levelset": Views(level_sets.VIEWS),
    "levelsets": Views(level_sets.VIEWS),
    "band": Views(fits.BAND_VIEWS),
    "fit": Views(fits.LINE_VIEWS),
    "predictor": Views(fits.LINE_VIEWS),
    "calibrate": Views(calibration.VIEWS),
    "limits": Views(calibration.LIMIT_VIEWS),
    "shelf-life": Views(shelf_life.VIEWS),
}
_REPORT = Views({"data": reports.data}, reports.sketch, sketched_view="data")
_TESTED = Style("ink", 1, "dashdotted")


def _views_of(subject: object) -> Views | None:
    """None for a shape, or for what cannot be drawn."""
    if isinstance(subject, MethodResult):
        return VIEWS[subject.method]
    return _REPORT if isinstance(subject, Report) else None


def is_result(subject: object) -> bool:
    return _views_of(subject) is not None


def is_drawable(subject: object) -> bool:
    return is_result(subject) or isinstance(subject, get_args(shapes.Shape))


def check_view(subjects: Sequence[object], view: str) -> None:
    """Every result must have the view. Shapes go with any, but alone they have only one."""
    for subject in subjects:
        if not is_drawable(subject):
            raise InputError(f"A figure needs a result, a report or a shape, not {quote(subject)}.")
    offered = [list(views.scenes) for each in subjects if (views := _views_of(each))]
    for names in offered or [["data"]]:
        one_of("view", view, names)


def choose_plane(
    subjects: Sequence[object], view: str, request: Request, is_guest: bool, earlier: Plane | None
) -> Plane | None:
    """The one plane for all the sets of lines in a picture; None if there are none."""
    sketches = [sketch for each in subjects if (sketch := _sketch(each, view))]
    if not sketches:
        return None
    # The user's own marks and shapes are in (intercept, slope), so the choice is not ours.
    may_switch = not is_guest and all(map(is_result, subjects))
    return choose(sketches, request.coordinates, may_switch, earlier)


def _sketch(subject: object, view: str) -> Sketch | None:
    views = _views_of(subject)
    if views is None or views.sketch is None or view != views.sketched_view:
        return None
    return views.sketch(subject)


def describe(subject: Any, view: str, request: Request, plane: Plane | None) -> Scene:
    if views := _views_of(subject):
        return views.scenes[view](subject, request, plane or Plane())
    return shapes.data(subject, request)


def tested(given: LineLike, view: str, plane: Plane | None) -> Scene:
    """A line that was tested, in each view that has a place for it."""
    line, scene = to_line(given), Scene.named("x", "y")
    if view == "directions":
        line = Line.vertical(directions.degrees(line.slope))
    if view in ("data", "directions"):
        scene.lines([line], _TESTED, "tested line")
        scene.wanted.append(line)
    elif plane is not None and not line.is_vertical:
        point = plane.point(line.parameters)
        scene.dots([point], Style("ink", 2.4, marker="square"), "tested line")
        scene.show([point])
    return scene
