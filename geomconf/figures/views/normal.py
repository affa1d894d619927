"""The views of fits, bands and level sets under normal errors."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import plain_text
from geomconf.exact.real import End, near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scales import Range, padded
from geomconf.figures.scene import Style
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.summary import confidence_text

_FIT, _THRESHOLD = Style("ink", 0.9), Style("muted", 0.9, "dotted")
_ROW = Fraction(1, 18)  # of the frame's height, for one bar


def _listed(sets: LevelSet | LevelSets) -> list[LevelSet]:
    return [sets] if isinstance(sets, LevelSet) else list(sets)


def _edges(band: NormalBand, xs: Range) -> list[list[Point]]:
    """The lower and the upper curve, as far as `over` and xs share a range."""
    fit, lo, hi = band.fit, max(xs[0], band.over[0]), min(xs[1], band.over[1])
    assert isinstance(lo, Fraction) and isinstance(hi, Fraction)
    spots = {lo + (hi - lo) * Fraction(step, 48) for step in range(49)} if lo <= hi else set()
    reach, points = near_fraction(band.critical) ** 2 * fit.variance, []
    for x in sorted(spots | ({fit.x_mean} if lo < fit.x_mean < hi else set())):
        half = sqrt(reach * fit._leverage(x))
        points.append([Point(x, fit.line.at(x) + way * near_fraction(half, 20)) for way in (-1, 1)])
    return [[pair[side] for pair in points] for side in (0, 1)]


def _own_range(fit: LeastSquares) -> list[End]:
    if fit.data is not None:
        return list(fit.data.x.range)
    spread = near_fraction(sqrt(3 * fit.sxx / fit.n), 5)
    return [fit.x_mean - spread, fit.x_mean + spread]


def _canvas(
    request: Request, band: NormalBand, xs: Range, heights: Sequence[End], bars: int
) -> Canvas:
    lo, hi = padded([*heights, *(point.y for edge in _edges(band, xs) for point in edge)])
    room = min(_ROW * (bars + Fraction(1, 2)), Fraction(1, 2)) if bars else 0
    return Canvas.for_data(request, xs, (lo - (hi - lo) * room / (1 - room), hi), band.fit.data)


def _draw_band(canvas: Canvas, band: NormalBand, name: str) -> None:
    lower, upper = _edges(band, canvas.xs)
    far = [*canvas.ys, *(point.y for point in lower + upper)]
    floor = [Point(x, min(far)) for x, _ in lower] if band.sides == "upper" else lower
    ceiling = [Point(x, max(far)) for x, _ in upper] if band.sides == "lower" else upper
    canvas.areas([floor + ceiling[::-1]], Style(width=0), name)
    canvas.curves(
        {"both": [lower, upper], "lower": [lower], "upper": [upper]}[band.sides], Style(width=0.6)
    )


def _draw_fit(canvas: Canvas, fit: LeastSquares) -> None:
    canvas.lines([fit.line], _FIT, "fit")
    if fit.data is not None:
        canvas.columns(fit.data.x, fit.data.y)


def fit_alone(fit: LeastSquares, request: Request) -> Canvas:
    xs = padded(_own_range(fit))
    ys = padded([*map(fit.line.at, xs), *(fit.data.y.range if fit.data else ())])
    canvas = Canvas.for_data(request, xs, ys, fit.data)
    _draw_fit(canvas, fit)
    return canvas


def _shown(band: NormalBand, *more: End) -> tuple[Range, list[End]]:
    """The range of x to show, and the range of the data's y."""
    data, bounded = band.fit.data, not any(isinstance(end, float) for end in band.over)
    own = [] if bounded and data is None else _own_range(band.fit)
    xs = padded([*own, *band.over, *more], Fraction(1, 16 if bounded else 6))
    return xs, list(data.y.range if data else ())


def band_alone(band: NormalBand, request: Request) -> Canvas:
    canvas = _canvas(request, band, *_shown(band), 0)
    _draw_band(canvas, band, f"{confidence_text(band.alpha)} band")
    _draw_fit(canvas, band.fit)
    return canvas


def data(result: LevelSet | LevelSets, request: Request) -> Canvas:
    sets = _listed(result)
    xs, ys = _shown(result.band, *(end for each in sets for end in ends_of(each.inner, each.outer)))
    canvas = _canvas(
        request, result.band, xs, [*ys, *(each.threshold for each in sets)], 2 * len(sets)
    )
    _draw_band(canvas, result.band, f"{confidence_text(result.alpha)} curves")
    _draw_fit(canvas, result.fit)
    canvas.lines(
        (Line(intercept=each.threshold, slope=0) for each in sets), _THRESHOLD, "threshold"
    )
    row = min(_ROW, Fraction(1, 4 * len(sets) + 1))
    for index, each in enumerate(sorted(sets, key=lambda each: each.threshold)):
        which = f", {plain_text(each.threshold)}" if len(sets) > 1 else ""
        dash = ("solid", "dashed", "dotted")[index % 3]
        canvas.bar(each.inner, row * (2 * index + 2), Style("accent", 2.6, dash), f"inner{which}")
        canvas.bar(each.outer, row * (2 * index + 1), Style("main", 1.3, dash), f"outer{which}")
    return canvas


def comparison(result: LevelSet | LevelSets, request: Request) -> Canvas:
    """The paper's Figure 2(d), drawn close to the sets' ends, where the difference shows."""
    first = _listed(result)[0]
    pair = [
        replace(first, band=replace(first.band, kind=kind)) for kind in ("exact", "simultaneous")
    ]
    ends = [e for each in pair for e in ends_of(each.inner, each.outer) if e not in first.over]
    xs = padded(ends, Fraction(1, 3)) if len(ends) > 2 else _shown(first.band, *ends)[0]
    canvas = _canvas(request, pair[1].band, xs, [first.threshold], 4)
    canvas.lines([first.fit.line], _FIT, "fit")
    canvas.lines([Line(intercept=first.threshold, slope=0)], _THRESHOLD, "threshold")
    styles = Style("main", 0.9), Style("accent", 0.9, "dashed")
    for index, (each, style) in enumerate(zip(pair, styles, strict=True)):
        canvas.curves(_edges(each.band, canvas.xs), style, each.kind)
        for row, name in ((4 - index, "inner"), (2 - index, "outer")):
            bar = style._replace(width=2.2 if name == "inner" else 1.2)
            canvas.bar(getattr(each, name), _ROW * row, bar, name, listed=False)
    return canvas


def geometry(result: LevelSet | LevelSets | NormalBand, request: Request) -> Canvas:
    """The paper's Figure 1: where the t vector must fall for the claim to hold."""
    band = result if isinstance(result, NormalBand) else result.band
    fit, c = band.fit, near_fraction(band.critical, 20)
    stretch = near_fraction(sqrt(fit.n / fit.sxx), 20)

    def angle(x: End) -> float:
        return math.atan(x if isinstance(x, float) else to_float((x - fit.x_mean) * stretch))

    def towards(theta: float, length: Fraction = c) -> Point:
        return Point(length * Fraction(math.cos(theta)), length * Fraction(math.sin(theta)))

    low, high = map(angle, band.over)
    marked, arcs = {"l": low, "u": high}, [(low, high), (low + math.pi, high + math.pi)]
    if band.kind == "exact":  # The chance is the same wherever the line crosses the threshold.
        marked["m"] = middle = (2 * low + 3 * high) / 5
        arcs = [(low, middle), (middle + math.pi, high + math.pi)]
    elif band.kind == "one-sided":
        arcs = arcs[1:] if band.sides == "upper" else arcs[:1]
    fans = [[towards(a + (b - a) * step / 24) for step in range(25)] for a, b in arcs]
    canvas = Canvas(
        request, (-2 * c, 2 * c), (-2 * c, 2 * c), ("first t component", "second t component")
    )
    canvas.scene.square = True
    region = ConvexSet(HalfPlane(x, y, c * c) for fan in fans for x, y in fan)
    canvas.areas([region.polygon(canvas.window)], Style(), f"{confidence_text(band.alpha)} region")
    canvas.areas([[Point(0, 0), *fan] for fan in fans], Style("accent", 0, hatched=True), "fans")
    rays = ([towards(theta, -c * 6 / 5), towards(theta, c * 6 / 5)] for theta in marked.values())
    canvas.curves(rays, Style("muted", 0.6, "dashed"))
    for name, theta in marked.items():
        canvas.text(towards(theta, c * 4 / 3), name, 0, 0, math=True)
    return canvas
