"""Where most of the data lie, whatever a few outliers do. It sets tolerances, and nothing else."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import median_low

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.rational import from_flint, to_flint
from geomconf.verification.checks.doubles import is_double, ulp

ROUNDING = Fraction(1, 1000)  # An error beyond this share of the scale is more than rounding.
_LOOKED_AT = 64  # rows
_GOLDEN = Fraction(832_040, 1_346_269)  # Its multiples fall into step with no period of the rows.


@dataclass(frozen=True)
class Cloud:
    """Points within about `width` of `x`, and `scatter` of the line through (x, height)."""

    x: Fraction
    width: Fraction
    height: Fraction
    slope: Fraction
    scatter: Fraction

    def at(self, x: Fraction) -> Fraction:
        return self.height + self.slope * (x - self.x)

    def lever(self, x: Fraction) -> Fraction:
        """How much an error at the points has grown at x."""
        return 1 + abs(x - self.x) / self.width

    @property
    def spread(self) -> Fraction:
        """Of y."""
        return abs(self.slope) * self.width + self.scatter

    @property
    def x_noise(self) -> Fraction:
        return ulp(abs(self.x) + self.width)

    @property
    def y_noise(self) -> Fraction:
        return ulp(abs(self.height) + self.spread)

    @property
    def noise(self) -> Fraction:
        """What an ulp of each coordinate does to a residual."""
        return self.y_noise + abs(self.slope) * self.x_noise


@dataclass(frozen=True)
class Bulk:
    """Most of the data.

    `y_spread` is 0 only if every y is the same to an ulp. Data are `noise_free` if they leave their
    line by rounding alone; the cloud's scatter is then the spread of y. `x_doubt` and `y_doubt` say
    how far rounding has really moved the points: not at all, if they are doubles that owe their
    scatter to something else.
    """

    cloud: Cloud
    y_spread: Fraction
    noise_free: bool
    x_doubt: Fraction
    y_doubt: Fraction


def bulk_of_fit(fit: Cloud) -> Bulk:
    """For a fit that comes without its data."""
    noise_free = fit.scatter <= min(fit.noise, max(fit.y_noise, ROUNDING * fit.spread))
    cloud = replace(fit, scatter=fit.spread) if noise_free else fit
    return Bulk(cloud, fit.spread, noise_free, Fraction(0), fit.scatter * noise_free)


def bulk_of(data: Sample) -> Bulk:
    """By medians, which hold until half of the points are outliers."""
    xs, ys = (list(column.select(_rows(data))) for column in (data.x, data.y))
    x, slope = median_low(xs), _repeated_median(xs, ys)
    width = median_low([abs(each - x) for each in xs if each != x] or [Fraction(1)])
    height = median_low(v - slope * (u - x) for u, v in zip(xs, ys, strict=True))
    line, y_spread = Cloud(x, width, height, slope, Fraction(0)), _spread(ys)

    def is_rounding(u: Fraction, v: Fraction) -> bool:
        noise = ulp(v) + abs(slope) * ulp(u) + line.noise * line.lever(u)
        most = max(ulp(v), line.y_noise, min(4 * noise, ROUNDING * y_spread * line.lever(u)))
        return abs(v - line.at(u)) <= most

    misses = [abs(v - line.at(u)) for u, v in zip(xs, ys, strict=True)]
    real = [miss for miss, u, v in zip(misses, xs, ys, strict=True) if not is_rounding(u, v)]
    scattered = 2 * len(real) > len(misses)
    scatter = median_low(misses) if scattered else min([y_spread, *real])
    x_doubt, y_doubt = _doubt(xs, line.x_noise), _doubt(ys, line.y_noise)
    if not scattered:
        y_doubt += min(max(set(misses) - set(real), default=Fraction(0)), line.noise)
    return Bulk(replace(line, scatter=scatter), y_spread, not real, x_doubt, y_doubt)


def _rows(data: Sample) -> list[int]:
    """All rows; or some from all over, with the extremes, so that no spread goes unseen."""
    n = len(data)
    if n <= _LOOKED_AT:
        return list(range(n))
    columns: tuple[Column, Column] = data.x, data.y
    extremes = {int(rows[0]) for column in columns for rows in column.extreme_rows}
    return sorted(extremes | {int(i * _GOLDEN % 1 * n) for i in range(_LOOKED_AT)})


def _repeated_median(xs: Sequence[Fraction], ys: Sequence[Fraction]) -> Fraction:
    """Siegel's slope; 0 if all x are equal."""
    points = [(to_flint(x), to_flint(y)) for x, y in zip(xs, ys, strict=True)]
    fans = [sorted((v - y) / (u - x) for u, v in points if u != x) for x, y in points]
    if not fans[0]:
        return Fraction(0)
    # Of two middle slopes the flatter is taken, as an outlier makes steep ones.
    middles = sorted(min(fan[(len(fan) - 1) // 2], fan[len(fan) // 2], key=abs) for fan in fans)
    return from_flint(min(middles[(len(middles) - 1) // 2], middles[len(middles) // 2], key=abs))


def _spread(values: Sequence[Fraction]) -> Fraction:
    centre = median_low(values)
    distances = [abs(value - centre) for value in values]
    # Values a few ulps apart count as equal, unless those ulps are all the spread that there is.
    equal = ulp(centre) * (4 if max(distances) > ulp(centre) / ROUNDING else 1)
    real = [distance for distance in distances if distance > equal]
    if 2 * len(real) > len(values):
        return median_low(distances)
    if not real:
        return Fraction(0)
    # Most values are equal, so the nearest other may be an outlier. Their own size is the safer.
    return min(*real, abs(centre) or max(Fraction(1), min(real) / 2**30))


def _doubt(values: Iterable[Fraction], noise: Fraction) -> Fraction:
    """How far float code's copy of the values is from them."""
    return Fraction(0) if all(map(is_double, values)) else noise / 2
