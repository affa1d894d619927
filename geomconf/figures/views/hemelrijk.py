"""Hemelrijk's regions among the data, and in the plane of the parameters."""

from functools import partial

from geomconf.exact.printing import percent_text
from geomconf.figures.request import Request
from geomconf.figures.scene import Caption, Scene, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.views import directions
from geomconf.figures.views.limiting_lines import Region, show_band
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.figures.words import Words
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.diabolo import Diabolo
from geomconf.regions.hemelrijk.pivots import pivot_points
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion, limiting_lines


def data(region: DirectionRegion, request: Request, plane: Plane) -> Scene:
    """The paper's diagram. A region for the direction alone shows its extreme strips."""
    sample, whole = region.data, region if isinstance(region, LineRegion) else None
    scene, pivots = Scene.for_data(sample), pivot_points(sample, region.pivots)
    if whole is not None:
        show_band(scene, whole.band, sample)
        name = f"{percent_text(region.coverage)} diabolo"
        scene.lead = scene.band(whole.band, Style(width=0.6), name)
        corners = [corner.vertices for each in whole.diabolos for corner in each.corners]
        scene.details(corners, Style("accent", opacity=0.7), "corners")
    if not (region.directions if whole is None else whole.band.pieces):
        scene.remarks.append("The region is empty.")
    if request.strips or whole is None:
        ends = [end for angle in region.directions for end in (angle.start, angle.end) if end]
        edges = [edge for strip in map(region.strip, ends) for edge in (strip.lower, strip.upper)]
        strips = scene.lines(edges, Style("ink", 0.5, "dotted"), "extreme strips")
        scene.lead = scene.lead or strips
    scene.columns(sample.x, sample.y)
    scene.dots(pivots, Style("ink", 2.6, marker="square"), "pivots")
    scene.key.append("Squares: the pivots.")
    if request.labels:
        for name, point, way in zip(("P_r", "P_s"), pivots, (1, -1), strict=True):
            scene.text(point, Words.formula(name), way, -way)
        for diabolo in whole.diabolos if whole else ():
            _paper_labels(scene, diabolo)
    return scene


def _paper_labels(scene: Scene, diabolo: Diabolo) -> None:
    if diabolo.plain is None or diabolo.waist is None:
        return
    lower, upper = diabolo.plain.pieces[0]
    number = 3
    for index, edge, way in ((1, upper, 1), (2, lower, -1)):
        waist = diabolo.waist[index - 1]
        scene.dots([waist], Style("main", 1.3, marker="diamond"))
        scene.text(waist, Words.formula(f"S_{index}"), 0, way)
        for letter, side in (("T", 0), ("U", 1)):
            scene.captions.append(partial(_along, edge, waist, f"{letter}_{index}", side, way))
        for corner in diabolo.corners:
            if waist in corner.vertices:
                for tip, dx in ((min(corner.vertices), -1), (max(corner.vertices), 1)):
                    scene.dots([tip], Style("main", 0.9, marker="diamond"))
                    scene.text(tip, Words.formula(f"S_{{{number}}}"), dx, way)
                    number += 1


def _along(
    edge: Envelope, waist: Point, name: str, side: int, way: int, frame: Frame
) -> Caption | None:
    """A name for the edge, left (0) or right (1) of the waist, and as far out as it fits."""
    lo, hi = frame.y.at(0.1), frame.y.at(0.9)
    for x in frame.x.grid[20:-20][:: -4 if side else 4]:
        if (x > waist.x) == side and lo < edge.at(x) < hi:
            return Caption(Point(x, edge.at(x)), Words.formula(name), 0, way)
    return None


def sketch(region: LineRegion) -> Sketch:
    return Region(limiting_lines(region), region.slopes).sketch


def parameters(region: LineRegion, request: Request, plane: Plane) -> Scene:
    name = f"R ({percent_text(region.coverage)})"
    return Region(limiting_lines(region), region.slopes).scene(plane, name)


DIRECTION_VIEWS = {"data": data, "directions": directions.counts}
VIEWS = {"data": data, "directions": directions.counts, "parameters": parameters}
