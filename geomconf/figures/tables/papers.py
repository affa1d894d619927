"""The papers' tables, for any range of values within the limits."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any, Literal, NamedTuple, TypeAlias

from flint import fmpq, fmpz

from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import from_flint, to_integer
from geomconf.figures.tables.cells import Symbol
from geomconf.figures.tables.ranges import to_angle, to_values
from geomconf.regions import options
from geomconf.regions.hemelrijk.probabilities import greatest_k, p1
from geomconf.regions.normal.critical import solve, to_df
from geomconf.regions.normal.miss import KINDS
from geomconf.regions.zvara import critical
from geomconf.regions.zvara.fit import boundary_line
from geomconf.regions.zvara.size import Size

PaperTable: TypeAlias = Literal["hemelrijk", "zvara-1", "zvara-2", "levelset"]

DEFAULTS: dict[str, dict[str, str]] = {
    "hemelrijk": {"n": "6:20"},
    "zvara-1": {"n": "5,10,20,50,100", "alpha": "0.05"},
    "zvara-2": {"n": "20", "alpha": "0.1,0.05"},
    "levelset": {"df": "5,10,20,50,100", "angle": "pi/4,pi/2,3pi/4,pi", "alpha": "0.05"},
}
NAMES = tuple(DEFAULTS)
_SHOWN = Fraction(11, 100)  # The paper's table stops at about this chance.
# Zvára's designs for n = 20, in tenths.
DESIGNS = {
    "A": [-10] * 10 + [10] * 10,
    "F": [-10] * 10 + [5] * 3 + [10] * 4 + [15] * 3,
    "E": [-10] * 10 + [5] * 5 + [15] * 5,
    "D": [-15, -5, 5, 15] * 3 + [-10, 10] * 4,
    "C": [-10] * 10 + list(range(1, 20, 2)),
    "G": [-15, -5, 5, 15] * 5,
    "B": list(range(-19, 20, 2)),
}
_N, _ALPHA = Symbol("n", "$n$"), Symbol("alpha", r"$\alpha$")


class Plan(NamedTuple):
    """A table whose rows are still to be computed. `size` is their number, or a little more."""

    header: list[str]
    size: int
    rows: Iterator[list[str]]
    may_rearrange: bool = True  # to fit one column of a paper


def plan(name: str, given: dict[str, Any], digits: int) -> Plan:
    ranges = {key: to_values(values, key) for key, values in (DEFAULTS[name] | given).items()}
    if "alpha" in ranges:
        ranges["alpha"] = list(map(options.to_alpha, ranges["alpha"]))
    makers: dict[str, Callable[..., Plan]] = {
        "hemelrijk": _hemelrijk,
        "zvara-1": _constants,
        "zvara-2": _coverages,
        "levelset": _level_sets,
    }
    return makers[name](digits, **ranges)


def _require_at_most(most: int, asked: int, what: str) -> None:
    """Each limit is at most a few minutes' work."""
    if asked > most:
        shown = f"{asked:,}" if asked < 10**15 else decimal_text(Fraction(asked), 3)
        raise InputError(
            f"This table would have {shown} {what}, and the limit is {most:,}. Ask for fewer or "
            "smaller values; a range takes a step, as in 10:1000:10."
        )


def _hemelrijk(digits: int, n: list[Any]) -> Plan:
    sizes = [to_integer(each, "n", least=4) for each in n]
    _require_at_most(10_000, max(sizes), "points in one sample")
    count = sum(size // 2 for size in sizes)
    _require_at_most(200_000, count, "rows or so")
    header = [_N, Symbol("m or k", "$m, k$"), Symbol("p1", "$p_1$"), Symbol("p2", "$p_2$")]
    return Plan([*header], count, (row for size in sizes for row in _chances(size, digits)))


def _chances(n: int, digits: int) -> Iterator[list[str]]:
    """Rounded up, so that a coverage worked out from the table is never overstated."""
    term, tail, half = fmpz(1), fmpz(0), fmpz(2) ** (n - 1)
    for index in range(n - 1):
        tail, term = tail + term, term * (n - index) // (index + 1)  # Formula (6), term by term.
        p2 = from_flint(fmpq(tail, half)) if index <= greatest_k(n) else Fraction(1)
        chances = p1(n, index), p2
        if index and min(chances) > _SHOWN:
            break
        texts = (decimal_text(p, digits, "up") if p <= _SHOWN or not index else "" for p in chances)
        yield [str(n), str(index), *texts]


def _constants(digits: int, n: list[Any], alpha: list[Fraction]) -> Plan:
    sizes = [to_integer(each, "n", least=3) for each in n]
    _require_at_most(10**12, max(sizes), "points in one sample")
    _require_at_most(100_000, len(sizes) * len(alpha), "rows")

    def row(level: Fraction, size: int) -> list[str]:
        values = critical.classical_value(size, level), critical.critical_value(Size(size), level)
        return [str(size), plain_text(level), *(decimal_text(value, digits) for value in values)]

    header = [_N, _ALPHA, "asymptotic", Symbol("cA", "$c^A$")]
    return Plan(header, len(sizes) * len(alpha), (row(*each) for each in product(alpha, sizes)))


def designs(n: int = 20) -> dict[str, list[Fraction]]:
    """The paper's designs, replicated to n points. Its R is random, and ours is from a seed."""
    share = Random(0).random
    found = {name: [Fraction(v, 10) for v in x] * (n // 20) for name, x in DESIGNS.items()}
    return found | {"R": [Fraction(round(4000 * share()), 1000) - 2 for _ in range(n)]}


def _coverages(digits: int, n: list[Any], alpha: list[Fraction]) -> Plan:
    sizes = [to_integer(each, "n", least=20) for each in n]
    _require_at_most(2_000_000, sum(sizes) * len(alpha), "points over all n and alpha")
    _require_at_most(10_000, len(sizes) * len(alpha), "pairs of n and alpha")
    if odd := [size for size in sizes if size % 20]:
        raise InputError(
            f"Zvára's designs have 20 points, so n must be a multiple of 20, not {odd[0]}."
        )

    def row(name: str, x: list[Fraction]) -> list[str]:
        fits = (boundary_line(x, x, side="lower", alpha=level) for level in alpha)
        return [str(len(x)), name, *(decimal_text(100 * fit.coverage, digits) for fit in fits)]

    header = [_N, "design", *(f"nominal {plain_text(100 - 100 * level)}%" for level in alpha)]
    rows = (row(*design) for size in sizes for design in designs(size).items())
    return Plan(header, len(sizes) * (len(DESIGNS) + 1), rows)


def _level_sets(digits: int, df: list[Any], angle: list[Any], alpha: list[Fraction]) -> Plan:
    count = len(df) * len(angle) * len(alpha)
    _require_at_most(10_000, count, "rows")
    degrees, angles = list(map(to_df, df)), [(_angle_text(each), to_angle(each)) for each in angle]
    for _, value in angles:  # The one-sided constant is the first that a large alpha rules out.
        solve("one-sided", 1, value, max(alpha))

    def rows() -> Iterator[list[str]]:
        for level, nu, (name, value) in product(alpha, degrees, angles):
            constants = (decimal_text(solve(kind, nu, value, level), digits) for kind in KINDS)
            shown = "inf" if nu == math.inf else plain_text(Fraction(nu))
            yield [shown, name, plain_text(level), *constants]

    return Plan([Symbol("df", r"$\nu$"), "angle", _ALPHA, *KINDS], count, rows())


def _angle_text(given: Any) -> str:
    if isinstance(given, str):
        return given.strip().replace("pi", "π")
    return plain_text(to_angle(given))
