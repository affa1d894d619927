"""What float code hands in, as exact numbers; and the answer that it should have handed in."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from geomconf.exact.errors import InputError, quote, to_tuple
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.rational import as_infinity, as_rational
from geomconf.exact.real import to_float
from geomconf.files.records.contents import method_of, sample_of

Value: TypeAlias = Fraction | float  # the float is an infinity or NaN
Pair: TypeAlias = tuple[Value, Value]

KEYS = {
    "boundary": "intercept slope scale critical vertices band",
    "line": "slopes intercepts band",
    "direction": "slopes",
    "levelset": "intercept slope sigma critical inner outer band",
    "band": "intercept slope sigma critical band",
    "fit": "intercept slope sigma",
}
_LISTS = ("vertices", "slopes", "intercepts", "inner", "outer")


def keys_for(result: Any) -> list[str]:
    method = method_of(result)
    if method not in KEYS:
        raise InputError("Verify the sets for one threshold at a time, such as result[0].")
    return KEYS[method].split()


def parse_candidate(result: Any, candidate: Any) -> dict[str, Any]:
    keys = keys_for(result)
    wanted = f"one or more of the keys {', '.join(keys)}"
    if not isinstance(candidate, Mapping) or not candidate:
        raise InputError(f"A candidate must be a mapping with {wanted}, not {quote(candidate)}.")
    for key in candidate:
        if key not in keys:
            raise InputError(f"The candidate has the unknown key {quote(key)}. Give {wanted}.")
    found: dict[str, Any] = {}
    for key in filter(candidate.__contains__, keys):
        if key == "band":
            found[key] = [_band_row(result, row) for row in _items(candidate[key], key)]
            if not found[key]:
                raise InputError("The candidate's band has no rows, so there is nothing to check.")
        else:
            found[key] = (_pairs if key in _LISTS else _number)(candidate[key], key)
    return found


def _is_list(value: Any) -> bool:
    plain = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not plain


def _items(value: Any, name: str) -> list[Any]:
    if not _is_list(value):
        raise InputError(f"The candidate's {name} must be a list, not {quote(value)}.")
    return list(value)


def _number(value: Any, name: str) -> Value:
    """A float counts as its exact binary value."""
    if isinstance(value, list) and len(value) == 1:  # R writes a number as a list of one.
        value = value[0]
    if getattr(value, "ndim", None) == 0:
        value = value[()]
    exact = as_infinity(value) or as_rational(value, binary=True)
    if exact is not None:
        return exact
    if value is None or (not _is_list(value) and str(value).lower().lstrip("-") in ("nan", "na")):
        return math.nan
    raise InputError(f"The candidate's {name} must hold numbers, not {quote(value)}.")


def _pairs(value: Any, name: str) -> list[Pair]:
    wanted = f"Each item of the candidate's {name} must be a pair"
    pairs = (to_tuple(item, 2, wanted) for item in _items(value, name))
    return [(_number(a, name), _number(b, name)) for a, b in pairs]


def _band_row(result: Any, row: Any) -> tuple[Fraction, list[Pair]]:
    parts = _items(row, "band row")
    if len(parts) not in (2, 3) or not isinstance(x := _number(parts[0], "band"), Fraction):
        raise InputError(
            f"A band row must be [x, lo, hi] or [x, [[lo, hi], ...]] with a finite x, "
            f"not {quote(row)}."
        )
    # A band can jump at a data point, and stops at an end of `over`: 0.1 means that point.
    data, spelled = sample_of(result), as_rational(parts[0]) or x
    on_grid = [data is not None and (v / data.x.unit).denominator == 1 for v in (x, spelled)]
    ends = [end for end in getattr(result, "over", ()) if to_float(end) == x]
    x = ends[0] if ends else spelled if on_grid == [False, True] else x
    return x, _pairs([parts[1:]] if len(parts) == 3 else parts[1], "band")


def rounded_answer(result: Any) -> dict[str, Any]:
    """The exact answer as a candidate, with each number rounded to the nearest double."""

    def pairs(values: IntervalSet) -> list[list[float]]:
        return [[to_float(piece.lo), to_float(piece.hi)] for piece in values]

    found: dict[str, Any] = {}
    for key in keys_for(result):
        if key == "band":
            found[key] = [[x, pairs(result.band.at(Fraction(x)))] for x in _band_probes(result)]
        elif key == "vertices":
            found[key] = [list(map(to_float, vertex)) for vertex in result.region.vertices]
        else:
            value = exact_value(result, key)
            found[key] = pairs(value) if key in _LISTS else to_float(value)
    return found


def _band_probes(result: Any) -> list[float]:
    data = sample_of(result)
    assert data is not None
    (lo, hi), (start, stop) = data.x.range, getattr(result, "over", (-math.inf, math.inf))
    spots = {float(lo + (hi - lo) * Fraction(step, 4)) for step in range(-1, 6)}
    return sorted(x for x in spots if start <= x <= stop) or [to_float(max(start, min(lo, stop)))]


def exact_value(result: Any, key: str) -> Any:
    """The number or the set that a key of a candidate stands for."""
    if key == "intercepts":
        return result.intercepts()
    if key in ("intercept", "slope") and method_of(result) == "boundary":
        return getattr(result.estimate, key)
    return getattr(result if hasattr(result, key) else result.fit, key)


def exact_section(result: Any, x: Fraction) -> IntervalSet:
    """The set that a row of a candidate's band stands for."""
    section: IntervalSet = (result if method_of(result) == "band" else result.band).at(x)
    return section
