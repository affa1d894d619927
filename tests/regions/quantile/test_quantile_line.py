"""The quantile line against known answers, and against a count of points."""

import math
from fractions import Fraction as F
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import to_sample
from geomconf.regions.halves import in_left_half
from geomconf.regions.quantile import binomial, meeting
from tests.oracles.hemelrijk import probes
from tests.strategies import hard_data

HARVEST = gc.read_xy(gc.datasets.path("harvest"))


@pytest.mark.parametrize(
    ("q", "ranks", "coverage", "estimate", "slopes", "at_0", "at_35"),
    [
        (
            *("0.5", ((7, 19), (7, 20)), "34345164805575/35184372088832"),
            *("6214/6125 19/1225", "1/661 12/301"),
            *("649/3010 49117/33050", "311401/216100 61973/38000"),
        ),
        (
            *("0.8", ((15, 25), (16, 26)), "0.97983659362950978699"),
            *("24929/37750 22/755", "-3/311 25/447"),
            *("-2189/11175 12623/6220", "2709/1700 3396/1925"),
        ),
    ],
)
def test_the_wheat_data(q, ranks, coverage, estimate, slopes, at_0, at_35):
    fit = gc.quantile_line(*gc.datasets.wheat(), quantile=q)
    assert (fit.halves, fit.ranks) == ((25, 26), ranks)
    assert abs(fit.coverage - F(coverage)) < 1e-20
    assert fit.estimate.parameters == tuple(map(F, estimate.split()))
    for found, ends in ((fit.slopes, slopes), (fit.intercepts(), at_0), (fit.band.at(35), at_35)):
        assert list(found) == [gc.Interval(*ends.split())]


def halves_of(x, y):
    cut = min(sorted(set(x))[1:], key=lambda at: abs(2 * sum(a < at for a in x) - len(x)))
    points = list(zip(x, y, strict=True))
    return [p for p in points if p[0] < cut], [p for p in points if p[0] >= cut]


@settings(max_examples=settings().max_examples // 3)
@given(hard_data(7, 10), st.sampled_from([F(1, 2), F(3, 5)]), st.booleans())
def test_the_region_against_a_count_of_points(both_paths, monkeypatch, data, q, is_rounded):
    monkeypatch.setattr(meeting, "NEAR", 0)
    (x, y), halves = data, halves_of(*data)
    assume(q ** min(map(len, halves)) <= F(1, 8))
    h = (max(y) - min(y)) / 7 if is_rounded else 0
    fit = gc.quantile_line(x, y, quantile=q, alpha=0.5, resolution=h)
    assert fit.halves == tuple(map(len, halves))

    def passes(intercept, slope):
        return all(
            sum(v - F(h) / 2 <= intercept + slope * u for u, v in half) >= a
            and sum(v + F(h) / 2 < intercept + slope * u for u, v in half) < b
            for half, (a, b) in zip(halves, fit.ranks, strict=True)
        )

    moved = {(u, v + way * F(h) / 2) for u, v in zip(x, y, strict=True) for way in (1, -1)}
    turns = {(d - b) / (c - a) for (a, b), (c, d) in combinations(moved, 2) if a != c}
    lines = [(v - slope * u, slope) for slope in turns for u, v in moved]
    kept = [line for line in lines if passes(*line)]
    slopes = [slope for _, slope in kept]
    assert list(fit.slopes) == [gc.Interval(min(slopes), max(slopes))]
    for at in (0, x[0], max(x) + 1):
        heights = [intercept + slope * at for intercept, slope in kept]
        assert list(fit.band.at(at)) == [gc.Interval(min(heights), max(heights))]
        for height in probes([min(heights), max(heights)]):
            assert fit.contains_point((at, height)) == (height in fit.band.at(at))
    for line in [*kept[:: len(kept) // 9 + 1], *lines[:: len(lines) // 9 + 1]]:
        assert (line in fit) == (line[0] in fit.intercepts(slope=line[1])) == passes(*line)
        assert (line in fit.shape) == passes(*line)
    for half in halves:
        gaps = sorted(v - fit.estimate.at(u) for u, v in half)
        assert gaps[math.ceil(q * len(half)) - 1] == 0


@pytest.mark.parametrize("places", [0, 2, 17])
def test_many_points_meet_at_their_ranks(places):
    random = np.random.default_rng(places)
    x = random.uniform(0, 10, 1500)
    x, y = x.round(places), (x + (1 + x) * random.standard_cauchy(1500)).round(places)
    fit = gc.quantile_line(x, y, quantile=0.9)
    points = sorted(zip(fit.data.x, fit.data.y, strict=True))
    left, right = points[: fit.halves[0]], points[fit.halves[0] :]
    (a, b), (c, d) = fit.ranks
    for slope, first, second in ((fit.slopes[0].lo, b, c), (fit.slopes[0].hi, a, d)):
        levels = [sorted(v - slope * u for u, v in half) for half in (left, right)]
        assert levels[0][first - 1] == levels[1][second - 1]


def test_a_guess_that_floats_cannot_prove_is_not_believed(monkeypatch):
    """The points are too near one line for floats to order them."""
    monkeypatch.setattr(meeting, "NEAR", 0)
    random = np.random.default_rng(1)
    for _ in range(60):
        x = np.sort(random.integers(0, 2**58, 6))
        sample = to_sample(x, 7 * x + random.integers(0, 9, 6))
        halves = [sample.select(slice(0, 3)), sample.select(slice(3, 6))]
        line = meeting.meeting(*(meeting.RankedPoints(half, 2) for half in halves))
        for half in halves:
            assert sorted(v - line.at(u) for u, v in zip(half.x, half.y, strict=True))[1] == 0


def test_the_cut_is_exact_where_floats_misorder_x():
    for short, way in product(range(101, 200), (1, -1)):
        digits = np.array([1, short, short * 10**15 + way, 1])
        x = Column.from_powers(digits, np.array([-30, -3, -18, 15]), 10)
        assert in_left_half(x).tolist() == [True, way > 0, way < 0, False]


@pytest.mark.parametrize(
    ("n", "q", "alpha"),
    [
        *product((7, 30, 700), (F(1, 2), F(9, 10), F(1, 7)), (F(1, 20), F(1, 10**40))),
        (5, F(1, 2), F(1, 8)),
    ],
)
def test_ranks_and_chances_against_the_binomial_sum(n, q, alpha):
    terms = [math.comb(n, i) * q**i * (1 - q) ** (n - i) for i in range(n + 1)]
    a, b = binomial.ranks_for(n, q, alpha)
    assert sum(terms[:a]) <= alpha / 4 < sum(terms[: a + 1])
    assert sum(terms[b:]) <= alpha / 4 < sum(terms[b - 1 :])
    assert F(str(binomial.chance(n, q, a, b))) == sum(terms[a:b])


def test_a_wedge_is_covered_as_stated():
    random, x = np.random.default_rng(1), np.arange(1, 121)
    fits = [
        gc.quantile_line(x, (x * random.uniform(-9, 1, 120)).round(6), quantile=0.9, alpha=0.4)
        for _ in range(600)
    ]
    stated, covered = float(fits[0].coverage), np.mean([(0, 0) in fit for fit in fits])
    assert abs(covered - stated) < 3 * math.sqrt(stated * (1 - stated) / 600)


@pytest.mark.parametrize(
    ("x", "q", "message"),
    [
        (range(83), 0.9, "42 in each half of x, so at least 84 .* from 0.11 to 0.89"),
        (range(83), 0.1, "at least 84"),
        (range(13), 0.5, "at least 14 .* Give more rows"),
        ([0] * 97 + [1] * 3, 0.5, "97 and 3, since equal x stay together"),
        (range(99), "1e-9000", r"4.3e\+9000 in each half"),
        (range(99), 90, "For 90%, use 0.9"),
        (range(99), 1, "between 0 and 1"),
        (range(10**4), F(1, 2) + F(1, 10**9000), "fewer digits"),
        ([5] * 99, 0.5, "two distinct x"),
    ],
)
def test_refusals_say_what_would_do(x, q, message):
    with pytest.raises(gc.InputError, match=message):
        gc.quantile_line(x, range(len(x)), quantile=q)


def test_what_a_refusal_advises_is_enough():
    assert gc.quantile_line(range(84), range(84), quantile=0.9).ranks[0][1] == 42
    assert gc.quantile_line(range(83), range(83), quantile=0.89).slopes[0] == gc.Interval(1, 1)
    assert gc.quantile_line(range(10), range(10), quantile=0.5, alpha=0.125).ranks[0] == (1, 5)


def test_notes_on_a_plateau_and_on_rounding():
    x, y = (np.asarray(each) for each in HARVEST)
    assert gc.quantile_line(x, y, quantile=0.9).notes == ()
    (note,) = gc.quantile_line(x, np.minimum(y, 2 + y / 5), quantile=0.9).notes
    assert "curved, as when a yield levels off" in note
    assert "--resolution 1" in gc.quantile_line(x, y.round(), quantile=0.9).notes[-1]
    assert gc.quantile_line(x, y.round(), quantile=0.9, resolution=1).notes == ()


@pytest.mark.parametrize(
    ("curve", "advice"),
    [
        (lambda x: np.exp(x / 3), "--log y"),
        (lambda x: 9 + np.log(x), "--log x"),
        (lambda x: -np.log(x), "--log x"),
        (lambda x: 200 - x * x, "on its own."),
        (lambda x: x * x - 50, "on its own."),
        (lambda x: gc.log10(np.exp(x * x)), "on its own."),
    ],
)
def test_a_curve_is_told_which_logarithms_would_help(curve, advice):
    x = np.arange(1, 101) / 10
    assert advice in gc.quantile_line(x, curve(x), quantile=0.5).notes[0]


def test_dated_slopes_are_per_day_and_per_year():
    days = np.datetime64("2020-01-01") + np.arange(20)
    printed = str(gc.quantile_line(days, range(0, 80, 4), quantile=0.5))
    assert ("per day" in printed, "per year; the estimate is 1461" in printed) == (True, True)


def test_a_test_prints_its_counts_and_rejects_the_vertical():
    fit = gc.quantile_line(*gc.datasets.wheat(), quantile=0.8)
    assert "right half: 6 on or below the line (needs 16)" in str(fit.test((1.5, 0)))
    assert fit.test((1.5, 0)).to_dict()["right_below"] == 6
    assert fit.test(gc.Line.vertical(35)).failed == ("left", "right")


def test_the_command_saves_a_record_that_opens(run, tmp_path):
    path, table = tmp_path / "fit.json", gc.datasets.path("harvest")
    status, out, _ = run("quantile", table, "--quantile", 0.9, "--at", 300, "--save", path)
    assert (status, "90% of y lie under it" in out, "at x = 300" in out) == (0, True, True)
    assert gc.load(path) == gc.quantile_line(*HARVEST, quantile=0.9)


def test_a_study_centres_the_errors_on_the_quantile():
    study = gc.simulate_coverage("quantile", range(90), quantile=0.9, errors="gamma", repeats=150)
    assert study.covered >= 138
