"""The views of level sets, and of a shelf life."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import plain_text, telling_digits
from geomconf.exact.real import End
from geomconf.figures.request import Request
from geomconf.figures.scene import Dash, Scene, Style
from geomconf.figures.tracing.bars import Bar
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import finite, padded
from geomconf.figures.tracing.tracers import Paths
from geomconf.figures.views.fits import REFERENCE, Curves, draw_fit, residuals, scene_for
from geomconf.figures.views.parameter_plane import Plane
from geomconf.figures.views.t_plane import geometry
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.own_units import value_text
from geomconf.regions.summary import confidence_text, x_speller

_DASHES: tuple[Dash, ...] = "solid", "dashed", "dotted"


def _listed(sets: LevelSet | LevelSets) -> list[LevelSet]:
    return [sets] if isinstance(sets, LevelSet) else list(sets)


def draw_levels(scene: Scene, levels: list[Fraction], name: str) -> None:
    scene.lines((Line(intercept=level, slope=0) for level in levels), REFERENCE, name)
    scene.y.show(levels)


def drop_lines(scene: Scene, xs: list[End], level: Fraction) -> None:
    """From where the curves meet a level, down to the bar that was added last."""
    scene.curves(partial(_drops, finite(xs), level, scene.bars[-1]), Style("accent", 0.5, "dashed"))


def _drops(xs: list[Fraction], level: Fraction, bar: Bar, frame: Frame) -> Paths:
    return [[Point(x, level), Point(x, frame.y.at(bar.row))] for x in xs]


def data(result: LevelSet | LevelSets, request: Request, plane: Plane) -> Scene:
    sets = sorted(_listed(result), key=lambda each: each.threshold, reverse=True)
    ends = [end for each in sets for end in ends_of(each.inner, each.outer)]
    scene, curves = scene_for(result.fit, result.over, ends), Curves.of(result.band, ends)
    curves.show(scene)
    confidence, is_life = confidence_text(result.alpha), result.kind == SHELF_LIFE
    if is_life:
        name = f"{confidence} {result.band.sides} limit"
        scene.curves(curves.in_view, Style(width=0.5), name)
        scene.key.append(f"Thin lines: {name}s. Bars: shelf lives.")
    else:
        curves.draw(scene, f"{confidence} curves")
        scene.key.append("Thick bars: inner sets. Thin bars: outer sets.")
    draw_fit(scene, result.fit)
    draw_levels(scene, [each.threshold for each in sets], "threshold")
    if is_life:
        _mark_life(scene, sets[0])
    for index, each in enumerate([] if is_life else sets):
        which = f", {_threshold_text(each)}" if len(sets) > 1 else ""
        dash = _DASHES[index % 3]
        scene.bar(each.inner, Style("accent", 2.6, dash), f"inner{which}", unknown=each.over)
        scene.bar(each.outer, Style("main", 1.3, dash), f"outer{which}", unknown=each.over)
    return scene


def _threshold_text(sets: LevelSet) -> str:
    if sets.data is None:
        return plain_text(sets.threshold)
    return value_text(sets.threshold, sets.data.y, 12)


def _mark_life(scene: Scene, life: LevelSet) -> None:
    ends = [piece.hi for piece in life.inner if piece.hi != life.over[1]]
    style = Style("accent", 2.6)
    text = "no end"
    for end in finite(piece.hi for piece in life.inner):
        value = x_speller(life.fit.data)(end, telling_digits((life.over[0], end), 4), "down")
        if life.data is not None and life.data.x.labels.logarithms:
            value = value_text(end, life.data.x, 4)
        text = value.split()[0]  # A date loses its time of day.
        if not ends:
            text = f"at least {text}"
    scene.bar(life.inner, style, "shelf life", unknown=life.over, beside=text)
    drop_lines(scene, ends, life.threshold)
    scene.dots([Point(end, life.threshold) for end in ends], style._replace(marker="diamond"))


def comparison(result: LevelSet | LevelSets, request: Request, plane: Plane) -> Scene:
    """The paper's Figure 2(d), drawn close to the sets' ends, where the difference shows.

    A shelf life is set beside the one-sided set, which may start anywhere.
    """
    first = _listed(result)[0]
    is_life = first.kind == SHELF_LIFE
    kinds = (SHELF_LIFE, "one-sided") if is_life else ("exact", "simultaneous")
    pair = [replace(first, band=replace(first.band, kind=kind)) for kind in kinds]
    names = ("inner",) if is_life else ("inner", "outer")
    sets = {name: [getattr(each, name) for each in pair] for name in names}
    ends = [e for both in sets.values() for e in ends_of(*both) if e not in first.over]
    scene = scene_for(first.fit, first.over, ends)
    if len(ends) >= 2 * len(names):
        scene.x.values, scene.x.stops = list(padded(ends, Fraction(1, 4))), []
    Curves.of(pair[1].band).show(scene)
    draw_fit(scene, first.fit, with_data=False)
    draw_levels(scene, [first.threshold], "threshold")
    styles = Style("main", 0.9), Style("accent", 0.9, "dashed")
    for each, style in zip(pair, styles, strict=True):
        scene.curves(Curves.of(each.band, ends).in_view, style, each.kind)
    for name, both in sets.items():
        for values, style in zip(both, styles, strict=True):
            bar = style._replace(width=2.2 if name == "inner" else 1.2)
            scene.bar(values, bar, name, unknown=first.over, listed=False, beside=name)
    scene.key.append(f"Solid: {kinds[0]}. Dashed: {kinds[1]}.")
    return scene


VIEWS = {"data": data, "comparison": comparison, "geometry": geometry, "residuals": residuals}
