"""--log: the columns as logarithms, and the flags that are given in the data's own units."""

import math
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.logarithms import PLACES, log_of_column, log_of_number
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, warn
from geomconf.exact.grid import round_digits
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import as_infinity, as_rational
from geomconf.regions.declaration import Declaration, Option
from geomconf.regions.options import to_resolution


def with_logarithms(sample: Sample, axes: str) -> Sample:
    x = log_of_column(sample.x) if "x" in axes else sample.x
    y = log_of_column(sample.y) if "y" in axes else sample.y
    return Sample(x, y, sample.further)


def in_logarithms(
    options: dict[str, Any], declared: Declaration, plain: Sample, axes: str
) -> dict[str, Any]:
    """The options, with each that is measured along one of the axes converted."""
    converted = dict(options)
    for option in declared.options:
        value = options.get(option.name)
        if value is None or option.axis is None or option.axis not in axes:
            continue
        if option.is_step:
            converted[option.name] = _step(option, value, getattr(plain, option.axis))
        elif option.kind == "range":
            converted[option.name] = [_end(option, end) for end in value]
        elif isinstance(value, list):
            converted[option.name] = [log_of_number(each, "A threshold") for each in value]
        else:
            converted[option.name] = log_of_number(value, f"The {option.name}")
    return converted


def _end(option: Option, end: str) -> Fraction | float:
    if as_infinity(end) == math.inf:
        return math.inf
    if as_infinity(end) is not None or as_rational(end) == 0:
        return -math.inf
    return log_of_number(end, f"An end of --{option.name}")


def _step(option: Option, given: str, column: Column) -> Fraction:
    """A step in logarithms that allows for this rounding in every row.

    A value moves most, as a share of itself, where it is least and was rounded up.
    """
    step, least = to_resolution(given, option.name), column.range[0]
    flag = "--" + option.name.replace("_", "-")
    if not step:
        return step
    if step / 2 >= least:
        raise InputError(
            f"With {flag} {plain_text(step)}, the value {plain_text(least)} may stand for 0, which "
            "has no logarithm. Analyse the values as they are."
        )
    half = log_of_number(least / (least - step / 2), flag) + Fraction(1, 10**PLACES)
    widest = round_digits(2 * half, 3, "up")
    warn(
        f"{flag} {plain_text(step)} is a step of up to {plain_text(widest)} in logarithms, at the "
        "least value. Every row is allowed that much."
    )
    return widest
