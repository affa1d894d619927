"""Every answer beside the definitions, on tied, repeated, collinear and hugely offset data."""

import math
from fractions import Fraction
from functools import cache
from statistics import median

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.regions.ranks.heights import heights_at
from geomconf.regions.ranks.region import limiting_lines
from tests.oracles import ranks as oracle
from tests.strategies import hard_data

fewer = settings(max_examples=settings().max_examples // 6)
alphas = st.sampled_from([Fraction(1, 20), Fraction(1, 5), Fraction(1, 2)])
shares = st.sampled_from([0, 0, 1, Fraction(1, 7), Fraction(1, 40)])


def as_set(pieces):
    return gc.IntervalSet(gc.Interval(lo, hi) for lo, hi in pieces)


def step_of(values, share):
    return (max(values) - min(values)) * share / 5


def check_counts(fit, count, steps, rising_only=False):
    count = cache(count)

    def slopes(m):
        return as_set(oracle.slopes_where(lambda at: count(at) > m, steps, rising_only))

    assert fit.slopes == slopes(fit.m)
    assert not fit.has_region or fit.region.slopes == slopes(fit.region.m)
    for slope in sorted(steps)[:: len(steps) // 4 + 1]:
        assert fit.count(slope) == count(slope)
        assert (fit.p_value(slope) > fit.alpha) == (slope in fit.slopes)


def check_ranks(fit, slopes):
    for rank in range(1, len(slopes) + 1, len(slopes) // 4 + 1):
        slope = slopes[rank - 1]
        assert fit.pair_slope(rank) == slope
        if slope != math.inf:
            first = slopes.index(slope) + 1
            assert fit.pair_ranks(slope) == range(first, first + slopes.count(slope))
    with pytest.raises(gc.InputError, match="pairs have a slope"):
        fit.pair_slope(len(slopes) + 1)


def check_region(fit, x, y, steps):
    if not fit.has_region:
        return
    region, at = fit.region, x[0]
    assert region.band == limiting_lines(region).band(region.slopes)
    assert region.intercepts() == region.band.at(0)
    assert all(heights_at(region, end) == region.band.at(end) for end in (min(x), max(x) + 1))
    tried = sorted(steps)[:: len(steps) // 3 + 1]
    tried += [
        end for piece in region.slopes for end in (piece.lo, piece.hi) if abs(end) != math.inf
    ]
    for slope in tried:
        lo, hi = oracle.intercept_limits(x, y, slope, region.k, fit.resolution, fit.x_resolution)
        assert region.intercepts(slope=slope) == as_set([(lo, hi)])
        for intercept in (lo, hi, lo - Fraction(1, 10**700)):
            inside = slope in region.slopes and lo <= intercept
            assert ((intercept, slope) in fit) == inside
            assert sum(cell.contains((intercept, slope)) for cell in region.cells) == inside
            point = at, intercept + slope * at
            assert region.contains_point(point) == region.band.contains(point) >= inside


@fewer
@given(hard_data(6, 11), alphas, shares, st.sampled_from(["x", "near", "any"]), st.randoms())
def test_a_trend(selection_paths, data, alpha, share, kind, random):
    x, y = data
    places = [sorted(x).index(value) for value in x]
    order = {
        "x": x,
        "near": [place + random.randint(0, 3) for place in places],
        "any": [random.randint(0, 8) for _ in x],
    }[kind]
    h, pairs = step_of(y, share), oracle.differences(x, y, order)
    options = {"alpha": alpha, "resolution": h, "order": None if kind == "x" else order}
    if 2 * oracle.law([order.count(value) for value in set(order)])[0] > alpha:
        with pytest.raises(gc.InputError, match=r"at best|same order"):
            gc.trend_line(x, y, **options)
        return
    fit, steps = gc.trend_line(x, y, **options), oracle.trend_steps(pairs, h)
    check_counts(fit, lambda slope: oracle.trend_count(pairs, slope, h), steps)
    check_ranks(fit, sorted(dy / dx for dx, dy in pairs if dx))
    check_region(fit, x, y, steps)
    balanced = oracle.slopes_where(
        lambda slope: 2 * oracle.trend_count(pairs, slope, 0) >= len(pairs),
        oracle.trend_steps(pairs, 0),
    )
    ends = [end for piece in balanced for end in piece]
    if ends and math.inf not in map(abs, ends):
        assert fit.estimate.parameters == oracle.line_with(x, y, (min(ends) + max(ends)) / 2)
    else:
        assert fit.estimate is None
    assert fit.summary() and fit.to_dict()


@fewer
@given(hard_data(5, 11), alphas, shares, shares)
def test_a_comparison(selection_paths, data, alpha, y_share, x_share):
    x, y = data
    if sum((dx * dy > 0) - (dx * dy < 0) for dx, dy in oracle.differences(x, y)) < 0:
        with pytest.raises(gc.InputError, match="these data fall"):
            gc.comparison_line(x, y)
        y = [-value for value in y]
    h, g, pairs = step_of(y, y_share), step_of(x, x_share), oracle.differences(x, y)
    slopes = sorted(abs(dy / dx) if dx else math.inf for dx, dy in pairs if dx or dy)
    if slopes[len(slopes) // 2] == math.inf:
        with pytest.raises(gc.InputError, match="median slope is infinite"):
            gc.comparison_line(x, y)
        return
    fit = gc.comparison_line(x, y, alpha=alpha, resolution=h, x_resolution=g)
    steps = oracle.comparison_steps(pairs, h, g)
    check_counts(fit, lambda at: oracle.comparison_count(pairs, at, h, g), steps, rising_only=True)
    check_ranks(fit, slopes)
    check_region(fit, x, y, steps)
    assert fit.estimate.parameters == oracle.line_with(x, y, median(slopes))
    assert fit.summary() and fit.to_dict()
