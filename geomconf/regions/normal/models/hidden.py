"""Columns that follow x without saying so, such as an x² or an x·z that was computed beforehand.

No name shows them, so this looks at their values. It only refuses, so floats will do.
"""

from collections.abc import Iterator

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.geometry.abscissae import FloatArray
from geomconf.regions.normal.models.design import STRAIGHT, DesignLine

_ROUNDING = 1e-9  # What is left of a vector below this share of it is nothing.
_ALIKE = 1e-3  # A column that was rounded for a file may be off by this share.


class ColumnSpace:
    """All combinations of a design's columns, whatever their scales."""

    def __init__(self, design: FloatArray) -> None:
        sizes = np.abs(design).max(axis=0)
        self.sizes = np.where(sizes > 0, sizes, 1)
        left, values, right = np.linalg.svd(design / self.sizes, full_matrices=False)
        kept = values > values[0] * _ROUNDING / 1000
        self.left, self.values, self.right = left[:, kept], values[kept], right[kept]

    def rest(self, vector: FloatArray) -> FloatArray:
        return np.asarray(vector - self.left @ (self.left.T @ vector))

    def weights(self, vector: FloatArray) -> FloatArray:
        """Of the columns, in the combination nearest to the vector."""
        return np.asarray(self.right.T @ (self.left.T @ vector / self.values) / self.sizes)

    def estimates(self, row: FloatArray) -> bool:
        """Whether a row is a combination of the design's own, so that the data settle its mean."""
        scaled = row / self.sizes
        rest = scaled - self.right.T @ (self.right @ scaled)
        return bool(np.linalg.norm(rest) <= 1e-6 * np.linalg.norm(scaled))


def require_straight(
    names: list[str], design: FloatArray, columns: ColumnSpace, path: DesignLine
) -> None:
    held = path.held
    if not held:
        return
    x, ones = path.x, np.ones(len(design))
    middle, size = x.mean(), x.std()
    u, line = (x - middle) / size, ColumnSpace(np.column_stack([ones, x - middle]))
    # With few spare rows, a vector comes near the columns by chance.
    alike = _ALIKE if len(design) > len(columns.values) + 2 else _ALIKE**2

    def is_new_term(vector: FloatArray, plain: ColumnSpace) -> bool:
        new = np.linalg.norm(plain.rest(vector))
        is_new = new > _ROUNDING * np.linalg.norm(vector)
        return bool(is_new and np.linalg.norm(columns.rest(vector)) < alike * new)

    def refuse(column: int, how: str) -> InputError:
        return InputError(
            f"The model's column {quote(names[column])} {how} {quote(path.name)}, and at cannot "
            f"hold it while x moves, {STRAIGHT} x. An interaction can be written in a formula, "
            "where at settles it."
        )

    def heaviest(vector: FloatArray, among: list[int]) -> int:
        shares = np.abs(columns.weights(vector)) * design.std(axis=0)
        return max(among, key=lambda j: shares[j])

    for curve in _curves(x, u):
        if is_new_term(curve, line):
            raise refuse(heaviest(curve, held), "is a curve in")
    for j in held:
        z = design[:, j]
        if _is_straight_where_not_zero(z, u) and not (path.start[j] == 0 and _is_a_group(z, u)):
            raise refuse(j, "is, wherever it is not 0, a multiple or a shift of")
        product = u * (z - z.mean())
        if is_new_term(product, ColumnSpace(np.column_stack([ones, u, z - z.mean()]))):
            # A formula's own interaction moves along the path as the product does.
            rate = path.step @ columns.weights(product) * size
            if abs(rate - (path.start[j] - z.mean())) > 10 * _ALIKE * z.std():
                others = [k for k in held if k != j] or held
                raise refuse(heaviest(product, others), "is an interaction with")


def _curves(x: FloatArray, u: FloatArray) -> Iterator[FloatArray]:
    with np.errstate(all="ignore"):
        found = (u**2, u**3, x**3, np.log(x), np.log1p(x), np.sqrt(x), 1 / x, np.exp(x), 10**x)
    return (curve for curve in found if np.abs(curve).max() < 1e100)


def _is_straight_where_not_zero(z: FloatArray, u: FloatArray) -> bool:
    """As a hinge is, and x times an indicator that is not in the model itself."""
    z, u = z[z != 0], u[z != 0]
    if len(np.unique(u)) < 3 or not np.ptp(z):
        return False
    return bool(1 - np.corrcoef(z, u)[0, 1] ** 2 < _ALIKE**2 / 100)


def _is_a_group(z: FloatArray, u: FloatArray) -> bool:
    """Whether z is 0 for a group of rows, whose line 0 then asks for, and not for a range of x."""
    inside, outside = u[z != 0], u[z == 0]
    return bool(((inside.min() <= outside) & (outside <= inside.max())).any())
