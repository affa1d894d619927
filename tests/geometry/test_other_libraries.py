import pickle
from fractions import Fraction as F

import pytest
import shapely
import sympy

import geomconf as gc
from geomconf import HalfPlane, Line, Point

X, Y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "shape",
    [
        Point("1/3", 2),
        Line(slope="1/3", intercept=2),
        Line.vertical(4),
        gc.Direction("67/1885"),
        gc.Direction(None),
        HalfPlane(2, -3, 1, closed=False),
        gc.Strip.through((0, 0), (1, 3), "1/2"),
        gc.Polygon([(0, 0), (2, 0), (1, "1/3"), (1, 4)]),
    ],
    ids=repr,
)
def test_round_trips(shape):
    assert type(shape).from_sympy(shape.to_sympy()) == shape == pickle.loads(pickle.dumps(shape))
    with pytest.raises(AttributeError):
        shape.x = 0


def test_other_libraries_shapes_are_accepted():
    line, window = Line(slope=1, intercept=0), (0, 0, 4, 4)
    assert Line.through(shapely.Point(0.1, 0.1), sympy.Point(2, 2)) == line
    assert Line.from_shapely(line.to_shapely(window)) == line
    assert line.intersection(sympy.Line((0, 1), (1, 0))) == (F(1, 2), F(1, 2))
    assert HalfPlane.from_shapely(line.to_shapely(window), (0, 1)) == HalfPlane.above(line)
    assert HalfPlane.above(line).to_shapely(window).area == 8
    assert gc.Strip(line, (2, 1)).to_shapely(window).area == 6


FORMULAS = [
    (Point("1/2", 3), r"\left(\frac{1}{2},\ 3\right)"),
    (Line(slope="-3/77", intercept=2), r"y = 2 - \frac{3}{77} x"),
    (Line(slope=-1, intercept=0), "y = - x"),
    (Line.vertical(4), "x = 4"),
    (HalfPlane(1, -1, 0, closed=False), "y > x"),
    (HalfPlane(-2, 0, 4), r"x \geq -2"),
    (gc.Strip((0, 0), (1, 0)), r"0 \leq y \leq 1"),
    (
        gc.Polygon([(0, 0), (1, 1)]),
        r"\operatorname{segment}\left(\left(0,\ 0\right),\ \left(1,\ 1\right)\right)",
    ),
    (gc.ConvexSet(), r"\mathbb{R}^2"),
    (Point(0, 0) & Point(0, 1), r"\emptyset"),
    (Line.vertical(0) & HalfPlane(0, 1, 1), r"\left\{(x, y) :\ x = 0,\ y \leq 1\right\}"),
    (
        Line(slope=1, intercept=0) & HalfPlane(0, -1, -2),
        r"\left\{(x, y) :\ y = x,\ x \geq 2\right\}",
    ),
    (gc.Direction(None), r"\frac{\pi}{2}"),
    (gc.Angle(2, 1), r"\left(\arctan\left(2\right),\ \arctan\left(1\right) + \pi\right)"),
]


@pytest.mark.parametrize(("shape", "formula"), FORMULAS, ids=repr)
def test_sympy_and_notebooks_take_every_shape(shape, formula):
    assert sympy.sympify(shape) == sympy.sympify(shape, strict=True) == shape.to_sympy()
    assert sympy.latex(shape) == formula
    assert shape._repr_latex_() == rf"$\displaystyle {formula}$"
    assert sympy.pretty(shape)
    for show in (sympy.sstr, sympy.srepr):
        assert show(shape) == show(shape.to_sympy())


def test_a_notebook_gets_short_numbers_and_no_endless_formula():
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    for shape in (fit.region, fit.band):
        assert "0.36260738" in shape._repr_latex_()
        assert r"\frac{771}{1925}" in shape._repr_latex_()
    assert r"y \leq \max" in fit.band._repr_latex_()
    assert gc.convex_hull((i, i * i) for i in range(50))._repr_latex_() is None


def test_an_irrational_slope_is_bracketed():
    line = Line(slope=1 + sympy.sqrt(2), intercept=0)
    assert sympy.latex(line) == r"y = \left(1 + \sqrt{2}\right) x"


def test_points_still_serve_as_pairs_in_sympy():
    p, q = Point("1/2", 3), Point(1, 4)
    assert sympy.Line(p, q).slope == 2
    assert sympy.Matrix([p, q]).det() == -1
    assert sympy.Point(p) == p.to_sympy()


def test_bounded_shapes_have_a_geo_interface():
    triangle = gc.Polygon([(0, 0), (2, 0), (0, "1/3")])
    for shape in (Point("1/2", 3), triangle, gc.intersect(triangle), triangle & Line.vertical(1)):
        assert shapely.geometry.shape(shape).equals(shape.to_shapely())
    assert shapely.geometry.shape(triangle & Point(9, 9)).is_empty
    for shape in (Line.vertical(0), gc.intersect(HalfPlane(1, 0, 0))):
        assert not hasattr(shape, "__geo_interface__")


@pytest.mark.parametrize(
    "excess", [X * Y, Y**2, X + sympy.Symbol("z"), X + sympy.Piecewise((1, X > 0), (0, True))]
)
def test_what_is_not_linear_is_refused(excess):
    with pytest.raises(gc.InputError, match="not a linear inequality"):
        HalfPlane.from_sympy(excess <= 1)
    with pytest.raises(gc.InputError, match="not a linear equation"):
        Line.from_sympy(sympy.Eq(excess, 1, evaluate=False))


def test_sympy_floats_are_the_decimals_that_they_print_as():
    assert (0, 0.3) in HalfPlane.from_sympy(Y <= 0.3)
    assert HalfPlane.from_sympy(0.7 * X + 1000.2 <= 0.1 * X + 1000.3) == HalfPlane(6, 0, 1)
    assert Line.from_sympy(sympy.Eq(Y, 0.1 * X + 0.3)) == Line(slope="0.1", intercept="0.3")


@pytest.mark.parametrize("sharp", [False, True])
def test_the_wheat_region_comes_back_from_sympy(sharp):
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper", sharp=sharp)
    assert gc.Polygon.from_sympy(fit.region.to_sympy()) == fit.region
    assert HalfPlane.from_sympy(fit.cut.to_sympy()) == fit.cut
    assert gc.intersect(gc.intersect(fit.region).to_sympy()).polygon() == fit.region


def test_a_hole_that_crosses_its_shell_is_refused():
    shell, hole = shapely.box(0, 0, 4, 4).exterior, shapely.box(3, 1, 5, 2).exterior
    with pytest.raises(gc.InputError, match="outside its shell"):
        gc.PlaneSet(shapely.Polygon(shell, [hole]))
