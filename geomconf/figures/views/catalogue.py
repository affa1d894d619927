"""Which views each kind of subject has."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias, get_args

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.views import (
    calibration,
    directions,
    fits,
    hemelrijk,
    level_sets,
    ranks,
    reports,
    shapes,
    t_plane,
    zvara,
)
from geomconf.figures.views.parameter_plane import Plane, Sketch, choose
from geomconf.geometry.line import Line, LineLike, to_line
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.summary import Result
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.report import Report

Drawable: TypeAlias = "Result | shapes.Shape | Iterable[Drawable] | Mapping[Any, Drawable]"

# A view takes the subject, the request, and the plane in which to draw a set of lines.
_VIEWS: dict[Any, dict[str, Callable[[Any, Request, Plane], Scene]]] = {
    BoundaryFit: {"data": zvara.data, "residuals": zvara.residuals, "parameters": zvara.parameters},
    LineRegion: {
        "data": hemelrijk.data,
        "directions": directions.counts,
        "parameters": hemelrijk.parameters,
    },
    DirectionRegion: {"data": hemelrijk.data, "directions": directions.counts},
    RankFit | RankRegion: {
        "data": ranks.data,
        "parameters": ranks.parameters,
        "residuals": ranks.residuals,
    },
    LevelSet | LevelSets: {
        "data": level_sets.data,
        "comparison": level_sets.comparison,
        "geometry": t_plane.geometry,
        "residuals": fits.residuals,
    },
    NormalBand: {"data": fits.band, "geometry": t_plane.geometry, "residuals": fits.residuals},
    LinearPredictor: {"data": fits.line, "residuals": fits.residuals},
    Calibration: {"data": calibration.data, "residuals": fits.residuals},
    Report: {"data": reports.data},
}
# For each kind that has a set of lines to draw: in which view, and a sketch of that set.
_SKETCHES: dict[Any, tuple[str, Callable[[Any], Sketch | None]]] = {
    BoundaryFit: ("parameters", zvara.sketch),
    LineRegion: ("parameters", hemelrijk.sketch),
    RankFit | RankRegion: ("parameters", ranks.sketch),
    Report: ("data", reports.sketch),
}
_TESTED = Style("ink", 1, "dashdotted")


def is_result(subject: Any) -> bool:
    return isinstance(subject, tuple(_VIEWS))


def is_drawable(subject: Any) -> bool:
    return is_result(subject) or isinstance(subject, get_args(shapes.Shape))


def check_view(subjects: Sequence[Any], view: str) -> None:
    """Every result must have the view. Shapes go with any, but alone they have only one."""
    for subject in subjects:
        if not is_drawable(subject):
            raise InputError(f"A figure needs a result, a report or a shape, not {quote(subject)}.")
    offered = [list(_views(each)) for each in subjects if is_result(each)]
    for views in offered or [["data"]]:
        one_of("view", view, views)


def _views(result: Any) -> dict[str, Callable[[Any, Request, Plane], Scene]]:
    return next(views for kind, views in _VIEWS.items() if isinstance(result, kind))


def choose_plane(
    subjects: Sequence[Any], view: str, request: Request, is_guest: bool, earlier: Plane | None
) -> Plane | None:
    """The one plane for all the sets of lines in a picture; None if there are none."""
    sketches = [
        found
        for subject in subjects
        for kind, (shown_in, sketch) in _SKETCHES.items()
        if isinstance(subject, kind) and view == shown_in and (found := sketch(subject))
    ]
    if not sketches:
        return None
    # The user's own marks and shapes are in (intercept, slope), so the choice is not ours.
    may_switch = not is_guest and all(map(is_result, subjects))
    return choose(sketches, request.coordinates, may_switch, earlier)


def describe(subject: Any, view: str, request: Request, plane: Plane | None) -> Scene:
    if is_result(subject):
        return _views(subject)[view](subject, request, plane or Plane())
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
