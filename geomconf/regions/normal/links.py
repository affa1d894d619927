"""Links: from the scale of a response to that of its linear predictor, and back. All rise."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

import numpy as np
from flint import arb

from geomconf.exact.errors import InputError
from geomconf.exact.grid import round_digits
from geomconf.exact.intervals import Interval
from geomconf.exact.printing import plain_text
from geomconf.exact.real import End, Number, Real, definition, enclosure, near_fraction, simplest
from geomconf.exact.real.constant import Constant
from geomconf.geometry.abscissae import FloatArray

LinkName: TypeAlias = Literal["identity", "logit", "probit", "log", "cloglog"]

_LEVEL_DIGITS = 30
# exp, expm1 and erfc come from NumPy and the C library, which state errors of a few last places.
# This allows 500 for each formula below, and the tests compare them with Arb.
_LIBRARY_ERROR = 2.0**-44
_TINY = 2.0**-1020  # Below this a result may have underflowed, or its divisor overflowed.


@dataclass(frozen=True)
class Link:
    """The identity, and what the other links share with it."""

    name: str

    @property
    def responses(self) -> Interval:
        """The values that a mean can take."""
        return Interval(-math.inf, math.inf)

    def level(self, threshold: Fraction) -> Fraction:
        """A threshold for the response, on the predictor's scale."""
        return threshold

    def image(self, lo: End, hi: End) -> Interval:
        """The responses to the predictors from lo to hi."""
        return Interval(lo, hi)

    def float_image(self, lo: FloatArray, hi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """`image` for arrays, rounded outward."""
        return lo, hi

    def sympy_response(self, predictor: Any) -> Any:
        return predictor


@dataclass(frozen=True)
class _Curved(Link):
    """A link that is not the identity.

    Outside `resolved` a response is too close to an end of its range, or too large, for two of
    them to be told apart at a fair cost. `fixed` is its one rational point, if it has one.
    """

    top: End
    resolved: tuple[Fraction, Fraction]
    fixed: Fraction | None
    forward: Callable[[arb], arb]
    backward: Callable[[arb], arb]
    floats: Callable[[FloatArray, float], FloatArray]
    symbolic: Callable[[Any, Any], Any]

    @property
    def responses(self) -> Interval:
        return Interval.open(0, self.top)

    def level(self, threshold: Fraction) -> Fraction:
        if threshold not in self.responses:
            wanted = "positive" if self.top == math.inf else "strictly between 0 and 1"
            hint = " For 90%, use 0.9." if self.top == 1 and 1 < threshold < 100 else ""
            raise InputError(
                f"A threshold is on the response's scale, so with the {self.name} link it must be "
                f"{wanted}, not {plain_text(threshold)}.{hint}"
            )
        if threshold == self.fixed:
            return Fraction(0)
        near = near_fraction(Real(_Linked(self.name, "forward", threshold)), _LEVEL_DIGITS + 2)
        return round_digits(near, _LEVEL_DIGITS, "nearest")

    def image(self, lo: End, hi: End) -> Interval:
        least, most = self.resolved
        has_lo, has_hi = lo >= least, hi <= most
        return Interval(
            self._response(min(lo, most)) if has_lo else 0,
            self._response(max(hi, least)) if has_hi else self.top,
            has_lo,
            has_hi,
        )

    def _response(self, predictor: End) -> Number:
        assert not isinstance(predictor, float)
        if self.fixed is not None and predictor == 0:
            return self.fixed
        return Real(_Linked(self.name, "backward", simplest(predictor)))

    def float_image(self, lo: FloatArray, hi: FloatArray) -> tuple[FloatArray, FloatArray]:
        with np.errstate(all="ignore"):
            finite = np.minimum(self.floats(lo, -math.inf), np.finfo(float).max)
            lower = finite * (1 - _LIBRARY_ERROR) - _TINY
            upper = self.floats(hi, math.inf) * (1 + _LIBRARY_ERROR) + _TINY
        return np.maximum(lower, 0), np.minimum(upper, float(self.top))

    def sympy_response(self, predictor: Any) -> Any:
        import sympy

        return self.symbolic(sympy, predictor)


class _Linked(Constant):
    """A link ("forward") or its inverse ("backward") at a number."""

    def __init__(self, link: str, way: str, argument: Number) -> None:
        self.link, self.way, self.argument = link, way, argument

    @property
    def key(self) -> tuple[Any, ...]:
        return "link", self.link, self.way, definition(self.argument)

    def enclose(self, bits: int) -> arb:
        return getattr(LINKS[self.link], self.way)(enclosure(self.argument, bits))

    def closed_sympy(self) -> Any:
        if self.way == "forward":
            return None
        return LINKS[self.link].sympy_response(Real(self.argument).to_sympy())


def _normal_law(predictors: FloatArray, toward: float) -> FloatArray:
    """Φ. Its tail magnifies an error in the argument, so that moves `toward` the safe side.

    The quotient errs by under two last places: half a place each for √2 and for the division.
    """
    scaled = predictors / -math.sqrt(2)
    for _ in range(3):
        scaled = np.nextafter(scaled, -toward)
    return np.fromiter(map(math.erfc, scaled.tolist()), np.float64, len(scaled)) / 2


LINKS: dict[str, Link] = {
    link.name: link
    for link in (
        Link("identity"),
        _Curved(
            "logit",
            top=Fraction(1),
            resolved=(Fraction(-690), Fraction(690)),
            fixed=Fraction(1, 2),
            forward=lambda p: (p / (1 - p)).log(),
            backward=lambda z: 1 / (1 + (-z).exp()),
            floats=lambda z, _: 1 / (1 + np.exp(-z)),
            symbolic=lambda sympy, z: 1 / (1 + sympy.exp(-z)),
        ),
        _Curved(
            "probit",
            top=Fraction(1),
            resolved=(Fraction(-37), Fraction(37)),
            fixed=Fraction(1, 2),
            forward=lambda p: -(2 * p).erfcinv() * arb(2).sqrt(),
            backward=lambda z: (-z / arb(2).sqrt()).erfc() / 2,
            floats=_normal_law,
            symbolic=lambda sympy, z: sympy.erfc(-z / sympy.sqrt(2)) / 2,
        ),
        _Curved(
            "log",
            top=math.inf,
            resolved=(Fraction(-23_000), Fraction(23_000)),
            fixed=Fraction(1),
            forward=lambda mean: mean.log(),
            backward=lambda z: z.exp(),
            floats=lambda z, _: np.exp(z),
            symbolic=lambda sympy, z: sympy.exp(z),
        ),
        _Curved(
            "cloglog",
            top=Fraction(1),
            resolved=(Fraction(-690), Fraction(13, 2)),
            fixed=None,
            forward=lambda p: (-(-p).log1p()).log(),
            backward=lambda z: -(-z.exp()).expm1(),
            floats=lambda z, _: -np.expm1(-np.exp(z)),
            symbolic=lambda sympy, z: 1 - sympy.exp(-sympy.exp(z)),
        ),
    )
}
