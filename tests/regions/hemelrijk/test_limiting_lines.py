"""The sign test and its limiting lines, open and closed, against the definitions."""

import math
from fractions import Fraction as F
from itertools import combinations, pairwise

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import to_sample
from geomconf.geometry.plane_set import PlaneSet
from geomconf.regions.hemelrijk.limiting_lines import LimitingLines
from geomconf.regions.hemelrijk.sign_test import SignTest
from tests.oracles.hemelrijk import probes
from tests.regions.hemelrijk.problems import problems as regions
from tests.strategies import grids, rationals

FEWER = settings(max_examples=settings().max_examples // 3)


@st.composite
def sign_tests(draw):
    x, y = draw(grids(4, 7))
    h, g = (F(draw(st.sampled_from([0, 0, 1, F(1, 2)]))) for _ in "hg")
    k = draw(st.integers(0, (len(x) - 4) // 2))
    sample, k_above = to_sample([F(v, 2) for v in x], y), draw(st.sampled_from([None, 0, 1]))
    lowest = None
    if draw(st.integers(0, 2)) == 0:
        drops = np.array([draw(st.integers(0, 2)) for _ in y])
        lowest = Column(sample.y.integers() - drops, sample.y.unit)
    return SignTest(sample, k, h, g, draw(st.booleans()), k_above, lowest)


@st.composite
def problems(draw):
    """A test, and slopes that are closed if it is: perhaps one, perhaps unbounded."""
    test = draw(sign_tests())
    lo, hi = sorted(draw(rationals | st.sampled_from(turns(test))) for _ in "ab")
    if lo == hi and not test.closed:
        hi += 1
    choices = [(lo, hi), (lo, hi), (-math.inf, hi), (lo, math.inf), (-math.inf, math.inf)]
    ends = draw(st.sampled_from(choices + [(lo, lo)] * test.closed))
    return test, gc.Interval(*ends, test.closed, test.closed)


def points(test, way=None):
    """Those that count above a line (way 1), below it (−1), or all."""
    least = test.sample.y if test.lowest is None else test.lowest
    columns = {1: [test.sample.y], -1: [least], None: [test.sample.y, least]}[way]
    return [point for y in columns for point in zip(test.sample.x, y, strict=True)]


def turns(test):
    pairs = combinations(set(points(test)), 2)
    return sorted({F(0), *((d - b) / (c - a) for (a, b), (c, d) in pairs if a != c)})


def sides(test, intercept, slope):
    margin = (test.resolution + abs(slope) * test.x_resolution) / 2
    counts = []
    for way in (1, -1):
        gaps = [way * (y - intercept - slope * x) + margin for x, y in points(test, way)]
        counts.append(sum(gap >= 0 if test.closed else gap > 0 for gap in gaps))
    return tuple(counts)


def passes(test, intercept, slope):
    above, below = sides(test, intercept, slope)
    return below > test.k and above > (test.k if test.k_above is None else test.k_above)


def finite(slopes):
    return [end for end in (slopes.lo, slopes.hi) if not isinstance(end, float)]


@FEWER
@given(problem=problems())
def test_intercepts_counts_and_cells(both_paths, problem):
    test, slopes = problem
    cells = list(LimitingLines(test, F(1, 3)).cells(gc.IntervalSet([slopes])))
    for slope in probes([*turns(test), *finite(slopes)]):
        for intercept in probes(test.limits(slope)):
            passed = passes(test, intercept, slope)
            line = gc.Line(intercept=intercept, slope=slope)
            assert test.sides(line)[:2] == sides(test, intercept, slope)
            assert (intercept in test.intercepts(line.direction)) == passed
            inside = sum(cell.contains((intercept, slope)) for cell in cells)
            assert inside == (passed and slope in slopes)
    assert LimitingLines(test, F(0)).shape(gc.IntervalSet([slopes])) == PlaneSet(cells)
    for cell in cells:
        assert not cell.is_empty
        assert cell.vertices == gc.intersect(cell.half_planes).vertices


@FEWER
@given(problem=problems(), at=rationals)
def test_the_band_and_the_slopes_through_a_point(both_paths, problem, at):
    test, slopes = problem
    band = LimitingLines(test, F(0)).band(gc.IntervalSet([slopes]))
    g, h = test.x_resolution / 2, test.resolution / 2
    for x in {at, test.sample.x[0] + g, test.sample.x[1] - g}:
        heights = [end for piece in band.at(x) for end in finite(piece)]
        for y in probes([*heights, test.sample.y[0]]):
            through = test.slopes_through(gc.Point(x, y))
            corners = [(a + u, b + v) for a, b in points(test) for u in {g, -g} for v in {h, -h}]
            changes = [F(0), *finite(slopes), *((b - y) / (a - x) for a, b in corners if a != x)]
            passed = {slope: passes(test, y - slope * x, slope) for slope in probes(changes)}
            assert {slope: slope in through for slope in passed} == passed
            assert band.contains((x, y)) == any(passed[s] and s in slopes for s in passed)


def test_an_outline_keeps_within_its_tolerance_with_fewer_vertices():
    random = np.random.default_rng(1)
    x = random.uniform(0, 10, 1000).round(4)
    test = SignTest(to_sample(x, (x / 9 + random.normal(size=1000)).round(4)), 460, F(1, 9), F(1))
    limits, slopes = LimitingLines(test, F(0)), gc.Interval(-1, 1)
    for side, (full, rough) in enumerate(
        zip(limits.outline(slopes, F(0)), limits.outline(slopes, F(1, 10)), strict=True)
    ):
        assert len(rough) * 4 < len(full)
        assert all(a.y < b.y for a, b in pairwise(full))
        assert (rough[0].y, rough[-1].y) == (-1, 1)
        assert all(test.limits(slope)[side] == intercept for intercept, slope in rough)
        exact, drawn = np.array(full, float), np.array(rough, float)
        assert abs(np.interp(exact[:, 1], drawn[:, 1], drawn[:, 0]) - exact[:, 0]).max() <= 0.1
        coarse = limits.outline(slopes, F(0), F(1, 20))[side]
        assert len(coarse) * 4 < len(full)
        assert set(coarse) <= set(full)
        for a, b in pairwise(coarse):
            assert b.y - a.y <= F(1, 20) or not any(a.y < point.y < b.y for point in full)


@given(regions(), st.sampled_from([-1, 0, 1]))
@settings(max_examples=2 * settings().max_examples)
def test_intercepts_without_the_band_are_those_of_the_band(problem, side):
    drawn, _ = problem
    least, greatest = drawn.data.x.range
    x = [each - {-1: greatest, 0: 0, 1: least}[side] for each in drawn.data.x]
    options = {name: getattr(drawn, name) for name in ("m", "k", "pivots", "resolution")}
    region = gc.line_region(x, drawn.data.y, **options)
    assert region._limits.intercepts(region.slopes) == region.band.at(0)


def test_a_long_table_gets_its_summary_without_the_band(monkeypatch):
    usual = str(gc.line_region(*gc.datasets.wheat()))
    monkeypatch.setattr("geomconf.regions.hemelrijk.report.MOST_ROWS_WITH_CORNERS", 50)
    region = gc.line_region(*gc.datasets.wheat())
    assert str(region) == usual.replace(", and 2 corners joined", "")
    assert "band" not in vars(region)
