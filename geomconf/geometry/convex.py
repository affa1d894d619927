"""Intersections of half-planes."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.arguments import (
    PointLike,
    SupportsGeometry,
    WindowLike,
)
from geomconf.exact.real import End
from geomconf.geometry import latex
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.foreign import SupportsSymbols
from geomconf.geometry.half_plane import HalfPlane, inequality_formula, window_sides
from geomconf.geometry.line import solved_formula
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon, from_corners, is_geometry
from geomconf.geometry.rings import shapely_ring
from geomconf.geometry.shape import Convex, ShapeLike, set_hash
from geomconf.geometry.sides import sides_of
from geomconf.geometry.vertex_enumeration import ConvexForm, Edge, convex_form
from geomconf.geometry.window import SetBounds, to_window


class ConvexSet(Convex):
    """The points common to some half-planes: perhaps none, perhaps unbounded.

    The empty set is false. `vertices`, `edges` and `rays` are found on first use, in O(n log n).

    Parameters
    ----------
    half_planes : list of shapes
        HalfPlanes, or any convex shapes that `intersect` takes. With none, it is the whole plane.

    Examples
    --------
    >>> import geomconf as gc
    >>> corner = gc.HalfPlane(-1, 0, 0) & gc.HalfPlane(0, -1, 0)
    >>> corner
    ConvexSet(vertices=(Point(0, 0),), rays=(Point(0, 1), Point(1, 0)))
    >>> triangle = corner & gc.HalfPlane(1, 1, 2, closed=False)
    >>> triangle.area, (1, 1) in triangle
    (Fraction(2, 1), False)
    """

    _given: tuple[HalfPlane, ...]

    def __init__(self, half_planes: Iterable[ShapeLike] | ShapeLike = ()) -> None:
        shapes = listed(half_planes)
        vars(self)["_given"] = tuple(side for shape in shapes for side in sides_of(shape))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A ConvexSet is immutable.")

    @cached_property
    def _form(self) -> ConvexForm:
        return convex_form(self._given)

    @property
    def half_planes(self) -> tuple[HalfPlane, ...]:
        """Half-planes that describe it, none of them needless."""
        return self._form.half_planes

    @property
    def vertices(self) -> tuple[Point, ...]:
        """The closure's corners, counter-clockwise; from the least, if the set is bounded."""
        return self._form.vertices

    @property
    def rays(self) -> tuple[Point, ...]:
        """Vectors whose sums, with weights ≥ 0, are the ways in which it runs on for ever."""
        return self._form.rays

    @property
    def edges(self) -> tuple[Edge, ...]:
        """The pieces of its boundary, counter-clockwise."""
        return self._form.edges

    @property
    def dimension(self) -> int:
        """2, or 1 within a line, 0 for a point, −1 if empty."""
        return self._form.dimension

    @property
    def is_empty(self) -> bool:
        """Whether it has no point."""
        return self.dimension < 0

    @property
    def is_bounded(self) -> bool:
        """Whether it has no rays. The empty set is bounded."""
        return not self.rays

    @cached_property
    def area(self) -> End:
        """Exact; 0 within a line, and else math.inf if it is unbounded."""
        if self.dimension < 2:
            return Fraction(0)
        return from_corners(self.vertices).area if self.is_bounded else math.inf

    @property
    def bounds(self) -> SetBounds | None:
        """(xmin, ymin, xmax, ymax), with ±math.inf where there is no bound; None if it is empty."""
        if self.vertices or self.is_empty:
            return bounds_of(self.vertices, self.rays)
        # It holds whole lines, so any point of each edge places it. The whole plane has no edge.
        lines = [edge.line for edge in self.edges]
        points = [Point(0, line.at(0)) if line.x is None else Point(line.x, 0) for line in lines]
        return bounds_of(points or [Point(0, 0)], self.rays)

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it.

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            False on an open edge.
        """
        at = to_point(point)
        return all(each.contains(at) for each in self._given)

    def polygon(self, window: WindowLike | None = None) -> Polygon | None:
        """The closure of the part within a window.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to. An unbounded set needs one.

        Returns
        -------
        Polygon or None
            None if there is no such part.
        """
        part = self
        if window is not None or not self.is_bounded:
            part = ConvexSet([*self._given, *window_sides(to_window(window))])
        return None if part.is_empty else from_corners(part.vertices)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        if self.is_empty:
            return sympy.false
        return sympy.And(*(each.to_sympy() for each in self.half_planes))

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The same as `polygon`, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to. An unbounded set needs one.

        Returns
        -------
        shapely geometry
            A Polygon; or a LineString or a Point, or empty.
        """
        polygon = self.polygon(window)
        return shapely_ring(polygon.vertices if polygon else ())

    @classmethod
    def from_polygon(cls, polygon: Polygon) -> ConvexSet:
        """From a Polygon.

        Parameters
        ----------
        polygon : Polygon
            It must be convex.

        Returns
        -------
        ConvexSet
            The same closed set.
        """
        return cls([polygon])

    @classmethod
    def from_sympy(cls, shape: SupportsSymbols) -> ConvexSet:
        """From sympy.

        Parameters
        ----------
        shape : sympy condition or shape
            Linear inequalities and equations in x and y joined by And; or a Point, Line, Ray,
            Segment or convex Polygon.

        Returns
        -------
        ConvexSet
            The same set. A Polygon comes with its inside.
        """
        return cls([shape])

    @classmethod
    def from_shapely(cls, shape: SupportsGeometry) -> ConvexSet:
        """From shapely.

        Parameters
        ----------
        shape : shapely geometry
            A convex Polygon, a straight LineString, a Point, or anything empty.

        Returns
        -------
        ConvexSet
            The same closed set. A LineString is a segment.
        """
        return cls([shape])

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        if not self.is_bounded:
            raise AttributeError(
                "An unbounded set has no __geo_interface__. Use to_shapely(window)."
            )
        return dict(self.to_shapely().__geo_interface__)

    def _formula(self, spell: latex.Spell) -> str:
        return convex_formula(self, spell)

    def _image(self, affine: AffineMap) -> ConvexSet:
        return ConvexSet(side.transformed(*affine.arguments) for side in self.half_planes)

    def __bool__(self) -> bool:
        return not self.is_empty

    def _normal_form(self) -> Hashable:
        return frozenset(self.half_planes)

    def __hash__(self) -> int:
        endless = (edge.line for edge in self.edges if edge.start is None or edge.end is None)
        return set_hash(self.vertices, endless)

    def __repr__(self) -> str:
        if self.is_empty:
            return "ConvexSet(empty)"
        parts = f"vertices={self.vertices}, rays={self.rays}"
        # With no vertex to place it, only its half-planes say where it is.
        if not self.vertices and (closed := tuple(h for h in self.half_planes if h.closed)):
            parts += f", closed={closed}"
        if opened := tuple(h for h in self.half_planes if not h.closed):
            parts += f", open={opened}"
        return f"ConvexSet({parts})"


def convex_formula(shape: ConvexSet, spell: latex.Spell) -> str:
    if shape.dimension < 1:
        return latex.union(rf"\left\{{{latex.point(at, spell)}\right\}}" for at in shape.vertices)
    sides, conditions = shape.half_planes, []
    if shape.dimension == 1:  # Two half-planes give its line, and one more stops each end.
        conditions = [" = ".join(solved_formula(sides[0].boundary, spell))]
        sides = tuple(map(_upright, sides[2:], shape.vertices))
    return latex.set_where([*conditions, *(inequality_formula(each, spell) for each in sides)])


def bounds_of(points: Sequence[Point], rays: Sequence[Point] = ()) -> SetBounds | None:
    """Those of the points' hull, drawn out along the rays. None if there are no points."""
    if not points:
        return None
    lows: list[End] = []
    highs: list[End] = []
    for axis in (0, 1):
        values, ways = [point[axis] for point in points], [ray[axis] for ray in rays]
        lows.append(-math.inf if any(way < 0 for way in ways) else min(values))
        highs.append(math.inf if any(way > 0 for way in ways) else max(values))
    return SetBounds(*lows, *highs)


def _upright(stop: HalfPlane, end: Point) -> HalfPlane:
    """The same end of a line, as a bound on x alone unless the line is vertical."""
    return HalfPlane(stop.a, 0, stop.a * end.x, closed=stop.closed) if stop.a else stop


def listed(shapes: Any) -> Iterable[Any]:
    """The shapes of a list; or just the one that is given in its place."""
    if is_geometry(shapes) or isinstance(shapes, str) or not isinstance(shapes, Iterable):
        return [shapes]
    return shapes


def intersect(half_planes: Iterable[ShapeLike] | ShapeLike, *more: ShapeLike) -> ConvexSet:
    """The exact intersection of convex shapes, as `a & b` gives it for two. O(n log n).

    Open edges stay open. The result may be empty, a point, part of a line, or unbounded.

    Parameters
    ----------
    half_planes : list of shapes, or one shape
        Points, Lines, HalfPlanes, Strips, convex Polygons and ConvexSets, or their sympy and
        shapely forms. A Segment, a Ray and a LineString keep their extent. A plain pair is
        refused, as it could mean a point or a line.
    *more : shapes
        Further ones.

    Returns
    -------
    ConvexSet
        The points that are in all of them.

    Examples
    --------
    >>> import geomconf as gc
    >>> square = gc.Polygon([(0, 0), (2, 0), (2, 2), (0, 2)])
    >>> gc.intersect([square, gc.Line(slope="1/3", intercept=1)])
    ConvexSet(vertices=(Point(0, 1), Point(2, 5/3)), rays=())
    """
    return ConvexSet([*listed(half_planes), *more])
