"""What the shapes share: the hooks of sympy and of notebooks, and the operators of sets."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

from geomconf import geometry
from geomconf.exact.arguments import PointLike, SupportsGeometry
from geomconf.exact.errors import InputError
from geomconf.geometry import latex
from geomconf.geometry.affine import AffineMap, MatrixLike, to_affine_map
from geomconf.geometry.foreign import SupportsSymbols, is_condition, is_shape, is_shapely, is_sympy

if TYPE_CHECKING:
    from geomconf.geometry.convex import ConvexSet
    from geomconf.geometry.line import Line
    from geomconf.geometry.plane_set import PlaneSet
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
    """A set of points of the plane, with straight edges.

    `point in shape` is `shape.contains(point)`. The operators are those of Python's sets, and `~`
    is the complement. `==` means the same set, whatever the two types.
    """

    __slots__ = ()

    def contains(self, point: PointLike) -> bool:
        raise NotImplementedError

    def __contains__(self, point: PointLike) -> bool:
        return self.contains(point)

    @overload
    def transformed(  # type: ignore[misc]
        self: _Convex, matrix: MatrixLike, shift: PointLike = ...
    ) -> _Convex: ...
    @overload
    def transformed(self, matrix: MatrixLike, shift: PointLike = ...) -> PlaneSet: ...
    def transformed(self, matrix: MatrixLike, shift: PointLike = (0, 0)) -> PointSet:
        """Its exact image under the map p → matrix·p + shift.

        Parameters
        ----------
        matrix : [[a, b], [c, d]]
            It must have an inverse. (x, y) goes to (a·x + b·y + e, c·x + d·y + f).
        shift : (e, f)
            It is added last.

        Returns
        -------
        shape
            One of the same type; for a band or a diabolo, a PlaneSet.
        """
        return self._image(to_affine_map(matrix, shift))

    # By default these four go through PlaneSet, which has its own. Simple shapes have quicker ones.

    def _image(self, affine: AffineMap) -> PointSet:
        return geometry.PlaneSet(self)._image(affine)  # noqa: SLF001

    def _combined(self, other: ShapeLike, keep: Rule) -> PlaneSet:
        return geometry.PlaneSet(self)._combined(other, keep)  # noqa: SLF001

    def _joins(self, other: object) -> bool:
        """Whether &, | and ^ give a PlaneSet. Between two of sympy's conditions, sympy answers."""
        return is_shape(other) and not (is_condition(other) and is_condition(self.to_sympy()))

    def _normal_form(self) -> Hashable:
        """Equal for two shapes of this type exactly when they are the same set."""
        return geometry.PlaneSet(self)

    def __hash__(self) -> int:
        return hash(geometry.PlaneSet(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PointSet):
            return NotImplemented
        if type(other) is type(self):
            return self._normal_form() == other._normal_form()
        return geometry.PlaneSet(self) == geometry.PlaneSet(other)

    def __invert__(self) -> PlaneSet:
        return ~geometry.PlaneSet(self)

    def __and__(self, other: ShapeLike) -> PlaneSet:
        return self._combined(other, operator.and_) if self._joins(other) else NotImplemented

    def __or__(self, other: ShapeLike) -> PlaneSet:
        return self._combined(other, operator.or_) if self._joins(other) else NotImplemented

    def __xor__(self, other: ShapeLike) -> PlaneSet:
        return self._combined(other, operator.xor) if self._joins(other) else NotImplemented

    def __sub__(self, other: ShapeLike) -> PlaneSet:
        return self._combined(other, first_only) if is_shape(other) else NotImplemented

    def __rsub__(self, other: ShapeLike) -> PlaneSet:
        return geometry.PlaneSet(other) - self if is_shape(other) else NotImplemented

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __le__(self, other: ShapeLike) -> bool:
        return (self - other).is_empty if is_shape(other) else NotImplemented

    def __ge__(self, other: ShapeLike) -> bool:
        return geometry.PlaneSet(other) <= self if is_shape(other) else NotImplemented

    def __lt__(self, other: ShapeLike) -> bool:
        return self <= other and not self >= other if is_shape(other) else NotImplemented

    def __gt__(self, other: ShapeLike) -> bool:
        return self >= other and not self <= other if is_shape(other) else NotImplemented


class Convex(PointSet):
    """A shape that half-planes have in common, unless it is a Polygon with a dent."""

    __slots__ = ()

    def __and__(self, other: ShapeLike) -> ConvexSet | PlaneSet:  # type: ignore[override]
        """A ConvexSet if both are convex, and else a PlaneSet."""
        if isinstance(other, Convex) or is_sympy(other) or is_shapely(other):
            with suppress(InputError):  # What is no shape at all is refused again below.
                return geometry.ConvexSet([self, other])
        return super().__and__(other)

    __rand__ = __and__  # type: ignore[assignment]


_Convex = TypeVar("_Convex", bound=Convex)
ShapeLike: TypeAlias = PointSet | SupportsGeometry | SupportsSymbols
# Whether to keep a point, given whether the first set holds it and whether the second does.
Rule: TypeAlias = Callable[[bool, bool], bool]


def first_only(in_first: bool, in_second: bool) -> bool:
    return in_first and not in_second


def set_hash(corners: Iterable[Point] = (), endless: Iterable[Line] = ()) -> int:
    """The hash of a set with these corners, whose unbounded edges lie on these lines.

    Neither depends on the type that holds the set, so equal sets hash alike. A set of one point
    hashes as that pair does.
    """
    marks = frozenset([*corners, *((line.intercept, line.slope, line.x) for line in endless)])
    return hash(next(iter(marks))) if len(marks) == 1 else hash(marks)
