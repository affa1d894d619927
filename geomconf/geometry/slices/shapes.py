"""Any shape with straight edges, of ours or of sympy or shapely, as a slicing."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.geometry import foreign
from geomconf.geometry.band import LinearBand
from geomconf.geometry.bands.envelope import Envelope
from geomconf.geometry.half_plane import HalfPlane
from geomconf.geometry.polygon import Polygon
from geomconf.geometry.shape import Convex, PointSet
from geomconf.geometry.sides import sides_of
from geomconf.geometry.slices.assembly import ring_slicing
from geomconf.geometry.slices.overlay import difference, intersection, union
from geomconf.geometry.slices.slicing import (
    EVERYTHING,
    NOTHING,
    Slicing,
    half_plane_slicing,
)


def slicing_of(shape: Any) -> Slicing:
    if isinstance(shape, Polygon) and len(shape.vertices) > 2:
        return ring_slicing(shape.vertices, closed=True)
    if isinstance(shape, Convex):
        return _common_to(sides_of(shape))
    if isinstance(shape, LinearBand):
        return _band(shape)
    if isinstance(shape, PointSet):  # A diabolo.
        return _band(shape.band)  # type: ignore[attr-defined]
    if foreign.is_shapely(shape):
        return _from_shapely(shape)
    if foreign.is_sympy(shape):
        return _from_sympy(shape)
    if foreign.is_shape(shape):
        raise InputError(
            f"A {type(shape).__name__} has curved edges, and exact sets need straight ones. For an "
            "approximation, use its to_shapely(window)."
        )
    raise InputError(
        f"{quote(shape)} is not a shape. For a result's lines use result.shape, for a pair "
        "Point(x, y), and for a list of vertices Polygon(vertices)."
    )


def _common_to(sides: Iterable[HalfPlane]) -> Slicing:
    return intersection(map(half_plane_slicing, sides))


def _band(band: LinearBand) -> Slicing:
    return union(
        union(_beyond(edge, closed=not band.closed) for edge in piece).complement()
        for piece in band.pieces
    )


def _beyond(edge: Envelope, *, closed: bool) -> Slicing:
    """The points under a lower envelope or over an upper one. They form a convex set."""
    if not edge.lines:
        return NOTHING
    outside = HalfPlane.below if edge.side == "lower" else HalfPlane.above
    sides = [outside(line, closed=closed) for line in edge.lines]
    if not isinstance(edge.start, float):
        sides.append(HalfPlane(-1, 0, -edge.start))
    if not isinstance(edge.stop, float):
        sides.append(HalfPlane(1, 0, edge.stop))
    return _common_to(sides)


def _from_shapely(shape: Any) -> Slicing:
    if shape.is_empty:
        return NOTHING
    if hasattr(shape, "geoms"):
        return union(map(_from_shapely, shape.geoms))
    if shape.geom_type == "Polygon":
        holes = [Polygon(ring).vertices for ring in shape.interiors]
        inside_holes = union(ring_slicing(ring, closed=False) for ring in holes if ring[2:])
        shell = slicing_of(Polygon(shape.exterior))
        if difference(inside_holes, shell) != NOTHING:
            raise InputError("A hole of the polygon reaches outside its shell. Mend the polygon.")
        return difference(shell, inside_holes)
    if shape.geom_type == "LinearRing":
        Polygon(shape)  # This refuses one that crosses itself.
    points = foreign.corners_of(shape)
    parts = pairwise(points) if points[1:] else [points]
    return union(slicing_of(Polygon(part)) for part in parts)


def _from_sympy(shape: Any) -> Slicing:
    import sympy

    if isinstance(shape, sympy.And | sympy.Intersection):
        return intersection(map(_from_sympy, shape.args))
    if isinstance(shape, sympy.Or | sympy.Union | sympy.FiniteSet):
        return union(map(_from_sympy, shape.args))
    if isinstance(shape, sympy.Not | sympy.Ne):
        return _from_sympy(~shape).complement()
    if isinstance(shape, sympy.Xor | sympy.Implies | sympy.Equivalent | sympy.ITE):
        return _from_sympy(shape.to_nnf(simplify=False))
    if isinstance(shape, sympy.Rel) and shape.has(sympy.Piecewise, sympy.Abs, sympy.Min, sympy.Max):
        return union(_cases(shape))
    if isinstance(shape, sympy.Rel) and (shape.lhs.is_infinite or shape.rhs.is_infinite):
        return _from_sympy(shape.xreplace(dict.fromkeys(shape.free_symbols, sympy.S.Zero)))
    if isinstance(shape, sympy.Polygon):
        return slicing_of(Polygon(shape))
    if isinstance(shape, sympy.Ellipse | sympy.Parabola | sympy.Curve):
        raise InputError(f"{quote(shape)} is curved, and exact sets need straight edges.")
    return _common_to(sides_of(shape))


def _cases(relation: Any) -> Iterator[Slicing]:
    """Where a relation holds, in each case of one of its terms that is defined by cases."""
    import sympy

    term = min(relation.atoms(sympy.Piecewise, sympy.Abs, sympy.Min, sympy.Max), key=str)
    if isinstance(term, sympy.Abs):
        cases = [(term.args[0], term.args[0] >= 0), (-term.args[0], sympy.true)]
    elif isinstance(term, sympy.Piecewise):
        cases = list(term.args)
    else:
        beats = sympy.Ge if isinstance(term, sympy.Max) else sympy.Le
        cases = [(a, sympy.And(*(beats(a, b) for b in term.args if b != a))) for a in term.args]
    undecided = EVERYTHING
    for value, condition in cases:
        applies = _from_sympy(condition)
        yield intersection([undecided, applies, _from_sympy(relation.xreplace({term: value}))])
        undecided = difference(undecided, applies)
