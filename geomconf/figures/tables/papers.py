"""`table`: the papers' tables for any range of values, and a result's own vertices and sets."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from random import Random
from typing import Any

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Number, to_number
from geomconf.exact.real.functions import PI
from geomconf.figures.tables.formats import FORMATS
from geomconf.figures.tables.results import result_rows
from geomconf.regions import options
from geomconf.regions.hemelrijk.probabilities import greatest_k, p1, p2
from geomconf.regions.normal.critical import solve
from geomconf.regions.normal.miss import KINDS
from geomconf.regions.zvara import critical
from geomconf.regions.zvara.fit import boundary_line
from geomconf.regions.zvara.size import Size

_MOST_VALUES = 10_000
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
_DEFAULTS: dict[str, dict[str, str]] = {
    "hemelrijk": {"n": "6:20"},
    "zvara-1": {"n": "5,10,20,50,100", "alpha": "0.05"},
    "zvara-2": {"n": "20", "alpha": "0.1,0.05"},
    "levelset": {"df": "5,10,20,50,100", "angle": "pi/4,pi/2,3pi/4,pi", "alpha": "0.05"},
}
NAMES = tuple(_DEFAULTS)


def table(
    source: Any,
    *,
    format: str = "markdown",
    n: Any = None,
    df: Any = None,
    angle: Any = None,
    alpha: Any = None,
    part: str | None = None,
    digits: int = 6,
) -> str:
    """A table as "markdown", booktabs "latex" or "csv" text.

    `source` is "hemelrijk", "zvara-1", "zvara-2" or "levelset"; or a result, whose `part` is
    "vertices" or "sets". Each range is a value, a list, or text such as "6:20" or "pi/2,pi".
    """
    write, digits = (
        FORMATS[one_of("format", format, FORMATS)],
        to_integer(digits, "digits", least=1),
    )
    defaults = _DEFAULTS[one_of("The table", source, NAMES)] if isinstance(source, str) else {}
    given = {"n": n, "df": df, "angle": angle, "alpha": alpha}
    for name, value in (given | ({"part": part} if defaults else {})).items():
        if value is not None and name not in defaults:
            raise InputError(f"This table takes no {name}.")
    if not defaults:
        return write(result_rows(source, part, digits))
    ranges = {k: _values(v if given[k] is None else given[k], k) for k, v in defaults.items()}
    if "alpha" in ranges:
        ranges["alpha"] = list(map(options.to_alpha, ranges["alpha"]))
    make: Any = dict(zip(NAMES, (_hemelrijk, _constants, _coverages, _level_sets), strict=True))[
        source
    ]
    return write(list(make(digits, **ranges)))


def _values(given: Any, name: str) -> list[Any]:
    items = given.split(",") if isinstance(given, str) else given
    found: list[Any] = []
    for item in items if isinstance(items, Iterable) else [items]:
        if isinstance(item, str) and item.count(":") in (1, 2):
            start, stop, step = (to_fraction(v, name) for v in [*item.split(":"), "1"][:3])
            count = (stop - start) // step + 1 if step > 0 else 0
            found += (start + i * step for i in range(min(count, _MOST_VALUES + 1)))
        else:
            found.append(item)
    if not 0 < len(found) <= _MOST_VALUES:
        raise InputError(f"{name} must give 1 to {_MOST_VALUES:,} values, not {quote(given)}.")
    return found


def _hemelrijk(digits: int, n: list[Any]) -> Iterator[list[str]]:
    """Rounded up, so that a coverage worked out from the table is never overstated."""
    yield ["n", "m or k", "p1", "p2"]
    for size in (to_integer(each, "n", least=4) for each in n):
        for index in range(size - 1):
            chances = p1(size, index), p2(size, index) if index <= greatest_k(size) else Fraction(1)
            if index and min(chances) > _SHOWN:
                break
            texts = (
                decimal_text(p, digits, "up") if p <= _SHOWN or not index else "" for p in chances
            )
            yield [str(size), str(index), *texts]


def _constants(digits: int, n: list[Any], alpha: list[Fraction]) -> Iterator[list[str]]:
    yield ["n", "alpha", "asymptotic", "cA"]
    for level in alpha:
        for size in (to_integer(each, "n", least=3) for each in n):
            values = (
                critical.classical_value(size, level),
                critical.critical_value(Size(size), level),
            )
            yield [str(size), plain_text(level), *(decimal_text(value, digits) for value in values)]


def designs(n: int = 20) -> dict[str, list[Fraction]]:
    """The paper's designs, replicated to n points. Its R is random, and ours is from a seed."""
    if n % 20:
        raise InputError(f"Zvára's designs have 20 points, so n must be a multiple of 20, not {n}.")
    share = Random(0).random
    found = {name: [Fraction(v, 10) for v in x] * (n // 20) for name, x in DESIGNS.items()}
    return found | {"R": [Fraction(round(4000 * share()), 1000) - 2 for _ in range(n)]}


def _coverages(digits: int, n: list[Any], alpha: list[Fraction]) -> Iterator[list[str]]:
    yield ["n", "design", *(f"nominal {plain_text(100 - 100 * level)}%" for level in alpha)]
    for size in (to_integer(each, "n", least=20) for each in n):
        for name, x in designs(size).items():
            fits = (boundary_line(x, x, side="lower", alpha=level) for level in alpha)
            yield [str(size), name, *(decimal_text(100 * fit.coverage, digits) for fit in fits)]


def _angle(value: Any) -> Number:
    match = (
        re.fullmatch(r"(\d*)\*?pi(?:/(\d+))?", value.strip()) if isinstance(value, str) else None
    )
    if match is None:
        return to_number(value, "angle")
    return PI * to_fraction(f"{match[1] or 1}/{match[2] or 1}", "angle")


def _level_sets(
    digits: int, df: list[Any], angle: list[Any], alpha: list[Fraction]
) -> Iterator[list[str]]:
    yield ["df", "angle", "alpha", *KINDS]
    for level in alpha:
        for degrees in (to_integer(each, "df", least=1) for each in df):
            for given in angle:
                name = (
                    given.strip().replace("pi", "π")
                    if isinstance(given, str)
                    else plain_text(_angle(given))
                )
                values = (solve(kind, degrees, _angle(given), level) for kind in KINDS)
                yield [
                    str(degrees),
                    name,
                    plain_text(level),
                    *(decimal_text(c, digits) for c in values),
                ]
