"""Cases as files."""

import hashlib
from collections.abc import Callable, Iterable
from pathlib import Path

from geomconf.exact.arguments import PathLike
from geomconf.exact.errors import InputError
from geomconf.files import disk
from geomconf.files.json_text import parse_json
from geomconf.files.records import storage as records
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
        records.save(result, f"{stem}.record.json")
        progress(1)


def read_case(method: str, path: PathLike) -> Case:
    found = parse_json(disk.read_bytes(path)[0], "The case")
    try:
        x, y = (tuple(map(float, found[key])) for key in "xy")
        options = dict(found["options"])
        if "over" in options:
            options["over"] = list(map(float, options["over"]))
    except (TypeError, KeyError, ValueError, OverflowError):
        raise InputError("A case must hold x and y, as lists of numbers, and options.") from None
    recipe = recipe_for(method)
    wanted = sorted(recipe.option_names)
    if sorted(set(options).difference(recipe.step_names)) != wanted:
        raise InputError(f"A case for {method} must have the options {', '.join(wanted)}.")
    return Case(method, "repeated", x, y, options)
