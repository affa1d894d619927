"""A verification report: the exact answer under the candidate, close to where they differ most."""

import math
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.figures.canvas import Canvas, Request
from geomconf.figures.scales import padded
from geomconf.figures.scene import Style
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point, squared_distance
from geomconf.geometry.polygon import edges_of
from geomconf.verification.candidate import exact_value
from geomconf.verification.polygons import extents
from geomconf.verification.report import Finding, Report
from geomconf.verification.stress_report import KINDS, StressReport
from geomconf.verification.tolerance import Axes

_CANDIDATE, _WITNESS = Style("accent", 1, "dashed"), Style("ink", 2.4, marker="diamond")
_SETS = {"slopes": "slope", "intercepts": "intercept", "inner": "x", "outer": "x"}


def data(report: Report, request: Request) -> Canvas:
    if isinstance(report, StressReport):
        answered = [each.report for each in report.failures if each.report._candidate]
        if not answered:
            raise InputError("This stress run has no wrong answer to draw.")
        report = answered[0]
    shown = [each for each in report.findings if each.witness is not None]
    worst = max(shown, key=lambda f: (KINDS.index(f.kind), f.amount or 0), default=None)
    given = report._candidate
    key = worst.quantity if worst else next((k for k in ("vertices", *_SETS) if k in given), None)
    if key is None or (worst is None and any(f.quantity != "vertices" for f in report.findings)):
        return _errors(report, request)
    canvas = (_polygons if key == "vertices" else _sets)(report, key, worst, request)
    verdict = "passed" if report.ok else (worst.effect if worst else None) or "wrong"
    canvas.scene.remarks.append(f"{key}: {verdict}")
    return canvas


def _polygons(report: Report, key: str, worst: Finding | None, request: Request) -> Canvas:
    fit = report.result
    plane = Plane.choose(request, fit.data, fit.region.vertices)
    exact = list(map(plane.point, fit.region.vertices))
    given = [
        plane.point(p) for p in report._candidate[key] if not any(isinstance(v, float) for v in p)
    ]
    hull = list(convex_hull(given).vertices) if given else []
    spots, witness = exact + given, []
    if worst is not None:
        witness = [plane.point(worst.witness.parameters)]
        height, slope = extents(fit, Axes(fit, report.rtol))
        height = max(height, max(p.x for p in exact) - min(p.x for p in exact))  # type: ignore[assignment]
        other = hull if worst.effect == "too small" else exact
        centre, *ring = (Point(x / height, y / slope) for x, y in witness + other)
        gap = near_fraction(sqrt(min(squared_distance(centre, *e) for e in edges_of(ring))), 5)
        if 0 < gap < Fraction(1, 20):
            x, y = witness[0]
            spots = [Point(x + way * gap * height, y + way * gap * slope) for way in (-6, 6)]
    canvas = plane.canvas(request, spots, Fraction(1, 10))
    canvas.areas([exact], Style(), "exact")
    canvas.curves([hull + hull[:1]], _CANDIDATE, "candidate")
    canvas.dots(given, Style("accent", 1.5))
    canvas.dots(witness, _WITNESS, "witness")
    return canvas


def _sets(report: Report, key: str, worst: Finding | None, request: Request) -> Canvas:
    result, witness = report.result, worst.witness if worst else None
    given: Any
    if isinstance(witness, Point):
        exact = getattr(result, "band", result).at(witness.x)
        given = next(pieces for x, pieces in report._candidate["band"] if x == witness.x)
        witness = witness.y
    else:
        exact, given = exact_value(result, key), report._candidate[key]
    claimed = IntervalSet(Interval(lo, hi) for lo, hi in given if lo <= hi)
    ends = [end for end in ends_of(exact, claimed) if not isinstance(end, float)]
    if witness is not None:
        ends = [witness, *sorted(ends, key=lambda end: abs(near_fraction(end - witness)))[:2]]
    xs, ys = padded(ends, Fraction(1, 2)), (Fraction(0), Fraction(1))
    canvas = Canvas(request, xs, ys, (_SETS.get(key, "y"), ""))
    canvas.scene.y = canvas.scene.y._replace(ticks=[])
    canvas.bar(exact, Fraction(3, 5), Style(width=2.6), "exact")
    canvas.bar(claimed, Fraction(2, 5), _CANDIDATE._replace(width=2), "candidate")
    if witness is not None:
        canvas.lines([Line.vertical(witness)], Style("ink", 0.7, "dotted"), "witness")
    return canvas


def _errors(report: Report, request: Request) -> Canvas:
    """With no set to show, each number's error."""
    rows = sorted(report.measurements, key=lambda row: row.ok)[:10]
    sizes = [math.log10(1 + min(to_float(row.ulps or Fraction(0)), 1e300)) for row in rows]
    xs = padded([Fraction(0), Fraction(max([1, *sizes]))])
    ys = Fraction(-1), Fraction(max(len(rows), 1))
    canvas = Canvas(request, xs, ys, ("wrong digits: log10(1 + error in ulps)", ""))
    canvas.scene.y = canvas.scene.y._replace(
        ticks=[(i, row.quantity) for i, row in enumerate(rows)]
    )
    for ok, style in ((True, Style(width=2)), (False, Style("accent", 2.6, marker="square"))):
        chosen = (i for i, row in enumerate(rows) if row.ok == ok and row.ulps is not None)
        canvas.dots((Point(sizes[i], i) for i in chosen), style, "passed" if ok else "wrong")
    canvas.scene.remarks += [f"{f.quantity}: {f.kind}" for f in report.findings[:5]]
    return canvas
