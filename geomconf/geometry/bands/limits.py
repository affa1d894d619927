"""A band's least and greatest y at many x, in floats that are rounded outward."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.columns.integers import CHUNK
from geomconf.exact.real import End, Number, near_fraction, to_float
from geomconf.geometry.abscissae import (
    ROUNDING,
    UNDERFLOW,
    Abscissae,
    FloatArray,
    float_down,
    float_up,
)
from geomconf.geometry.bands.envelope import Envelope

if TYPE_CHECKING:
    from geomconf.geometry.band import LinearBand


class FloatBand:
    """A band's edges in floats, about an origin near them, so that an offset costs no digits."""

    def __init__(self, band: LinearBand) -> None:
        self._band, self._origin = band, _origin([edge for piece in band.pieces for edge in piece])
        self._pieces = [
            [FloatEnvelope(edge, self._origin) for edge in piece] for piece in band.pieces
        ]

    def limits(self, xs: Abscissae) -> tuple[FloatArray, FloatArray]:
        near, error = xs.offsets(self._origin)
        lower, upper = np.full((2, len(xs)), np.nan)
        unproved = np.zeros(len(xs), dtype=bool)
        parts = (slice(start, start + CHUNK) for start in range(0, len(xs), CHUNK))
        for part, edges in product(parts, self._pieces):
            with np.errstate(all="ignore"):
                low, high = (edge.outer(near[part], error[part]) for edge in edges)
            unproved[part] |= np.isnan(low) | np.isnan(high)
            np.fmin(lower[part], low, out=lower[part], where=low <= high)
            np.fmax(upper[part], high, out=upper[part], where=low <= high)
        for rows, readings in xs.exactly(unproved):
            found = [each for x in readings for each in self._band.at(x)]
            lower[rows] = min((float_down(each.lo) for each in found), default=math.nan)
            upper[rows] = max((float_up(each.hi) for each in found), default=math.nan)
        return xs.shaped(lower), xs.shaped(upper)


def _origin(edges: list[Envelope]) -> Fraction:
    """The middle break; or, where nothing bends, the x at which a line passes 0."""
    places = sorted(near_fraction(x) for edge in edges for x in edge.breaks)
    lines = (line.parameters for edge in edges for line in edge.lines)
    places = places or [near_fraction(-intercept / slope) for intercept, slope in lines if slope]
    return places[len(places) // 2] if places else Fraction(0)


def _near(value: Number) -> float:
    return to_float(near_fraction(value, 25))


class FloatEnvelope:
    """An envelope in floats, as a function of x − origin."""

    def __init__(self, edge: Envelope, origin: Fraction) -> None:
        self._outward = -1 if edge.side == "lower" else 1
        breaks: list[End] = list(edge.kinks)
        lines = [(_near(line.at(origin)), _near(line.parameters[1])) for line in edge.lines]
        # Where the envelope is infinite, a line of infinite height stands in for it.
        unbounded = [(self._outward * math.inf, 0.0)]
        if lines and edge.start != -math.inf:
            breaks, lines = [edge.start, *breaks], unbounded + lines
        if lines and edge.stop != math.inf:
            breaks, lines = [*breaks, edge.stop], lines + unbounded
        self._heights, self._slopes = np.array(lines or unbounded).T
        self._is_line = np.array([line is not unbounded[0] for line in lines or unbounded])
        self._breaks_down = np.array([float_down(x - origin) for x in breaks])
        self._breaks_up = np.array([float_up(x - origin) for x in breaks])

    def outer(self, near: FloatArray, error: FloatArray) -> FloatArray:
        """A bound from outside at every offset within `error` of `near`; NaN where none is proved.

        Rounding keeps order, so an offset whose rounded range is clear of the floats around each
        break is on one known line. With u = ROUNDING and size = |height| + |slope·near|, rounding
        that line's two terms, the product, the sum and the last step costs at most 4u·size, and
        the offset |slope|·error. Twice each covers second orders and the bound's own rounding. A
        term that underflows is off by less than UNDERFLOW, and overflow leaves no finite bound.
        """
        index = np.searchsorted(self._breaks_up, near - error, "left")
        is_clear = index == np.searchsorted(self._breaks_down, near + error, "right")
        height, slope = self._heights[index], self._slopes[index]
        rise = slope * near
        slack = 8 * ROUNDING * (np.abs(height) + np.abs(rise)) + 2 * np.abs(slope) * error
        slack += UNDERFLOW * (1 + np.abs(near) + error)
        bound = height + rise + self._outward * slack
        bound = np.where(np.isfinite(bound), bound, np.nan)
        return np.where(is_clear, np.where(self._is_line[index], bound, height), np.nan)
