import math
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
import shapely
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf import Line, Point
from geomconf.exact.real import to_float

DIAGONAL = Line(slope=1, intercept=0)
ends = st.tuples(*[st.integers(-2, 2)] * 2)


def test_a_point_meets_a_line_only_if_it_is_on_it():
    for make in (Point, sympy.Point, shapely.Point):
        assert DIAGONAL.intersection(make(2, 2)) == (2, 2)
        assert DIAGONAL.intersection(make(2, 3)) is None


def test_a_point_holds_itself_and_its_coordinates():
    point = Point("0.1", 3)
    assert all(each in point for each in (3, (0.1, 3), np.array([0.1, 3]), shapely.Point(0.1, 3)))
    assert (3, 0.1) not in point


def test_pairs_and_line_strings_are_lines():
    assert DIAGONAL.intersection((2, 2)) == (-2, -2)
    assert DIAGONAL.intersection(shapely.LineString([(5, 0), (5, 1)])) == (5, 5)
    with pytest.raises(gc.InputError, match="use line & shape"):
        DIAGONAL.intersection(gc.Polygon([(5, 0), (5, 1)]))


@given(
    st.sampled_from([sympy.Segment, sympy.Ray, sympy.Line]),
    st.lists(ends, min_size=2, max_size=2, unique=True),
    st.sampled_from([DIAGONAL, Line.vertical(1)]),
)
def test_intersection_against_sympy(make, points, line):
    other = make(*points)
    met = [each for each in line.to_sympy().intersection(other) if each.is_Point]
    assert line.intersection(other) == (Point.from_sympy(met[0]) if met else None)


def test_equations():
    x, y = sympy.symbols("x y")
    assert Line.from_sympy(sympy.Eq(2 * y + 1, 3 * x)) == Line(slope="3/2", intercept="-1/2")
    assert Line.from_sympy(sympy.Eq(3, x)) == Line.vertical(3)
    for other in (2 * x + 1, sympy.Point(1, 2)):
        with pytest.raises(gc.InputError, match="not a sympy line"):
            Line.from_sympy(other)


def test_the_keywords_are_named():
    for error in (gc.InputError, TypeError):
        with pytest.raises(error, match=r"Line\(intercept=\.\.\., slope=\.\.\.\)"):
            Line(0, 1)


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), max_size=6),
    st.fractions(),
    st.fractions(),
)
def test_heights_at_many_x_are_the_nearest_floats(xs, intercept, slope):
    line = Line(intercept=intercept, slope=slope)
    assert line.at(xs).tolist() == [to_float(intercept + slope * F(str(x))) for x in xs]


def test_many_x_of_every_kind():
    line = Line(intercept=-18262, slope=1)
    days = pd.date_range("2020-01-01", periods=3)
    for xs in (
        days,
        days.values,
        list(days.date),
        range(18262, 18265),
        [F(18262), "18263", 18264.0],
    ):
        assert line.at(xs).tolist() == [0, 1, 2]
    assert DIAGONAL.at(np.arange(6).reshape(2, 3)).tolist() == [[0, 1, 2], [3, 4, 5]]
    assert Line(slope=sympy.pi, intercept=0).at(pd.Series([1])).tolist() == [math.pi]
    assert DIAGONAL.at(np.float64(0.1)) == F(1, 10)


def test_a_line_takes_a_format():
    line = Line(intercept="-1/3", slope="-2/3")
    assert (f"{line:.3f}", f"{Line.vertical(2):.1e}") == ("y = -0.333 - 0.667x", "x = 2.0e+0")
    assert (f"{line}", f"{DIAGONAL:+.1f}") == (repr(line), "y = +0.0 + 1.0x")


def test_latex_rounds_a_long_fraction_and_says_so():
    line = Line(intercept=F(10**18, 3 * 10**18 + 1), slope="1/7")
    assert sympy.latex(line) == r"y \approx 0.3333333333 + \frac{1}{7} x"


@given(ends, ends)
def test_duals_keep_incidence(point, parameters):
    point, line = Point(*point), Line(intercept=parameters[0], slope=parameters[1])
    assert (point in line) == (line.dual in point.dual)
    assert Line.through(point, (9, 9)).dual == point.dual & Point(9, 9).dual
