"""`save`, `load` and `replay`. A result is rebuilt from its data, and never from stored text."""

from __future__ import annotations

from collections.abc import Mapping
from typing import IO, Any

from geomconf.exact.arguments import PathLike
from geomconf.exact.errors import InputError, quote, warnings_to
from geomconf.files import disk
from geomconf.files.json_text import parse_json
from geomconf.files.records.contents import FORMAT, origins_of, record_text, to_record
from geomconf.files.records.damage import damaged, differences, require_keys
from geomconf.files.records.rebuilding import rebuild
from geomconf.regions.summary import Result


def save(result: Result | list[Any] | Mapping[Any, Any], path: PathLike) -> None:
    """Write a result's record: canonical JSON with its options and its exact data.

    The file is written whole or not at all, and never over the table that the data came from.

    Parameters
    ----------
    result : result, or a list or dict of results
        What any of the methods or `by_group` returned. Several are written as an array of records,
        each with the labels of its group.
    path : str or path
        The file to write.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.save(gc.line_region(*gc.datasets.wheat()), "wheat.json")
    """
    several = list(result.values()) if isinstance(result, Mapping) else result
    results = several if isinstance(several, list) else [several]
    origins = [origin for each in results for origin in origins_of(each)]
    disk.write_whole(path, record_text(result).encode(), *origins)


def load(path: PathLike | IO[Any]) -> Any:
    """The result that a record holds. It is computed again, so an edited record is refused.

    Parameters
    ----------
    path : str, path or open file
        A file written by `save` or `--save`; "-" for standard input.

    Returns
    -------
    result or list of results
        It answers every question that the saved one did. An array of records gives a list,
        in which each result has its `group`.

    Examples
    --------
    >>> import geomconf as gc
    >>> gc.save(gc.boundary_line(*gc.datasets.wheat(), side="upper"), "wheat.json")
    >>> gc.load("wheat.json").scale
    Fraction(6013, 28050)
    """
    result, found = replay(path)
    if found:
        raise damaged(found[0])
    return result


def replay(path: PathLike | IO[Any]) -> tuple[Any, list[str]]:
    """The result of a record's data and options, and where the record differs from it."""
    stored = parse_json(disk.read_bytes(path)[0], "The record")
    if isinstance(stored, list) and stored:
        result, fresh = map(list, zip(*map(_computed, stored), strict=True))
        return result, list(differences("", stored, fresh))
    one, record = _computed(stored)
    return one, list(differences("", stored, record))


def _computed(record: Any) -> tuple[Any, dict[str, Any]]:
    _check_format(record)
    require_keys(record, "the record", ("format", "method", "options", "data", "result"), ["group"])
    with warnings_to(lambda message: None):  # They were given when the result was first made.
        result, data = rebuild(record)
    return result, to_record(result, data)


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
