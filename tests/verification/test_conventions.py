"""A convention is named, and passes only where that is allowed. A fault never does."""

import math

import numpy as np
import pytest
from scipy import stats

import geomconf as gc
from tests.oracles import careful
from tests.verification import floats

RNG = np.random.default_rng(5)
X = np.arange(1.0, 21)
Y = X + 4 * RNG.normal(size=20)
SLOPES = careful.pair_slopes(X, Y)  # 190 of them
TREND, FIT = gc.trend_line(X, Y), gc.LeastSquares.fit(X, Y)
TIED = gc.trend_line(X, np.round(Y / 5))
FORMS = {form: gc.comparison_line(X, Y, form=form) for form in ("equivariant", "1983")}
POSITION = (190 - stats.norm.ppf(0.975) * math.sqrt(20 * 19 * 45 / 18)) / 2
T, LINE = stats.t.ppf(0.975, 18), floats.Fit(X, Y)


def through(slope):
    return {"slope": slope, "intercept": np.median(Y - slope * X)}


def at_position(position):
    return np.interp([position, 191 - position], np.arange(1, 191), SLOPES)


def pointwise_inner(level):
    lower = [LINE.row(x, T)[1] for x in (1, 20)]
    assert lower[0] < level < lower[1]
    return [floats.optimize.brentq(lambda x: LINE.row(x, T)[1] - level, 1, 20), 20]


def life_alone():
    rows = X % 2 == 0
    fits = [gc.LeastSquares.fit(X[each], TWO[each]) for each in (rows, ~rows)]
    sets = [fit.level_set(threshold=-10, kind="shelf-life", over=(1, "inf")) for fit in fits]
    return min(float(each.life) for each in sets)


TWO = -Y * (1 + X % 2) + 10
CONVENTIONS = {
    "lower median of the slopes": (TREND, through(SLOPES[94])),
    "upper median of the slopes": (TREND, through(SLOPES[95])),
    "middle angles": (TREND, through(math.tan(np.arctan(SLOPES[94:96]).mean()))),
    "upper median of y": (TREND, {"intercept": np.sort(Y - np.median(SLOPES) * X)[10]}),
    "normal approximation": (TREND, {"slopes": at_position(math.floor(POSITION))}),
    "two neighbouring slopes": (TREND, {"slopes": at_position(POSITION)}),
    "with the continuity": (TREND, {"p_value": floats.mann_kendall(Y)["normal_p_value"]}),
    "without the continuity": (TIED, {"p_value": stats.kendalltau(X, np.round(Y / 5)).pvalue}),
    "tau-b": (TIED, {"tau": stats.kendalltau(X, np.round(Y / 5)).statistic}),
    "ignores the ties in y": (TIED, {"variance": 20 * 19 * 45 / 18}),
    "form of 1983": (FORMS["equivariant"], floats.passing_bablok(X, Y, 0.05)),
    "equivariant form": (FORMS["1983"], through(np.median(np.abs(SLOPES)))),
    "a pointwise band": (FIT.band(), {"band": [LINE.row(x, T) for x in X], "critical": T}),
    "offered as a simultaneous": (FIT.level_set(threshold=9), {"inner": pointwise_inner(9)}),
    "Hotelling": (FIT, {"band": [LINE.row(5, math.sqrt(2 * stats.f.ppf(0.95, 2, 18)))]}),
    "normal quantile": (FIT, {"pointwise": [LINE.row(5, stats.norm.ppf(0.975))]}),
    "batch alone": (
        gc.shelf_life(X, TWO, batch=X % 2, lower=-10, model="separate"),
        {"life": life_alone()},
    ),
}


@pytest.mark.parametrize("name", CONVENTIONS)
def test_it_is_named_and_may_be_allowed(name):
    result, candidate = CONVENTIONS[name]
    strict, lenient = (gc.verify(result, candidate, conventions=c) for c in ("fail", "allow"))
    assert (strict.ok, lenient.ok) == (False, True)
    assert strict.findings == lenient.findings
    assert name in lenient.findings[0].convention
    assert name in str(lenient)
    assert "wrong\n" not in str(lenient)


@pytest.mark.parametrize(
    ("result", "candidate"),
    [
        (TREND, {"slope": SLOPES[96]}),
        (TREND, {"slope": SLOPES[94], "intercept": through(SLOPES[95])["intercept"]}),
        (TREND, {"slopes": at_position(POSITION + 3)}),
        (TREND, {"slopes": at_position(POSITION) + 1e-6}),
        (TREND, {"p_value": floats.mann_kendall(Y)["normal_p_value"] / 2}),
        (gc.trend_line(X, Y, resolution=0.5), {"slopes": at_position(POSITION)}),
        (FIT, {"band": [LINE.row(5, T), LINE.row(6, T + 0.1)]}),
        (FIT, {"prediction": [LINE.row(5, T)]}),
        # One key in the other form is no convention, if the next is not.
        (FORMS["1983"], {"slope": np.median(np.abs(SLOPES)), "p_value": 0.123}),
    ],
)
def test_a_near_miss_is_a_fault(result, candidate):
    report = gc.verify(result, candidate, conventions="allow")
    assert not report.ok
    assert max(report.findings).kind != "convention"


def test_a_pointwise_band_is_told_what_it_covers():
    (finding,) = gc.verify(FIT.band(over=("-inf", "inf")), {"critical": T}).findings
    covered = stats.f.cdf(T**2 / 2, 2, 18)
    assert f"covers {math.floor(covered * 10_000) / 100}" in finding.message


def test_a_stress_run_counts_conventions_apart_from_faults():
    def lower(x, y):
        slopes = careful.pair_slopes(x, y)
        return {"slope": slopes[(len(slopes) - 1) // 2]}

    def run(conventions):
        return gc.stress("trend", lower, cases=3, families="ordinary", sizes=8, **conventions)

    strict, lenient = run({}), run({"conventions": "allow"})
    assert (strict.ok, lenient.ok, lenient.failures) == (False, True, ())
    assert lenient.conventions_found == {"the lower median of the slopes": 3}
    assert lenient.families["ordinary"]["convention"] == 3
    assert [finding.kind for finding in lenient.findings] == ["convention"]


def test_floats_misjudge_slopes_of_minus_one_on_decimals():
    wishes = {"options": {"form": "1983"}, "families": "laboratory", "conventions": "allow"}
    report = gc.stress("compare", floats.passing_bablok, cases=10, **wishes)
    assert not report.ok
    assert "exactly −1" in str(report)

    def in_whole_numbers(x, y, alpha):
        found = floats.passing_bablok(np.round(100 * x), np.round(100 * y), alpha)
        return {key: found[key] for key in ("slope", "slopes")}

    assert gc.stress("compare", in_whole_numbers, cases=10, **wishes).findings == ()


def test_only_0_or_1_can_stand_for_a_correlation_that_does_not_exist():
    fit = gc.trend_line(range(10), [1] * 10)
    assert [gc.verify(fit, {"tau_b": each}, conventions="allow").ok for each in (0, 7)] == [
        True,
        False,
    ]


def test_pearsons_r_and_the_constant_196_are_recognised():
    x, y = (np.asarray(each) for each in gc.datasets.wheat())
    fit, theirs = gc.LeastSquares.fit(x, y), stats.linregress(x, y)
    assert gc.verify(fit, stats.pearsonr(x, y)).ok
    slopes = [theirs.slope - 1.96 * theirs.stderr, theirs.slope + 1.96 * theirs.stderr]
    assert [each.kind for each in gc.verify(fit, {"slopes": slopes}).findings] == ["convention"]
