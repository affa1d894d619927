"""Numbers to and from sympy and mpmath."""

import pickle
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy

import geomconf as gc
from geomconf.exact.real.functions import PI, sqrt

WHEAT = gc.boundary_line(*gc.datasets.wheat(), side="upper").critical


@pytest.mark.parametrize("value", [WHEAT, gc.critical_constant("exact", df=5, angle=1)])
def test_lambdify_gives_all_the_digits_that_mpmath_asks_for(value):
    x = sympy.Symbol("x")
    expression = x + sympy.sqrt(1 / value.to_sympy())
    for form in (expression, sympy.simplify(expression), pickle.loads(pickle.dumps(expression))):
        function = sympy.lambdify(x, form, "mpmath")
        for digits in (15, 120):
            with mpmath.workdps(digits):
                wanted = 1 / mpmath.sqrt(value.to_mpmath(digits + 5))
                assert abs(function(0) - wanted) < mpmath.mpf(10) ** (1 - digits)
    assert sympy.lambdify([], value.to_sympy(), "numpy")() == float(value)


def test_a_root_of_a_polynomial_is_sympys_own_and_comes_back():
    ours = WHEAT.to_sympy()
    plain = sympy.CRootOf(*ours.args)
    assert (ours - plain, plain in {ours}, ours in {plain}) == (0, True, True)
    assert sympy.degree(sympy.minimal_polynomial(ours)) == 50
    assert gc.Point(ours, plain) == gc.Point(WHEAT, WHEAT)
    t = sympy.Symbol("t")
    roots = [gc.Point(sympy.CRootOf(t**3 - 3 * t + 1, k), 0).x for k in range(3)]
    assert roots[0] < roots[1] < roots[2]
    assert roots == pytest.approx(sorted(np.roots([1, 0, -3, 1])))
    with pytest.raises(gc.InputError, match="finite real number"):
        gc.Point(sympy.CRootOf(t**3 - 2, 2), 0)


def test_a_sympy_float_is_the_decimal_that_it_prints_as():
    long = "0.1234567890123456789012345"
    assert gc.Point(sympy.Float(0.3), sympy.Float(long)) == gc.Point("0.3", long)
    assert gc.Point(sympy.Float("1e-400") * sympy.pi, 0).x == PI / 10**400
    assert gc.Real(mpmath.mpf(0.3)) == F(0.3)


@pytest.mark.parametrize("digits", range(2, 24))
def test_each_librarys_pi_is_an_angle(digits):
    def constant(angle):
        return gc.critical_constant("exact", df=3, angle=angle)

    with mpmath.workdps(digits):
        assert constant(mpmath.pi) == constant(sympy.pi)
        for rounded in (+mpmath.pi, sympy.pi.evalf(digits), np.float32(np.pi)):
            assert float(constant(rounded)) == pytest.approx(3.85, abs=0.02)


def test_latex():
    assert sympy.latex(sqrt(F(2)) / 3) == r"\frac{\sqrt{2}}{3}"
    assert (gc.Real("1/3")._repr_latex_(), PI._repr_latex_()) == (
        r"$\frac{1}{3}$",
        "$3.1415926535897932385$",
    )
