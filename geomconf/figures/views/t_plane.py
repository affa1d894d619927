"""Figure 1 of Wan, Liu and Bretz: where the t vector must fall for the claim to hold."""

import math
from fractions import Fraction
from functools import partial

from geomconf.exact.real import End, near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing import tracers
from geomconf.figures.views.parameter_plane import Plane
from geomconf.figures.words import Words
from geomconf.geometry.convex import ConvexSet
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.point import Point
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.summary import confidence_text


def geometry(result: LevelSet | LevelSets | NormalBand, request: Request, plane: Plane) -> Scene:
    band = result if isinstance(result, NormalBand) else result.band
    fit, c = band.fit, near_fraction(band.critical, 20)
    spread = near_fraction(sqrt(fit.x_variance), 20)

    def angle(x: End) -> float:
        return math.atan(x if isinstance(x, float) else to_float((x - fit.x_mean) / spread))

    def towards(theta: float, length: Fraction = c) -> Point:
        return Point(length * Fraction(math.cos(theta)), length * Fraction(math.sin(theta)))

    low, high = map(angle, band.over)
    marked, arcs = {"l": low, "u": high}, [(low, high), (low + math.pi, high + math.pi)]
    # For these two kinds the chance is the same wherever the line crosses the threshold.
    if band.kind in ("exact", SHELF_LIFE):
        marked["m"] = middle = (2 * low + 3 * high) / 5
        arcs = [(low, middle), (middle + math.pi, high + math.pi)]
        if band.kind == SHELF_LIFE:
            arcs = [(middle, middle), (middle + math.pi, middle + math.pi)]
    if band.kind in ("one-sided", SHELF_LIFE):
        arcs = arcs[1:] if band.sides == "upper" else arcs[:1]
    fans = [[towards(a + (b - a) * step / 24) for step in range(25)] for a, b in arcs]
    scene = Scene.named("first t component", "second t component")
    scene.square, size = True, abs(c) or Fraction(1)
    scene.show(Point(way * size, way * size) for way in (Fraction(-9, 5), Fraction(9, 5)))
    region = ConvexSet(HalfPlane(x, y, c * c) for fan in fans for x, y in fan)
    name = f"{confidence_text(band.alpha)} region"
    scene.lead = scene.polygons(partial(tracers.convex, region), Style(), name, onward=True)
    scene.details([[Point(0, 0), *fan] for fan in fans], Style("accent", hatched=True), "fans")
    rays = [[towards(theta, -c * 6 / 5), towards(theta, c * 6 / 5)] for theta in marked.values()]
    scene.curves(rays, Style("muted", 0.6, "dashed"))
    for letter, theta in marked.items():
        scene.text(towards(theta, c * 4 / 3), Words.formula(letter), 0, 0)
    return scene
