"""Any set of points that finitely many half-planes make."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from geomconf.exact.arguments import AbscissaLike, PointLike, SupportsGeometry, WindowLike
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import End
from geomconf.geometry import latex
from geomconf.geometry.affine import AffineMap
from geomconf.geometry.convex import ConvexSet, bounds_of, convex_formula, listed
from geomconf.geometry.foreign import SupportsSymbols, is_shape
from geomconf.geometry.half_plane import window_sides
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point, to_point
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.rings import sum_in_pairs
from geomconf.geometry.shape import PointSet, Rule, ShapeLike, set_hash
from geomconf.geometry.slices import faces
from geomconf.geometry.slices.assembly import image
from geomconf.geometry.slices.boundary import Boundary, boundary_of
from geomconf.geometry.slices.overlay import overlay, union
from geomconf.geometry.slices.pieces import convex_pieces
from geomconf.geometry.slices.shapes import slicing_of
from geomconf.geometry.slices.slicing import (
    EVERYTHING,
    NOTHING,
    Coordinate,
    Slicing,
    from_coordinate,
    to_coordinate,
)
from geomconf.geometry.vertex_enumeration import Edge
from geomconf.geometry.window import SetBounds, to_window


class PlaneSet(PointSet):
    """Any set that finitely many half-planes make by union, intersection and complement.

    Open and closed edges, lone points, segments, holes and unbounded parts are all exact. The
    operators `|`, `&`, `-`, `^` and `~` give one, from any shapes with straight edges. `==` means
    the same set and `<=` a subset, and the empty set is false.

    Parameters
    ----------
    *shapes : shapes, or a list of them
        The set is their union; with none, it is empty. Ours, shapely's and sympy's will do, and so
        will linear inequalities in x and y joined by sympy's And, Or and Not.

    Notes
    -----
    The plane is cut by a horizontal line through each vertex. An operation costs the number of
    times that those lines cross an edge, and is refused beyond 10,000,000. That number is about
    2n for a region of lines with n edges, and at worst n³/4 for n edges that all cross.

    Examples
    --------
    >>> import geomconf as gc
    >>> square = gc.Polygon([(0, 0), (4, 0), (4, 4), (0, 4)])
    >>> frame = square - gc.Polygon([(1, 1), (3, 1), (3, 3), (1, 3)])
    >>> frame
    PlaneSet(8 vertices, 8 edges, bounded)
    >>> frame.area, (0, 0) in frame, (1, 1) in frame, frame <= square
    (Fraction(12, 1), True, False, True)
    """

    _slicing: Slicing

    def __init__(self, *shapes: ShapeLike | Iterable[ShapeLike]) -> None:
        parts = (each for given in shapes for each in listed(given))
        vars(self)["_slicing"] = union(map(self._sliced, parts))

    @classmethod
    def _sliced(cls, shape: Any) -> Slicing:
        return shape._slicing if isinstance(shape, PlaneSet) else slicing_of(shape)  # noqa: SLF001

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A PlaneSet is immutable.")

    @cached_property
    def _boundary(self) -> Boundary:
        return boundary_of(self._slicing)

    @property
    def is_empty(self) -> bool:
        """Whether it has no point."""
        return self._slicing == NOTHING

    @cached_property
    def is_bounded(self) -> bool:
        """Whether some rectangle holds it. The empty set is bounded."""
        _, cuts, slabs = self._slicing
        if slabs[0].borders or slabs[-1].borders:
            return False
        return not any(row.starts_inside or row.holds_gap(len(row.borders)) for row in cuts + slabs)

    @property
    def dimension(self) -> int:
        """2 if it has an area, else 1 if it has an edge, 0 for points alone, and −1 if empty."""
        for row in self._slicing.slabs:
            if row.starts_inside or any(border.right for border in row.borders):
                return 2
        if self.is_empty:
            return -1
        return 1 if self._boundary.strokes else 0

    @cached_property
    def area(self) -> End:
        """Exact; math.inf if a part that has an area is unbounded."""
        heights, _, slabs = self._slicing
        trapezoids: list[Coordinate] = []
        for row, (bottom, top) in zip(slabs, pairwise([None, *heights, None]), strict=True):
            for left, right in row.parts():
                if left is not None and left is right:  # A line has no area.
                    continue
                if left is None or right is None or bottom is None or top is None:
                    return math.inf
                middle = (bottom + top) / 2
                trapezoids.append((right.at(middle) - left.at(middle)) * (top - bottom))
        return from_coordinate(sum_in_pairs(trapezoids)) if trapezoids else Fraction(0)

    @cached_property
    def bounds(self) -> SetBounds | None:
        """(xmin, ymin, xmax, ymax), with ±math.inf where there is no bound; None if it is empty."""
        if self.is_bounded:
            return bounds_of(self.vertices)
        boxes = [piece.bounds for piece in self.pieces if piece.bounds]
        xmins, ymins, xmaxs, ymaxs = zip(*boxes, strict=True)
        return SetBounds(min(xmins), min(ymins), max(xmaxs), max(ymaxs))

    @cached_property
    def vertices(self) -> tuple[Point, ...]:
        """Where edges end or meet, and lone points, by y and then by x. Not all need be in it."""
        return tuple(corner.point for corner in self._boundary.corners)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Its boundary, from vertex to vertex. A slit is an open edge, a segment a closed one."""
        return tuple(stroke.edge for stroke in self._boundary.strokes)

    @cached_property
    def pieces(self) -> tuple[ConvexSet, ...]:
        """Disjoint convex sets whose union it is. They need not be the fewest."""
        return tuple(convex_pieces(self._slicing))

    def contains(self, point: PointLike) -> bool:
        """Whether the point is in it. O(log n).

        Parameters
        ----------
        point : Point or (x, y)
            A sympy or shapely point will do too.

        Returns
        -------
        bool
            False on an open edge.
        """
        return self._slicing.contains(*map(to_coordinate, to_point(point)))

    def at(self, x: AbscissaLike) -> IntervalSet:
        """The y for which (x, y) is in it, as for a band.

        Parameters
        ----------
        x : number or date
            Just one.

        Returns
        -------
        IntervalSet
            Exact. It may be empty, unbounded, or in several pieces.
        """
        return IntervalSet(_heights_held(self._sliced(self & Line.vertical(x))))

    def polygons(self, window: WindowLike | None = None) -> tuple[Polygon, ...]:
        """The closure of the part within a window, exactly.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to. An unbounded set needs one.

        Returns
        -------
        tuple of Polygon
            Their interiors are disjoint. An area with holes is cut into several, and a segment or
            a point that stands alone is one too.
        """
        return faces.polygons_of(*self._clipped(window))

    def to_shapely(self, window: WindowLike | None = None) -> Any:
        """The closure of the part within a window, in the nearest floats.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to. An unbounded set needs one.

        Returns
        -------
        shapely geometry
            Always a valid one, with its holes, and in several parts if the set is.
        """
        return faces.shapely_of(*self._clipped(window))

    def _clipped(self, window: WindowLike | None) -> tuple[Slicing, Boundary]:
        if window is None and self.is_bounded:
            return self._slicing, self._boundary
        part = self._sliced(self & ConvexSet(window_sides(to_window(window))))
        return part, boundary_of(part)

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        return sympy.Or(*(piece.to_sympy() for piece in self.pieces))

    @classmethod
    def from_sympy(cls, shape: SupportsSymbols) -> PlaneSet:
        """From sympy.

        Parameters
        ----------
        shape : sympy condition or shape
            Linear inequalities and equations in x and y, joined by And, Or and Not. They may hold
            Abs, Min, Max and Piecewise. Or a Point, Line, Ray, Segment or Polygon.

        Returns
        -------
        PlaneSet
            The same set. A Polygon comes with its inside.
        """
        return cls(shape)

    @classmethod
    def from_shapely(cls, shape: SupportsGeometry) -> PlaneSet:
        """From shapely.

        Parameters
        ----------
        shape : shapely geometry
            Of any kind, with holes or in several parts. No ring may cross itself.

        Returns
        -------
        PlaneSet
            The same closed set, with the decimals that the coordinates print as.
        """
        return cls(shape)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        if not self.is_bounded:
            raise AttributeError(
                "An unbounded set has no __geo_interface__. Use to_shapely(window)."
            )
        return dict(self.to_shapely().__geo_interface__)

    def _combined(self, other: ShapeLike, keep: Rule) -> PlaneSet:
        return from_slicing(overlay(self._slicing, self._sliced(other), keep))

    def _joins(self, other: object) -> bool:
        return is_shape(other)

    def __invert__(self) -> PlaneSet:
        return from_slicing(self._slicing.complement())

    def _image(self, affine: AffineMap) -> PlaneSet:
        return from_slicing(image(self._slicing, self._boundary, affine))

    def _normal_form(self) -> Hashable:
        return self._slicing

    def __hash__(self) -> int:
        endless = (each for each in self._boundary.strokes if not (each.start and each.end))
        return set_hash(self.vertices, (stroke.edge.line for stroke in endless))

    def __bool__(self) -> bool:
        return not self.is_empty

    def _formula(self, spell: latex.Spell) -> str:
        return latex.union(convex_formula(piece, spell) for piece in convex_pieces(self._slicing))

    def __repr__(self) -> str:
        if self._slicing in (NOTHING, EVERYTHING):
            return "PlaneSet(empty)" if self.is_empty else "PlaneSet(the whole plane)"
        corners, edges = len(self._boundary.corners), len(self._boundary.strokes)
        return (
            f"PlaneSet({corners} {'vertex' if corners == 1 else 'vertices'}, "
            f"{edges} {'edge' if edges == 1 else 'edges'}, "
            f"{'bounded' if self.is_bounded else 'unbounded'})"
        )


def from_slicing(slicing: Slicing) -> PlaneSet:
    found = object.__new__(PlaneSet)
    vars(found)["_slicing"] = slicing
    return found


def _heights_held(slicing: Slicing) -> Iterator[Interval]:
    """The y at which a set has any point."""
    heights = list(map(from_coordinate, slicing.heights))
    for row, y in zip(slicing.cuts, heights, strict=True):
        if row.starts_inside or row.borders:
            yield Interval(y, y)
    for row, ends in zip(slicing.slabs, pairwise([-math.inf, *heights, math.inf]), strict=True):
        if row.starts_inside or row.borders:
            yield Interval.open(*ends)
