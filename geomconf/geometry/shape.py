"""What the shapes share: the hooks of sympy and of notebooks, `in`, and `&`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from geomconf.exact.arguments import PointLike, SupportsGeometry
from geomconf.geometry import latex
from geomconf.geometry.foreign import SupportsSymbols, is_shapely, is_sympy

if TYPE_CHECKING:
    from geomconf.geometry.convex import ConvexSet


class Shape:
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


class PointSet(Shape):
    """A set of points of the plane. `point in shape` is `shape.contains(point)`."""

    __slots__ = ()

    def contains(self, point: PointLike) -> bool:
        raise NotImplementedError

    def __contains__(self, point: PointLike) -> bool:
        return self.contains(point)


class Convex(Shape):
    """A shape that `&` takes.

    The answer is a ConvexSet, which is itself made of Points, Lines and HalfPlanes. So that class
    is above this one, and names itself with `is_intersection=True`.
    """

    __slots__ = ()
    _intersection: ClassVar[type[ConvexSet]]

    def __init_subclass__(cls, *, is_intersection: bool = False) -> None:
        super().__init_subclass__()
        if is_intersection:
            Convex._intersection = cls  # type: ignore[assignment]

    def __and__(self, other: ShapeLike) -> ConvexSet:
        if not (isinstance(other, Convex) or is_sympy(other) or is_shapely(other)):
            return NotImplemented
        return self._intersection([self, other])

    __rand__ = __and__


ShapeLike: TypeAlias = Convex | SupportsGeometry | SupportsSymbols
