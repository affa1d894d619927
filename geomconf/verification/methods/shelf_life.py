"""A shelf life over batches, and the cases for any shelf life."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from geomconf.exact.columns.label_column import label_text
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.real import End, Number, near_fraction
from geomconf.regions.normal.fit import LeastSquares, level_set
from geomconf.regions.normal.shelf.batches import MODELS, Batches, shortest
from geomconf.regions.normal.shelf.f_law import f_tail
from geomconf.regions.normal.shelf.life import ShelfLife, shelf_life
from geomconf.verification.cases.families import SECOND_FAMILIES
from geomconf.verification.checks.answer import Answer, Answers, Candidate, Convention
from geomconf.verification.checks.given import Value, read_list, read_number
from geomconf.verification.checks.propagation import tolerances_by_sums
from geomconf.verification.checks.scalars import ChanceAnswer, NumberAnswer, UndefinedAnswer
from geomconf.verification.checks.tolerance import Rule, Tolerance
from geomconf.verification.methods.entry import (
    CaseRecipe,
    Draw,
    Options,
    Verified,
    as_given,
    labels_in_turn,
    sizes_for_labels,
)
from geomconf.verification.methods.normal import drawn_level, life_answer
from geomconf.verification.report import Finding, Ledger

_OF_BATCHES = {"batch": labels_in_turn, "lower": as_given, "upper": as_given, "model": as_given}


def shelf_life_answers(found: ShelfLife, rule: Rule) -> Answers:
    tolerances = tolerances_by_sums(rule, LeastSquares.fit(found.data.x, found.data.y))
    limit = found.upper if found.lower is None else found.lower
    assert limit is not None
    lengths = tolerances.x(limit).less(found.start)
    # Where the points lie on one line but for rounding, that rounding decides the tests.
    is_moot = rule.allows_for_data and tolerances.slope.noise_free_value is not None

    def chance(p: Number | None) -> Answer:
        if p is None:
            return UndefinedAnswer()
        answer = ChanceAnswer(p, tolerances.pure)
        return replace(answer, bounds=lambda: (Fraction(0), Fraction(1))) if is_moot else answer

    return {
        "life": lambda: _life(found, None, lengths),
        "lives": lambda: _LivesAnswer({each: _life(found, each, lengths) for each in found.lives}),
        "model": lambda: _ModelAnswer(found.model, is_moot and found.given_model is None),
        "p_slopes": lambda: chance(found.p_slopes),
        "p_intercepts": lambda: replace(
            chance(found.p_intercepts), conventions=lambda: _other_p_intercepts(found)
        ),
    }


def _life(found: ShelfLife, batch: str | None, tolerance: Tolerance) -> NumberAnswer:
    """Of one batch, or the least of all."""

    def under(model: str) -> End | None:
        lives = found.lives_under(model)
        return lives[shortest(lives) if batch is None else batch]

    def conventions() -> Iterator[Convention]:
        if life is not None and not isinstance(life, float):
            yield Convention("a life that counts from x = 0, not the least x", life + found.start)
        if found.model == "separate":
            yield Convention("a variance for each batch alone", under("alone") or Fraction(0))

    life = under(found.model)
    size = None if life is None or isinstance(life, float) else near_fraction(life)
    answer = life_answer(life or Fraction(0), tolerance, size, exists=life is not None)
    return replace(answer, conventions=conventions)


def _other_p_intercepts(found: ShelfLife) -> Iterator[Convention]:
    batches = Batches(found.data)
    slopes, intercepts = batches.slope_test(), batches.intercept_test()
    if isinstance(slopes.f, Fraction) and isinstance(intercepts.f, Fraction):
        top, bottom = len(found.lives) - 1, found.n - 2 * len(found.lives)
        # In units of the separate lines' mean square.
        mean_square = (bottom + top * slopes.f) / (bottom + top)
        name = "an F test against the mean square of the common slope"
        yield Convention(name, f_tail(intercepts.f / mean_square, top, bottom + top))


@dataclass(frozen=True)
class _LivesAnswer(Answer):
    """By batch; or as a list, in the order in which the batches first appear."""

    exact: dict[str, NumberAnswer]

    def read(self, value: Any, key: str) -> dict[str, Value]:
        if hasattr(value, "to_dict"):  # A pandas Series has its batches in its index.
            value = value.to_dict()
        if isinstance(value, Mapping):
            labels, lives = list(map(label_text, value)), list(value.values())
        else:
            labels, lives = list(self.exact), read_list(value, key)
        if len(lives) != len(self.exact) or set(labels) != set(self.exact):
            wanted = f"one life for each of the batches {quote(list(self.exact))}"
            raise InputError(f"The candidate's {key} must have {wanted}, not {quote(value)}.")
        return {label: read_number(life, key) for label, life in zip(labels, lives, strict=True)}

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        ledger = Ledger()
        for label, answer in self.exact.items():
            name = f"{key} of {label}"
            ledger.add(answer.check(name, {name: candidate[key][label]}))
        return ledger

    def rounded(self) -> dict[str, float]:
        return {label: answer.rounded() for label, answer in self.exact.items()}


@dataclass(frozen=True)
class _ModelAnswer(Answer):
    exact: str
    is_moot: bool

    def read(self, value: object, key: str) -> str:
        if isinstance(value, list) and len(value) == 1:  # R writes a text as a list of one.
            (value,) = value
        return one_of(f"The candidate's {key}", value, MODELS)

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        if self.is_moot or candidate[key] == self.exact:
            return Ledger()
        message = f'is "{candidate[key]}", and should be "{self.exact}".'
        return Ledger([Finding("structure", key, message)])

    def rounded(self) -> str:
        return self.exact


def _options(draw: Draw) -> Options:
    """Those of `level_set`; or of `shelf_life`, if the user has given one of its own."""
    level, start = drawn_level(draw), min(draw.x)
    starts_above = draw.y[draw.x.index(start)] >= level
    if "lower" in draw.given or "upper" in draw.given:
        return {"alpha": draw.alpha}
    if draw.given.keys() & _OF_BATCHES:
        return {"lower" if starts_above else "upper": level, "alpha": draw.alpha}
    return {
        "threshold": level,
        "over": [start, draw.dice.pick((max(draw.x), math.inf, math.inf))],
        "alpha": draw.alpha,
        "direction": "above" if starts_above else "below",
    }


def _solve(x: Any, y: Any, **options: Any) -> Verified:
    if not options.keys() & _OF_BATCHES:
        return level_set(x, y, kind="shelf-life", **options)
    if options.keys() & {"threshold", "over", "direction"}:
        raise InputError("With batches, give lower or upper in place of threshold and direction.")
    return shelf_life(x, y, **options)


SHELF_LIFE_CASES = CaseRecipe(
    solve=_solve,
    draw_options=_options,
    option_names=("threshold", "over", "alpha", "direction"),
    further=_OF_BATCHES,
    default_families=SECOND_FAMILIES,
    sizes=lambda given: sizes_for_labels(given.get("batch")),
)
