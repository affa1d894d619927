"""A normal band as a polygon of floats, to a stated accuracy."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import finite_float
from geomconf.geometry.abscissae import FloatArray
from geomconf.geometry.window import to_window

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand

_FIRST_SIDES = 64
_CHECKED = np.array([0.25, 0.5, 0.75])  # the shares of a side at which it is checked
_LEAST_TOLERANCE = Fraction(1, 10**10)
_FLOAT_STEPS = 256  # `limits` rounds outward by up to so many, and no finer side would help.


def to_shapely(band: NormalBand, window: Any, tolerance: Any) -> Any:
    import shapely

    share = to_fraction(tolerance, "tolerance")
    if not _LEAST_TOLERANCE <= share <= 1:
        raise InputError(f"tolerance must be from 1e-10 to 1, not {quote(tolerance)}.")
    (lo, hi), heights = band.over, (-math.inf, math.inf)
    if window is not None or lo == -math.inf or hi == math.inf:
        box = to_window(window)
        lo, hi = max(lo, box.xmin), min(hi, box.xmax)
        heights = finite_float(box.ymin), finite_float(box.ymax)
    if lo > hi:
        return shapely.Polygon()
    xs = np.unique(np.linspace(finite_float(lo), finite_float(hi), _FIRST_SIDES + 1))
    # The float for an end of `over` may lie a little beyond it. The constant stays as it is.
    critical, band = band.critical, replace(band, over=(-math.inf, math.inf))
    vars(band)["critical"] = critical
    first = _edges(band, xs)
    if not np.isfinite(np.clip(first, *heights)).all():
        raise InputError("This shape is unbounded. Give a window (xmin, ymin, xmax, ymax).")
    height = np.ptp(np.clip(first, *heights)) or np.ptp(heights if window is not None else first)
    xs = _refined(band, xs, heights, float(share) * height)
    lower, upper = _edges(band, xs)
    # The edge that a one-sided band lacks is drawn out of view.
    lower = np.nan_to_num(lower, neginf=min(heights[0], upper.min()))
    upper = np.nan_to_num(upper, posinf=max(heights[1], lower.max()))
    ring = np.column_stack([np.r_[xs, xs[::-1]], np.r_[lower, upper[::-1]]])
    shape = shapely.LineString(ring) if len(xs) == 1 else shapely.make_valid(shapely.Polygon(ring))
    if window is None:
        return shape
    return shape.intersection(shapely.box(*map(finite_float, to_window(window))))


def _edges(band: NormalBand, xs: FloatArray) -> FloatArray:
    return np.array(band.limits(xs))


def _refined(
    band: NormalBand, xs: FloatArray, heights: tuple[float, float], allowed: float
) -> FloatArray:
    """Halve each side that is in view and strays too far, until none does.

    A convex or concave edge, as the identity link has, is nowhere further from a chord than twice
    as far as at the middle. Each round halves sides, so the floats run out at the latest.
    """
    found, lefts, rights = [xs], xs[:-1], xs[1:]
    while len(lefts):
        inner = lefts + np.outer(_CHECKED, rights - lefts)
        starts, stops = _edges(band, lefts)[:, None], _edges(band, rights)[:, None]
        curves = _edges(band, inner)
        with np.errstate(invalid="ignore"):  # An infinite edge gives NaN, which never strays.
            chords = starts + _CHECKED[:, None] * (stops - starts)
            gaps = np.abs(chords - curves)
            strays = gaps > np.maximum(allowed / 2, _FLOAT_STEPS * np.spacing(np.abs(curves)))
            top = np.maximum(starts, stops) + 2 * gaps
            bottom = np.minimum(starts, stops) - 2 * gaps
        in_view = (top >= heights[0]) & (bottom <= heights[1])
        middles = inner[1]
        split = (strays & in_view).any(axis=(0, 1)) & (lefts < middles) & (middles < rights)
        found.append(middles[split])
        lefts, rights = np.r_[lefts[split], middles[split]], np.r_[middles[split], rights[split]]
    return np.sort(np.concatenate(found))
