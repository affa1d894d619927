"""Weighted fits, level sets and calibrations, against statsmodels and the definitions."""

import math
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.stats
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.regions.normal.hyperbola import Hyperbola
from tests.regions.normal.practice import assert_near, each_case
from tests.strategies import hard_data

X = np.repeat([1, 3, 10, 30, 100, 300, 1000], 2)
Y = (2 * X * (1 + 0.04 * np.random.default_rng(0).normal(size=len(X)))).round(3)
POWERS = {"1/x": 1, "1/x^2": 2}


def drawn(seed, kind, n=9):
    random = np.random.default_rng(seed)
    x = random.uniform(0.5, 20, n).round(2)
    x[1] = x[0]
    w = x ** -POWERS[kind] if kind in POWERS else random.uniform(0.1, 3, n).round(2)
    y = (1 + random.normal() * x + random.normal(size=n) / np.sqrt(w)).round(2)
    return gc.LeastSquares.fit(x, y, weights=kind or w), sm.WLS(y, sm.add_constant(x), w).fit()


@each_case("calibrate")
def test_known_answers(case):
    found = gc.calibrate(case["x"], case["y"], **case["options"])
    (piece,) = found.set
    assert_near([found.estimate, piece.lo, piece.hi], [case["estimate"], *case["set"]])
    if "detection" in case:
        limits = found.fit.detection_limits()
        assert_near([limits.decision, limits.detection, limits.quantitation], case["detection"])


@pytest.mark.parametrize("kind", [*POWERS, None])
@pytest.mark.parametrize("seed", range(3))
def test_fits_and_level_sets_agree_with_statsmodels(seed, kind):
    fit, theirs = drawn(seed, kind)
    assert [float(fit.intercept), float(fit.slope)] == pytest.approx(theirs.params, rel=1e-10)
    assert np.array(fit.covariance, float) == pytest.approx(theirs.cov_params(), rel=1e-10)
    assert [float(fit.variance), float(fit.r_squared)] == pytest.approx(
        [theirs.scale, theirs.rsquared]
    )
    level = fit.line.at(10)
    read = gc.LinearPredictor.from_model(theirs).level_set(threshold=level)
    for name in ("inner", "outer"):
        ends = [
            np.asarray(getattr(sets, name), float)
            for sets in (fit.level_set(threshold=level), read)
        ]
        assert ends[0] == pytest.approx(ends[1])


@pytest.mark.parametrize("kind", [*POWERS, None])
def test_the_set_is_where_statsmodels_prediction_interval_holds_the_signal(kind):
    xs, shapes = np.r_[np.geomspace(1e-4, 1e5, 60)].round(6), set()
    for seed in range(25):
        fit, theirs = drawn(seed, kind, n=5)
        weights = xs ** -POWERS[kind] if kind else np.full(len(xs), 0.7)
        for signal, count in ((-40, 1), (0, 1), (6, 3)):
            found = fit.calibrate(signal=signal, replicates=count, weight=None if kind else 0.7)
            prediction = theirs.get_prediction(sm.add_constant(xs), weights=count * weights)
            lo, hi = prediction.conf_int(obs=True).T
            assert [x in found.set for x in xs] == ((lo <= signal) & (signal <= hi)).tolist()
            assert not kind or -1e-9 not in found.set
            shapes.add(len(found.set))
            assert "Finding" in str(found)
    assert shapes >= ({0, 1, 2} if kind else {1, 2})


@pytest.mark.parametrize("waist", [0, -1])
@pytest.mark.parametrize("opening", [F(1, 4), 1, 4])
@pytest.mark.parametrize("level", [-3, 0, F(1, 10), 3])
def test_curves_that_open_sideways(waist, opening, level):
    found = Hyperbola(F(0), F(0), F(1), F(opening), F(waist)).between(F(level))
    for x in (F(step, 3) for step in range(-30, 31)):
        assert (x in found) == ((x - level) ** 2 <= opening * (waist + x * x))


def test_weights_count_only_by_their_ratios():
    plain = gc.calibrate(X, Y, signal=50)
    assert gc.calibrate(X, Y, signal=50, weights=[7] * len(X), weight=7).set == plain.set
    by_rule = gc.LeastSquares.fit(X, Y, weights="1/x^2")
    table = {"x": X, "y": Y, "w": [F(1, int(x) ** 2) for x in X]}
    by_column = gc.LeastSquares.fit("x", "y", weights="w", data=table)
    assert (by_rule.line, by_rule.covariance) == (by_column.line, by_column.covariance)
    assert 'the column "w"' in str(by_column)


def test_standard_addition_gives_fiellers_set():
    added, signal = [0, 5, 10, 15, 20], [0.32, 0.41, 0.52, 0.60, 0.70]
    found = gc.calibrate(added, signal, signal=0, replicates=math.inf)
    theirs = sm.OLS(signal, sm.add_constant(added)).fit()
    for end in (found.set[0].lo, found.set[0].hi):
        t = theirs.t_test([1, float(end)]).tvalue.item()
        assert abs(t) == pytest.approx(scipy.stats.t.ppf(0.975, 3))
    assert "no error of its own" in str(found)


def test_long_sums_stay_exact():
    x = np.random.default_rng(1).uniform(1, 100, 150)
    y = (x * (2 + np.random.default_rng(2).normal(size=150) / 20)).round(3)
    fit = gc.LeastSquares.fit(x, y, weights="1/x^2")
    assert fit.slope.denominator.bit_length() > 10_000
    errors = [(b - fit.line.at(a)) / a for a, b in zip(fit.data.x, fit.data.y, strict=True)]
    assert sum(errors) == 0  # a normal equation
    theirs = sm.WLS(y, sm.add_constant(x), x**-2).fit()
    lo = float(fit.calibrate(signal=50).set[0].lo)
    assert theirs.get_prediction([1, lo], weights=lo**-2).conf_int(obs=True)[0, 1] == pytest.approx(
        50
    )
    sets = fit.level_set(threshold=50)
    assert sets.estimate[0].lo == sets.crossing
    read = gc.LinearPredictor.from_model(theirs).level_set(threshold=50)
    assert float(sets.inner[0].lo) == pytest.approx(float(read.inner[0].lo))


def test_too_many_distinct_x_are_refused_under_a_rule_only():
    x = np.random.default_rng(0).uniform(1, 100, 14_000)
    with pytest.raises(gc.InputError, match="200,000 significant digits"):
        gc.LeastSquares.fit(x, x, weights="1/x")
    assert gc.LeastSquares.fit(x, x, weights=1 / x).slope == 1
    assert gc.LeastSquares.fit(x.round(), x.round(), weights="1/x").slope == 1


W = [1] * len(X)


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        (X, {"weights": [1, 1, 0, *W[3:]], "weight": 1}, "is 0 in row 3"),
        (X, {"weights": [-1, 1, -2, *W[3:]], "weight": 1}, "0 or less in rows 1, 3"),
        (X, {"weights": W[1:], "weight": 1}, "one weights for each"),
        ([3, 0, *X[2:]], {"weights": "1/x"}, "x is 0 in row 2"),
        (X, {"weights": "1/y"}, 'must be "1/x", "1/x\\^2"'),
        (X, {"weights": W}, "--weight W"),
        (X, {"weights": W, "weight": 0}, "must be positive"),
        (X, {"weights": "1/x", "weight": 1}, "already gives it"),
        (X, {"weight": 1}, "have no weights"),
        (X, {"replicates": -math.inf}, "replicates"),
        (X.astype("datetime64[D]"), {"weights": "1/x"}, "dates"),
        (gc.log10(X + 1), {"weights": "1/x"}, "logarithms"),
    ],
)
def test_bad_input(x, options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.calibrate(x, Y, signal=50, **options)


def test_records_keep_the_weights(tmp_path):
    column = gc.LeastSquares.fit("x", "y", weights="w", data={"x": X, "y": Y, "w": 1000 // X})
    rule = gc.LeastSquares.fit(X, Y, weights="1/x")
    results = [
        column.calibrate(signal=5, weight=3),
        column.detection_limits(weight=1000),
        rule.calibrate(signal=5, replicates=math.inf),
        *(fit.level_sets(thresholds=[5, 9]) for fit in (column, rule)),
        *(fit.level_set(threshold=5) for fit in (column, rule)),
        column.band(),
        column,
        rule,
    ]
    gc.save(results, tmp_path / "all.json")
    loaded = gc.load(tmp_path / "all.json")
    assert loaded == results
    assert list(map(str, loaded)) == list(map(str, results))


def notes_on(x, draw, samples, **options):
    random = np.random.default_rng(0)
    ys = (draw(random.normal(size=len(x))).round(4) for _ in range(samples))
    return [" ".join(gc.LeastSquares.fit(x, y, **options).notes) for y in ys]


@pytest.mark.parametrize(
    "x", [X, np.r_[0, 0, X], np.array([1, 2, 5, 10, 20, 50, 100, 200, 500, 1000])]
)
def test_proportional_errors_are_noted_and_not_called_curved(x):
    notes = notes_on(x, lambda e: 2 * x * (1 + 0.04 * e), 60)
    assert sum("unequal" in note and "weights" in note for note in notes) >= 58
    assert sum("curved" in note for note in notes) <= 3
    assert ('weights="1/x^2"' in notes[0]) == (x[0] > 0)
    assert ("replicates scatter" in notes[0]) == (x[0] == x[1])
    assert sum("unequal" in note for note in notes_on(x, lambda e: 2 * x + e, 200)) <= 6


def test_the_note_judges_the_weights_too():
    right = notes_on(X, lambda e: 2 * X * (1 + 0.04 * e), 60, weights="1/x^2")
    assert sum(map(bool, right)) <= 4
    wrong = notes_on(X, lambda e: 2 * X + e, 20, weights="1/x^2")
    assert sum("unequal even with these weights" in note for note in wrong) >= 18
    assert sum("Fit without weights" in note for note in wrong) >= 10


def test_replicates_tell_a_curve_from_a_spread():
    (even,) = notes_on(X, lambda e: 2 * X - X**2 / 2000 + e, 1)
    assert ("curved" in even, "unequal" in even) == (True, False)
    (both,) = notes_on(X, lambda e: (2 * X - X**2 / 1500) * (1 + 0.01 * e), 1)
    assert ("curved" in both, "unequal" in both) == (True, True)


def test_replicates_that_agree_to_their_last_digit_are_no_spread_of_0():
    y = [10, 10, 20, 20, 30, 30, 40, 41, 50, 51, 61, 60]
    assert gc.LeastSquares.fit(np.repeat(range(1, 7), 2), y).notes == ()


@settings(max_examples=settings().max_examples // 2)
@given(hard_data(), st.integers(1, 3))
def test_the_checks_behind_the_notes_take_any_data(data, copies):
    x, y = (list(column) * copies for column in data)
    y[0] += 1
    for weights in None, [F(1, 10 ** (70 * place)) for place in range(len(x))]:
        notes = gc.LeastSquares.fit(x, y, weights=weights).notes
        assert not any("nan" in note.split() or "inf" in note.split() for note in notes)
