"""Named families of hard cases.

Only `Random.random` and exact or correctly rounded arithmetic are used, so a seed gives the same
cases on every machine and Python version.
"""

import math
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, TypeVar

from geomconf.exact.errors import InputError
from geomconf.verification.cases.case import Case

T = TypeVar("T")
Data = tuple[list[float], list[float]]


class _Dice:
    def __init__(self, seed: str) -> None:
        self.share = Random(seed).random

    def whole(self, lo: int, hi: int) -> int:
        return lo + int(self.share() * (hi - lo + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.whole(0, len(choices) - 1)]

    def noise(self) -> float:
        return self.share() + self.share() - self.share() - self.share()

    def grid(self, n: int, most: int) -> list[float]:
        return [float(self.whole(0, most)) for _ in range(n)]


def _ordinary(dice: _Dice, n: int) -> Data:
    x, slope = [10 * dice.share() for _ in range(n)], dice.pick((-2, -0.75, 0.5, 1.5))
    return x, [1 + slope * value + dice.noise() for value in x]


def _ties(dice: _Dice, n: int) -> Data:
    x = dice.grid(n, 4)
    return x, [value + dice.whole(0, 3) for value in x]


def _collinear(dice: _Dice, n: int) -> Data:
    slope, away = dice.pick((0, 0.5, -3)), dice.pick((-1, 1))
    off = [away * dice.whole(1, 4) * (dice.share() < 0.4) for _ in range(n)]
    return list(map(float, range(n))), [1.0 + slope * i + off[i] for i in range(n)]


def _nudged(dice: _Dice, n: int) -> Data:
    x, y = _collinear(dice, n)
    return x, [value + dice.whole(-1, 1) * math.ulp(value or 1) for value in y]


def _mean_on_vertex(dice: _Dice, n: int) -> Data:
    """The mean of x is 0, where a point stands out above and another below."""
    arm = [1 + value for value in dice.grid(n // 2 - 1, 7)]
    x = [0.0, 0.0, *arm, *(-value for value in arm)]
    return x, [-6.0, 12.0, *dice.grid(len(x) - 2, 6)]


def _unix_time(dice: _Dice, n: int) -> Data:
    x, y = _ordinary(dice, n)
    return [1.7e9 + round(6 * value) for value in x], y


def _scaled(*powers: int) -> Callable[[_Dice, int], Data]:
    def family(dice: _Dice, n: int) -> Data:
        (x, y), across, up = _ordinary(dice, n), dice.pick((0, *powers)), dice.pick(powers)
        return [math.ldexp(v, across) for v in x], [math.ldexp(v, up) for v in y]

    return family


def _near_vertical(dice: _Dice, n: int) -> Data:
    y = [10 * dice.share() for _ in range(n)]
    return [1 + math.ldexp(round(value / 4 + 2 * dice.noise()), -40) for value in y], y


def _several_angles(dice: _Dice, n: int) -> Data:
    return dice.grid(n, 6), dice.grid(n, 6)


def _weak_slope(dice: _Dice, n: int) -> Data:
    x = [10 * dice.share() for _ in range(n)]
    return x, [3 + value / 64 + dice.noise() for value in x]


FAMILIES = {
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
}


def make_case(method: str, family: str, seed: int, number: int) -> Case:
    """The `number`-th case of a family. It does not depend on which others are made."""
    dice = _Dice(f"{method} {family} {seed} {number}")
    while True:
        x, y = FAMILIES[family](dice, dice.whole(8, 30))
        case = Case(method, family, tuple(x), tuple(y), _options(dice, method, family, x, y))
        try:
            result = case.solve()
        except InputError:  # One distinct x, or pivots that coincide.
            continue
        if (method, family) != ("line", "several-angles") or len(result.directions) > 1:
            return case


def _options(
    dice: _Dice, method: str, family: str, x: list[float], y: list[float]
) -> dict[str, Any]:
    n, alpha = len(x), dice.pick((1 / 32, 1 / 16, 1 / 8))
    if method == "boundary":
        return {"side": dice.pick(("lower", "upper")), "alpha": alpha}
    if method == "line":
        pivots, most = [x.index(min(x)), x.index(max(x))], n // 4
        if family in ("several-angles", "near-vertical"):
            pivots, most = [dice.whole(0, n - 1) for _ in "rs"], n // 2
        return {"m": dice.whole(0, most), "k": dice.whole(0, n // 4), "pivots": pivots}
    ranges = [[min(x), max(x)], [min(x), math.inf], [-math.inf, math.inf]]
    return {
        "threshold": dice.pick(y) + (family == "weak-slope") * dice.pick((-2, 0, 2)),
        "over": dice.pick(ranges[1:] if family == "weak-slope" else [ranges[0], *ranges]),
        "alpha": alpha,
        "kind": dice.pick(("exact", "exact", "simultaneous", "one-sided")),
        "direction": dice.pick(("above", "below")),
    }
