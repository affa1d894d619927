"""Ties: which are decided, at what cost, and what is left when one is not."""

import math
import sys
from fractions import Fraction as F

import flint
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.printing import (
    decimal_text,
)
from geomconf.exact.real.functions import PI, atan, power, sqrt
from geomconf.regions.zvara.size import Size
from tests.strategies import rationals

ONE = 4 * (atan(F(1, 2)) + atan(F(1, 3))) / PI
small = st.integers(1, 12).map(F)


def test_comparisons_never_guess():
    lo, hi = power(F(2), F(1, 3)).bounds(3000)
    assert lo < power(F(2), F(1, 3)) < hi < math.inf
    with pytest.raises(gc.Undecided):
        _ = 4 * (atan(F(1, 2)) + atan(F(1, 3))) == PI


def test_a_value_that_cannot_be_told_from_a_decimal_still_prints():
    assert (str(ONE), float(ONE)) == ("~1.0000000000000000000", 1)
    assert [decimal_text(ONE, 3, way) for way in ("down", "up")] == ["0.999", "1.01"]


def test_a_value_that_cannot_be_told_from_zero_still_prints():
    zero = ONE - 1
    assert (str(zero), float(zero), f"{zero:.3f}", zero.to_mpmath()) == ("~0", 0, "0.000", 0)
    lo, hi = zero.bounds(30)
    assert 0 < hi == -lo < F(1, 10**500)
    ONE.bounds(3000)
    assert zero.bounds(30) == (lo, hi)
    assert ONE.bounds(3) == (F("0.999"), F("1.01"))
    assert float(ONE * (1 + F(1, 2**53))) in (1, 1 + 2**-52)


@settings(max_examples=15)
@given(small, small, rationals, st.sampled_from([F(1), PI]))
def test_identities_among_nested_roots(a, b, shift, scale):
    """√(a + b ± 2√(ab)) = |√a ± √b|, also where a has a constant in it."""
    a = gc.Real(a * scale)
    for way in (1, -1):
        nested = sqrt(a + b + 2 * way * sqrt(a * b))
        value = gc.Real(nested - abs(sqrt(a) + way * sqrt(b)) + shift)
        assert value == shift == value.as_fraction()
        assert hash(value) == hash(shift)
        assert shift - F(1, 10**1500) < value < shift + F(1, 10**1500)


def test_a_conjugate_is_not_taken_for_the_value():
    value = sqrt(F(2)) * sqrt(F(3)) + sqrt(F(6))
    assert value.as_fraction() is None
    assert value != 0


def test_algebraic_constants_meet_their_equations():
    c = gc.boundary_line(*gc.datasets.wheat(), side="upper").critical
    assert c**49 * (50 - 49 * c) == F(1, 20) == (c**49 * (50 - 49 * c)).as_fraction()
    assert power(F(2), F(1, 3)) ** 3 in {2}
    three = gc.boundary_line([0, 1, 2], [1, 0, 1], side="lower").critical
    assert three == 1 - sqrt(F(19, 20))


def test_the_band_at_the_end_of_a_level_set_meets_the_threshold():
    sets = gc.level_set([1, 2, 3, 4, 5, 6], [-2.1, -1.2, 0.1, 0.9, 2.2, 2.8], threshold=0)
    end = sets.inner[0].lo + sqrt(F(2)) - sqrt(F(2))  # so that the band cannot recognise it
    at = sets.band.at(end)
    assert (float(at.lo), at.lo in {0}, 0 in at, str(at)[:3]) == (0, True, True, "[0,")


def test_a_level_set_that_is_one_point_by_a_tie():
    options = {"threshold": -4, "over": (1.5, 1.5), "alpha": 0.1, "kind": "one-sided"}
    sets = gc.level_set([0, 1, 2, 3], [3, -3, -3, 3], **options)
    assert sets.critical**2 == F(32, 9)
    assert list(sets.inner) == [gc.Interval(1.5, 1.5)]


@pytest.mark.parametrize(
    ("df", "angle", "alpha", "square"),
    [
        (1, 0, F(1, 4), 1),
        (1, 0, F(1, 6), 3),
        (1, 0, F(1, 3), F(1, 3)),
        (1, PI, F(5, 12), 3),
        (2, 0, F(1, 20), F(162, 19)),
        (2, PI / 2, F(19, 100), F(32, 9)),
        (4, 0, F(13, 125), F(9, 4)),
    ],
)
def test_constants_with_a_rational_square(df, angle, alpha, square):
    c = gc.critical_constant("one-sided", df=df, angle=angle, alpha=alpha)
    assert c in {sqrt(F(square))}
    assert c * c in {square}
    assert gc.miss_probability("one-sided", df=df, angle=angle, critical=sqrt(F(square))) == alpha


def test_students_quantile_is_one_number_from_one_side_or_two():
    one = gc.critical_constant("one-sided", df=7, angle=0, alpha=0.025)
    assert one in {gc.critical_constant("exact", df=7, angle=0, alpha=0.05)}
    assert gc.miss_probability("exact", df=7, angle=0, critical=one) == F(1, 20)


def _sharp_fit(n):
    rng = np.random.default_rng(1)
    return gc.boundary_line(rng.normal(size=n), rng.exponential(size=n), side="lower", sharp=True)


def test_a_huge_exact_sum_is_put_off(monkeypatch):
    fit = _sharp_fit(400)
    p = fit.p_value(tuple(map(float, fit.estimate.parameters)))
    monkeypatch.setattr(Size, "exactly", lambda *_: pytest.fail("The exact sum was built."))
    assert (str(p), p < 1, p in {p}, p + PI in {p + PI}) == ("~1." + "0" * 19, True, True, True)
    assert float(p.to_sympy()) == 1


def test_a_p_value_hashes_as_the_fraction_that_it_is():
    fit = _sharp_fit(12)
    p, q = (fit.p_value((intercept, 0)) for intercept in (-0.1, -0.25))
    for value in (p, -p, 1 / p - 7, p * p, p - q, q / p):
        assert value == value.as_fraction()
        assert hash(value) == hash(value.as_fraction())
    assert hash(gc.Real(F(1, sys.hash_info.modulus))) == hash(F(1, sys.hash_info.modulus))
    assert [hash(gc.Real(k)) for k in (-2, -1, 0)] == [hash(-2), hash(-1), 0]


def test_a_fit_whose_coverage_all_but_ties_is_saved(tmp_path):
    fit = gc.boundary_line([0, 1e-300, 1e300, 1e300], [0, 1, 2, 3], side="lower")
    gc.save(fit, tmp_path / "fit.json")
    assert gc.load(tmp_path / "fit.json").coverage.bounds(30) == fit.coverage.bounds(30)
    assert fit.coverage > F(19, 20)


def test_widely_spread_x_need_no_huge_polynomial(monkeypatch):
    evaluate = Size.evaluate

    def guarded(size, c, *rest):
        assert not (size.terms and isinstance(c, flint.fmpq_poly))
        return evaluate(size, c, *rest)

    monkeypatch.setattr(Size, "evaluate", guarded)
    fit = gc.boundary_line(np.logspace(-100, 100, 64), np.arange(64) % 7, side="lower")
    assert 0.95 < fit.coverage < 1
