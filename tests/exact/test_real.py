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
from geomconf.exact.intervals import set_text
from geomconf.exact.printing import decimal_text
from geomconf.exact.real.functions import PI, atan, power, sqrt
from tests.strategies import rationals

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


def test_comparisons_never_guess():
    lo, hi = power(F(2), F(1, 3)).bounds(3000)
    assert lo < power(F(2), F(1, 3)) < hi < math.inf
    with pytest.raises(gc.Undecided):
        _ = 4 * (atan(F(1, 2)) + atan(F(1, 3))) == PI


def test_a_value_that_cannot_be_told_from_a_decimal_still_prints():
    one = 4 * (atan(F(1, 2)) + atan(F(1, 3))) / PI
    assert (str(one), float(one)) == ("~1.0000000000000000000", 1)
    assert [decimal_text(one, 3, way) for way in ("down", "up")] == ["0.999", "1.01"]


def test_rounding_to_places_is_exact():
    assert (round(PI, 3), round(-PI), int(-PI), math.ceil(PI)) == (F("3.142"), -3, -3, 4)
    assert math.floor(ROOT * 10**40) == math.isqrt(2 * 10**80)
    assert [round(gc.Real(v)) for v in ("0.5", "1.5", "-2.5")] == [0, 2, -2]
    assert sympy.sympify(ROOT) == sympy.sqrt(2)
    with mpmath.workdps(50):
        assert abs(mpmath.sin(PI)) < 1e-49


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


@pytest.mark.parametrize(
    ("value", "rounding", "text"),
    [
        (F(2, 3), "down", "0.666"),
        (F(-2, 3), "down", "-0.667"),
        (F(9999, 1000), "up", "10.0"),
        (F(70), "up", "70"),
        (F(1, 3 * 10**9), "up", "3.34e-10"),
        (PI * 10**30, "nearest", "3.14e+30"),
    ],
)
def test_decimal_text(value, rounding, text):
    assert decimal_text(value, 3, rounding) == text


def test_printed_sets_round_outward_or_inward():
    values = gc.IntervalSet([gc.Interval(ROOT, PI)])
    assert (set_text(values, 3), set_text(values, 3, inward=True)) == (
        "[1.41, 3.15]",
        "[1.42, 3.14]",
    )


ends = rationals | st.sampled_from([-math.inf, math.inf])
intervals = st.lists(st.builds(gc.Interval, ends, ends, st.booleans(), st.booleans()), max_size=4)


@given(intervals, intervals)
def test_interval_sets_against_membership(first, second):
    a, b = gc.IntervalSet(first), gc.IntervalSet(second)
    union, common, rest = a.union(b), a.intersection(b), a.complement()
    marks = [e for each in first + second for e in (each.lo, each.hi) if isinstance(e, F)]
    for x in (mark + F(step, 24) for mark in [0, *marks] for step in (-1, 0, 1)):
        in_a, in_b = (any(x in each for each in given) for given in (first, second))
        assert (x in a, x in union, x in common, x in rest) == (
            in_a,
            in_a or in_b,
            in_a and in_b,
            not in_a,
        )
        assert bool(a.to_sympy().contains(sympy.Rational(x))) == in_a
    assert rest.complement() == a


def test_the_methods_load_no_heavy_library():
    code = (
        "import sys, geomconf as gc; x, y = gc.datasets.wheat();"
        "str((gc.boundary_line(x, y, side='upper'), gc.line_region(x, y),"
        " gc.level_set(x, y, threshold=1)));"
        "print({'sympy', 'shapely', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
