"""Format specifications."""

import decimal
import math
from fractions import Fraction as F

from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.real.functions import PI, sqrt


def test_every_digit_is_true():
    assert f"{gc.Real('1/3'):.105f}" == "0." + "3" * 105
    assert f"{gc.Real('2/3'):.120e}" == "6." + "6" * 119 + "7e-1"
    whole = math.isqrt(2 * 10**242)
    assert f"{sqrt(F(2)) * 10**120:.0f}" == f"{sqrt(F(2)) * 10**120:f}" == str((whole + 5) // 10)


def test_nothing_is_rounded_twice():
    nudge = sqrt(F(2)) / 10**200
    assert [f"{F(1, 2) + way * nudge:.0f}" for way in (-1, 0, 1)] == ["0", "0", "1"]


def test_the_users_decimal_context_plays_no_part():
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_DOWN, capitals=0, Emax=1):
        assert f"{PI:.4f} {PI * 10**9:.3} {gc.Real('2/3'):.1%}" == "3.1416 3.14E+9 66.7%"


@given(
    st.fractions() | st.decimals(-1000, 1000, places=3).map(F),
    st.integers(-30, 30),
    st.sampled_from(["", "+", ">20", "020", ",", ".^15"]),
    st.integers(0, 25),
    st.sampled_from("efg%"),
)
def test_against_long_decimals(value, power, layout, places, kind):
    value, spec = (value or 1) * F(10) ** power, f"{layout}.{places}{kind}"
    with decimal.localcontext(prec=500):
        wanted = decimal.Decimal(value.numerator) / value.denominator
        found = format(gc.Real(value), spec)
        if kind == "g":  # Only here does the text depend on how the Decimal was written.
            assert F(format(gc.Real(value), f".{places}g")) == F(format(wanted, f".{places}g"))
        else:
            assert found == format(wanted, spec)


def test_zero():
    assert f"{gc.Real(0):.3e} {gc.Real(0):.2f} {gc.Real(0):g}" == "0.000e+0 0.00 0"
