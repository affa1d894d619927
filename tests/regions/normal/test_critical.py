"""The critical constants and the miss probability."""

import math
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F

import flint
import mpmath
import pytest
import scipy.special
import scipy.stats
import sympy

import geomconf as gc
from geomconf import checker
from geomconf.regions.normal.critical import student_quantile, student_tail

KINDS = ["exact", "simultaneous", "one-sided"]


def oracle_miss(kind, *numbers):
    return checker.miss(kind, *map(checker.mp.mpmathify, numbers))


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
        (F(3, 2), "3.1", "0.05"),
        (F(51, 4), "0.2", "1e-6"),
        (F(4001, 2), "1", "0.05"),
    ],
)
def test_constants_against_mpmath(kind, df, angle, alpha):
    bounds = gc.critical_constant(kind, df=df, angle=angle, alpha=alpha).bounds(30)
    with mpmath.workdps(50):
        lo, hi = (mpmath.mpf(end.numerator) / end.denominator for end in bounds)
        misses = [oracle_miss(kind, mpmath.mpmathify(df), mpmath.mpf(angle), c) for c in (lo, hi)]
        assert misses[0] > mpmath.mpf(alpha) > misses[1]


@pytest.mark.parametrize("df", [1, 5, 7.25, 2000])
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


@pytest.mark.parametrize("df", [38, 10**7, math.inf])
def test_200_digits(df):
    lo, hi = gc.critical_constant("exact", df=df, angle=2).bounds(200)
    misses = [gc.miss_probability("exact", df=df, angle=2, critical=c) for c in (lo, hi)]
    assert hi - lo == F(1, 10**199)
    assert misses[0] > F(1, 20) > misses[1]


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
    assert float(oracle_miss(kind, df, float(angle) + 1e-30, float(c))) == pytest.approx(
        float(alpha)
    )
    assert gc.miss_probability(kind, df=df, angle=angle, critical=c).as_fraction() == alpha
    assert gc.critical_constant(kind, df=df, angle=angle, alpha=alpha) == c


def test_threads_agree_and_global_precisions_stay():
    def bounds(digits):
        return gc.critical_constant("exact", df=38, angle=2).bounds(digits)

    before, wanted = (flint.ctx.prec, mpmath.mp.prec), [10, 60, 25, 90] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(bounds, wanted)) == list(map(bounds, wanted))
    assert (flint.ctx.prec, mpmath.mp.prec) == before


@pytest.mark.parametrize(
    ("kind", "c"),
    [
        ("exact", "2.237468887877922896066937"),
        ("simultaneous", "2.406000552939748455297489"),
        ("one-sided", "2.125728184329131241168993"),
    ],
)
def test_constants_for_a_known_variance(kind, c):
    assert f"{gc.critical_constant(kind, df=math.inf, angle=2):.24f}" == c


@pytest.mark.parametrize("angle", [1e-9, 0.01, 0.5, 1.85, 1.86, 3.1])
@pytest.mark.parametrize("c", [1e-5, 0.3, 2, 7, 20])
def test_a_known_variance_against_owens_t(angle, c):
    tail, fans = scipy.stats.norm.sf(c), angle * math.exp(-c * c / 2) / (2 * math.pi)
    wedge = 2 * scipy.special.owens_t(c, 1 / math.tan(angle / 2))
    wanted = tail + fans + wedge, 2 * (fans + wedge), tail + fans
    found = [float(gc.miss_probability(kind, df="inf", angle=angle, critical=c)) for kind in KINDS]
    assert found == pytest.approx(wanted, rel=1e-12, abs=0)


def test_a_known_variance_on_the_whole_line_is_chi_square():
    c = gc.critical_constant("simultaneous", df=math.inf, angle=sympy.pi)
    assert float(c) ** 2 == pytest.approx(scipy.stats.chi2.ppf(0.95, 2), rel=1e-14)


@pytest.mark.parametrize("df", [1, 2, 3.5, 38, 5000, math.inf])
def test_students_law(df):
    law = scipy.stats.norm if df == math.inf else scipy.stats.t(df)
    quantiles = [float(student_quantile(df, F(1, 20), sides)) for sides in (1, 2)]
    assert quantiles == pytest.approx(law.isf([0.05, 0.025]), rel=1e-10)
    points = [-30, -2, 0, F(1, 7), 9, 30]
    tails = [float(student_tail(df, F(t))) for t in points]
    assert tails == pytest.approx(law.sf([float(t) for t in points]), rel=1e-11, abs=0)


@pytest.mark.filterwarnings("ignore:alpha is the chance")
@pytest.mark.parametrize("df", [601, 10**6, math.inf])
def test_a_tiny_constant(df):
    """Near c = 0, the miss of kind "exact" is 1 less c times the density of t at 0."""
    peak = scipy.stats.norm.pdf(0) if df == math.inf else scipy.stats.t.pdf(0, df)
    miss = gc.miss_probability("exact", df=df, angle=1, critical="1e-300")
    assert float((1 - miss) * 10**300) == pytest.approx(peak, rel=1e-9)
    c = gc.critical_constant("exact", df=df, angle=1, alpha=1 - F(1, 10**40))
    assert float(c * 10**40) == pytest.approx(1 / peak, rel=1e-9)


@pytest.mark.filterwarnings("ignore:alpha is the chance")
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"df": 0.5}, "df must be at least 1"),
        ({"df": -math.inf}, "df must be a number, or inf"),
        ({"df": math.nan}, "df must be a number, or inf"),
        ({"df": 10**13}, "at most 1e.12, or inf"),
        ({"angle": 4}, "from 0 to pi"),
        ({"alpha": 0.7}, "0.6592"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(gc.InputError, match=message):
        gc.critical_constant("one-sided", **{"df": 5, "angle": 1, **options})


def test_a_negative_constant_is_refused():
    with pytest.raises(gc.InputError, match="negative"):
        gc.miss_probability("exact", df=5, angle=1, critical=-1)
