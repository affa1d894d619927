"""Named families of hard data."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from geomconf.verification.cases.dice import Dice

Data: TypeAlias = tuple[list[Any], list[Any]]  # x and y
Family: TypeAlias = Callable[[Dice, int], Data]  # of how many points
STEP = 1 / 8  # of both x and y, in the family "rounded"


def _ordinary(dice: Dice, n: int) -> Data:
    x, slope = [10 * dice.share() for _ in range(n)], dice.pick((-2, -0.75, 0.5, 1.5))
    return x, [1 + slope * value + dice.noise() for value in x]


def _ties(dice: Dice, n: int) -> Data:
    x = dice.grid(n, 4)
    return x, [value + dice.whole(0, 3) for value in x]


def _collinear(dice: Dice, n: int) -> Data:
    slope, away = dice.pick((0, 0.5, -3)), dice.pick((-1, 1))
    y = []
    for i in range(n):
        off, is_off = away * dice.whole(1, 4), dice.share() < 0.4
        y.append(1.0 + slope * i + (off if is_off else 0))
    return list(map(float, range(n))), y


def _nudged(dice: Dice, n: int) -> Data:
    x, y = _collinear(dice, n)
    return x, [value + dice.whole(-1, 1) * math.ulp(value or 1) for value in y]


def _mean_on_vertex(dice: Dice, n: int) -> Data:
    """The mean of x is 0, where a point stands out above and another below."""
    arm = [1 + value for value in dice.grid(n // 2 - 1, 7)]
    x = [0.0, 0.0, *arm, *(-value for value in arm)]
    return x, [-6.0, 12.0, *dice.grid(len(x) - 2, 6)]


def _unix_time(dice: Dice, n: int) -> Data:
    x, y = _ordinary(dice, n)
    return [1.7e9 + round(6 * value) for value in x], y


def _scaled(*powers: int) -> Family:
    def family(dice: Dice, n: int) -> Data:
        (x, y), across, up = _ordinary(dice, n), dice.pick((0, *powers)), dice.pick(powers)
        return [math.ldexp(v, across) for v in x], [math.ldexp(v, up) for v in y]

    return family


def _near_vertical(dice: Dice, n: int) -> Data:
    y = [10 * dice.share() for _ in range(n)]
    return [1 + math.ldexp(round(value / 4 + 2 * dice.noise()), -40) for value in y], y


def _several_angles(dice: Dice, n: int) -> Data:
    return dice.grid(n, 6), dice.grid(n, 6)


def _weak_slope(dice: Dice, n: int) -> Data:
    x = [10 * dice.share() for _ in range(n)]
    return x, [3 + value / 64 + dice.noise() for value in x]


def _outlier(dice: Dice, n: int) -> Data:
    x, y = _ordinary(dice, n)
    y[dice.whole(0, n - 1)] = dice.pick((-1e12, -1e6, 1e6, 1e12))
    return x, y


def _noise_free(dice: Dice, n: int) -> Data:
    """On a line, but for the rounding of decimals to doubles."""
    slope, intercept = dice.pick((0.1, -0.7, 1.1)), dice.pick((0.3, -2.2, 100.1))
    return list(map(float, range(n))), [slope * i + intercept for i in range(n)]


def _rounded(dice: Dice, n: int) -> Data:
    x, y = ([STEP * round(value / STEP) for value in each] for each in _ordinary(dice, n))
    return x, y


def _laboratory(dice: Dice, n: int) -> Data:
    """Two readings of each sample, to one or two decimals. Many pairs have equal slopes."""
    places, slope = dice.pick((1, 2)), dice.pick((0.9, 1, 1.1))
    step = 1 / 10**places
    least = step * dice.pick((8, 40))
    true = [least + 30 * step * dice.share() for _ in range(n)]
    x = [round(value + 4 * step * dice.noise(), places) for value in true]
    return x, [round(slope * value + 4 * step * dice.noise(), places) for value in true]


FAMILIES: dict[str, Family] = {
    "ordinary": _ordinary,
    "ties": _ties,
    "collinear": _collinear,
    "nudged": _nudged,
    "mean-on-vertex": _mean_on_vertex,
    "unix-time": _unix_time,
    "tiny-scale": _scaled(-30, -100, -300),
    "huge-scale": _scaled(30, 100, 300),
    "near-vertical": _near_vertical,
    "several-angles": _several_angles,
    "weak-slope": _weak_slope,
    "outlier": _outlier,
    "noise-free": _noise_free,
    "rounded": _rounded,
    "laboratory": _laboratory,
}
DECIMAL_FAMILIES = ("laboratory",)  # The truth is the decimal that was written, not its double.
# A seed keeps its cases for good, so the default families of the released methods never change.
FIRST_FAMILIES = tuple(FAMILIES)[:11]
SECOND_FAMILIES = (*FIRST_FAMILIES, "outlier", "noise-free")
