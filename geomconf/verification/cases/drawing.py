"""Drawing cases: a family's data, with options that suit them."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.rational import integer_text, to_integer
from geomconf.regions.ranks.fit import RankFit
from geomconf.verification.cases.case import METHODS, Case
from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import FAMILIES, STEP

MOST_CASES = 1_000_000  # A case takes some hundredths of a second, so these take hours.
# A seed keeps its cases for good, so a method's default families never change.
_FIRST_METHODS, _FIRST_FAMILIES = ("boundary", "line", "levelset"), 11


def default_families(method: str) -> list[str]:
    """All but "rounded", whose options an implementation need not know."""
    names = [name for name in FAMILIES if name != "rounded"]
    return names[:_FIRST_FAMILIES] if method in _FIRST_METHODS else names


def generate(
    method: str, cases: NumberLike, seed: NumberLike, families: str | Iterable[str] | None
) -> Iterator[Case]:
    """The families take turns. The arguments are checked at once, and the cases made on demand."""
    one_of("method", method, METHODS)
    if not isinstance(families, Iterable | None):
        raise InputError(f"families must be a name or a list of names, not {quote(families)}.")
    given = [families] if isinstance(families, str) else [] if families is None else list(families)
    names = list(dict.fromkeys(one_of("A family", name, FAMILIES) for name in given))
    names, start = names or default_families(method), to_integer(seed, "seed")
    if (count := to_integer(cases, "cases", least=1)) > MOST_CASES:
        raise InputError(
            f"cases must be at most {MOST_CASES:,}, not {quote(cases)}. For more, use other seeds."
        )
    return (make_case(method, names[i % len(names)], start, i // len(names)) for i in range(count))


def make_case(method: str, family: str, seed: int, number: int) -> Case:
    """The `number`-th case of a family. It does not depend on which others are made."""
    dice = Dice(f"{method} {family} {integer_text(seed)} {number}")
    while True:  # Each draw has a fair chance to be taken, so this ends after a few.
        x, y = FAMILIES[family](dice, dice.whole(8, 30))
        options = _options(dice, method, family, x, y)
        if family == "rounded":
            options |= dict.fromkeys(METHODS[method].steps.split(), STEP)
        case = Case(method, family, tuple(x), tuple(y), options)
        try:
            result = case.solve()
        except InputError:  # One distinct x, pivots that coincide, or data that do not rise.
            continue
        if isinstance(result, RankFit) and not result.has_region:
            continue
        if (method, family) != ("line", "several-angles") or len(result.directions) > 1:
            return case


def _options(
    dice: Dice, method: str, family: str, x: list[float], y: list[float]
) -> dict[str, Any]:
    n, alpha = len(x), dice.pick((1 / 32, 1 / 16, 1 / 8))
    if method == "boundary":
        return {"side": dice.pick(("lower", "upper")), "alpha": alpha}
    if method == "line":
        pivots, most = [x.index(min(x)), x.index(max(x))], n // 4
        if family in ("several-angles", "near-vertical"):
            pivots, most = [dice.whole(0, n - 1) for _ in "rs"], n // 2
        return {"m": dice.whole(0, most), "k": dice.whole(0, n // 4), "pivots": pivots}
    if method in ("trend", "compare"):
        return {"alpha": alpha}
    level = dice.pick(y) + (family == "weak-slope") * dice.pick((-2, 0, 2))
    if method == "calibrate":
        return {"signal": level, "replicates": dice.pick((1, 1, 3)), "alpha": alpha}
    ranges = [[min(x), max(x)], [min(x), math.inf], [-math.inf, math.inf]]
    if method == "shelf-life":
        direction = "above" if y[x.index(min(x))] >= level else "below"  # so that it starts well
        over = dice.pick((ranges[0], ranges[1], ranges[1]))
        return {"threshold": level, "over": over, "alpha": alpha, "direction": direction}
    return {
        "threshold": level,
        "over": dice.pick(ranges[1:] if family == "weak-slope" else [ranges[0], *ranges]),
        "alpha": alpha,
        "kind": dice.pick(("exact", "exact", "simultaneous", "one-sided")),
        "direction": dice.pick(("above", "below")),
    }
