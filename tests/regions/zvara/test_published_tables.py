from fractions import Fraction as F

import pytest
from hypothesis import given

import geomconf as gc
from geomconf.figures.tables.papers import DESIGNS
from geomconf.regions.zvara.size import design_size
from geomconf.simulation.printed import ZVARA_CONSTANTS
from tests.oracles import zvara as oracle
from tests.strategies import grids

COVERAGES = {
    "A": ("90", "95"),
    "F": ("90.5189", "95.3042"),
    "E": ("90.8066", "95.4648"),
    "D": ("91.0377", "95.6085"),
    "C": ("90.9714", "95.5395"),
    "G": ("91.6132", "95.9296"),
    "B": ("91.9428", "96.0790"),
}


@pytest.mark.parametrize("n", ZVARA_CONSTANTS)
def test_table_1(n):
    fit = gc.boundary_line(range(n), [i * i for i in range(n)], side="lower")
    assert (f"{fit.classical_critical:.5f}", f"{fit.critical:.5f}") == ZVARA_CONSTANTS[n]


@pytest.mark.parametrize("design", DESIGNS)
def test_exact_table_2(design):
    x, expected = DESIGNS[design], COVERAGES[design]
    for alpha, percent in zip(("0.1", "0.05"), expected, strict=True):
        coverage = gc.boundary_line(x, range(20), side="lower", alpha=alpha).coverage
        assert F(f"{100 * coverage:.4f}") == F(percent)


@pytest.mark.parametrize(("n", "size"), [(3, F(7, 12)), (5, F(1247, 5000))])
def test_design_size_at_one_half(n, size):
    fit = gc.boundary_line(range(n), range(n), side="lower")
    assert design_size(fit.data.x).exactly(F(1, 2)) == size


@given(grids())
def test_design_size_is_a_distribution_below_the_bound_and_ignores_mirroring(data):
    size, mirrored = (
        design_size(gc.boundary_line([s * v for v in data[0]], data[1], side="lower").data.x)
        for s in (1, -1)
    )
    assert (size.exactly(F(0)), size.exactly(F(1))) == (0, 1)
    for c in (F(1, 3), F(9, 10)):
        assert 0 < size.exactly(c) == mirrored.exactly(c) <= oracle.size_bound(len(data[0]), c)


@pytest.mark.parametrize("n", [3, 4, 5, 8])
def test_the_sympy_constant_is_the_right_root(n):
    critical = gc.boundary_line(range(n), [0] * n, side="lower").critical
    assert float(critical.to_sympy().evalf(30)) == float(critical)
