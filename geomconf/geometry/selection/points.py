"""Points with whole coordinates: their order across a slope, and the slopes of given pairs."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from geomconf.exact import filters, limits
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import CHUNK, Array
from geomconf.exact.errors import InputError
from geomconf.geometry.klevels.arrangement import Slope as Slope
from geomconf.geometry.selection.ranking import (
    dense_ranks,
    order_of,
    ranks_from,
    ranks_within,
    stable_order,
)
from geomconf.geometry.selection.roles import Roles
from geomconf.geometry.selection.runs import Drawn, Runs

# A float below is rounded at most six times, each time by 2^−53 of the terms that it is made of.
# Those are at most 1, so nothing overflows, and underflow adds less than _TINY.
_ROUNDING = 2.0**-50
_TINY = 2.0**-1000
# A ranking holds several arrays of exact numbers at once, and this keeps them within about 1 GB.
MOST_DIGITS = 500_000_000  # of all the points' long numbers together
_SHORT = 100  # digits. Numbers up to this length are never refused.
_LONGEST = 4 * limits.DIGITS  # that a column allows
_REMEMBERED = 12  # rankings: the ends of a bracket are counted at, and then listed between
FEW_POINTS = 128  # For so few, exact work costs less than preparing finer floats.


class WholeAxis(NamedTuple):
    """Coordinates, less some constant, as whole numbers of `unit`."""

    values: Array
    unit: Fraction

    @classmethod
    def of(cls, column: Column) -> WholeAxis:
        """Freed of the column's offset and common factor, which often brings it within int64."""
        if len(column) * _LONGEST > MOST_DIGITS:
            _require_room(len(column), int(max(map(abs, column.range)) / column.unit))
        values = column.integers()
        if len(values) <= FEW_POINTS and (values.dtype == object or _is_small(values)):
            return cls(values, column.unit)
        few = _few(values)
        gaps = [value - few[0] for value in few]
        finest = values[column.finest_rows(9)].tolist()
        factor = math.gcd(*gaps, *(value - few[0] for value in finest))
        if factor == 1 and gaps[-1] >= max(abs(few[0]), 2 * integers.INT64_LIMIT):
            return cls(values, column.unit)  # Nothing is to be gained, and long numbers are slow.
        values = values - few[len(few) // 2]  # Each int64 is below 2^62, so this cannot wrap.
        if factor != 1:
            factor = abs(int(np.gcd.reduce(values))) or 1
        return cls(integers.pack(values // factor if factor > 1 else values), column.unit * factor)

    def take(self, rows: Array) -> WholeAxis:
        return WholeAxis(self.values.take(rows), self.unit)

    def mirrored(self) -> WholeAxis:
        return WholeAxis(-self.values, self.unit)

    def with_copy(self, shift: Fraction) -> WholeAxis:
        """The values, and after them the same values moved by `shift`."""
        steps, finer = (shift / self.unit).as_integer_ratio()
        _require_room(2 * len(self.values), abs(steps) + finer * integers.largest(self.values))
        both = [integers.combine(move, (finer, self.values)) for move in (0, steps)]
        return WholeAxis(np.concatenate(both), self.unit / finer)


class _Floats(NamedTuple):
    """x, and y − shear·x about its middle, each scaled into [−1, 1] and rounded once.

    The shear lets floats tell apart points that lie very nearly on one line. A slope between
    whole coordinates is shear + scale·(the slope between these).
    """

    across: Array
    up: Array
    shear: Fraction
    scale: Fraction


class Points:
    """Points that may repeat. Every answer is exact; floats only skip what they have proved.

    With `groups`, numbered from 0, only two points of one group make a pair. Every ranking then
    goes by group first.
    """

    def __init__(self, x: WholeAxis, y: WholeAxis, groups: Array | None = None) -> None:
        self._groups = groups
        self._x, self._y, self._unit = x.values, y.values, y.unit / x.unit
        self._sizes = integers.largest(self._x), integers.largest(self._y)
        self._equal_pairs: int | None = None
        self._recent: dict[Fraction, Array] = {}

    def __len__(self) -> int:
        return len(self._x)

    @property
    def steep(self) -> Fraction:
        """A slope above that of every pair, whose negative is below them all."""
        return (2 * self._sizes[1] + 1) * self._unit

    @cached_property
    def x_ranks(self) -> Array:
        if self._x.dtype != object or not self._is_filtered:
            return self._by_group(dense_ranks(integers.ranks(self._x)))
        return self._by_group(self._filtered_ranks(self._floats.across, 0.0, 0, -1))

    @property
    def _is_filtered(self) -> bool:
        return filters.enabled and len(self) > FEW_POINTS

    def _by_group(self, ranks: Array) -> Array:
        return ranks if self._groups is None else ranks_within(self._groups, ranks)

    @cached_property
    def _all_pairs(self) -> tuple[Array, Runs]:
        """The points by rising x; and each place among them, paired with those of greater x."""
        items, places = stable_order(self.x_ranks), np.arange(len(self), dtype=np.int32)
        starts, stops = _ends_of_ties(self.x_ranks), np.full(len(self), len(self))
        if self._groups is not None:
            stops = _ends_of_ties(self._groups)
        return items, Runs(places, places, starts, stops)

    def _pairs_in_roles(self, roles: Roles | None) -> list[Runs]:
        items, runs = self._all_pairs
        return runs.within(None if roles is None else roles.take(items))

    def count_pairs(self, roles: Roles | None = None) -> int:
        """How many pairs differ in x, and so have a slope."""
        return sum(runs.size for runs in self._pairs_in_roles(roles))

    def count_tied(self, slope: Fraction) -> int:
        """How many pairs have just this slope. Equal points tie at every slope, but have none."""
        ranks = self.ranks(slope)
        if self._equal_pairs is None:
            x = self.x_ranks
            self._equal_pairs = _tied_pairs(ranks_within(x, ranks)) if _tied_pairs(x) else 0
        return _tied_pairs(ranks) - self._equal_pairs

    def draw_pairs(self, share: float, roles: Roles | None = None) -> Drawn:
        """About this share of them, in O(n) steps beside those for each pair."""
        parts = [runs.sample(share) for runs in self._pairs_in_roles(roles)]
        return Drawn.joined(self._all_pairs[0], parts)

    def ranks(self, slope: Slope) -> Array:
        """The dense ranks of y − slope·x. At a slope of ∓∞ they are those of ±x."""
        if isinstance(slope, float):
            return self.x_ranks if slope < 0 else self._by_group(self.x_ranks.max() - self.x_ranks)
        ranks = self._recent.get(slope)
        if ranks is None:
            ranks = self._by_group(self._new_ranks(slope / self._unit)).astype(np.int32)
            self._recent = dict([*self._recent.items(), (slope, ranks)][-_REMEMBERED:])
        return ranks.astype(np.int64)

    def _new_ranks(self, slope: Fraction) -> Array:
        rise, run = slope.as_integer_ratio()
        if self._greatest(run, rise) < integers.INT64_LIMIT or not self._is_filtered:
            return dense_ranks(integers.ranks(self._across_slope(slice(None), run, rise)))
        return self._filtered_ranks(*self._rough_heights(slope), run, rise)

    def _rough_heights(self, slope: Fraction) -> tuple[Array, Array]:
        """Floats in the order of y − slope·x, and their errors. The slope is in whole units."""
        across, up, shear, scale = self._floats
        tilt = (slope - shear) / scale
        most = max(abs(tilt), Fraction(1))
        first, second = float(1 / most) * up, float(tilt / most) * across
        return first - second, (np.abs(first) + np.abs(second)) * _ROUNDING + _TINY

    def standing_at(self, slope: Fraction, first: int, last: int) -> Array:
        """The points from place `first` to `last` in the order of y − slope·x, without groups."""
        whole = slope / self._unit
        rows, below = np.arange(len(self)), 0
        if self._is_filtered:
            # An order statistic lies between that of the lower bounds and that of the upper ones.
            near, errors = self._rough_heights(whole)
            lows, highs = near - errors, near + errors
            least, most = np.partition(lows, first)[first], np.partition(highs, last)[last]
            rows = np.flatnonzero((highs >= least) & (lows <= most))
            below = int(np.count_nonzero(highs < least))
        exact = self._across_slope(rows, whole.denominator, whole.numerator)
        return np.asarray(rows[exact.argsort()[first - below : last + 1 - below]])

    def _across_slope(self, rows: Any, run: int, rise: int) -> Array:
        greatest = self._greatest(run, rise)
        kind = np.int64 if greatest < integers.INT64_LIMIT else object
        x, y = self._x[rows], self._y[rows]
        _require_room(len(x), greatest)
        x, y = x.astype(kind, copy=False), y.astype(kind, copy=False)
        return np.asarray(run * y - rise * x if rise else run * y)

    def _greatest(self, run: int, rise: int) -> int:
        """A bound on |run·y − rise·x|, and on each number in it."""
        return (abs(rise) + 1) * (self._sizes[0] + 1) + (run + 1) * (self._sizes[1] + 1)

    def _filtered_ranks(self, near: Array, errors: Array | float, run: int, rise: int) -> Array:
        """The ranks of run·y − rise·x. near ± errors must keep their order, ties apart."""
        order = order_of(near)
        ceilings = np.maximum.accumulate((near + errors).take(order))
        floors = np.minimum.accumulate((near - errors).take(order)[::-1])[::-1]
        rises = ceilings[:-1] < floors[1:]
        # Each run of unproved steps holds the right points, so one exact sort mends them all.
        doubtful = np.flatnonzero(~(np.r_[True, rises] & np.r_[rises, True]))
        exact = integers.ranks(integers.pack(self._across_slope(order[doubtful], run, rise)))
        arranged = np.argsort(exact)
        order[doubtful] = order[doubtful[arranged]]
        rises[doubtful[:-1]] = np.diff(exact[arranged]) > 0
        return ranks_from(order, rises)

    def _shear(self, some: Array) -> Fraction:
        """The slope of a line that these points lie very near, or else 0, which costs less."""
        rises, runs = self.differences(some[: len(some) // 2], some[len(some) // 2 :])
        slopes = sorted(Fraction(int(a), int(b)) for a, b in zip(rises, runs, strict=True) if b)
        rise, run = slopes[len(slopes) // 2].as_integer_ratio() if slopes else (0, 1)
        left_over = _spread(self._across_slope(some, run, rise))
        return Fraction(rise if left_over << 16 < run * _spread(self._y[some]) else 0, run)

    @cached_property
    def _floats(self) -> _Floats:
        shear, middle = Fraction(0), 0
        if len(self) > FEW_POINTS:
            some = np.arange(30) * (len(self) - 1) // 29
            shear = self._shear(some)
            middle = _typical(self._across_slope(some, shear.denominator, shear.numerator))
        rise, run = shear.as_integer_ratio()
        x_scale = 1 << self._sizes[0].bit_length()
        y_scale = 2 << (abs(rise) * self._sizes[0] + run * self._sizes[1]).bit_length()
        up = np.empty(len(self))
        for start in range(0, len(self), CHUNK):  # Long integers take much room.
            part = slice(start, start + CHUNK)
            exact = self._across_slope(part, run, rise) - middle if shear else self._y[part]
            up[part] = integers.quotients(exact, y_scale)
        across = integers.quotients(self._x, x_scale)
        return _Floats(across, up, shear, Fraction(y_scale, x_scale * run))

    def differences(self, left: Array, right: Array) -> tuple[Array, Array]:
        """The rise and the run of each pair, in whole numbers. `slope` gives their meaning."""
        return self._y[right] - self._y[left], self._x[right] - self._x[left]

    def slope(self, rise: int, run: int) -> Fraction:
        return Fraction(int(rise) * self._unit.numerator, int(run) * self._unit.denominator)

    def simple_slope(self, near: Fraction, within: Fraction) -> Fraction:
        """A slope at most so far from `near`, with few digits, which makes its ranking quick."""
        wanted, tolerance = near / self._unit, within / self._unit
        # The convergents of its continued fraction, the last of which is itself.
        top, bottom = wanted.as_integer_ratio()
        (earlier_rise, earlier_run), (rise, run) = (0, 1), (1, 0)
        while True:
            whole, remainder = divmod(top, bottom)
            earlier_rise, rise = rise, whole * rise + earlier_rise
            earlier_run, run = run, whole * run + earlier_run
            # rise/run is off by remainder/(run·denominator).
            if remainder * tolerance.denominator <= tolerance.numerator * run * wanted.denominator:
                return self.slope(rise, run)
            top, bottom = bottom, remainder

    @property
    def _are_floats(self) -> bool:
        """Whether every rise and run is exactly a float."""
        return max(self._sizes) < 1 << 52

    def slope_bounds(self, drawn: Drawn) -> tuple[Array, Array]:
        """Floats below and above each pair's slope, on a scale that rises with the slope.

        Where rises and runs are exact floats, their quotient rounds once, which never reverses an
        order. So it serves as both bounds, and is on the same scale for a slope's negative.

        Otherwise, if a rise and a run are off by at most e and f, with run > 2f, their quotient q
        is off by at most 2(e + |q|f)/run. Each is off by under 3·2^−53 of its two terms, so
        _ROUNDING leaves room for the rounding of q and of the bounds. q is below 2^999.
        """
        items, left, right = drawn
        if not filters.enabled:
            return np.full(len(left), -math.inf), np.full(len(left), math.inf)
        if self._are_floats:
            x, y = self._x.take(items), self._y.take(items)
            rounded = (y.take(right) - y.take(left)) / (x.take(right) - x.take(left))
            return rounded, rounded
        lows, highs = np.empty((2, len(left)))
        up, across = self._floats.up[items], self._floats.across[items]
        for start in range(0, len(left), CHUNK):
            part = slice(start, start + CHUNK)
            rise, rise_error = _difference(up, left[part], right[part])
            run, run_error = _difference(across, left[part], right[part])
            unsure = run <= 2 * run_error
            run[unsure], rise_error[unsure] = 1, math.inf
            near = rise / run
            error = 2 * (rise_error + np.abs(near) * run_error) / run
            lows[part], highs[part] = near - error, near + error
        return lows, highs

    def negated_bounds(self, lows: Array, highs: Array) -> tuple[Array, Array]:
        """From `slope_bounds`, those of the slopes' negatives."""
        if not filters.enabled or self._are_floats:
            return -highs, -lows
        twice_shear = float(2 * self._floats.shear / self._floats.scale)
        error = (np.maximum(np.abs(lows), np.abs(highs)) + abs(twice_shear)) * _ROUNDING + _TINY
        return -highs - twice_shear - error, -lows - twice_shear + error


def _require_room(count: int, greatest: int) -> None:
    """Refuse to hold this many numbers of this size."""
    digits = greatest.bit_length() * 3 // 10
    if digits > _SHORT and count * digits > MOST_DIGITS:
        raise InputError(
            f"Ranking the pairs' slopes would take {count:,} numbers of {digits:,} digits, and the "
            f"limit is {MOST_DIGITS:,} digits in all. Look for a value, a resolution or a slope "
            "that has far more digits than the rest."
        )


def _tied_pairs(ranks: Array) -> int:
    sizes = np.bincount(ranks)
    return (int(sizes @ sizes) - len(ranks)) // 2


def _ends_of_ties(ranks: Array) -> Array:
    """For each place in the sorted ranks, the first place that has a greater rank."""
    sizes = np.bincount(ranks)
    return sizes.cumsum().repeat(sizes)


def _difference(values: Array, left: Array, right: Array) -> tuple[Array, Array]:
    first, second = values.take(left), values.take(right)
    return second - first, (np.abs(first) + np.abs(second)) * _ROUNDING + _TINY


def _is_small(values: Array) -> bool:
    """Whether products of two of them fit in int64 as they are."""
    return bool(np.abs(values).max() < 1 << 28)


def _few(values: Array) -> list[int]:
    return sorted(values[:: len(values) // 251 + 1].tolist())


def _typical(values: Array) -> int:
    some = _few(values)
    return some[len(some) // 2]


def _spread(values: Array) -> int:
    """The interquartile range."""
    ordered = _few(values)
    return ordered[3 * len(ordered) // 4] - ordered[len(ordered) // 4]
