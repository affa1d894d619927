"""A verification report: the exact answer under the candidate, close to where they differ most."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet, ends_of
from geomconf.exact.real import near_fraction, to_float
from geomconf.exact.real.functions import sqrt
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.placement import finite, padded
from geomconf.figures.views import shapes, zvara
from geomconf.figures.views.parameter_plane import Plane, Sketch
from geomconf.files.records.contents import sample_of
from geomconf.geometry.hull import convex_hull
from geomconf.geometry.line import Line
from geomconf.geometry.plane_set import PlaneSet
from geomconf.geometry.point import Point, squared_distance
from geomconf.geometry.rings import edges_of
from geomconf.geometry.shape import PointSet
from geomconf.regions.zvara.fit import BoundaryFit
from geomconf.verification.candidate import exact_section, exact_value
from geomconf.verification.report import Finding, Report, key_of
from geomconf.verification.stress_report import StressReport

_CANDIDATE, _WITNESS = Style("accent", 1, "dashed"), Style("ink", 2.4, marker="diamond")
_SETS = {
    "slopes": "slope",
    "intercepts": "intercept",
    "intercept_limits": "intercept",
    "inner": "x",
    "outer": "x",
    "set": "x",
}
_BANDS = ("band", "pointwise", "prediction")


class _Shown(NamedTuple):
    """What is drawn: a report, the key of one of its sets if any, and its worst fault."""

    report: Report
    key: str | None = None
    worst: Finding | None = None


def _subject(report: Report) -> _Shown:
    if isinstance(report, StressReport):
        answered = [each.report for each in report.failures if each.report.candidate]
        if not answered:
            raise InputError("This stress run has no wrong answer to draw.")
        report = max(answered, key=lambda each: max(each.findings))
    keys = [*_SETS, *_BANDS]
    if isinstance(report.result, BoundaryFit | PointSet):
        keys = ["shape", "vertices", *keys]
    witnessed = (each for each in report.findings if each.witness is not None)
    if worst := max((each for each in witnessed if key_of(each) in keys), default=None):
        return _Shown(report, key_of(worst), worst)
    if any(each.quantity not in ("shape", "vertices") for each in report.findings):
        return _Shown(report)
    offered = (key for key in keys if key in report.candidate and key not in _BANDS)
    return _Shown(report, next(offered, None))


def sketch(report: Report) -> Sketch | None:
    report, key, _ = _subject(report)
    is_k = key == "vertices" and isinstance(report.result, BoundaryFit)
    return zvara.sketch(report.result) if is_k else None


def data(report: Report, request: Request, plane: Plane) -> Scene:
    report, key, worst = _subject(report)
    if key is None:
        return _errors(report)
    if isinstance(report.result, PointSet):
        scene = _shapes(report, key, worst, request)
    else:
        scene = _polygons(report, worst, plane) if key == "vertices" else _sets(report, key, worst)
    verdict = "passed" if report.ok else (worst.effect if worst else None) or "wrong"
    if worst is not None and worst.convention:
        verdict = "another convention"
    scene.remarks.append(f"{worst.quantity if worst else key}: {verdict}")
    return scene


def _shapes(report: Report, key: str, worst: Finding | None, request: Request) -> Scene:
    scene = shapes.data(PlaneSet(report.result), request)
    if key == "shape":
        given = report.candidate[key].points
        corners = list(given.vertices)
        edges = [[edge.start, edge.end] for edge in given.edges if edge.start and edge.end]
        scene.curves(edges, _CANDIDATE, "candidate")
    else:
        corners = [Point(*pair) for pair in report.candidate[key] if len(finite(pair)) == 2]
        scene.dots(corners, Style("accent", 1.5), "candidate")
    scene.show(corners)
    if worst is not None:
        scene.dots([worst.witness], _WITNESS, "witness")
    return scene


def _polygons(report: Report, worst: Finding | None, plane: Plane) -> Scene:
    exact = list(map(plane.point, report.result.region.vertices))
    given = [plane.point(p) for p in report.candidate["vertices"] if len(finite(p)) == 2]
    hull = list(convex_hull(given).vertices) if given else []
    spots, witness = exact + given, []
    if worst is not None:
        witness = [plane.point(worst.witness.parameters)]
        missed = hull if worst.effect == "too small" and hull else exact
        spots = _close_up(witness[0], missed, exact) or spots
    scene = plane.scene(spots, Fraction(1, 10))
    scene.lead = scene.polygons([exact], Style(), "exact", onward=True)
    scene.curves([hull + hull[:1]], _CANDIDATE, "candidate")
    scene.dots(given, Style("accent", 1.5))
    scene.dots(witness, _WITNESS, "witness")
    return scene


def _close_up(witness: Point, missed: list[Point], exact: list[Point]) -> list[Point]:
    """Two corners of a view about the witness, if it is too near the ring `missed` to be seen."""
    width, height = (
        hi - lo for lo, hi in (padded(v, Fraction(0)) for v in zip(*exact, strict=True))
    )
    # The gap is measured on the paper, where the exact polygon is one unit wide and one high.
    centre, *ring = (Point(x / width, y / height) for x, y in [witness, *missed])
    gap = near_fraction(sqrt(min(squared_distance(centre, *edge) for edge in edges_of(ring))), 5)
    if not 0 < gap < Fraction(1, 20):
        return []
    return [Point(witness.x + way * gap * width, witness.y + way * gap * height) for way in (-6, 6)]


def _sets(report: Report, key: str, worst: Finding | None) -> Scene:
    witness, name = worst.witness if worst else None, _SETS.get(key, "y")
    given: Any
    if isinstance(witness, Point):
        exact = exact_section(report.result, near_fraction(witness.x), key)
        given = next(pieces for x, pieces in report.candidate[key] if x == witness.x)
        witness = witness.y
    else:
        exact, given = exact_value(report.result, key), report.candidate[key]
    claimed = IntervalSet(Interval(lo, hi) for lo, hi in given if lo <= hi)
    ends = finite(ends_of(exact, claimed))
    if witness is not None:
        near = near_fraction(witness)
        ends = [near, *sorted(ends, key=lambda end: abs(end - near))[:2]]
    scene = Scene.named(name, "", Fraction(1, 2))
    if name == "x":
        scene.x = Scene.for_data(sample_of(report.result)).x
    scene.x.show(ends)
    scene.lead = scene.bar(exact, Style(width=2.6), "exact")
    scene.bar(claimed, _CANDIDATE._replace(width=2), "candidate")
    if witness is not None:
        scene.lines([Line.vertical(witness)], Style("ink", 0.7, "dotted"), "witness")
    return scene


def _errors(report: Report) -> Scene:
    """With no set to show, each number's error."""
    rows = sorted(report.measurements, key=lambda row: row.ok)[:10]
    sizes = [math.log10(1 + min(to_float(row.ulps or Fraction(0)), 1e300)) for row in rows]
    scene = Scene.named("wrong digits: log10(1 + error in ulps)", "")
    scene.show([Point(0, Fraction(-1, 2)), Point(max([1, *sizes]), len(rows) - Fraction(1, 2))])
    scene.y.ticks = [(Fraction(i), row.quantity) for i, row in enumerate(rows)]
    for ok, style in ((True, Style(width=2)), (False, Style("accent", 2.6, marker="square"))):
        chosen = (i for i, row in enumerate(rows) if row.ok == ok and row.ulps is not None)
        scene.lead = scene.dots(
            [Point(sizes[i], i) for i in chosen], style, "passed" if ok else "wrong"
        )
    scene.remarks += [f"{f.quantity}: {f.kind}" for f in report.findings[:5]]
    return scene
