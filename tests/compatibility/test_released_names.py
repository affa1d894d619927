import json
from importlib import import_module

import numpy as np
import pytest
import sympy

import geomconf as gc
from tests.compatibility import surface

# Where the first release defined each name of its reference.
HOMES = {
    "datasets": "wheat",
    "exact.errors": "GeomconfError InputError Undecided",
    "exact.intervals": "Interval IntervalSet",
    "exact.real": "Real",
    "figures.plotting": "plot",
    "figures.saving": "save_figure",
    "figures.tables": "table",
    "files.records": "save load",
    "files.table": "read_xy",
    "geometry.band": "LinearBand Piece",
    "geometry.convex": "intersect ConvexSet",
    "geometry.direction": "Direction Angle DirectionSet",
    "geometry.half_plane": "HalfPlane",
    "geometry.hull": "convex_hull",
    "geometry.line": "Line",
    "geometry.point": "Point",
    "geometry.polygon": "Polygon",
    "geometry.strip": "Strip",
    "geometry.vertex_enumeration": "Edge",
    "regions.hemelrijk.diabolo": "Diabolo DiaboloEdge",
    "regions.hemelrijk.directions": "OutsideCounts",
    "regions.hemelrijk.line_test": "LineTest",
    "regions.hemelrijk.probabilities": "line_region_choices Choice",
    "regions.hemelrijk.region": (
        "line_region direction_region DirectionRegion LineRegion InterceptBound"
    ),
    "regions.normal.band": "NormalBand",
    "regions.normal.critical": "critical_constant miss_probability",
    "regions.normal.fit": "level_set level_sets LeastSquares",
    "regions.normal.sets": "LevelSet LevelSets",
    "regions.zvara.fit": "boundary_line BoundaryFit",
    "simulation.study": "simulate_coverage CoverageStudy",
    "verification.compare": "verify assert_verified",
    "verification.report": "Report Finding Measurement",
    "verification.stress_report": "StressReport Failure",
    "verification.stressing": "stress",
}


def test_no_released_name_parameter_or_flag_is_broken():
    assert list(surface.breaks(json.loads(surface.PINNED.read_text()), surface.current())) == []


def test_all_that_is_public_is_pinned():
    """An addition is kept for good too. To pin one: python -m tests.compatibility.surface"""
    assert json.loads(surface.PINNED.read_text()) == surface.current()


@pytest.mark.parametrize(
    "later",
    [lambda x, b=1: 0, lambda a, *, b=1: 0, lambda a, b=2: 0, lambda a, b=1, *, c: 0, lambda a: 0],
)
def test_the_pins_catch_a_break(later):
    pinned = surface.python_facts("f", lambda a, b=1: 0)
    assert list(surface.breaks(pinned, surface.python_facts("f", later)))
    assert not list(surface.breaks(pinned, surface.python_facts("f", lambda a=0, b=1, c=2: 0)))


@pytest.mark.parametrize("module", HOMES)
def test_each_name_is_importable_from_its_released_module(module):
    public = gc.datasets if module == "datasets" else gc
    for name in HOMES[module].split():
        assert getattr(import_module(f"geomconf.{module}"), name) is getattr(public, name)


def test_operators_with_numpy_and_sympy_give_what_they_gave():
    region = gc.line_region(*(column[:10] for column in gc.datasets.wheat()))
    assert (gc.IntervalSet([gc.Interval(1, 2)]) * np.float64(2)).tolist() == [[2, 4]]
    curved = sympy.Symbol("x") ** 2 > 1
    assert gc.HalfPlane(1, 1, 1) | curved == sympy.sympify(gc.HalfPlane(1, 1, 1)) | curved
    assert isinstance(region.band & curved, sympy.And)
    assert isinstance(gc.PlaneSet(region.band) | (sympy.Symbol("x") > 1), gc.PlaneSet)
