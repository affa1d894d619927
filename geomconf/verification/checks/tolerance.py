"""How far a candidate may stray: a share of the answer's scale, and what doubles cannot hold."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from geomconf.verification.checks.bulk import ROUNDING, Bulk, Cloud
from geomconf.verification.checks.doubles import ulp

_ULPS = 2  # of the value itself; with rtol = 0, only correct rounding passes
_DATA_ULPS = 16  # of the data, which any float sum loses
_DOUBTS = 4  # times what rounding does to one residual: even careful code loses that
_MAGNIFIED = 10**6  # times the noise, in the slope of two close points of noise-free data
_MOST = Fraction(1, 10)  # of the spread of most of the data, beyond which no tolerance goes,
_FAR = Fraction(2, 10**12)  # unless that is less than this share of the answer's scale
_UNRESOLVED = Fraction(1, 10**280)  # A band's edge this close to 0 may be given as 0.
_ZERO = Fraction(0)


class Spot(NamedTuple):
    centre: Fraction
    spread: Fraction


@dataclass(frozen=True)
class Axis:
    """One quantity, such as the slope, or the height at some x."""

    rtol: Fraction
    spots: tuple[Spot, ...]  # where the data put it: most of them, and then all of them
    spread: Fraction = _ZERO  # of most of the data; 0 if they have none to swallow
    noise: Fraction = _ZERO  # what an ulp of the data does to it
    blur: Fraction = _ZERO  # Up to this length, a piece or a gap may be due to rounding alone.
    drift: Fraction = _ZERO  # the share of any scale that is lost if doubles do not hold x
    anchor: Fraction | None = None  # where the rounding of noise-free data makes such lengths

    def scale(self, value: Fraction, size: Fraction | None = None) -> Fraction:
        """The answer's own size, unless that is only rounding, or vast beside the data."""
        distance = min(max(spread, abs(value - centre)) for centre, spread in self.spots)
        return distance if size is None or size <= self.blur else min(size, distance)

    def allowed(self, scale: Fraction, spacing: Fraction) -> Fraction:
        """The error allowed on this scale, in a value that doubles hold to this spacing."""
        if not self.rtol:
            return spacing / 2
        granted = self.rtol * scale + min(_DATA_ULPS * self.noise, ROUNDING * scale)
        if self.spread:
            granted = min(granted, max(max(self.rtol, _MOST) * self.spread, _FAR * scale))
        unavoidable = min(_DATA_ULPS * self.noise, self.blur) + self.drift * scale
        return granted + unavoidable + _ULPS * spacing

    def is_sliver(self, length: Fraction, spacing: Fraction) -> bool:
        """Whether rounding can make or unmake such a length."""
        return length <= (self.blur + 2 * _ULPS * spacing if self.rtol else spacing)


@dataclass(frozen=True)
class Axes:
    """The axes of one result.

    `fit` is the least-squares cloud of all the data, if they have one. `source` is the cloud that
    float code computes the answer from, and so the one whose rounding it inherits.
    """

    rtol: Fraction
    bulk: Bulk
    fit: Cloud | None
    source: Cloud

    def height(self, x: Fraction, slope: Fraction | None = None) -> Axis:
        """At x. A line of a far `slope` is far from the data even where it crosses them."""
        spots = []
        for cloud in self._clouds:
            tilt = _ZERO if slope is None else abs(slope - cloud.slope) * cloud.width
            spots.append(Spot(cloud.at(x), max(cloud.scatter * cloud.lever(x), tilt)))
        return self._along_y(spots, self.bulk.cloud.lever(x), self.source.lever(x))

    @cached_property
    def slope(self) -> Axis:
        spots = [Spot(cloud.slope, cloud.scatter / cloud.width) for cloud in self._clouds]
        return self._along_y(spots, 1 / self.bulk.cloud.width, 1 / self.source.width)

    @property
    def scatter(self) -> Axis:
        """For the size of the errors."""
        return self._along_y([Spot(_ZERO, self.bulk.cloud.scatter)], Fraction(1), Fraction(1))

    @property
    def plain(self) -> Axis:
        """For a pure number."""
        return Axis(self.rtol, (Spot(_ZERO, _ZERO),))

    def response(self, x: Fraction, least: Fraction) -> Axis:
        """For a band from `least` up, through a link. Its ends count by their own size."""
        noise = ulp(least) + least * self.source.noise * self.source.lever(x) + _UNRESOLVED
        return replace(self.plain, noise=noise, blur=_DOUBTS * noise)

    def x(self, height: Fraction) -> Axis:
        """For the x at which the line has this height. A flat line magnifies y's rounding."""
        width, source = self.bulk.cloud.width, self.source
        run = source.width / source.spread if source.spread else _ZERO  # x for each 1 of y
        noise = source.x_noise + source.y_noise * run
        blur = min(_DOUBTS * (ulp(width) + self.bulk.x_doubt) + self._blur * run, _MOST * width)
        anchor = None
        if self._is_rounded_line and source.slope:
            anchor = source.x + (height - source.height) / source.slope
        spots = tuple(Spot(cloud.x, cloud.width) for cloud in self._clouds)
        return Axis(self.rtol, spots, width, noise, blur, self._drift, anchor)

    def _along_y(self, spots: list[Spot], lever: Fraction, source_lever: Fraction) -> Axis:
        """The levers, of the bulk and of the source, take a length at the points to this axis."""
        noise, blur = self.source.noise * source_lever, self._blur * lever
        if not self.bulk.noise_free:  # A far x pins the slope down, and its blur with it.
            blur = min(blur, _DATA_ULPS * noise)
        anchor = spots[0].centre if self._is_rounded_line else None
        spread = self.bulk.cloud.scatter * lever
        return Axis(self.rtol, tuple(spots), spread, noise, blur, self._drift, anchor)

    @property
    def _clouds(self) -> list[Cloud]:
        if self.fit is None or self.bulk.noise_free:
            return [self.bulk.cloud]
        return [self.bulk.cloud, self.fit]

    @property
    def _is_rounded_line(self) -> bool:
        return self.bulk.noise_free and bool(self.bulk.x_doubt or self.bulk.y_doubt)

    @property
    def _drift(self) -> Fraction:
        return min(_DATA_ULPS * self.bulk.x_doubt / self.bulk.cloud.width, ROUNDING)

    @cached_property
    def _blur(self) -> Fraction:
        """What rounding does to a residual even in careful code, which centres the data first."""
        bulk, cloud, source = self.bulk, self.bulk.cloud, self.source
        if not bulk.y_spread:
            return _DATA_ULPS * source.noise
        near = _DOUBTS * (ulp(cloud.spread) + bulk.y_doubt + abs(cloud.slope) * bulk.x_doubt)
        # Sums take in the rounding of far points too, which must not drown the rest.
        far = _DOUBTS * ulp(source.spread) + self._drift * source.scatter
        blur = near + min(far, max(_MOST * cloud.scatter, near / ROUNDING))
        if self._is_rounded_line:
            blur = max(blur, min(_MAGNIFIED * source.noise, ROUNDING * bulk.y_spread))
        return max(min(blur, _MOST * bulk.y_spread), 2 * bulk.y_doubt)
