"""The views of a trend, which draw seasons and non-detects as what they are."""

from fractions import Fraction

import numpy as np

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene
from geomconf.figures.styles import SERIES_MARKERS, Style
from geomconf.figures.views import ranks
from geomconf.figures.views.fits import REFERENCE
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import residual_column
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.nondetects import NonDetects
from geomconf.regions.ranks.pairs import doubled_medians
from geomconf.regions.ranks.region import RankRegion


def data(result: RankFit | RankRegion, request: Request, plane: Plane) -> Scene:
    fit, _ = ranks.parts(result)
    scene = ranks.band_and_estimate(result)
    levels = _season_levels(fit)
    if fit.estimate is not None and levels is not None and len(levels) <= len(SERIES_MARKERS):
        intercept, slope = fit.estimate.parameters
        lines = [Line(intercept=intercept + level, slope=slope) for level in levels]
        scene.lines(lines, Style("muted", 0.3))
        scene.key.append("Thin lines: each season's own level.")
    _add_points(scene, fit.data, fit.data.y)
    return scene


def residuals(result: RankFit | RankRegion, request: Request, plane: Plane) -> Scene:
    fit, _ = ranks.parts(result)
    seasons = fit.data.label_column("season")
    if fit.estimate is None or (seasons is None and NonDetects.of(fit.data) is None):
        return ranks.residuals(result, request, plane)
    scene, values = Scene.for_residuals(fit.data), residual_column(fit.data, fit.estimate)
    if seasons is not None and (levels := _season_levels(fit)) is not None:
        steps, finer = (levels.unit / values.unit).as_integer_ratio()
        terms = (finer, values.integers()), (-steps, levels.integers(seasons.codes))
        values = Column(integers.combine(0, *terms), values.unit / finer)
        scene.key.append("Each residual is from its own season's line.")
    scene.lines([Line(intercept=0, slope=0)], REFERENCE)
    scene.y.show([Fraction(0)])
    _add_points(scene, fit.data, values)
    return scene


def _season_levels(fit: RankFit) -> Column | None:
    """How far each season's line lies above the estimate: the median of its residuals."""
    seasons, nondetects = fit.data.label_column("season"), NonDetects.of(fit.data)
    if seasons is None or fit.estimate is None:
        return None
    sample, codes = fit.data, seasons.codes
    if nondetects is not None:
        sample, codes = nondetects.both_ends(), np.tile(codes, 2)
    values = residual_column(sample, fit.estimate)
    return Column(doubled_medians(values.integers(), codes), values.unit / 2)


def _add_points(scene: Scene, sample: Sample, heights: Column) -> None:
    """Each season has its own marker, if there are enough of those. Non-detects have theirs."""
    seasons, nondetects = sample.label_column("season"), NonDetects.of(sample)
    is_detected = np.ones(len(sample), dtype=bool) if nondetects is None else ~nondetects.flags
    parts: list[tuple[integers.Array, str, str | None]] = [(is_detected, "dot", None)]
    if seasons is not None and len(seasons.levels) <= len(SERIES_MARKERS):
        named = enumerate(zip(SERIES_MARKERS, seasons.levels, strict=False))
        parts = [(is_detected & (seasons.codes == code), *looks) for code, looks in named]
    if nondetects is not None:
        parts.append((nondetects.flags, "nondetect", "non-detect"))
        scene.key.append("Hollow triangles pointing down: non-detects, at their limits.")
    for chosen, marker, name in parts:
        if chosen.any():
            dots = scene.columns(sample.x.select(chosen), heights.select(chosen), marker, name)
            scene.lead = scene.lead or dots


VIEWS = {**ranks.VIEWS, "data": data, "residuals": residuals}
