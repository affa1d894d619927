"""Numbers as text for people."""

import math
from fractions import Fraction as F

import pytest

from geomconf.exact.printing import (
    decimal_text,
    latex_number,
    percent_text,
    plain_text,
    short_fraction,
    telling_digits,
)
from geomconf.exact.real.functions import PI, atan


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


def test_only_short_fractions_are_shown_as_such():
    logarithm = F(8374554364688184, 12038748908569265)
    assert [short_fraction(v) for v in (F(37962302, 344991), logarithm)] == [
        "37962302/344991",
        None,
    ]
    assert plain_text(logarithm) == f"{float(logarithm):.12f}"


@pytest.mark.parametrize(
    ("value", "latex"),
    [
        (F(-3, 77), r"-\frac{3}{77}"),
        (F(70), "70"),
        (PI, "3.14159"),
        (PI / 10**7, r"3.14159 \cdot 10^{-7}"),
        (PI * 10**20, r"3.14159 \cdot 10^{20}"),
        (-math.inf, r"-\infty"),
    ],
)
def test_latex(value, latex):
    assert latex_number(value) == latex


def test_values_that_cannot_be_compared_still_print():
    one = 4 * (atan(F(1, 2)) + atan(F(1, 3))) / PI
    assert (percent_text(one, "nearest"), telling_digits([one, F(1)], 4)) == ("100.0%", 4)
