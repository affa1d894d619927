"""Finding where a record departs from its format, or from what its data give."""

from collections.abc import Collection, Iterator
from typing import Any

from geomconf.exact.errors import InputError, quote


def damaged(cause: str) -> InputError:
    return InputError(f"The record was edited or damaged: {cause}.")


def require_keys(
    part: Any, name: str, keys: Collection[str], optional: Collection[str] = ()
) -> None:
    if not isinstance(part, dict):
        raise damaged(f"{name} is not an object")
    for key in keys:
        if key not in part:
            raise damaged(f"{name} lacks the key {key!r}")
    for key in part:
        if key not in keys and key not in optional:
            raise damaged(f"{name} has the unknown key {quote(key)}")


def differences(path: str, stored: Any, fresh: Any) -> Iterator[str]:
    if stored is fresh:
        return
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in fresh | stored:
            inner = f"{path}.{key if key in fresh else quote(key)}".lstrip(".")
            if key in stored and key in fresh:
                yield from differences(inner, stored[key], fresh[key])
            else:
                yield f"{inner} is {'missing' if key in fresh else 'unknown'}"
    elif isinstance(stored, list) and isinstance(fresh, list):
        if len(stored) != len(fresh):
            yield f"{path} has {len(stored)} items, but computing it gives {len(fresh)}"
        # `==` takes 1 for true, so it may only pass lists of text.
        elif not (fresh and isinstance(fresh[0], str) and stored == fresh):
            for index, pair in enumerate(zip(stored, fresh, strict=True)):
                yield from differences(f"{path}[{index}]", *pair)
    elif type(stored) is not type(fresh) or stored != fresh:
        yield f"{path} is {quote(stored)}, but computing it gives {quote(fresh)}"
