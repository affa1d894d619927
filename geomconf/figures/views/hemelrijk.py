"""The views of Hemelrijk's regions."""

import math
from bisect import bisect_left
from fractions import Fraction

from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.printing import percent_text
from geomconf.exact.real import End, near_fraction
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scales import padded, round_ticks
from geomconf.figures.scene import Style
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion

_STEPS = 1500  # More steps than this are too fine to see.


def data(region: DirectionRegion, request: Request) -> Canvas:
    """The paper's diagram. A region for the direction alone shows its extreme strips."""
    sample, whole = region.data, region if isinstance(region, LineRegion) else None
    (lo, hi), heights = sample.y.range, list[End](sample.y.range)
    if whole is not None:
        reach = ends_of(*map(whole.band.at, sample.x.range))
        heights += [y for y in reach if 3 * lo - 2 * hi <= y <= 3 * hi - 2 * lo]
    canvas = Canvas.for_data(request, padded(sample.x.range), padded(heights), sample)
    if whole is not None:
        name = f"{percent_text(region.coverage)} diabolo"
        canvas.band(whole.band, Style(width=0.6), name)
        corners = [corner for each in whole.diabolos for corner in each.corners]
        canvas.areas(corners, Style("accent", 0.4, opacity=0.55), "corners", onward=False)
    if not (region.directions if whole is None else whole.band.pieces):
        canvas.scene.remarks.append("The region is empty.")
    if request.strips or whole is None:
        ends = [end for angle in region.directions for end in (angle.start, angle.end) if end]
        edges = [edge for strip in map(region.strip, ends) for edge in (strip.lower, strip.upper)]
        canvas.lines(edges, Style("muted", 0.6, "dashed"), "extreme strips")
    canvas.columns(sample.x, sample.y)
    canvas.dots(region._pivot_points, Style("ink", 2.6, marker="square"), "pivots")
    if request.labels:
        for name, point, way in zip(("P_r", "P_s"), region._pivot_points, (1, -1), strict=True):
            canvas.text(point, name, way, -way, math=True)
        for diabolo in whole.diabolos if whole else ():
            _paper_labels(canvas, diabolo)
    return canvas


def _paper_labels(canvas: Canvas, diabolo: Diabolo) -> None:
    if diabolo.plain is None or diabolo.waist is None:
        return
    (lo, hi), number = canvas.xs, 3
    for index, (edge, way) in enumerate(
        zip(diabolo.plain.pieces[0][::-1], (1, -1), strict=True), 1
    ):
        waist = diabolo.waist[index - 1]
        canvas.dots([waist], Style("main", 1.3, marker="diamond"))
        canvas.text(waist, f"S_{index}", way, -way, math=True)
        for letter, end in (("T", lo), ("U", hi)):
            path = (waist.x + (end - waist.x) * Fraction(step, 20) for step in range(17, 0, -1))
            spots = (Point(x, edge.at(x)) for x in path)
            inner = (
                p
                for p in spots
                if canvas.ys[0] < p.y + way * (canvas.ys[1] - canvas.ys[0]) / 10 < canvas.ys[1]
            )
            canvas.text(
                next(inner, Point(end, edge.at(end))), f"{letter}_{index}", 0, way, math=True
            )
        for corner in diabolo.corners:
            if waist in corner.vertices:
                for tip, dx in ((min(corner.vertices), -1), (max(corner.vertices), 1)):
                    canvas.text(tip, f"S_{{{number}}}", dx, way, math=True)
                    number += 1


def _degrees(slope: End) -> Fraction:
    """The angle, to a double's accuracy both near the horizontal and near the vertical."""
    if isinstance(slope, float):
        return Fraction(90 if slope > 0 else -90)
    near = near_fraction(slope)
    if abs(near) > 1:
        return (90 if near > 0 else -90) - _degrees(1 / near)
    return (
        near * Fraction(180 / math.pi)
        if abs(near) < 1e-9
        else Fraction(math.degrees(math.atan(near)))
    )


def directions(region: DirectionRegion, request: Request) -> Canvas:
    """The count outside the strip against the angle: about D if that is bounded, else in full."""
    counts, ends = region.outside_counts, ends_of(region.slopes)
    xs = Fraction(-90), Fraction(90)
    if ends and not any(isinstance(end, float) for end in ends):
        lo, hi = padded(map(_degrees, ends), Fraction(3, 4))
        xs = max(lo, xs[0]), min(hi, xs[1])
    top = max(int(counts.counts.max()), region.m + 1)
    ys = Fraction(-top, 8), Fraction(top * 17, 16)
    canvas = Canvas(request, xs, ys, ("angle of the strip (degrees)", "points outside the strip"))
    if canvas.scene.y.hi == float(ys[1]):  # Counts are whole, and never negative.
        canvas.scene.y = canvas.scene.y._replace(ticks=round_ticks(Fraction(0), ys[1], whole=True))
    breaks = counts.breaks
    first, stop = (bisect_left(breaks, end, key=_degrees) for end in canvas.xs)
    path = [Point(canvas.xs[0], counts.counts[2 * first])]
    for j in range(first, stop, (stop - first) // _STEPS + 1):
        path += [Point(_degrees(breaks[j]), count) for count in counts.counts[2 * j : 2 * j + 3]]
    path.append(Point(canvas.xs[1], counts.counts[2 * stop]))
    canvas.curves([path], Style("ink"), "count")
    canvas.lines(
        [Line(intercept=region.m, slope=0)], Style("accent", 0.9, "dashed"), f"m = {region.m}"
    )
    # An arc that holds the vertical goes on beyond the frame, and one that ends there does not.
    beyond = math.inf if region.directions.has_vertical else None
    arcs = [
        Interval.open(
            *(e * beyond if beyond and isinstance(e, float) else _degrees(e) for e in (p.lo, p.hi))
        )
        for p in region.slopes
    ]
    canvas.bar(IntervalSet(arcs), Fraction(1, 20), Style(width=2.2), "D")
    return canvas


def parameters(region: LineRegion, request: Request) -> Canvas:
    corners = [vertex for cell in region.cells for vertex in cell.vertices]
    plane = Plane.choose(request, region.data, corners)
    bounded = all(cell.is_bounded for cell in region.cells)
    canvas = plane.canvas(
        request, list(map(plane.point, corners)), Fraction(1, 12 if bounded else 3)
    )
    name: str | None = f"R ({percent_text(region.coverage)})"
    for slopes in region.slopes:  # Apart, so that a single missing slope shows as an edge.
        rings = (
            list(map(plane.point, cell.vertices))
            if cell.is_bounded
            else plane.convex(cell).polygon(canvas.window)
            for cell in region.cells
            if len(region.slopes) == 1 or all(slopes.lo <= v.y <= slopes.hi for v in _marks(cell))
        )
        canvas.areas(rings, Style(opacity=0.3), name, joined=True)
        name = None if canvas.scene.marks else name
    if not region.cells:
        canvas.scene.remarks.append("The region is empty.")
    return canvas


def _marks(cell: ConvexSet) -> list[Point]:
    """Points of the cell's closure, not all of one slope."""
    start = cell.vertices[0] if cell.vertices else Point(0, 0)
    return [*cell.vertices, *(Point(start.x + ray.x, start.y + ray.y) for ray in cell.rays)]
