"""Intervals and their unions."""

import math
import operator
import pickle
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import geomconf as gc
from geomconf.exact.intervals import InnerSet, set_text
from geomconf.exact.real.functions import PI, sqrt
from tests.strategies import rationals

ROOT = sqrt(F(2))
ONE_PIECE = gc.IntervalSet([gc.Interval(F(1, 3), ROOT, hi_closed=False)])
RAYS = ONE_PIECE.complement()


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


def test_an_interval_unpacks_to_its_exact_ends():
    (interval,) = ONE_PIECE
    lo, hi = interval
    assert (
        (lo, hi) == (interval[0], interval[-1]) == (ONE_PIECE.lo, ONE_PIECE.hi) == (F(1, 3), ROOT)
    )
    assert type(interval.lo) is type(gc.Interval(lo, hi).lo) is F
    assert (repr(lo), hash(lo), pickle.loads(pickle.dumps(lo))) == (
        repr(F(1, 3)),
        hash(F(1, 3)),
        lo,
    )
    assert (f"{lo:.3f}", f"{1 - lo:f}", f"{lo}", f"{lo:>4}") == ("0.333", "0.666667", "1/3", " 1/3")
    assert (np.exp(lo), np.log(2 * lo), 10**lo) == (np.exp(1 / 3), np.log(2 / 3), 10 ** (1 / 3))
    assert_allclose(1 / 3, lo)
    assert sympy.latex(lo) == r"\frac{1}{3}"


def test_the_ends_of_a_set_never_hide_a_gap():
    with pytest.warns(UserWarning, match="2 pieces"):
        assert (RAYS.lo, RAYS.hi) == (-math.inf, math.inf)
    with pytest.raises(gc.InputError, match="empty"):
        _ = gc.IntervalSet().lo


def test_arrays_of_ends():
    assert np.array(RAYS, float).tolist() == [[-math.inf, 1 / 3], [math.sqrt(2), math.inf]]
    assert np.asarray(ONE_PIECE, object).tolist() == [[F(1, 3), ROOT]]
    assert np.asarray(gc.IntervalSet(), float).shape == (0, 2)
    assert np.asarray(gc.Interval(0, "1e400")).tolist() == [0, math.inf]
    assert np.exp(ONE_PIECE[0]).tolist() == np.exp([1 / 3, math.sqrt(2)]).tolist()
    assert pd.DataFrame(RAYS, columns=["lo", "hi"])["hi"][0] == 1 / 3
    assert ONE_PIECE[0] == pytest.approx((1 / 3, math.sqrt(2)))
    assert pytest.approx(ONE_PIECE[0]) == (1 / 3, math.sqrt(2))


def test_format_specifications():
    assert f"{RAYS:.3f}" == "(-inf, 0.333) ∪ [1.414, inf)"
    assert f"{ONE_PIECE[0]:g}|{gc.IntervalSet():.3f}" == "[0.333333, 1.41421)|empty"
    assert (f"{RAYS}", f"{gc.Interval(0, 1):>8}") == (str(RAYS), "  [0, 1]")


def test_sympy_and_notebooks_take_sets():
    wanted = sympy.Interval.Ropen(sympy.Rational(1, 3), sympy.sqrt(2))
    assert sympy.sympify(ONE_PIECE) == sympy.sympify(ONE_PIECE[0]) == wanted
    assert sympy.latex(ONE_PIECE, mode="inline") == sympy.latex(wanted, mode="inline")
    assert RAYS._repr_latex_() == (
        r"$\left(-\infty, \frac{1}{3}\right) \cup \left[1.41421, \infty\right)$"
    )
    assert gc.IntervalSet()._repr_latex_() == r"$\emptyset$"


@pytest.mark.parametrize("given", [[(0, 1)], gc.Interval(0, 1)])
def test_a_set_is_made_of_intervals(given):
    with pytest.raises(gc.InputError, match="made of Intervals"):
        gc.IntervalSet(given)


@given(intervals, intervals)
def test_the_operators_against_membership(first, second):
    a, b = gc.IntervalSet(first), second[0] if len(second) == 1 else gc.IntervalSet(second)
    marks = [e for each in first + second for e in (each.lo, each.hi) if isinstance(e, F)]
    xs = {mark + F(step, 24) for mark in [0, *marks] for step in (-1, 0, 1)}

    def members(values):
        return {x for x in xs if x in values}

    for combine in (operator.or_, operator.and_, operator.sub, operator.xor):
        assert members(combine(b, a)) == combine(members(b), members(a))
    for relation in (operator.le, operator.lt, operator.ge, operator.eq):
        assert relation(a, b) == relation(members(a), members(b))
    assert members(~b) == xs - members(b)
    for factor in (F(3, 2), -2):
        assert {x for x in xs if x * factor - 1 in b * factor - 1} == members(b)


def test_scaling_and_shifting():
    assert str(gc.IntervalSet([gc.Interval.open("0.01", math.inf)]) * 365.25) == "(1461/400, inf)"
    assert 1 - RAYS == (RAYS / -2 + "1/2") * 2 == -RAYS + 1
    assert (RAYS * 0, gc.IntervalSet() * 0) == (gc.Interval(0, 0), gc.IntervalSet())
    assert (ROOT * ONE_PIECE).hi == 2
    assert type(InnerSet(ONE_PIECE) * 2) is InnerSet
    assert (gc.Interval(1, 2) * np.array([1, 10])).tolist() == [1, 20]
    with pytest.raises(gc.InputError, match="A factor must be a finite number"):
        RAYS * math.nan
    with pytest.raises(TypeError):
        RAYS + RAYS
