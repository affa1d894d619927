from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from tests.oracles.hemelrijk import probes
from tests.regions.hemelrijk.problems import pairs, problems
from tests.strategies import grids, hard_data


@given(problem=problems() | problems(hard_data(4, 9)))
def test_band_against_brute_force(both_paths, problem):
    region, oracle = problem
    for x in probes(x for x, _ in oracle.points):
        assert pairs(region.band.at(x)) == oracle.band(x)


@given(problems(), st.randoms())
def test_polygons_against_brute_force(problem, random):
    region, oracle = problem
    polygons = region.band.polygons((-3, -4, 9, 11))
    assert all(gc.Polygon(polygon.vertices) == polygon for polygon in polygons)
    shape = region.band.to_shapely((-3, -4, 9, 11))
    assert shape.is_valid
    assert shape.area == pytest.approx(float(sum(polygon.area for polygon in polygons)))
    for _ in range(6):  # Long prime denominators keep the points off every edge.
        point = (
            F(random.randrange(-30000, 90000), 10007),
            F(random.randrange(-40000, 110000), 10009),
        )
        point = point[0] + F(1, 1000003), point[1] + F(1, 1000033)
        assert sum(polygon.contains(point) for polygon in polygons) == oracle.contains_point(*point)


@given(problems(grids(7, 12), steps=(0,)))
def test_the_final_diabolo_is_the_plain_one_and_its_corners(problem):
    region, oracle = problem
    for diabolo in region.diabolos:
        for edge in diabolo.edges:
            on_line = [i for i, point in enumerate(oracle.points) if edge.line.contains(point)]
            assert list(edge.rows) == on_line != []
        if diabolo.plain is None:
            assert diabolo.waist is None
            assert not diabolo.corners
            continue
        for slope in (diabolo.angle.start.slope, diabolo.angle.end.slope):
            ends = oracle.intercepts(slope)[::-1]
            assert tuple(y - slope * x for x, y in diabolo.waist) == ends
        window = (-500, -9000, 500, 9000)
        joined = gc.LinearBand(diabolo.plain.pieces + diabolo.band.pieces, closed=False)
        areas = [sum(p.area for p in band.polygons(window)) for band in (joined, diabolo.plain)]
        assert areas[0] - areas[1] == sum(corner.area for corner in diabolo.corners)


def test_corners_and_pinches_of_the_worked_cases():
    y = "-8/5 11/10 -11/10 3/5 16/5 41/10 9/5 2 49/10 27/5 4 24/5 53/10".split()
    (diabolo,) = gc.line_region(range(13), y, m=1, k=4).diabolos
    assert pairs(diabolo.plain.at(6)) == [[F(9, 5), F(21, 5)]]
    assert len(diabolo.corners) == 2
    pinched = gc.line_region(range(8), [1, 1, 0, 1, 1, 1, 1, 2], m=0, k=1)
    assert pinched.diabolos[0].plain.contains((0, 1))
    assert not pinched.band.contains((0, 1))


def test_a_diabolo_answers_as_a_shape():
    (diabolo,) = gc.line_region(*gc.datasets.wheat()).diabolos
    assert (35, "1.5") in diabolo
    assert diabolo.edges[0].end not in diabolo
    assert diabolo.limits([35])[0] == pytest.approx(2351 / 1625)
    assert sympy.sympify(diabolo) == diabolo.band.to_sympy()
    assert sympy.latex(diabolo) == sympy.latex(diabolo.band)
