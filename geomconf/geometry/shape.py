"""What the shapes share: the hooks of sympy and of notebooks, `in`, `==` and `&`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

from geomconf import geometry
from geomconf.exact.arguments import PointLike, SupportsGeometry
from geomconf.geometry import latex
from geomconf.geometry.foreign import SupportsSymbols, is_shapely, is_sympy

if TYPE_CHECKING:
    from geomconf.geometry.convex import ConvexSet
    from geomconf.geometry.line import Line
    from geomconf.geometry.point import Point


class Typeset:
    """A value that `sympy.sympify` and `sympy.latex` take, and that a notebook typesets."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        raise NotImplementedError

    def _formula(self, spell: latex.Spell) -> str:
        """The shape in LaTeX, with each number as `spell` writes it."""
        raise NotImplementedError

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _latex(self, printer: Any) -> str:
        return self._formula(latex.exactly(printer))

    def _sympystr(self, printer: Any) -> str:
        return str(printer.doprint(self.to_sympy()))

    _sympyrepr = _sympystr

    def _repr_latex_(self) -> str | None:
        return latex.displayed(self._formula)


class PointSet(Typeset):
    """A set of points of the plane. `point in shape` is `shape.contains(point)`."""

    __slots__ = ()

    def contains(self, point: PointLike) -> bool:
        raise NotImplementedError

    def __contains__(self, point: PointLike) -> bool:
        return self.contains(point)


class Convex(PointSet):
    """A shape that `&` takes. `==` means the same set, whatever the two types."""

    __slots__ = ()

    @property
    def _is_convex(self) -> bool:
        """Only a Polygon may not be."""
        return True

    def _normal_form(self) -> Hashable:
        """Equal for two shapes of this type exactly when they are the same set."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Convex):
            return NotImplemented
        if type(other) is type(self):
            return self._normal_form() == other._normal_form()
        if not (self._is_convex and other._is_convex):
            return False
        first, second = geometry.ConvexSet([self]), geometry.ConvexSet([other])
        return first == second

    def __and__(self, other: ShapeLike) -> ConvexSet:
        if not (isinstance(other, Convex) or is_sympy(other) or is_shapely(other)):
            return NotImplemented
        return geometry.ConvexSet([self, other])

    __rand__ = __and__


ShapeLike: TypeAlias = Convex | SupportsGeometry | SupportsSymbols


def set_hash(corners: Iterable[Point] = (), endless: Iterable[Line] = ()) -> int:
    """The hash of a set with these corners, whose unbounded edges lie on these lines.

    Neither depends on the type that holds the set, so equal sets hash alike. A set of one point
    hashes as that pair does.
    """
    marks = frozenset([*corners, *((line.intercept, line.slope, line.x) for line in endless)])
    return hash(next(iter(marks))) if len(marks) == 1 else hash(marks)
