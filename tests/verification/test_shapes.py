import json

import numpy as np
import pytest
import shapely

import geomconf as gc

SQUARE = gc.Polygon([(0, 0), (4, 0), (4, 4), (0, 4)])
RING = SQUARE - gc.Polygon([(1, 1), (2, 1), (2, 2), (1, 2)])
ELL = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
FLOAT_RING = shapely.box(0, 0, 4, 4) - shapely.box(1, 1, 2, 2)


@pytest.mark.parametrize(
    ("exact", "candidate"),
    [
        (RING, FLOAT_RING),
        (RING, {"shape": FLOAT_RING.wkt, "area": 15}),
        (RING, json.loads(shapely.to_geojson(FLOAT_RING))),
        (RING, shapely.get_coordinates(FLOAT_RING)),
        (RING, FLOAT_RING.buffer(1e-10, join_style="mitre")),
        (SQUARE, {"vertices": [(4, 4), (0, 0), (2, 0), (0, 4), (4, 0), (0, 0)]}),
        (gc.convex_hull([(0, 0), (1, "-1e-12"), (2, 0), (1, 1)]), [(0, 0), (2, 0), (1, 1)]),
        (gc.Polygon([(0, 0), (1, "1/3")]), shapely.LineString([(1, 1 / 3), (0, 0)])),
        (gc.Point(1, 2), shapely.Point(1, 2)),
        (SQUARE - SQUARE, shapely.Polygon()),
        (SQUARE, shapely.box(0, 0, 2, 4) | shapely.box(2 + 5e-9, 0, 4, 4)),
    ],
)
def test_what_passes(exact, candidate):
    gc.assert_verified(exact, candidate)


@pytest.mark.parametrize(
    ("exact", "candidate", "effect"),
    [
        (RING, shapely.box(0, 0, 4, 4), "too large"),
        (SQUARE, FLOAT_RING, "too small"),
        (SQUARE, shapely.box(0, 0, 2, 4) | shapely.box(2 + 1e-7, 0, 4, 4), "too small"),
        (SQUARE, shapely.box(0, 0, 4, 4) | shapely.Point(9, 9), "too large"),
        (SQUARE, shapely.Polygon(), "too small"),
        (SQUARE, [(0, 0), (4, 0), (4, 4)], "too small"),
        (gc.Polygon(ELL), [each for each in ELL if each != (1, 1)], "too large"),
        (SQUARE - SQUARE, shapely.box(0, 0, 1, 1), "too large"),
        # A hull that is all but a segment still has to reach its last point.
        (
            gc.convex_hull([(0, 0), (1, "1e-30"), (2, 0), (1, 1e-31)]),
            [(0, 0), (1, 1e-30)],
            "too small",
        ),
        # Each axis has its own scale.
        (gc.Polygon([(0, 0), (10**12, 0), (0, 1)]), [(0, 0), (1e12, 0), (0, 1.001)], "too large"),
    ],
)
def test_a_fault_has_a_true_witness(exact, candidate, effect):
    report = gc.verify(exact, candidate, conventions="allow")
    (finding,) = report.findings
    given = gc.PlaneSet(gc.Polygon(candidate) if isinstance(candidate, list) else candidate)
    assert (report.ok, finding.effect) == (False, effect)
    held = finding.witness in exact, finding.witness in given
    assert held == (effect == "too small", effect == "too large")
    assert float(finding.amount) == pytest.approx(float((exact ^ given).area))
    assert json.loads(report.to_json())["findings"][0]["witness"]


@pytest.mark.parametrize(
    ("candidate", "words"),
    [
        (shapely.Polygon([(0, 0), (4, 4), (4, 0), (0, 4)]), "cross or touch"),
        ([(0, 0), (4, 0), (4, 4), (0, 4), (2, 2)], "invented"),
        ([(0, 0), (4, 0), (4, np.nan)], "NaN"),
    ],
)
def test_a_broken_shape_is_a_finding(candidate, words):
    (finding,) = gc.verify(SQUARE, candidate).findings
    assert (finding.kind, words in finding.message) == ("structure", True)


def test_dropping_what_has_no_area_is_a_convention():
    touching = SQUARE & gc.Polygon([(4, 0), (5, 0), (4, 4)])
    assert gc.verify(touching, shapely.Polygon()).findings[0].kind == "convention"


@pytest.mark.parametrize(
    ("exact", "candidate"),
    [
        (gc.HalfPlane(1, 0, 0), FLOAT_RING),
        (SQUARE, "POLYGON ("),
        (SQUARE, 5),
        (SQUARE, {"slope": 1}),
    ],
)
def test_what_cannot_be_compared_is_an_error(exact, candidate):
    with pytest.raises(gc.InputError):
        gc.verify(exact, candidate)


def test_a_region_with_irrational_vertices():
    shape = gc.boundary_line(*gc.datasets.wheat(), side="upper").shape
    assert gc.verify(shape, shape.to_shapely(), rtol=0)
    assert not gc.verify(shape, shape.to_shapely().buffer(-1e-7))


def test_stress_finds_a_hull_with_an_epsilon():
    def hull(x, y):
        points, found = sorted(zip(x, y, strict=True)), []
        for side in (points, points[::-1]):
            chain = []
            for c in side:
                while len(chain) > 1:
                    (ax, ay), (bx, by) = chain[-2:]
                    if (bx - ax) * (c[1] - ay) - (by - ay) * (c[0] - ax) > 1e-12:
                        break
                    chain.pop()
                chain.append(c)
            found += chain
        return found

    report = gc.stress("hull", hull, cases=4, families=["ordinary", "tiny-scale"])
    assert [(each.case.family, len(each.case.x)) for each in report.failures] == [("tiny-scale", 3)]


def test_stress_finds_an_overlay_that_snaps_and_repeats_it(tmp_path):
    def snapped(a, b, operation):
        return getattr(shapely, operation)(shapely.Polygon(a), shapely.Polygon(b), grid_size=1e-4)

    report = gc.stress("overlay", snapped, cases=1, families="nearly-touching", save_to=tmp_path)
    (path,) = tmp_path.iterdir()
    assert not report.ok
    assert gc.stress("overlay", snapped, repeat=path).findings == report.findings


def test_a_union_that_only_lists_its_parts_fails():
    listed = shapely.MultiPolygon([shapely.box(0, 0, 3, 3), shapely.box(1, 1, 2, 2)])
    assert "overlap" in str(gc.verify(gc.PlaneSet(shapely.box(0, 0, 3, 3)), listed))
