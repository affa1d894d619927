"""Equal sets are equal, and hash alike, whatever their types."""

import math

import pytest
from hypothesis import given

import geomconf as gc
from tests.geometry.shapes import convex_shapes

AXIS = gc.Line.vertical(0)
K = gc.boundary_line(*gc.datasets.wheat(), side="upper").region
KINDS = [
    [gc.Point(1, 2), gc.Polygon([(1, 2)]), gc.Line(slope=0, intercept=2) & gc.Line.vertical(1)],
    [AXIS, gc.Strip(AXIS, AXIS), gc.HalfPlane(1, 0, 0) & gc.HalfPlane(-1, 0, 0)],
    [gc.HalfPlane(1, 0, 0), gc.HalfPlane(2, 0, 0) & gc.HalfPlane(1, 0, 5)],
    [gc.HalfPlane(1, 0, 0, closed=False)],
    [gc.Polygon([(0, 0), (4, 0), (1, 1), (0, 4)]), gc.Polygon([(1, 1), (4, 0), (0, 0), (0, 4)])],
    [K, K & K],
    [gc.Interval(0, 1), gc.IntervalSet([gc.Interval(0, "1/2"), gc.Interval("1/2", 1)])],
    [gc.Interval.open(0, 1)],
    [gc.Interval(1, 0), gc.Interval.open(2, 2), gc.IntervalSet()],
    [gc.Interval(-math.inf, math.inf), gc.IntervalSet().complement()],
    [gc.Angle(2, 1), gc.DirectionSet((gc.Angle(2, 0), gc.Angle(-1, 1)))],
    [gc.Angle(), gc.DirectionSet((gc.Angle(0, 0), gc.Angle(1, 1)))],
    [gc.Angle(None, None)],
]


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: type(kind[0]).__name__)
def test_a_set_equals_its_other_forms_and_nothing_else(kind):
    for first in kind:
        for others in KINDS:
            for second in others:
                assert (first == second, first != second) == (others is kind, others is not kind)
    assert len(set(kind)) == 1


@given(convex_shapes)
def test_a_shape_equals_its_intersection_with_itself(shape):
    assert (shape & shape) == shape == (shape & shape)
    assert hash(shape & shape) == hash(shape)


def test_a_point_is_still_a_pair():
    assert {(1, 2): "found"}[gc.Point(1, 2)] == "found"
    assert gc.Point(1, 2) < gc.Point(1, 3) <= gc.Point(2, 0)
