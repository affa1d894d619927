"""What float code hands in, as exact numbers; and the answer that it should have handed in."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote, to_tuple
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.rational import as_infinity, as_rational
from geomconf.exact.real import to_float
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.zvara.fit import BoundaryFit

Value: TypeAlias = Fraction | float  # the float is an infinity or NaN
Pair: TypeAlias = tuple[Value, Value]

_KEYS: dict[type, str] = {  # a class before its base
    BoundaryFit: "intercept slope scale critical vertices band",
    LineRegion: "slopes intercepts band",
    DirectionRegion: "slopes",
    LevelSet: "intercept slope sigma critical inner outer band",
    NormalBand: "intercept slope sigma critical band",
    Calibration: "intercept slope sigma critical estimate set",
    LinearPredictor: "intercept slope sigma",
    RankFit: "intercept slope slopes band",
    RankRegion: "slopes intercepts band",
}
SETS = ("slopes", "intercepts", "inner", "outer", "set")


def predictor_of(result: Any) -> LinearPredictor | None:
    """The fit behind a result of normal theory."""
    if isinstance(result, LevelSet | NormalBand | Calibration):
        return result.fit
    return result if isinstance(result, LinearPredictor) else None


def data_of(result: Any) -> Sample | None:
    data: Sample | None = (predictor_of(result) or result).data
    return data


def keys_for(result: Any) -> list[str]:
    if isinstance(result, LevelSets):
        raise InputError("Verify the sets for one threshold at a time, such as result[0].")
    keys = next((keys.split() for kind, keys in _KEYS.items() if isinstance(result, kind)), None)
    if keys is None:
        raise InputError(f"This needs the result of one of the methods, not {quote(result)}.")
    if "sigma" in keys and not isinstance(predictor_of(result), LeastSquares):
        keys.remove("sigma")
    if isinstance(result, RankFit) and result.order is not None and result.estimate is None:
        return keys[2:]
    if isinstance(result, LevelSet) and result.kind == SHELF_LIFE:
        keys.append("shelf_life")
    return keys


def exact_value(result: Any, key: str) -> Any:
    """The number or the set that a key of a candidate stands for."""
    if key == "intercepts":
        return result.intercepts()
    if key == "shelf_life":
        return result.inner[0].hi if result.inner else result.over[0]
    if key in ("intercept", "slope", "sigma"):
        return getattr(predictor_of(result) or result.estimate, key)
    return getattr(result, key)


def exact_section(result: Any, x: Fraction) -> IntervalSet:
    """The set that a row of a candidate's band stands for."""
    section: IntervalSet = (result if isinstance(result, NormalBand) else result.band).at(x)
    return section


def parse_candidate(result: Any, candidate: Any) -> dict[str, Any]:
    keys = keys_for(result)
    wanted = f"one or more of the keys {', '.join(keys)}"
    if not isinstance(candidate, Mapping) or not candidate:
        raise InputError(f"A candidate must be a mapping with {wanted}, not {quote(candidate)}.")
    for key in candidate:
        if key not in keys:
            raise InputError(f"The candidate has the unknown key {quote(key)}. Give {wanted}.")
    return {key: _parse(result, key, candidate[key]) for key in keys if key in candidate}


def _parse(result: Any, key: str, value: Any) -> Any:
    if key == "band":
        if rows := [_band_row(result, row) for row in _items(value, key)]:
            return rows
        raise InputError("The candidate's band has no rows, so there is nothing to check.")
    if key in SETS:
        return _intervals(value, key)
    return _pairs(value, key) if key == "vertices" else _number(value, key)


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


def _intervals(value: Any, name: str) -> list[Pair]:
    """A list of [lo, hi], or just one."""
    items = _items(value, name)
    return _pairs([items] if len(items) == 2 and not any(map(_is_list, items)) else items, name)


def _band_row(result: Any, row: Any) -> tuple[Fraction, list[Pair]]:
    parts, data = _items(row, "band row"), data_of(result)
    if parts and data is not None and data.x.is_dates and as_rational(parts[0]) is None:
        parts[0] = to_abscissa(parts[0], "The x of a band row")
    if len(parts) not in (2, 3) or not isinstance(x := _number(parts[0], "band"), Fraction):
        raise InputError(
            f"A band row must be [x, lo, hi] or [x, [[lo, hi], ...]] with a finite x, "
            f"not {quote(row)}."
        )
    # A band can jump at a data point, and stops at an end of `over`: 0.1 means that point.
    spelled = as_rational(parts[0]) or x
    on_grid = [data is not None and (v / data.x.unit).denominator == 1 for v in (x, spelled)]
    ends = [end for end in getattr(result, "over", ()) if to_float(end) == x]
    x = ends[0] if ends else spelled if on_grid == [False, True] else x
    return x, _pairs([parts[1:]], "band") if len(parts) == 3 else _intervals(parts[1], "band")


def rounded_answer(result: Any) -> dict[str, Any]:
    """The exact answer as a candidate, with each number rounded to the nearest double."""

    def pairs(values: IntervalSet) -> list[list[float]]:
        return [[to_float(piece.lo), to_float(piece.hi)] for piece in values]

    found: dict[str, Any] = {}
    for key in keys_for(result):
        if key == "band" and isinstance(result, RankFit) and not result.has_region:
            continue
        if key == "band":
            places = (_band_row(result, [x, []])[0] for x in _band_probes(result))
            found[key] = [[to_float(x), pairs(exact_section(result, x))] for x in places]
        elif key == "vertices":
            found[key] = [list(map(to_float, vertex)) for vertex in result.region.vertices]
        else:
            value = exact_value(result, key)
            found[key] = pairs(value) if key in SETS else to_float(value)
    return found


def _band_probes(result: Any) -> list[float]:
    data = data_of(result)
    lo, hi = (
        data.x.range
        if data is not None
        else result.fit.x_range or (result.fit.x_mean - 1, result.fit.x_mean + 1)
    )
    start, stop = getattr(result, "over", (-math.inf, math.inf))
    spots = {float(lo + (hi - lo) * Fraction(step, 4)) for step in range(-1, 6)}
    return sorted(x for x in spots if start <= x <= stop) or [to_float(max(start, min(lo, stop)))]
