"""The interval of x that a band speaks of: `over`, its default and its angle."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from geomconf.exact.dates import date_text, to_abscissa
from geomconf.exact.errors import InputError, to_tuple
from geomconf.exact.intervals import Interval
from geomconf.exact.printing import bracketed, plain_text
from geomconf.exact.rational import as_infinity, to_fraction
from geomconf.exact.real import End, Real
from geomconf.exact.real.functions import PI, atan, sqrt
from geomconf.regions.normal.long_terms import deferred

if TYPE_CHECKING:
    from geomconf.regions.normal.predictor import LinearPredictor

SHELF_LIFE = "shelf-life"
# By Niven's theorem no other rational tan² belongs to a rational multiple of π.
_SHARES_OF_PI = {Fraction(1, 3): Fraction(1, 6), Fraction(3): Fraction(1, 3)}


class DefaultOver(tuple[End, End]):
    """An interval that the user did not choose. It equals the plain pair."""

    __slots__ = ()


def to_over(fit: LinearPredictor, over: Any, kind: str) -> tuple[End, End]:
    if over is None:
        if (default := _default(fit, kind)) is None:
            raise InputError("A fit made from a summary has no range of x. Give over=(lo, hi).")
        return default
    lo, hi = (
        as_infinity(end) or to_fraction(to_abscissa(end, "An end of over"), "An end of over")
        for end in to_tuple(over, 2, "over must be a pair (lo, hi)")
    )
    if Interval(lo, hi).is_empty:
        raise InputError(
            f"over must run from the lower end to the higher, not from "
            f"{x_text(fit, lo)} to {x_text(fit, hi)}."
        )
    if kind == SHELF_LIFE and lo == -math.inf:
        raise InputError("A shelf life counts from the start of over, so that must be finite.")
    return lo, hi


def unless_default(fit: LinearPredictor, over: Any, kind: str) -> Any:
    """None for an interval that equals the default. A record does not say whether it was given."""
    given = to_over(fit, over, kind)
    return None if given == _default(fit, kind) else given


def _default(fit: LinearPredictor, kind: str) -> DefaultOver | None:
    if fit.x_range is None:
        return None
    least, greatest = fit.x_range
    return DefaultOver((least, math.inf if kind == SHELF_LIFE else greatest))


def angle_of(fit: LinearPredictor, over: tuple[End, End]) -> Real:
    """θ(hi) − θ(lo), with θ(x) = atan((x − x_mean)/√x_variance)."""
    centre, variance = deferred(fit, fit.x_mean), deferred(fit, fit.x_variance)
    (a, b), (c, d) = (
        (0, 1 if x > 0 else -1) if isinstance(x, float) else (1, x - centre) for x in over
    )
    dot, cross = a * c + b * d / variance, a * d - b * c
    if not dot:
        return PI / 2
    square = cross**2 / (variance * dot**2)
    share = _SHARES_OF_PI.get(square) if isinstance(square, Fraction) else None
    acute = atan(sqrt(square)) if share is None else PI * share
    return Real(acute if dot > 0 else PI - acute)


def x_text(fit: LinearPredictor, x: End) -> str:
    return date_text(x, 20) if fit.data is not None and fit.data.x.is_dates else plain_text(x)


def range_text(fit: LinearPredictor, ends: tuple[End, End]) -> str:
    lo, hi = ends
    return bracketed(x_text(fit, lo), x_text(fit, hi), *(not isinstance(e, float) for e in ends))
