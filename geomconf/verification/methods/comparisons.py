"""Passing and Bablok's comparison, in both its forms."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import chain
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
    untied_variance,
)
from geomconf.verification.methods.ranks import (
    alpha_alone,
    has_region,
    rank_chance,
    rank_fit_answers,
)
from geomconf.verification.report import Ledger, counted

_OTHER_FORM: dict[str, tuple[ComparisonForm, str]] = {
    "equivariant": ("1983", "Passing and Bablok's form of 1983"),
    "1983": ("equivariant", "Passing and Bablok's equivariant form"),
}


def comparison_answers(fit: Comparison, rule: Rule) -> Answers:
    tolerances = tolerances_by_ranks(rule, fit.data)
    form, words = _OTHER_FORM[fit.form]

    @cache
    def in_other_form() -> Answers:
        other = comparison_line(
            fit.data.x,
            fit.data.y,
            form=form,
            alpha=fit.alpha,
            resolution=fit.resolution,
            x_resolution=fit.x_resolution,
        )
        return _in_one_form(other, tolerances)

    def is_all_in_other_form(candidate: Candidate) -> bool:
        ledgers = (in_other_form()[key]().check(key, candidate) for key in candidate)
        return all(each.convention for ledger in ledgers for each in ledger.findings)

    def conventions(key: str, own: Answer) -> Iterator[Convention]:
        yield from own.conventions()
        other = in_other_form()[key]()
        for each in chain([Convention("", other.exact)], other.conventions()):
            yield each._replace(name=joined(words, each.name), fits=is_all_in_other_form)

    def answer(key: str) -> Answer:
        own = in_own_form[key]()
        if key in ("slope", "slopes"):
            own = replace(own, remark=partial(_on_slopes_of_minus_one, fit, own))
        return replace(own, conventions=partial(conventions, key, own))

    in_own_form = _in_one_form(fit, tolerances)
    return {key: partial(answer, key) for key in in_own_form}


def _in_one_form(fit: Comparison, tolerances: Tolerances) -> Answers:
    ranked = _ranked(fit)

    def other_limits() -> Iterator[Convention]:
        for each in ranked.intervals():
            yield each._replace(exact=_intercept_limits(fit, each.exact[0]))

    return rank_fit_answers(ranked, tolerances) | {
        "intercept_limits": lambda: SetAnswer(
            IntervalSet([fit.intercept_limits]),
            tolerances.height(Fraction(0)),
            conventions=other_limits,
        ),
        "p_value": lambda: rank_chance(fit.p_value(1), fit.n, tolerances.rule),
        "linearity": lambda: rank_chance(fit.linearity, fit.n, tolerances.rule),
        "bias": lambda: _BiasAnswer(fit, tolerances),
    }


def _ranked(fit: Comparison) -> RankedSlopes:
    first_rank = fit.m + 1
    if fit.form == "equivariant":  # Equal points have no slope to rank, yet count on both sides.
        first_rank -= _equal_pairs(fit)
    return RankedSlopes(fit, first_rank, lambda: {"": untied_variance(fit.n)})


def _equal_pairs(fit: Comparison) -> int:
    points = zip(fit.data.x.integers().tolist(), fit.data.y.integers().tolist(), strict=True)
    return sum(math.comb(count, 2) for count in Counter(points).values())


def _on_slopes_of_minus_one(fit: Comparison, own: Answer, given: object) -> str:
    """Keeping one of them moves a rank by a step, just as some conventions do."""
    remark = "" if own.remark is None else own.remark(given)
    left_out = math.comb(fit.n, 2) - fit.pairs - _equal_pairs(fit)
    if fit.form != "1983" or not left_out:
        return remark
    return (
        f"{remark} The slope is exactly −1 for {counted(left_out, 'pair')}. Floats often keep "
        "such pairs by accident, which is a fault that can look like a convention."
    ).lstrip()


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
            numbers = [read_number(each, key) for each in read_list(row, f"{key} row")]
            x, *rest = numbers or [math.nan]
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
            name, tolerance = f"{key} at {to_float(x):.15g}", self.tolerances.height(x).less(x)
            others = partial(self._other_biases, x)
            answer = NumberAnswer(fit.estimate.at(x) - x, tolerance, conventions=others)
            ledger.add(answer.check(name, {name: estimate}))
            if limits is not None:
                ledger.add(SetAnswer(fit.bias(x).set, tolerance).check(name, {name: [limits]}))
        # A bias follows from the line, so a fault in that is the graver.
        ledger.findings = [replace(each, _scales=0) for each in ledger.findings]
        return ledger

    def _other_biases(self, x: Fraction) -> Iterator[Convention]:
        for each in _ranked(self.exact).estimates():
            yield each._replace(exact=each.exact[0].at(x) - x)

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
