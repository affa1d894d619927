"""Which views each kind of result has."""

from collections.abc import Callable
from typing import Any

from geomconf.exact.errors import one_of
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scene import Scene
from geomconf.figures.views import hemelrijk as hemelrijk_views
from geomconf.figures.views import normal as normal_views
from geomconf.figures.views import reports as report_views
from geomconf.figures.views import shapes as shape_views
from geomconf.figures.views import zvara as zvara_views
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.report import Report

Views = dict[str, Callable[[Any, Request], Canvas]]


def _named(module: Any, names: str) -> Views:
    return {name: getattr(module, name) for name in names.split()}


_VIEWS: dict[Any, Views] = {
    BoundaryFit: _named(zvara_views, "data residuals parameters"),
    LineRegion: _named(hemelrijk_views, "data directions parameters"),
    DirectionRegion: _named(hemelrijk_views, "data directions"),
    LevelSet | LevelSets: _named(normal_views, "data comparison geometry"),
    NormalBand: {"data": normal_views.band_alone, "geometry": normal_views.geometry},
    LeastSquares: {"data": normal_views.fit_alone},
    Report: {"data": report_views.data},
}


def is_shape(subject: Any) -> bool:
    return not isinstance(subject, tuple(_VIEWS))


def describe(subject: Any, view: str, request: Request) -> Scene:
    found = (views for kind, views in _VIEWS.items() if isinstance(subject, kind))
    views = next(found, {"data": shape_views.data})
    return views[one_of("view", view, views)](subject, request).scene
