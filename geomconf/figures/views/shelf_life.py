"""A shelf life over batches: each batch's line and bound, and where the first meets a limit."""

import math
from fractions import Fraction

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.floats import binary_column
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import printable
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.styles import SERIES_MARKERS
from geomconf.figures.tracing.placement import finite
from geomconf.figures.views.fits import Curves, residual_frame
from geomconf.figures.views.level_sets import draw_levels, drop_lines
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.point import Point
from geomconf.geometry.residuals import residual_column
from geomconf.regions.normal.shelf.batches import Batches, BatchLine, shortest
from geomconf.regions.normal.shelf.life import ShelfLife, critical_of
from geomconf.regions.normal.shelf.report import life_text
from geomconf.regions.summary import confidence_text


def data(found: ShelfLife, request: Request, plane: Plane) -> Scene:
    """The batch with the shortest life stands out, and only its bound is drawn."""
    batches, scene = Batches(found.data), Scene.for_data(found.data)
    lines, worst = batches.lines(found.model), shortest(found.lives)
    life, start = found.life, found.start
    end = life if life is None or isinstance(life, float) else start + life
    ends = finite([] if end is None else [end])
    scene.x.show([*found.data.x.range, *ends])
    if start == 0:
        scene.x.stops.append(Fraction(0))

    others = {fit.line for fit in lines.values()} - {lines[worst].line}
    scene.lines(sorted(others, key=lambda line: line.parameters), Style("muted", 0.6))
    of_batch = f" of batch {printable(worst)}" if others else ""
    scene.lead = scene.lines([lines[worst].line], Style("ink", 0.9), f"fit{of_batch}")
    curves = _bounds(found, lines[worst], ends)
    curves.show(scene)
    name = f"{confidence_text(found.alpha)} bound"
    scene.curves(curves.in_view, Style(width=0.5), name)
    _draw_points(scene, found, batches, found.data.y)
    limits = [limit for limit in (found.lower, found.upper) if limit is not None]
    draw_levels(scene, limits, "limit")

    style, run = Style("accent", 2.6), IntervalSet([] if end is None else [Interval(start, end)])
    scene.bar(run, style, "shelf life", beside=life_text(life, 4))
    for x in ends:
        heights = finite(path[0].y for path in curves.at([x]))
        gaps = [abs(height - limit) for height, limit in zip(heights, limits, strict=True)]
        met = limits[gaps.index(min(gaps))]
        drop_lines(scene, [x], met)
        scene.dots([Point(x, met)], style._replace(marker="diamond"))
    scene.key.append(f"Thin lines: {name}s. Bars: shelf lives.")
    return scene


def _bounds(found: ShelfLife, line: BatchLine, marked: list[Fraction]) -> Curves:
    ways = [way for way, limit in ((1, found.lower), (-1, found.upper)) if limit is not None]
    hyperbola = line.curves(critical_of(found, line))
    return Curves(hyperbola, over=(found.start, math.inf), ways=ways, marked=marked)


def _draw_points(scene: Scene, found: ShelfLife, batches: Batches, heights: Column) -> None:
    """Each batch has a marker of its own, while there are enough."""
    x = found.data.x
    if not 1 < len(batches.each) <= len(SERIES_MARKERS):
        scene.columns(x, heights)
        return
    for batch, marker in zip(batches.each, SERIES_MARKERS, strict=False):
        rows = batch.positions
        name = f"batch {printable(batch.label)}"
        scene.columns(x.select(rows), heights.select(rows), marker, name)


def residuals(found: ShelfLife, request: Request, plane: Plane) -> Scene:
    """From the model's lines, so a batch that does not fit them stands apart."""
    batches, sample, lines = Batches(found.data), found.data, found.lines
    values = np.zeros(found.n)
    for batch in batches.each:
        part = sample.select(batch.positions)
        values[batch.positions] = np.asarray(residual_column(part, lines[batch.label]))
    scene = residual_frame(sample)
    _draw_points(scene, found, batches, binary_column(values))
    return scene


VIEWS = {"data": data, "residuals": residuals}
