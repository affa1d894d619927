"""The shapes of sympy and shapely, as plain numbers. Neither is loaded until one is given."""

from typing import Any, Protocol

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction


class SupportsSymbols(Protocol):
    """A sympy expression or condition."""

    @property
    def free_symbols(self) -> Any: ...


def is_sympy(value: object) -> bool:
    return hasattr(type(value), "free_symbols")


def is_condition(value: object) -> bool:
    """Whether it is an inequality of sympy's, or several joined."""
    return is_sympy(value) and any(getattr(value, kind) for kind in ("is_Relational", "is_Boolean"))


def is_shapely(value: object) -> bool:
    return hasattr(type(value), "geom_type") and hasattr(type(value), "wkb")


def is_shape(value: object) -> bool:
    """Whether the operators of sets should take it, or else say why they cannot."""
    return hasattr(type(value), "to_shapely") or is_sympy(value) or is_shapely(value)


def is_foreign_point(value: Any) -> bool:
    if is_sympy(value):
        return bool(getattr(value, "is_Point", False))
    return is_shapely(value) and value.geom_type == "Point"


def is_equation(value: object) -> bool:
    return is_sympy(value) and getattr(value, "rel_op", None) == "=="


def linear_terms(left: Any, right: Any) -> tuple[Any, Any, Any] | None:
    """(a, b, c) with left − right = a·x + b·y − c; None unless that is linear in x and y."""
    import sympy

    if not (isinstance(left, sympy.Expr) and isinstance(right, sympy.Expr)):
        return None
    # Floats go first, or sympy would round their sums.
    exact = {f: sympy.Rational(to_fraction(f)) for e in (left, right) for f in e.atoms(sympy.Float)}
    excess = left.xreplace(exact) - right.xreplace(exact)
    symbols = {str(symbol): symbol for symbol in excess.free_symbols}
    if not set(symbols) <= {"x", "y"} or (symbols and not excess.is_polynomial(*symbols.values())):
        return None
    a, b = (excess.diff(symbols[name]) if name in symbols else sympy.S.Zero for name in "xy")
    c = -excess.xreplace(dict.fromkeys(symbols.values(), sympy.S.Zero))
    return None if any(term.free_symbols for term in (a, b, c)) else (a, b, c)


def corners_of(shape: Any) -> list[Any]:
    """The points that define a bounded sympy shape with straight edges, or any shapely one."""
    if is_shapely(shape):
        import shapely

        return list(shapely.get_coordinates(shape).tolist())
    import sympy

    if isinstance(shape, sympy.Polygon):
        return list(shape.vertices)
    if isinstance(shape, sympy.Segment):
        return list(shape.points)
    if isinstance(shape, sympy.Point):
        return [shape]
    raise InputError(f"{quote(shape)} is not a polygon, a segment or a point.")


def limited_ends(line: Any) -> list[tuple[Any, Any]]:
    """Each end at which a sympy Segment or Ray stops, with a point further along it."""
    if not is_sympy(line):
        return []
    import sympy

    if isinstance(line, sympy.Segment):
        return [(line.p1, line.p2), (line.p2, line.p1)]
    return [(line.p1, line.p2)] if isinstance(line, sympy.Ray) else []
