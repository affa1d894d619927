"""How an exact number meets NumPy: it stays exact where it can, and else becomes a float."""

import math
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from geomconf.exact.rational import LongFraction, as_rational, to_float
from geomconf.exact.real.formats import formatted, with_precision

_COMPARISONS = {np.less, np.less_equal, np.equal, np.not_equal, np.greater_equal, np.greater}
_ARITHMETIC = {
    getattr(np, name)
    for name in "add subtract multiply divide floor_divide remainder negative positive absolute "
    "square reciprocal conjugate sign floor ceil trunc maximum minimum fmax fmin".split()
}
# On an array of objects, each of these functions calls the method of its name.
_METHODS = frozenset(
    "exp exp2 expm1 log log2 log10 log1p sqrt cbrt hypot sin cos tan arcsin arccos arctan arctan2 "
    "sinh cosh tanh arcsinh arccosh arctanh degrees radians deg2rad rad2deg rint fabs".split()
)


class ExactScalar:
    """NumPy's protocols for a number that has `float`, comparisons and arithmetic."""

    __slots__ = ()

    def __array__(self: Any, dtype: Any = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        kind = np.dtype(dtype).kind  # None stands for float64.
        if kind == "O":
            return _boxed(self)
        return np.array(math.trunc(self) if kind in "iu" else to_float(self), dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if ufunc in _COMPARISONS and method == "__call__" and not options:
            left, right = inputs
            if any(type(each) is np.ndarray and each.dtype == np.float64 for each in inputs):
                return _compare_floats(ufunc, left, right)
        if _stays_exact(ufunc, inputs):
            given = [_boxed(v) if isinstance(v, ExactScalar | np.generic) else v for v in inputs]
        else:
            given = [to_float(v) if isinstance(v, ExactScalar) else v for v in inputs]
        return getattr(ufunc, method)(*given, **options)

    if TYPE_CHECKING:

        def __float__(self) -> float: ...

    else:  # mypy would take every name for an attribute.

        def __getattr__(self, name: str) -> Any:
            if name not in _METHODS:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return partial(getattr(np, name), self)


def _boxed(value: Any) -> np.ndarray[Any, Any]:
    """An array of no dimensions that holds the value as a number of Python's own."""
    if isinstance(value, np.generic):
        # A float32 means the decimal that it prints as, which its double would not.
        value = (not isinstance(value, float | np.integer) and as_rational(value)) or value.item()
    box = np.empty(1, dtype=object)
    box[0] = value
    return box.reshape(())


def _stays_exact(ufunc: np.ufunc, inputs: tuple[Any, ...]) -> bool:
    """Arithmetic does, unless it meets an array of floats, which is not exact to begin with."""
    if ufunc is np.power:
        return isinstance(inputs[1], int | np.integer)
    arrays = (np.asarray(each) for each in inputs if not isinstance(each, ExactScalar))
    has_floats = any(array.ndim and array.dtype.kind in "fc" for array in arrays)
    return ufunc in _COMPARISONS or (ufunc in _ARITHMETIC and not has_floats)


def _compare_floats(ufunc: np.ufunc, left: Any, right: Any) -> Any:
    """Rounding keeps order, so only the number's own nearest double needs an exact comparison."""
    on_left = isinstance(left, ExactScalar)
    number, array = (left, right) if on_left else (right, left)
    near, way = to_float(number), 1 if on_left else -1
    found = np.asarray(ufunc(*(near, array)[::way]))
    tied = array == near
    if tied.any():
        found[tied] = ufunc(*(_boxed(number), _boxed(near))[::way])
    return found[()]


class HandyFraction(ExactScalar, LongFraction):
    """A Fraction that takes format specifications, and NumPy's functions, as a `Real` does."""

    __slots__ = ()

    def __format__(self, spec: str, /) -> str:
        full = with_precision(spec)
        return format(str(self), spec) if full is None else formatted(self, full)

    def _latex(self, printer: Any) -> Any:
        import sympy

        return printer._print(sympy.Rational(self))


def _keep_handy(name: str) -> None:
    def operation(self: HandyFraction, *other: Any) -> Any:
        found = getattr(Fraction, name)(self, *other)
        return HandyFraction(found) if type(found) is Fraction else found

    setattr(HandyFraction, name, operation)


for _name in "add radd sub rsub mul rmul truediv rtruediv neg abs".split():
    _keep_handy(f"__{_name}__")
