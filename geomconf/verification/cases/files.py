"""Cases as files."""

import hashlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from geomconf.exact.arguments import PathLike
from geomconf.exact.errors import InputError, one_of
from geomconf.files import disk
from geomconf.files.json_text import parse_json
from geomconf.files.records import storage as records
from geomconf.regions.protocols import MethodResult
from geomconf.verification.candidate import rounded_answer
from geomconf.verification.cases.case import Case, float_json
from geomconf.verification.methods.table import recipe_for


def save_case(case: Case, folder: PathLike) -> Path:
    content = case.to_json().encode()
    # Named by its content, so that no run replaces another's case.
    name = f"{case.method}-{case.family}-{hashlib.sha256(content).hexdigest()[:8]}.json"
    path = disk.make_folder(folder) / name
    disk.write_whole(path, content)
    return path


def export(cases: Iterable[Case], folder: PathLike, progress: Callable[[int], None]) -> None:
    """Write each case, its correctly rounded answer, and its exact record."""
    for index, case in enumerate(cases):
        stem = f"{disk.make_folder(folder) / case.method}-{index:04d}-{case.family}"
        result = case.solve()
        disk.write_whole(f"{stem}.case.json", case.to_json().encode())
        disk.write_whole(f"{stem}.answer.json", float_json(rounded_answer(result)).encode())
        if isinstance(result, MethodResult):  # A shape has no record.
            records.save(result, f"{stem}.record.json")
        progress(1)


def read_case(method: str, path: PathLike) -> Case:
    recipe, found = recipe_for(method), parse_json(disk.read_bytes(path)[0], "The case")
    try:
        x, y = (tuple(map(_as_floats, found[key])) for key in "xy")
        options = dict(found["options"])
        if "over" in options:
            options["over"] = list(map(float, options["over"]))
    except (TypeError, KeyError, ValueError, OverflowError):
        raise InputError("A case must hold x and y, as lists of numbers, and options.") from None
    floats = one_of("The case's floats", found.get("floats", "binary"), ("binary", "decimal"))
    case = Case(method, "repeated", x, y, options, floats)
    if set(options) <= set(recipe.all_option_names):
        with suppress(TypeError):  # An option is missing.
            case.solve()
            return case
    wanted = ", ".join(sorted(recipe.option_names)) or "none"
    raise InputError(f"A case for {method} must have these options: {wanted}.")


def _as_floats(value: Any) -> float | list[float]:
    """A number, or a vertex."""
    return list(map(float, value)) if isinstance(value, list) else float(value)
