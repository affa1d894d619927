"""`save`, `load` and `replay`. A result is rebuilt from its data, and never from stored text."""

import re
import warnings
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from geomconf.exact import limits
from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.rational import parse_integer
from geomconf.files import disk
from geomconf.files.json_text import parse_json
from geomconf.files.records.contents import FORMAT, METHODS, SUMMARY, origins_of, to_record, to_text
from geomconf.regions.hemelrijk.region import direction_region, line_region
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.miss import KINDS
from geomconf.regions.zvara.fit import boundary_line

_RATIONAL = re.compile(r"(-?\d+)(?:/([1-9]\d*))?", re.ASCII)
_FUNCTIONS = {"boundary": boundary_line, "line": line_region, "direction": direction_region}


def save(result: Any, path: Any) -> None:
    """Write a result's canonical JSON record, whole or not at all."""
    disk.write_whole(path, to_text(to_record(result)).encode(), *origins_of(result))


def load(path: Any) -> Any:
    """The result that a record holds. It is computed again, so an edited record is refused."""
    result, differences = replay(path)
    if differences:
        raise InputError(f"The record was edited or damaged: {differences[0]}")
    return result


def replay(path: Any) -> tuple[Any, list[str]]:
    """The result of a record's data and options, and where the record differs from it."""
    record = parse_json(disk.read_bytes(path)[0], "The record")
    _check_format(record)
    _require(record, "the record", "format method options data result")
    method = one_of("The record's method", record["method"], METHODS)
    _require(record["options"], "options", METHODS[method][1])
    options = {name: _option(value) for name, value in record["options"].items()}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They were given when the result was first made.
        result = _rebuild(method, options, record["data"])
    return result, list(_differences("", record, to_record(result)))


def _check_format(record: Any) -> None:
    found = record.get("format") if isinstance(record, dict) else None
    if found == FORMAT:
        return
    if isinstance(found, str) and found.startswith("geomconf/"):
        raise InputError(
            f"The record has the format {quote(found)}, which is newer than {FORMAT!r}. "
            "Upgrade geomconf to open it."
        )
    raise InputError(f'This is not a geomconf record: it lacks "format": "{FORMAT}".')


def _require(part: Any, name: str, keys: str) -> None:
    if not isinstance(part, dict):
        raise _damaged(f"{name} is not an object")
    for key in keys.split():
        if key not in part:
            raise _damaged(f"{name} lacks the key {key!r}")
    for key in part:
        if key not in keys.split():
            raise _damaged(f"{name} has the unknown key {quote(key)}")


def _damaged(cause: str) -> InputError:
    return InputError(f"The record was edited or damaged: {cause}.")


def _rational(text: Any) -> Fraction | None:
    # A value at the limits of digits and of exponent is longer once written as a fraction.
    short = isinstance(text, str) and len(text) <= 8 * limits.DIGITS
    match = _RATIONAL.fullmatch(text) if short else None
    return Fraction(parse_integer(match[1]), parse_integer(match[2] or "1")) if match else None


def _option(value: Any, depth: int = 0) -> Any:
    if isinstance(value, list) and not depth:
        return [_option(each, 1) for each in value]
    return value if (exact := _rational(value)) is None else exact


def _rebuild(method: str, options: dict[str, Any], data: Any) -> Any:
    if method in _FUNCTIONS:
        return _FUNCTIONS[method](*_columns(data), **options)  # type: ignore[operator]
    if isinstance(data, dict) and "summary" in data:
        _require(data, "data", "summary sha256")
        _require(data["summary"], "data.summary", SUMMARY)
        fit = LeastSquares(**{name: _option(value) for name, value in data["summary"].items()})
    else:
        fit = LeastSquares.fit(*_columns(data))
    if method == "band":
        one_of("sides", options["sides"], ("both", "lower", "upper"))
        one_of("kind", options["kind"], KINDS)
        return fit._band(**options)
    if method == "levelset":
        return fit.level_set(**options)
    return fit.level_sets(**options) if method == "levelsets" else fit


def _columns(data: Any) -> list[Column]:
    _require(data, "data", "x y sha256 names dates dropped")
    names, dropped = data["names"], data["dropped"]
    for key in ("x", "y", "names", "dropped"):
        if not isinstance(data[key], list):
            raise _damaged(f"data.{key} is not a list")
    if len(names) != 2 or not all(isinstance(name, str | None) for name in names):
        raise _damaged("data.names is not two names")
    rows = range(len(data["x"]) + len(dropped))
    if not all(type(r) is int and r in rows for r in dropped) or dropped != sorted(set(dropped)):
        raise _damaged("data.dropped is not a rising list of rows")
    columns = []
    for key, name in zip("xy", names, strict=True):
        values = [exact for text in data[key] if (exact := _rational(text)) is not None]
        if len(values) < len(data[key]):
            index = next(i for i, text in enumerate(data[key]) if _rational(text) is None)
            raise _damaged(f'data.{key}[{index}] is not a rational in text, such as "3/77"')
        labels = Labels(name, key == "x" and data["dates"] is True, tuple(dropped))
        columns.append(Column.from_fractions(values).labelled(labels))
    return columns


def _differences(path: str, stored: Any, fresh: Any) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in fresh | stored:
            inner = f"{path}.{key if key in fresh else quote(key)}".lstrip(".")
            if key in stored and key in fresh:
                yield from _differences(inner, stored[key], fresh[key])
            else:
                yield f"{inner} is {'missing' if key in fresh else 'unknown'}."
    elif isinstance(stored, list) and isinstance(fresh, list):
        if len(stored) != len(fresh):
            yield f"{path} has {len(stored)} items, but computing it gives {len(fresh)}."
        elif path not in ("data.x", "data.y") or stored != fresh:
            for index, pair in enumerate(zip(stored, fresh, strict=True)):
                yield from _differences(f"{path}[{index}]", *pair)
    elif type(stored) is not type(fresh) or stored != fresh:
        yield f"{path} is {quote(stored)}, but computing it gives {quote(fresh)}."
