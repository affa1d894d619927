"""Arithmetic, rounding and conversion of a Real."""

import math
import pickle
import subprocess
import sys
from fractions import Fraction as F

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.real.functions import PI, sqrt

ROOT = sqrt(F(2))


@given(st.floats(0, 1e300))
def test_float_is_correctly_rounded(value):
    assert float(gc.Real(sqrt(F(value)))) == math.sqrt(value)


def test_bounds_round_down_and_up():
    assert PI.bounds(5) == (F("3.1415"), F("3.1416"))
    assert (-PI).bounds(1) == (-4, -3)
    assert gc.Real("1/4").bounds(2) == (F(1, 4), F(1, 4))
    assert (1 - ROOT / 10**50).bounds(3) == (F("0.999"), 1)


def test_what_cancels_does_so_exactly():
    assert ((3 * PI + 1) / PI - 1 / PI).as_fraction() == 3
    assert (ROOT * ROOT).as_fraction() == 2
    assert PI.as_fraction() is None
    assert hash(ROOT * ROOT) == hash(2)


def test_rounding_to_places_is_exact():
    assert (round(PI, 3), round(-PI), int(-PI), math.ceil(PI)) == (F("3.142"), -3, -3, 4)
    assert math.floor(ROOT * 10**40) == math.isqrt(2 * 10**80)
    assert [round(gc.Real(v)) for v in ("0.5", "1.5", "-2.5")] == [0, 2, -2]
    assert sympy.sympify(ROOT) == sympy.sqrt(2)
    with mpmath.workdps(50):
        assert abs(mpmath.sin(PI)) < 1e-49


def test_the_other_operators_of_a_real_number():
    assert (PI // 1, 7 // PI, PI % 3, 7 % PI, math.trunc(-PI)) == (3, 2, PI - 3, 7 - 2 * PI, -3)
    assert (10**math.pi, math.pi**0.5, PI * PI) == (10**PI, PI**0.5, PI**2.0)
    assert (PI * math.inf, 1 / (PI - math.inf)) == (math.inf, 0)
    assert math.isnan(PI + math.nan)
    assert not any((math.nan > PI, math.nan <= PI, math.nan == PI))


def test_float_at_the_ends_of_its_range():
    largest = F(sys.float_info.max)
    assert float(largest + ROOT) == sys.float_info.max
    assert float(ROOT / 2**1075) == 5e-324
    assert math.copysign(1, float(-ROOT / 10**400)) == -1
    with pytest.raises(OverflowError):
        float(largest * ROOT)


def test_a_long_sum_of_unrelated_reals():
    total = sum(gc.Real(sqrt(F(k))) for k in range(2, 1200))
    assert float(total) == pytest.approx(math.fsum(map(math.sqrt, range(2, 1200))), rel=1e-15)
    assert total in {total}


def test_a_minute_value_prints_without_being_written_out():
    miss = gc.miss_probability("one-sided", df=math.inf, angle=0, critical=10**5)
    with mpmath.workdps(40):
        wanted = mpmath.ncdf(-(10**5))
        assert str(miss) == "~" + mpmath.nstr(wanted, 20, strip_zeros=False)
        assert abs(miss.to_mpmath(30) / wanted - 1) < 1e-29
    assert (float(miss), f"{miss:.3f}", math.ceil(miss), miss > 0) == (0, "0.000", 1, True)
    with pytest.raises(gc.InputError, match="too long to write"):
        miss.bounds(3)


def test_conversions():
    value = (ROOT + 1) / PI
    with mpmath.workdps(60):
        assert abs(value.to_mpmath(50) - (mpmath.sqrt(2) + 1) / mpmath.pi) < 1e-50
    assert sympy.simplify(value.to_sympy() - (sympy.sqrt(2) + 1) / sympy.pi) == 0
    assert pickle.loads(pickle.dumps(value)) == value
    constant = gc.critical_constant("exact", df=5, angle=1)
    assert gc.Point(constant.to_sympy() + 1, 0).x == constant + 1
    with pytest.raises(AttributeError):
        value.anything = 1


def test_the_methods_load_no_heavy_library():
    code = (
        "import sys, geomconf as gc; x, y = gc.datasets.wheat();"
        "str((gc.boundary_line(x, y, side='upper'), gc.line_region(x, y),"
        " gc.level_set(x, y, threshold=1)));"
        "print({'sympy', 'shapely', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
