import pytest
import shapely

import geomconf as gc
from tests.figures.drawn import REGION, draw, seen, texts


def test_an_open_edge_is_dashed_and_an_open_end_is_a_ring():
    corner = gc.intersect([gc.HalfPlane(1, 0, 0, closed=False), gc.HalfPlane(0, 1, 0)])
    edges = {line.get_linestyle(): line.get_xydata() for line in seen(draw(corner))}
    assert (set(edges["--"][:, 0]), set(edges["-"][:, 1])) == ({0}, {0})
    ax = draw(gc.Interval(2, 3, False, True))
    (ring,) = (line for line in seen(ax) if line.get_marker() == "o")
    assert (ring.get_xdata().tolist(), ring.get_markerfacecolor()) == ([2], ax.get_facecolor())


def test_labels_name_the_vertices():
    shapes = [gc.Polygon([(0, 0), ("1/3", 0), (0, -2)]), gc.Point(1, 1)]
    assert texts(draw(shapes, labels=True)) == ["(0, −2)", "(1/3, 0)", "(0, 0)", "(1, 1)"]
    sliver = gc.Polygon([(0, 0), (99, 98), (99, 99)])
    assert texts(draw(sliver, labels=True)) == ["(0, 0)", "(99, 98)", "(99, 99)"]


@pytest.mark.parametrize(
    "shape",
    [
        gc.Angle(2, -1),
        gc.Direction(None),
        gc.HalfPlane(0, 1, 1000),
        gc.Polygon([(0, 0), (1, 1)]),
        gc.Polygon([(5, 5)]),
        gc.intersect([gc.HalfPlane(0, 1, 2), gc.HalfPlane(0, -1, -2)]),
        REGION.strip(0),
        REGION.diabolos,
        REGION.directions,
        REGION.slopes,
    ],
    ids=lambda each: type(each).__name__,
)
def test_every_kind_of_shape_has_an_edge_in_view(shape):
    assert any(line.get_marker() in ("", "o") for line in seen(draw(shape)))


def test_an_empty_set_is_stated():
    nothing = gc.intersect([gc.HalfPlane(1, 0, 0), gc.HalfPlane(-1, 0, -1)])
    assert texts(draw(nothing, label="A")) == ["A: The set is empty."]


def test_a_plane_set_shows_its_hole_its_slit_and_its_lone_points():
    hole, slit = gc.Polygon([(1, 1), (2, 1), (2, 2), (1, 2)]), gc.Polygon([(3, 1), (3, 2)])
    shape = gc.HalfPlane(0, 1, 3) - hole - slit - gc.Point(0, 0) | gc.Point(0, 4)
    ax = draw(shape)
    lines = seen(ax)
    (dashed,) = (line.get_xydata() for line in lines if line.get_linestyle() == "--")
    assert {(x, y) for x, y in dashed.tolist() if x == x} == {*hole.vertices, *slit.vertices}
    is_ring = {
        tuple(at): line.get_markerfacecolor() == ax.get_facecolor()
        for line in lines
        if line.get_marker() == "o"
        for at in line.get_xydata().tolist()
    }
    assert is_ring == {(0, 0): True, (0, 4): False}
    (area,) = ax.patches
    filled = shapely.union_all([shapely.Polygon(each) for each in area.get_path().to_polygons()])
    assert [filled.intersects(shapely.Point(x, 1.4)) for x in (0.5, 1.5)] == [True, False]


def test_many_half_planes_are_hatched_along_their_edges_only():
    sides = [gc.HalfPlane(1, 0, 1), gc.HalfPlane(-1, 0, 1), gc.HalfPlane(0, 1, 9)]
    ax = draw(sides, window=(-5, -5, 5, 5))
    left, right, everywhere = (each.get_path().get_extents().intervalx for each in ax.patches)
    assert [*left, *right, *everywhere] == pytest.approx([0.6, 1, -1, -0.6, -5, 5])
