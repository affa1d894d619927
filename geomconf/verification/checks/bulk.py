"""The bulk of the data: where most points lie, whatever a few outliers do.

It sets tolerances, and nothing else. Everything here is a median, so it holds until half of the
points are outliers.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import median_low

from geomconf.exact.columns.sample import Sample
from geomconf.exact.rational import from_flint, to_flint
from geomconf.verification.checks.doubles import ROUNDING, is_double, ulp

_LOOKED_AT = 64  # rows
_GOLDEN = Fraction(832_040, 1_346_269)  # Its multiples fall into step with no period of the rows.


@dataclass(frozen=True)
class Cloud:
    """Points around a line.

    The line passes through (x, height) with this slope. A typical point lies `x_spread` to the side
    of x, and `scatter` above or below the line.
    """

    x: Fraction
    x_spread: Fraction
    height: Fraction
    slope: Fraction
    scatter: Fraction

    def at(self, x: Fraction) -> Fraction:
        return self.height + self.slope * (x - self.x)

    def growth(self, x: Fraction) -> Fraction:
        """How many times an error in the line has grown, from amid the points out to this x."""
        return 1 + abs(x - self.x) / self.x_spread

    @property
    def y_spread(self) -> Fraction:
        return abs(self.slope) * self.x_spread + self.scatter

    @property
    def x_ulp(self) -> Fraction:
        """The spacing of doubles at a typical x."""
        return ulp(abs(self.x) + self.x_spread)

    @property
    def y_ulp(self) -> Fraction:
        """The spacing of doubles at a typical y."""
        return ulp(abs(self.height) + self.y_spread)

    @property
    def residual_ulp(self) -> Fraction:
        """How far a residual moves when x and y each move by an ulp."""
        return self.y_ulp + abs(self.slope) * self.x_ulp


@dataclass(frozen=True)
class Bulk:
    """Most of the data, and how rounding has touched them."""

    cloud: Cloud
    # Of the y themselves, whatever the line. It is 0 only if every y is the same to an ulp.
    y_spread: Fraction
    # Whether the points leave their line by rounding alone, as those of 0.1*x + 0.3 do. Such a
    # scatter is no scale to hold code to, so the cloud then has the spread of y in its place.
    noise_free: bool
    # How far rounding moved a point before float code saw it, as when 0.1 became a double.
    x_rounding: Fraction
    y_rounding: Fraction


def bulk_of_fit(fit: Cloud) -> Bulk:
    """For a fit that comes without its data."""
    none = Fraction(0)
    is_slight = fit.scatter <= max(fit.y_ulp, ROUNDING * fit.y_spread)
    if is_slight and fit.scatter <= fit.residual_ulp:
        cloud = replace(fit, scatter=fit.y_spread)
        return Bulk(cloud, fit.y_spread, noise_free=True, x_rounding=none, y_rounding=fit.scatter)
    return Bulk(fit, fit.y_spread, noise_free=False, x_rounding=none, y_rounding=none)


def bulk_of(data: Sample) -> Bulk:
    rows = _some_rows(data)
    xs, ys = list(data.x.select(rows)), list(data.y.select(rows))
    line, y_spread = _median_line(xs, ys), _spread(ys)

    # The points' distances from the line: those that rounding explains, and the real ones.
    rounded: list[Fraction] = []
    real: list[Fraction] = []
    for x, y in zip(xs, ys, strict=True):
        distance = abs(y - line.at(x))
        if distance <= _most_rounding(line, y_spread, x, y):
            rounded.append(distance)
        else:
            real.append(distance)

    x_rounding, y_rounding = _conversion_error(xs, line.x_ulp), _conversion_error(ys, line.y_ulp)
    if len(real) > len(rounded):
        scatter = median_low(real + rounded)
    else:
        # Most points are on the line, so the median distance says nothing. And their y were
        # rounded when they were computed, even if they are doubles now.
        scatter = min([y_spread, *real])
        y_rounding += min(max(rounded), line.residual_ulp)
    return Bulk(replace(line, scatter=scatter), y_spread, not real, x_rounding, y_rounding)


def _some_rows(data: Sample) -> list[int]:
    """All rows; or some from all over, with the extremes, so that no spread goes unseen."""
    n = len(data)
    if n <= _LOOKED_AT:
        return list(range(n))
    extremes = {int(rows[0]) for column in (data.x, data.y) for rows in column.extreme_rows}
    return sorted(extremes | {int(i * _GOLDEN % 1 * n) for i in range(_LOOKED_AT)})


def _median_line(xs: Sequence[Fraction], ys: Sequence[Fraction]) -> Cloud:
    """A cloud whose scatter is still to be found."""
    centre, slope = median_low(xs), _repeated_median(xs, ys)
    x_spread = median_low([abs(x - centre) for x in xs if x != centre] or [Fraction(1)])
    height = median_low(y - slope * (x - centre) for x, y in zip(xs, ys, strict=True))
    return Cloud(centre, x_spread, height, slope, scatter=Fraction(0))


def _repeated_median(xs: Sequence[Fraction], ys: Sequence[Fraction]) -> Fraction:
    """Siegel's slope: the median, over the points, of each one's median slope to the others."""
    if min(xs) == max(xs):
        return Fraction(0)
    points = [(to_flint(x), to_flint(y)) for x, y in zip(xs, ys, strict=True)]
    medians = [_flatter_median([(v - y) / (u - x) for u, v in points if u != x]) for x, y in points]
    return from_flint(_flatter_median(medians))


def _flatter_median(slopes: list[Fraction]) -> Fraction:
    """Of two middle slopes the flatter is taken, as an outlier makes steep ones."""
    ranked = sorted(slopes)
    return min(ranked[(len(ranked) - 1) // 2], ranked[len(ranked) // 2], key=abs)


def _most_rounding(line: Cloud, y_spread: Fraction, x: Fraction, y: Fraction) -> Fraction:
    """How far from the line rounding alone can put the point (x, y)."""
    of_point = ulp(y) + abs(line.slope) * ulp(x)
    of_line = line.residual_ulp * line.growth(x)
    # Where doubles are coarse, as near 1e15, a few ulps are real scatter. One ulp of y never is.
    slight = ROUNDING * y_spread * line.growth(x)
    return max(min(4 * (of_point + of_line), slight), ulp(y), line.y_ulp)


def _spread(values: Sequence[Fraction]) -> Fraction:
    """The median distance from the median, or a stand-in where most values are equal."""
    centre = median_low(values)
    distances = [abs(value - centre) for value in values]
    # Values 4 ulps apart count as equal, unless a few ulps are all the spread that there is.
    is_wide = ROUNDING * max(distances) > ulp(centre)
    equal = 4 * ulp(centre) if is_wide else ulp(centre)
    unequal = [distance for distance in distances if distance > equal]
    if 2 * len(unequal) > len(values):
        return median_low(distances)
    if not unequal:
        return Fraction(0)
    # The nearest unequal value may be an outlier, so the size of the equal ones is a limit too.
    # Zeros have no size. They get 1, or more if doubles could barely tell 1 beside that value.
    nearest = min(unequal)
    size = abs(centre) or max(Fraction(1), nearest / 2**30)
    return min(nearest, size)


def _conversion_error(values: Iterable[Fraction], spacing: Fraction) -> Fraction:
    """How far the nearest doubles are from the values."""
    return Fraction(0) if all(map(is_double, values)) else spacing / 2
