"""Trends, with the Mann–Kendall test."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.exact.real import Number
from geomconf.exact.real.functions import sqrt
from geomconf.regions.normal.critical import student_tail
from geomconf.regions.ranks.trend import Trend, trend_line
from geomconf.verification.cases.families import SECOND_FAMILIES
from geomconf.verification.checks.answer import Answer, Answers, Convention
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_ranks
from geomconf.verification.checks.scalars import ChanceAnswer, NumberAnswer, UndefinedAnswer
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import (
    CaseRecipe,
    Draw,
    Options,
    labels_in_turn,
    sizes_for_labels,
)
from geomconf.verification.methods.rank_conventions import (
    RankedSlopes,
    untied_variance,
    variance_of_ties,
)
from geomconf.verification.methods.ranks import alpha_alone, rank_chance, rank_fit_answers

_CORRECTED = "a normal p-value with the continuity correction"
_UNCORRECTED = "a normal p-value without the continuity correction"


def trend_answers(fit: Trend, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, fit.data)
    ranked = RankedSlopes(fit, fit.m + 1, lambda: _variances(fit))
    return rank_fit_answers(ranked, tolerances) | _of_test(fit, tolerances)


def _of_test(fit: Trend, tolerances: Tolerances) -> Answers:
    def answer(value: Number | None, *conventions: Convention) -> Answer:
        if value is None:
            return UndefinedAnswer()
        return NumberAnswer(value, tolerances.statistic, conventions=lambda: conventions)

    def p_value() -> NumberAnswer:
        exact = rank_chance(fit.mann_kendall.p_value, fit.n, tolerances.rule)
        return replace(exact, conventions=lambda: _p_values(fit))

    def normal_p_value() -> NumberAnswer:
        exact = fit.mann_kendall.normal_p_value
        return ChanceAnswer(exact, tolerances.pure, conventions=lambda: _p_values(fit))

    return {
        "p_value": p_value,
        "normal_p_value": normal_p_value,
        "s": lambda: answer(Fraction(fit.mann_kendall.s)),
        "variance": lambda: answer(fit.mann_kendall.variance, *_other_variances(fit)),
        "z": lambda: answer(
            fit.mann_kendall.z, Convention("z without the continuity correction", _plain_z(fit))
        ),
        "tau": lambda: answer(fit.mann_kendall.tau, *_taus(fit)),
        "tau_b": lambda: answer(fit.mann_kendall.tau_b, *_taus(fit)),
    }


def _plain_z(fit: Trend) -> Number:
    test = fit.mann_kendall
    return test.s / sqrt(test.variance) if test.s else Fraction(0)


def _p_values(fit: Trend) -> Iterator[Convention]:
    test, z = fit.mann_kendall, _plain_z(fit)
    yield Convention(_CORRECTED, test.normal_p_value)
    yield Convention(_UNCORRECTED, 2 * student_tail(math.inf, z if z >= 0 else -z))
    yield Convention("the exact p-value", test.p_value)
    caution = "With many ties that has almost no power."
    yield Convention("a p-value that counts each tied pair on both sides", fit.p_value(0), caution)


def _taus(fit: Trend) -> Iterator[Convention]:
    test = fit.mann_kendall
    yield Convention("tau over the pairs that differ in x", test.tau)
    if test.tau_b is not None:
        yield Convention("tau-b, which allows for ties in y", test.tau_b)
    pairs = sum(math.comb(len(rows), 2) for rows in _seasons(fit))
    yield Convention("tau-a, over all pairs", Fraction(test.s, pairs))


def _seasons(fit: Trend) -> list[Any]:
    """The rows of each."""
    return [np.arange(fit.n)] if fit.season is None else list(fit.season.members().values())


def _variances(fit: Trend) -> dict[str, Fraction]:
    """Those of S, by the words for each. Sen's allows for the ties in x alone, and has none."""
    order, y = (fit.data.x if fit.order is None else fit.order).integers(), fit.data.y.integers()
    seasons = _seasons(fit)
    untied = sum((untied_variance(len(rows)) for rows in seasons), Fraction(0))
    of_x = sum(variance_of_ties(order[rows].tolist()) for rows in seasons)
    of_y = sum(variance_of_ties(y[rows].tolist()) for rows in seasons)
    return {
        "": untied - of_x,
        "the ties in y taken out of the variance": untied - of_x - of_y,
        "Kendall's variance for ties in both x and y": fit.mann_kendall.variance,
        "a variance that ignores the ties in x": untied - of_y,
        "a variance that ignores all ties": untied,
    }


def _other_variances(fit: Trend) -> Iterator[Convention]:
    for words, variance in _variances(fit).items():
        yield Convention(words or "a variance that ignores the ties in y", variance)


def _nondetects(draw: Draw, wanted: object) -> list[bool]:
    """The lowest quarter of the y lie below one limit, which takes their place."""
    if wanted is not True:
        raise InputError(f"Each case draws its own, so censored must be True, not {quote(wanted)}.")
    limit = sorted(draw.y)[len(draw.y) // 4]
    flags = [value < limit for value in draw.y]
    draw.y[:] = [max(value, limit) for value in draw.y]
    return flags


def _sizes(given: Options) -> tuple[int, int]:
    return sizes_for_labels(given.get("season"))


def _accepts(family: str, fit: Trend) -> bool:
    return fit.has_region or fit.season is not None


TREND_CASES = CaseRecipe(
    solve=trend_line,
    draw_options=alpha_alone,
    option_names=("alpha",),
    step_names=("resolution",),
    further={"season": labels_in_turn, "censored": _nondetects},
    default_families=SECOND_FAMILIES,
    sizes=_sizes,
    accepts=_accepts,
)
