"""Options that mean the same in every method."""

import datetime as dt
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact.columns.sample import Sample
from geomconf.exact.dates import to_abscissa
from geomconf.exact.errors import InputError, quote, warn
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction

DEFAULT_ALPHA = Fraction(1, 20)


def to_alpha(value: Any) -> Fraction:
    """The chance of missing. It is never taken for a coverage, but one that looks so warns."""
    alpha = to_fraction(value, "alpha")
    if not 0 < alpha.numerator < alpha.denominator:
        raise InputError(
            f"alpha is the chance of missing, so it must be between 0 and 1, not "
            f"{plain_text(alpha)}. For 95% confidence, use 0.05."
        )
    if 2 * alpha.numerator > alpha.denominator:
        warn(
            f"alpha is the chance of missing, so {plain_text(alpha)} gives a coverage of only "
            f"{plain_text(1 - alpha)}. You probably meant {plain_text(1 - alpha)}."
        )
    return alpha


def to_resolution(value: Any, name: str = "resolution") -> Fraction:
    """The step of y; or, by the name "x_resolution", that of x. A duration counts in days."""
    is_duration = isinstance(value, dt.timedelta | np.timedelta64)
    step = to_fraction(to_abscissa(value, name) if is_duration else value, name)
    if step < 0:
        raise InputError(
            f"{name} is the step that {'y' if name == 'resolution' else 'x'} was rounded to, "
            f"such as 0.01, so it cannot be negative, as {plain_text(step)} is."
        )
    return step


def to_flag(value: Any, name: str) -> bool:
    if isinstance(value, str) or value not in (True, False):
        raise InputError(f"{name} must be True or False, not {quote(value)}.")
    return bool(value)


def require_points(sample: Sample, least: int, purpose: str) -> None:
    if len(sample) < least:
        dropped = f" after {len(sample.dropped)} were dropped" if sample.dropped else ""
        raise InputError(
            f"{purpose} needs at least {least} points, but there are {len(sample)}{dropped}. "
            "Give more rows."
        )


def require_spread(sample: Sample) -> None:
    least, greatest = sample.x.range
    if least == greatest:
        raise InputError(
            f"Every x is {plain_text(least)}, so the data say nothing about a slope. "
            "Give at least two distinct x."
        )


def check_executor(executor: Any) -> None:
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {quote(executor)}.")
