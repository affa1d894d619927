"""A whole candidate: which keys a result offers, reading them, and the answer that is right."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import IntervalSet
from geomconf.regions.catalogue import declaration_of
from geomconf.regions.protocols import MethodResult
from geomconf.verification.checks.answer import Answer, Answers
from geomconf.verification.methods.table import VERIFIABLE


def answers_of(result: MethodResult, rtol: Fraction = Fraction(0)) -> Answers:
    return VERIFIABLE[declaration_of(result).name].answers(result, rtol)


def asked_answers(offered: Answers, candidate: object) -> dict[str, Answer]:
    """Those for the candidate's keys."""
    wanted = f"one or more of the keys {', '.join(offered)}"
    if not isinstance(candidate, Mapping) or not candidate:
        raise InputError(f"A candidate must be a mapping with {wanted}, not {quote(candidate)}.")
    for key in candidate:
        if key not in offered:
            raise InputError(f"The candidate has the unknown key {quote(key)}. Give {wanted}.")
    return {key: make() for key, make in offered.items() if key in candidate}


def exact_value(result: MethodResult, key: str) -> Any:
    """The number or the set that a key of a candidate stands for."""
    return answers_of(result)[key]().exact


def exact_section(result: MethodResult, x: Fraction) -> IntervalSet:
    """The set that a row of a candidate's band stands for."""
    section: IntervalSet = exact_value(result, "band")(x)
    return section


def rounded_answer(result: MethodResult) -> dict[str, Any]:
    """The exact answer as a candidate, with each number rounded to the nearest double."""
    found = {}
    for key, make in answers_of(result).items():
        with suppress(InputError):  # There are too few points for this one.
            found[key] = make().rounded()
    return found
