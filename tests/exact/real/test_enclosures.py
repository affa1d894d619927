"""Each step on which an enclosure's proof rests."""

import math
from fractions import Fraction as F

import pytest
from flint import arb

import geomconf as gc
from geomconf.exact.real import roots
from geomconf.exact.real.algebraic import PolynomialRoot
from geomconf.exact.real.balls import ends, short_rational, to_ball
from geomconf.exact.real.functions import PI, sqrt
from geomconf.exact.real.number import quotient_of


@pytest.mark.parametrize("way", [1, -1])
def test_a_search_that_settles_beside_the_root_is_not_believed(way):
    """Near 0 the sign is unknown, as it is when precision runs short. The root is at ±1."""

    def excess(u):
        return arb(0, 2) if abs(u) < 1e-40 else way - u

    with pytest.raises(gc.Undecided):
        roots.enclose_root(excess, arb(0, 0.25), 64)


def test_the_ends_of_a_ball_include_its_radius():
    lo, hi = ends(arb(1, 0.5))
    assert lo <= F(1, 2) < F(3, 2) <= hi


def test_a_short_rational_is_found_from_the_widest_ball_allowed():
    value = F(2**199 + 12345, 2**200 - 1)
    assert short_rational(lambda bits: to_ball(value) + arb(0, 2.0**-bits), 200) == value


@pytest.mark.parametrize("way", [1, -1])
def test_a_value_just_off_the_middle_of_two_floats_rounds_to_the_nearer(way):
    for low in (1.0, math.nextafter(1.0, 2)):
        high = math.nextafter(low, 2)
        value = (F(low) + F(high)) / 2 + way * PI / 10**60
        assert float(value) == (high if way > 0 else low)


def test_many_digits_are_the_nearest_bounds():
    lo, hi = gc.Real(sqrt(F(2))).bounds(400)
    assert (lo**2 < 2 < hi**2, hi - lo) == (True, F(1, 10**399))


def test_two_roots_of_one_polynomial_are_not_taken_for_each_other():
    """They are 1 ± √2/10^100, which the first enclosures cannot tell apart."""
    terms = (10**200 - 2, -2 * 10**200, 10**200)
    lesser, greater = (gc.Real(PolynomialRoot(terms, index)) for index in (0, 1))
    assert lesser < 1 < greater
    assert (greater - lesser).as_fraction() is None


def test_the_root_of_a_value_whose_first_enclosure_holds_zero():
    tiny = PI - PI.bounds(100)[0]
    assert 0 < sqrt(tiny) < F(1, 10**49)
    assert quotient_of(sqrt(tiny)).ball(64).is_finite()


def test_an_algebraic_constant_of_high_degree_has_an_exact_test_only_against_rationals():
    n = 65
    c = gc.boundary_line(range(n), [i % 3 for i in range(n)], side="lower").critical
    lo, hi = c.bounds(1500)
    assert lo < c < hi
    with pytest.raises(gc.Undecided):
        _ = c ** (n - 2) * (n - 1 - (n - 2) * c) == F(1, 20)
