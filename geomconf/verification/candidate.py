"""A whole candidate: which keys a result offers, reading them, and the answer that is right."""

from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import IntervalSet
from geomconf.geometry.shape import PointSet
from geomconf.regions.protocols import MethodResult
from geomconf.regions.ranks.mann_kendall import MannKendall
from geomconf.verification.checks.answer import Answer, Answers
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import Verified
from geomconf.verification.methods.shapes import shape_answers, with_shape_keys
from geomconf.verification.methods.table import VERIFIABLE

_EXACTLY = Rule(Fraction(0))
# What SciPy and pymannkendall call some of the keys.
_OTHER_NAMES = {
    "p": "p_value",
    "pvalue": "p_value",
    "rvalue": "r",
    "stderr": "slope_se",
    "intercept_stderr": "intercept_se",
    "var_s": "variance",
    "Tau": "tau",
    "statistic": "tau_b",
    "correlation": "tau_b",
}
_VERDICTS = ("trend", "h")  # pymannkendall's. They follow from its p-value and its own alpha.


class UnknownKey(InputError):
    """A slip in the user's code, which no other case would cure."""


def answers_of(result: Verified, rule: Rule = _EXACTLY) -> Answers:
    if isinstance(result, PointSet):
        return shape_answers(result, rule)
    if isinstance(result, MannKendall):
        raise InputError("Give the trend itself. It takes the keys of its mann_kendall too.")
    if not isinstance(result, MethodResult):
        raise InputError(f"This needs a method's result or an exact shape, not {quote(result)}.")
    return VERIFIABLE[result.method].answers(result, rule)


def with_keys(result: Verified, candidate: Any) -> Any:
    """As a mapping with our keys, if it is a bare shape or a library's named tuple."""
    if isinstance(result, PointSet):
        return with_shape_keys(candidate)
    if not hasattr(candidate, "_asdict"):
        return candidate
    public = {name: value for name, value in candidate._asdict().items() if name[0] != "_"}
    fields = {name: value for name, value in public.items() if name not in _VERDICTS}
    if "low_slope" in fields and "high_slope" in fields:
        fields["slopes"] = [fields.pop("low_slope"), fields.pop("high_slope")]
    names = _OTHER_NAMES
    if type(candidate).__name__.startswith("PearsonR"):
        names = names | {"statistic": "r", "correlation": "r"}
    return {names.get(name, name): value for name, value in fields.items()}


def asked_answers(offered: Answers, candidate: object) -> dict[str, Answer]:
    """Those for the candidate's keys."""
    wanted = f"one or more of the keys {', '.join(offered)}"
    if not isinstance(candidate, Mapping) or not candidate:
        raise InputError(f"A candidate must be a mapping with {wanted}, not {quote(candidate)}.")
    for key in candidate:
        if key not in offered:
            name = str(key).lower()
            meant = get_close_matches(_OTHER_NAMES.get(name, name), offered, n=1)
            hint = f" Did you mean {meant[0]!r}?" if meant else ""
            raise UnknownKey(
                f"The candidate has the unknown key {quote(key)}.{hint} Give {wanted}."
            )
    return {key: make() for key, make in offered.items() if key in candidate}


def exact_value(result: Verified, key: str) -> Any:
    """The number or the set that a key of a candidate stands for."""
    return answers_of(result)[key]().exact


def exact_section(result: Verified, x: Fraction, key: str = "band") -> IntervalSet:
    """The set that a row of a candidate's band stands for."""
    section: IntervalSet = exact_value(result, key)(x)
    return section


def rounded_answer(result: Verified) -> dict[str, Any]:
    """The exact answer as a candidate, with each number rounded to the nearest double."""
    found = {}
    for key, make in answers_of(result).items():
        with suppress(InputError):  # There are too few points for this one.
            found[key] = make().rounded()
    return found
