import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F
from pathlib import Path

import flint
import mpmath
import numpy as np
import pytest
import scipy.stats
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.simulation.printed import PRESSURE
from tests.known import assert_matches, each_case, solve
from tests.oracles import normal as oracle
from tests.strategies import grids, hard_data, rationals

KINDS = ["exact", "simultaneous", "one-sided"]
EVERYWHERE = (-math.inf, math.inf)


@each_case("levelset")
def test_known_answers(case):
    sets = solve(case)
    for name in ("critical", "inner", "outer"):
        assert_matches(getattr(sets, name), case[name])
    assert "confidence" in str(sets)


@pytest.mark.parametrize(
    ("kind", "c", "inner", "outer"),
    [
        ("exact", "2.326734018455263400395382478", "55.756442931459122", "48.701499549897449"),
        (
            "simultaneous",
            "2.513915869278615071448762475",
            "56.104500962534008",
            "48.445377827625062",
        ),
        ("one-sided", "2.212709965681662118960331088", "55.548563552384576", "48.857565228536152"),
    ],
)
def test_the_papers_example(kind, c, inner, outer):
    sets = PRESSURE.level_set(threshold=160, over=(18, 70), kind=kind)
    assert f"{sets.critical:.27f}" == c
    assert [f"{each[0].lo:.15f}" for each in (sets.inner, sets.outer)] == [inner, outer]
    assert ("Separately" in str(sets)) == (kind == "one-sided")


def test_the_summary_rounds_inner_inward_and_outer_outward():
    text = str(PRESSURE.level_set(threshold=160, over=(18, 70)))
    assert "at least 160 throughout [55.76, 70] and nowhere outside [48.70, 70]" in text
    assert "7.45% narrower" in text


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("df", "angle", "alpha"),
    [
        (1, "1e-12", "1e-30"),
        (1, "3", "0.05"),
        (2, "1", "0.45"),
        (3, "0.001", "1e-8"),
        (38, "2", "0.05"),
        (39, "3.14159", "1e-30"),
        (600, "0.5", "0.01"),
        (601, "0.5", "0.01"),
        (10**7, "1e-12", "1e-30"),
        (10**7, "2.5", "0.05"),
    ],
)
def test_constants_against_mpmath(kind, df, angle, alpha):
    bounds = gc.critical_constant(kind, df=df, angle=angle, alpha=alpha).bounds(30)
    with mpmath.workdps(50):
        lo, hi = (mpmath.mpf(end.numerator) / end.denominator for end in bounds)
        misses = [oracle.miss(kind, df, mpmath.mpf(angle), c) for c in (lo, hi)]
        assert misses[0] > mpmath.mpf(alpha) > misses[1]


@pytest.mark.parametrize("df", [1, 5, 2000])
def test_limits_of_the_angle(df):
    def c(kind, angle):
        return gc.critical_constant(kind, df=df, angle=angle)

    for kind, share in zip(KINDS, (0.975, 0.975, 0.95), strict=True):
        for angle in (0, "1e-12"):
            assert float(c(kind, angle)) == pytest.approx(scipy.stats.t.ppf(share, df), rel=1e-10)
    assert c("exact", sympy.pi) == c("one-sided", sympy.pi)
    scheffe = c("simultaneous", sympy.pi)
    assert float(scheffe) == pytest.approx(math.sqrt(2 * scipy.stats.f.ppf(0.95, 2, df)))
    assert float(c("simultaneous", sympy.pi - F(1, 10**20))) == float(scheffe)
    assert gc.miss_probability("simultaneous", df=df, angle=sympy.pi, critical=scheffe) == F(1, 20)


@pytest.mark.parametrize("df", [38, 10**7])
def test_200_digits(df):
    lo, hi = gc.critical_constant("exact", df=df, angle=2).bounds(200)
    misses = [gc.miss_probability("exact", df=df, angle=2, critical=c) for c in (lo, hi)]
    assert hi - lo == F(1, 10**199)
    assert misses[0] > F(1, 20) > misses[1]


def test_an_algebraic_constant_decides_ties():
    assert (
        gc.critical_constant("simultaneous", df=2, angle=sympy.pi, alpha="1/9").as_fraction() == 4
    )
    fit = gc.LeastSquares(n=4, x_mean=0, sxx=16, intercept=0, slope=1, variance=1)

    def inner(fit, threshold):
        options = {"over": EVERYWHERE, "alpha": "1/9", "kind": "simultaneous"}
        return list(fit.level_set(threshold=threshold, **options).inner)

    assert (inner(fit, -2), inner(fit, 0)) == ([gc.Interval(0, math.inf)], [])
    flat = gc.LeastSquares(n=4, x_mean=0, sxx=16, intercept=0, slope=0, variance=1)
    assert inner(flat, -2) == [gc.Interval(0, 0)]


@pytest.mark.parametrize(
    ("kind", "df", "angle", "c", "alpha"),
    [
        ("one-sided", 1, 0, 1, F(1, 4)),
        ("exact", 1, 0, 1, F(1, 2)),
        ("simultaneous", 4, 0, F(3, 2), F(26, 125)),
        ("exact", 2, sympy.pi, F(7, 2) / 3, F(58, 121)),
    ],
)
def test_constants_that_happen_to_be_rational(kind, df, angle, c, alpha):
    assert float(oracle.miss(kind, df, float(angle) + 1e-30, float(c))) == pytest.approx(
        float(alpha)
    )
    assert gc.miss_probability(kind, df=df, angle=angle, critical=c).as_fraction() == alpha
    assert gc.critical_constant(kind, df=df, angle=angle, alpha=alpha) == c


def test_norris_to_all_certified_digits():
    path = Path(scipy.stats.__file__).parent / "tests/data/nist_linregress/Norris.dat"
    y, x = zip(*(line.split() for line in path.read_text().splitlines()[60:96]), strict=True)
    fit = gc.LeastSquares.fit(x, y)
    certified = {
        "intercept": "-0.262323073774029",
        "slope": "1.00211681802045",
        "intercept_se": "0.232818234301152",
        "slope_se": "0.429796848199937e-3",
        "sigma": "0.884796396144373",
        "r_squared": "0.999993745883712",
    }
    for name, value in certified.items():
        assert F(f"{gc.Real(getattr(fit, name)):.14e}") == F(value)


@given(hard_data())
def test_residuals_meet_the_normal_equations(data):
    fit = gc.LeastSquares.fit(*data)
    assert (
        sum(fit.residuals) == sum(x * r for x, r in zip(data[0], fit.residuals, strict=True)) == 0
    )
    assert sum(r * r for r in fit.residuals) == fit.variance * fit.df


def test_sums_over_large_int64_columns_do_not_wrap():
    x, y = np.random.default_rng(0).integers(-(2**61), 2**61, (2, 40_000))
    fit = gc.LeastSquares.fit(x, y)
    assert fit.sxx == sum(v * v for v in x.tolist()) - F(sum(x.tolist()) ** 2, len(x))


@given(
    grids(),
    rationals,
    st.sampled_from(KINDS),
    st.sampled_from(["above", "below"]),
    st.sampled_from([None, EVERYWHERE, (1, math.inf), (-50, 2)]),
)
def test_sets_are_where_the_band_passes(data, threshold, kind, direction, over):
    options = {"over": over, "kind": kind, "direction": direction, "alpha": "0.3"}
    sets = gc.level_set(*data, threshold=threshold, **options)
    fit, way = sets.fit, 1 if direction == "above" else -1
    assert sets.inner.issubset(sets.estimate)
    assert sets.estimate.issubset(sets.outer)
    ends = [
        e for each in (*sets.inner, *sets.outer) for e in (each.lo, each.hi) if abs(e) != math.inf
    ]
    near = [gc.Real(end).bounds(15)[0] + F(step, 10**6) for end in ends for step in (-1, 1)]
    c = sets.critical.bounds(40)[0]
    for x in [*near, *range(-9, 10, 3), -(10**9), 10**9]:
        gap = way * (fit.intercept + fit.slope * x - threshold)
        reach = c * c * fit.variance * (F(1, fit.n) + (x - fit.x_mean) ** 2 / fit.sxx)
        within = sets.over[0] <= x <= sets.over[1]
        assert (x in sets.inner) == (within and gap >= 0 and gap * gap >= reach)
        assert (x in sets.outer) == (within and (gap >= 0 or gap * gap <= reach))
        assert (x in sets.estimate) == (within and gap >= 0)
    assert "confidence" in str(sets)


def test_an_offset_shifts_the_sets_exactly():
    y, offset = [1, 3, 2, 5, 4], 17 * 10**17
    near, far = (
        gc.level_set(np.arange(5) + shift, y, threshold=3, alpha=0.25) for shift in (0, offset)
    )
    assert (far.inner[0].lo - near.inner[0].lo).as_fraction() == offset
    assert far.outer[0].lo == near.outer[0].lo + offset


def test_zero_variance_gives_rational_sets():
    sets = gc.level_set([0, 1, 2], [0, 3, 6], threshold=1)
    assert list(sets.inner) == list(sets.outer) == [gc.Interval(F(1, 3), 2)]
    assert list(sets.band.at(1)) == [gc.Interval(3, 3)]


def test_bands():
    both, lower = (PRESSURE.band(over=(18, 70), sides=sides) for sides in ("both", "lower"))
    assert f"{both.critical:.6f} {lower.critical:.6f}" == "2.513916 2.212710"
    assert lower.at(50)[0].hi == math.inf
    assert float(both.at("56.104500962534008")[0].lo) == pytest.approx(160, abs=1e-13)
    edge = both.sympy_edges()[1].subs("x", 30)
    assert float(edge.evalf(30)) == float(both.at(30)[0].hi)
    assert both.to_sympy().subs({"x": 30, "y": 139})
    assert not both.to_sympy().subs({"x": 30, "y": 150})
    assert "exactly 95%" in str(both)
    with pytest.raises(gc.InputError, match=r"only for x in \[18, 70\]"):
        both.at(71)


def test_several_thresholds_share_the_simultaneous_constant():
    sets = PRESSURE.level_sets(thresholds=[150, 160], over=(18, 70))
    alone = PRESSURE.level_set(threshold=160, over=(18, 70), kind="simultaneous")
    assert (len(sets), sets[1], sets[1].inner) == (2, alone, alone.inner)
    assert "all thresholds at once" in str(sets)
    assert pickle.loads(pickle.dumps(sets))[1].outer == alone.outer
    with pytest.raises(gc.InputError, match="Theorem 2"):
        PRESSURE.level_sets(thresholds=[150, 160], over=(18, 70), kind="exact")


def test_threads_agree_and_global_precisions_stay():
    def bounds(digits):
        return gc.critical_constant("exact", df=38, angle=2).bounds(digits)

    before, wanted = (flint.ctx.prec, mpmath.mp.prec), [10, 60, 25, 90] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(bounds, wanted)) == list(map(bounds, wanted))
    assert (flint.ctx.prec, mpmath.mp.prec) == before


@pytest.mark.filterwarnings("ignore:alpha is the chance")
@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PRESSURE.level_set(threshold=160), "Give over"),
        (lambda: PRESSURE.level_set(threshold=160, over=(70, 18)), "lower end to the higher"),
        (lambda: PRESSURE.level_set(threshold="x", over=(18, 70)), "threshold must be"),
        (lambda: PRESSURE.level_sets(thresholds=[], over=(18, 70)), "list of numbers"),
        (lambda: PRESSURE.residuals, "no data"),
        (lambda: gc.critical_constant("exact", df=0, angle=1), "df must be at least 1"),
        (lambda: gc.critical_constant("exact", df=1, angle=4), "from 0 to pi"),
        (lambda: gc.critical_constant("one-sided", df=5, angle=1, alpha=0.7), "0.6592"),
        (lambda: gc.miss_probability("exact", df=5, angle=1, critical=-1), "negative"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(gc.InputError, match=message):
        call()
