"""Invertible affine maps of the plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from geomconf.exact.arguments import NumberLike, SupportsArray
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, to_tuple
from geomconf.exact.real import to_number

MatrixLike: TypeAlias = Sequence[Sequence[NumberLike]] | SupportsArray


class AffineMap(NamedTuple):
    """(x, y) → (a·x + b·y + e, c·x + d·y + f), in any one kind of exact number."""

    a: Any
    b: Any
    c: Any
    d: Any
    e: Any
    f: Any

    @property
    def determinant(self) -> Any:
        return self.a * self.d - self.b * self.c

    @property
    def inverse(self) -> AffineMap:
        a, b, c, d = (term / self.determinant for term in (self.d, -self.b, -self.c, self.a))
        return AffineMap(a, b, c, d, -a * self.e - b * self.f, -c * self.e - d * self.f)

    @property
    def arguments(self) -> tuple[MatrixLike, tuple[Any, Any]]:
        """The matrix and the shift, as `transformed` takes them."""
        return [[self.a, self.b], [self.c, self.d]], (self.e, self.f)

    def vector(self, x: Any, y: Any) -> tuple[Any, Any]:
        return self.a * x + self.b * y, self.c * x + self.d * y

    def point(self, x: Any, y: Any) -> tuple[Any, Any]:
        across, up = self.vector(x, y)
        return across + self.e, up + self.f


def to_affine_map(matrix: Any, shift: Any) -> AffineMap:
    wanted = "The matrix must be [[a, b], [c, d]]"
    rows = to_tuple(matrix.tolist() if hasattr(matrix, "tolist") else matrix, 2, wanted)
    terms = (to_number(term, "A matrix entry") for row in rows for term in to_tuple(row, 2, wanted))
    across, up = to_tuple(shift, 2, "The shift must be a pair (e, f)")
    a, b, c, d = terms
    found = AffineMap(a, b, c, d, to_abscissa(across, "The shift"), to_number(up, "The shift"))
    if found.determinant == 0:
        raise InputError(
            "This matrix is singular: a·d − b·c is 0, so it would flatten the plane. Give one "
            "that has an inverse."
        )
    return found
