"""The values that a table runs over: a number, a list, or text such as "6:20" or "pi/2,pi"."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, TypeAlias

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import Number, to_number
from geomconf.exact.real.functions import PI
from geomconf.geometry.abscissae import is_many

ValuesLike: TypeAlias = NumberLike | Iterable[NumberLike]

_MOST_VALUES = 10_000


def to_values(given: Any, name: str) -> list[Any]:
    items = given.split(",") if isinstance(given, str) else given if is_many(given) else [given]
    found = list(islice((v for item in items for v in _spread(item, name)), _MOST_VALUES + 1))
    if not 0 < len(found) <= _MOST_VALUES:
        raise InputError(f"{name} must give 1 to {_MOST_VALUES:,} values, not {quote(given)}.")
    return found


def _spread(item: Any, name: str) -> Iterator[Any]:
    if not (isinstance(item, str) and item.count(":") in (1, 2)):
        yield item
        return
    start, stop, step = (to_fraction(each, name) for each in [*item.split(":"), "1"][:3])
    if step <= 0 or stop < start:
        raise InputError(f"A range of {name} must rise, as 6:20 or 6:20:2 do, not {quote(item)}.")
    yield from (start + i * step for i in range((stop - start) // step + 1))


def to_angle(value: Any) -> Number:
    text = value.strip().replace("π", "pi") if isinstance(value, str) else ""
    if match := re.fullmatch(r"(\d*)\*?pi(?:/(\d+))?", text):
        return PI * to_fraction(f"{match[1] or 1}/{match[2] or 1}", "angle")
    return to_number(value, "angle")
