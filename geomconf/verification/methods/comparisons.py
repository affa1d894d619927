"""Passing and Bablok's comparison, in both its forms."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from statistics import mean
from typing import NamedTuple

from geomconf.exact.errors import InputError, quote
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.real import near_fraction, to_float
from geomconf.regions.ranks.comparison import Comparison, ComparisonForm, comparison_line
from geomconf.verification.cases.families import SECOND_FAMILIES
from geomconf.verification.checks.answer import Answer, Answers, Candidate, Convention
from geomconf.verification.checks.given import Pair, Value, read_list, read_number
from geomconf.verification.checks.propagation import Tolerances, tolerances_by_ranks
from geomconf.verification.checks.scalars import NumberAnswer
from geomconf.verification.checks.sets import SetAnswer
from geomconf.verification.checks.tolerance import Rule
from geomconf.verification.methods.entry import CaseRecipe
from geomconf.verification.methods.rank_conventions import (
    RankedSlopes,
    joined,
    middle_heights,
    named_only,
    untied_variance,
)
from geomconf.verification.methods.ranks import (
    alpha_alone,
    has_region,
    rank_chance,
    rank_fit_answers,
)
from geomconf.verification.report import Ledger, number_text

_OTHER_FORM: dict[str, tuple[ComparisonForm, str]] = {
    "equivariant": ("1983", "Passing and Bablok's form of 1983"),
    "1983": ("equivariant", "Passing and Bablok's equivariant form"),
}


def comparison_answers(fit: Comparison, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, fit.data)
    estimates = partial(_in_both_forms, fit, RankedSlopes.estimates)
    intervals = partial(_in_both_forms, fit, RankedSlopes.intervals)

    def other_limits() -> Iterator[Convention]:
        for name, slopes, _ in named_only(intervals):
            yield Convention(name, _intercept_limits(fit, slopes[0]))

    return rank_fit_answers(_ranked(fit), tolerances, estimates, intervals) | {
        "intercept_limits": lambda: SetAnswer(
            IntervalSet([fit.intercept_limits]),
            tolerances.height(Fraction(0)),
            conventions=other_limits,
        ),
        "p_value": lambda: rank_chance(fit.p_value(1), fit.n, rule),
        "linearity": lambda: rank_chance(fit.linearity, fit.n, rule),
        "bias": lambda: _BiasAnswer(fit, tolerances),
    }


def _ranked(fit: Comparison) -> RankedSlopes:
    equal_pairs = 0
    if fit.form == "equivariant":  # Equal points have no slope to rank, yet count on both sides.
        points = zip(fit.data.x.integers().tolist(), fit.data.y.integers().tolist(), strict=True)
        equal_pairs = sum(math.comb(count, 2) for count in Counter(points).values())
    return RankedSlopes(fit, fit.m + 1 - equal_pairs, lambda: {"": untied_variance(fit.n)})


def _in_both_forms(
    fit: Comparison, conventions_of: Callable[[RankedSlopes], Iterable[Convention]]
) -> Iterator[Convention]:
    yield from conventions_of(_ranked(fit))
    if fit.resolution or fit.x_resolution:
        return
    form, words = _OTHER_FORM[fit.form]
    other = comparison_line(fit.data.x, fit.data.y, form=form, alpha=fit.alpha)
    for convention in conventions_of(_ranked(other)):
        yield convention._replace(name=joined(words, convention.name))


def _intercept_limits(fit: Comparison, slopes: Interval) -> IntervalSet:
    """The paper's, for another interval of slopes."""
    if isinstance(slopes.lo, float) or isinstance(slopes.hi, float):
        return IntervalSet([Interval(-math.inf, math.inf)])
    ends = (near_fraction(slopes.lo), near_fraction(slopes.hi))
    lo, hi = sorted(mean(middle_heights(fit.data, slope)) for slope in ends)
    return IntervalSet([Interval(lo, hi)])


class _BiasRow(NamedTuple):
    x: Fraction
    estimate: Value
    limits: Pair | None


@dataclass(frozen=True)
class _BiasAnswer(Answer):
    """Rows of [x, bias] or [x, bias, lo, hi]. A bias is checked as the height x + bias."""

    exact: Comparison
    tolerances: Tolerances

    def read(self, value: object, key: str) -> list[_BiasRow]:
        rows = []
        for row in read_list(value, key):
            x, *rest = [read_number(each, key) for each in read_list(row, f"{key} row")] or [
                math.nan
            ]
            if not isinstance(x, Fraction) or len(rest) not in (1, 3):
                raise InputError(
                    f"A {key} row must be [x, bias] or [x, bias, lo, hi] with a finite x, "
                    f"not {quote(row)}."
                )
            rows.append(_BiasRow(x, rest[0], (rest[1], rest[2]) if len(rest) == 3 else None))
        if not rows:
            raise InputError(f"The candidate's {key} has no rows, so there is nothing to check.")
        return rows

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        fit, ledger = self.exact, Ledger()
        for x, estimate, limits in candidate[key]:
            name, tolerance = f"{key} at {number_text(x)}", self.tolerances.height(x).less(x)
            others = partial(self._other_biases, x)
            answer = NumberAnswer(fit.estimate.at(x) - x, tolerance, conventions=others)
            ledger.add(answer.check(name, {name: estimate}))
            if limits is not None:
                ledger.add(SetAnswer(fit.bias(x).set, tolerance).check(name, {name: [limits]}))
        return ledger

    def _other_biases(self, x: Fraction) -> Iterator[Convention]:
        estimates = partial(_in_both_forms, self.exact, RankedSlopes.estimates)
        for name, (line,), _ in named_only(estimates):
            yield Convention(name, line.at(x) - x)

    def rounded(self) -> list[list[float]]:
        xs = (Fraction(to_float(end)) for end in self.exact.data.x.range)
        return [[to_float(x), to_float(self.exact.estimate.at(x) - x)] for x in xs]


COMPARISON_CASES = CaseRecipe(
    solve=comparison_line,
    draw_options=alpha_alone,
    option_names=("alpha",),
    step_names=("resolution", "x_resolution"),
    further={"form": lambda draw, form: str(form)},
    default_families=SECOND_FAMILIES,
    accepts=has_region,
)
