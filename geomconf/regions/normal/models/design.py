"""The rows of a design matrix along a line: those for every x, with the other terms held."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import finite_float
from geomconf.geometry.abscissae import FloatArray

STRAIGHT = "so it is not a straight line in"


@dataclass(frozen=True)
class DesignLine:
    """The design's row at x is start + x·step.

    `x` holds the fitted rows' own, and `held` the columns that vary and are not known to use x.
    """

    name: str
    x: FloatArray
    start: FloatArray
    step: FloatArray
    held: list[int]


def column_path(names: list[str], design: FloatArray, x: Any, at: Mapping[Any, Any]) -> DesignLine:
    """For a model from arrays, whose terms are its columns. A constant column needs no value."""
    varying = [name for name, column in zip(names, design.T, strict=True) if np.ptp(column)]
    chosen = choose_x(_column_name(x, names), varying)
    held = {_column_name(key, names): value for key, value in at.items()}
    others = [name for name in varying if name != chosen]
    if len(set(varying)) < len(varying):
        raise InputError(f"The model's columns need different names, not {listed(varying)}.")
    require_values(held, chosen, others, names)
    step = np.array([float(name == chosen) for name in names])
    start = np.where(step, 0, design[0])
    for name, value in held.items():
        start[names.index(name)] = held_number(name, value)
    return DesignLine(
        chosen, design[:, names.index(chosen)], start, step, list(map(names.index, others))
    )


def _column_name(key: Any, names: list[str]) -> Any:
    """A column by its name, else by its position from 0."""
    if isinstance(key, int | np.integer):
        return str(key) if str(key) in names or not 0 <= key < len(names) else names[key]
    return key


def choose_x(x: Any, choices: list[str]) -> str:
    if x is None and len(choices) == 1:
        return choices[0]
    if not choices:
        raise InputError("The model has no term that varies, so it is not a line in any x.")
    if x is None:
        raise InputError(f"Say which term is x: one of {listed(choices)}.")
    if not isinstance(x, str) or x not in choices:
        raise InputError(f"x must name a term of the model ({listed(choices)}), not {quote(x)}.")
    return x


def require_values(at: Collection[Any], x: str, needed: list[str], known: Collection[str]) -> None:
    for key in at:
        if key == x or key not in known:
            others = f"those are {listed(needed)}" if needed else "it has none"
            raise InputError(
                f"at gives the model's other terms, and {quote(key)} is not one: {others}."
            )
    if lacking := [name for name in needed if name not in at]:
        example = ", ".join(f"{quote(name)}: ..." for name in needed[:12])
        raise InputError(
            f"The model also depends on {listed(lacking)}, so it has no one line in {quote(x)}. "
            f"Say which is meant, with at={{{example}}}."
        )


def held_number(name: str, value: Any) -> float:
    if isinstance(value, bool | np.bool_):
        return float(value)
    return finite_float(to_fraction(value, f"at[{quote(name)}]"))


def listed(names: Iterable[Any]) -> str:
    shown = list(map(quote, names))
    return ", ".join(shown if len(shown) <= 12 else [*shown[:12], "..."])
