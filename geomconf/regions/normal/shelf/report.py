"""The summary and the notes of a shelf life over batches."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.dates import DAYS_IN_A_YEAR
from geomconf.exact.errors import quote
from geomconf.exact.printing import decimal_text, printable
from geomconf.exact.rational import from_flint
from geomconf.exact.real import End
from geomconf.regions import summary
from geomconf.regions.layout import entry
from geomconf.regions.normal import curvature, residuals, spread
from geomconf.regions.normal.shelf.batches import MODELS, Batches, FTest, shortest, tested_model
from geomconf.regions.normal.shelf.f_law import f_tail
from geomconf.regions.own_units import value_text
from geomconf.regions.p_values import p_text
from geomconf.regions.summary import confidence_text

if TYPE_CHECKING:
    from geomconf.regions.normal.shelf.life import ShelfLife

_MOST_LISTED = 20
_MOST_MONTHS_BEYOND = 12
CAP = ("The guideline caps a claim at twice the time covered,", "and at 12 months beyond it.")
_OTHER_UNIT = re.compile("hour|day|week|year", re.IGNORECASE)
_UNLIKE_LEVEL = Fraction(1, 100)  # of the test that one batch scatters more than the others
_MEANINGS = {
    "separate": "a line for each batch",
    "common-slope": "one slope, and an intercept for each batch",
    "pooled": "one line for all batches",
    "alone": "a line and a variance for each batch",
}
_REASONS = {
    "separate": "the slopes differ",
    "common-slope": "the intercepts differ, and the slopes are not shown to",
    "pooled": "neither the slopes nor the intercepts are shown to differ",
}


def life_text(life: End | None, digits: int) -> str:
    """Rounded down, which claims no more than the data do."""
    if life is None:
        return "none"
    return "no end" if life == math.inf else decimal_text(life, digits, "down")


def limits_text(found: ShelfLife) -> str:
    lower, upper = (
        None if limit is None else value_text(limit, found.data.y, 12)
        for limit in (found.lower, found.upper)
    )
    if upper is None:
        return f"at least {lower}"
    return f"at most {upper}" if lower is None else f"from {lower} to {upper}"


def describe(
    found: ShelfLife, batches: Batches, tests: Mapping[str, FTest], digits: int
) -> list[str]:
    sides = "one-sided" if found.lower is None or found.upper is None else "two-sided"
    bound = f"by its {sides} {confidence_text(found.alpha)} confidence bound"
    mean = "geometric mean" if found.data.y.labels.logarithms else "mean"
    variance = "one variance in each batch" if found.model == "alone" else "one variance"
    return [
        "Shelf life (ICH Q1E)",
        *summary.data_entry(found.data),
        *entry("Limits", f"the {mean} is to be {limits_text(found)}, {bound}"),
        *entry("Tests", *_test_lines(tests, digits)),
        *entry("Model", *_model_lines(found, batches)),
        *entry("Finding", *_finding(found, digits), *_extrapolation(found, digits)),
        *entry("Lines", *_line_table(found, digits)),
        *entry("Lives", *(_life_table(found, batches, digits) if tests else [])),
        *entry("Coverage", *coverage_lines([found], digits)),
        *entry("Assumes", f"exact x, straight means, and independent normal errors of {variance}"),
    ]


def _test_lines(tests: Mapping[str, FTest], digits: int) -> list[str]:
    rows = [
        (
            f"equal {name}",
            f"F = {decimal_text(test.f, digits)} on {test.top_df:,} and {test.bottom_df:,} df",
            p_text(test.p, digits),
        )
        for name, test in tests.items()
    ]
    return summary.columns(rows)


def _model_lines(found: ShelfLife, batches: Batches) -> list[str]:
    if len(batches.each) == 1:
        return [f"one batch, with one line on {batches.separate_df:,} df"]
    tested = tested_model(found.p_slopes, found.p_intercepts)
    reason = f"chosen by the tests: at the level 0.25, {_REASONS[tested]}"
    if found.given_model is not None:
        reason = f'as given; the tests choose "{tested}"'
    return [f"{found.model}: {_MEANINGS[found.model]}", reason]


def _x_text(found: ShelfLife, x: End, digits: int = 20) -> str:
    name, spell = printable(found.data.x.name or "x"), summary.x_speller(found.data)
    return f"{name} = {spell(x, digits, 'down')}"


def _finding(found: ShelfLife, digits: int) -> list[str]:
    life, start = found.life, _x_text(found, found.start)
    worst = ""
    if len(found.lives) > 1 and found.model != "pooled":
        worst = f" of batch {quote(shortest(found.lives))}"
    if life is None:
        return [f"There is no shelf life: even at {start}, the bound{worst} is outside the limits."]
    if isinstance(life, float):
        return [f"The shelf life has no end: from {start} on, no bound meets a limit."]
    length = life_text(life, digits)
    if found.data.x.is_dates or found.data.x.labels.durations:
        length += " days"
    end = _x_text(found, found.start + life, summary.offset_digits(found.data, digits))
    if found.start == 0:
        end = _x_text(found, life, digits)
    return [
        f"The shelf life is {length}, counted from {start}.",
        f"The bound{worst} meets a limit at {end}.",
    ]


def _last_times(found: ShelfLife) -> list[Fraction]:
    labels = found.data.label_column("batch")
    if labels is None:
        return [found.data.x.range[1]]
    return [found.data.x.select(positions).range[1] for positions in labels.members().values()]


def is_extrapolated(found: ShelfLife) -> bool:
    return found.life is not None and found.life > min(_last_times(found)) - found.start


def _extrapolation(found: ShelfLife, digits: int) -> list[str]:
    if not is_extrapolated(found):
        return []
    ends, x = _last_times(found), found.data.x
    whose = "the data end" if min(ends) == max(ends) else "one batch's data end"
    lines = [f"This extrapolates: {whose} at {_x_text(found, min(ends))}.", *CAP]
    covered = min(ends) - found.start
    if x.is_dates or x.labels.durations:
        most = min(2 * covered, covered + DAYS_IN_A_YEAR)
        lines[-1] += f" That allows at most {life_text(most, digits)} days."
    elif not _OTHER_UNIT.search(x.name or ""):
        most = min(2 * covered, covered + _MOST_MONTHS_BEYOND)
        lines[-1] += f" If x is in months, that allows at most {life_text(most, digits)}."
    return lines


def _line_table(found: ShelfLife, digits: int) -> list[str]:
    shown = summary.offset_digits(found.data, max(digits, 6))
    equations = {label: summary.line_texts(line, shown)[-1] for label, line in found.lines.items()}
    if found.data.y.labels.logarithms:
        equations = {label: f"log10 {equation}" for label, equation in equations.items()}
    if found.model == "pooled" or len(equations) == 1:
        return list(equations.values())[:1]
    rows = [(printable(label), equation) for label, equation in equations.items()]
    return summary.abridged(summary.columns(rows), _MOST_LISTED, "batches")


def _life_table(found: ShelfLife, batches: Batches, digits: int) -> list[str]:
    models = [model for model in MODELS if model != "alone" or not batches.too_short_alone()]
    columns = [found.lives_under(model) for model in models]
    rows = [
        [printable(label), *(life_text(lives[label], digits) for lives in columns)]
        for label in found.lives
    ]
    least = ["(least)", *(life_text(lives[shortest(lives)], digits) for lives in columns)]
    head, *body, foot = summary.columns([["batch", *models], *rows, least])
    return [head, *summary.abridged(body, _MOST_LISTED, "batches"), foot]


def separate_life(found: ShelfLife) -> End | None:
    lives = found.lives_under("separate")
    return lives[shortest(lives)]


def coverage_lines(results: Sequence[ShelfLife], digits: int) -> list[str]:
    """What can be claimed for one result, or for every group of a table."""
    sure = confidence_text(results[0].alpha)
    if all(found.coverage is not None for found in results):
        return [f"at least {sure} that every mean is within the limits for the shelf life"]
    lives = {str(place): separate_life(found) for place, found in enumerate(results)}
    life = lives[shortest(lives)]
    gives = f"a shelf life of {life_text(life, digits)}"
    if life is None or life == math.inf:
        gives = "no shelf life" if life is None else "a shelf life with no end"
    why = "a model that was chosen from the data can be wrong"
    if results[0].given_model is not None:
        why = "this model takes the batches to be alike, and they may not be"
    return [
        f"none is claimed: {why}.",
        f'Separate lines (model "separate") do keep {sure}, and give {gives}.',
    ]


def notes(found: ShelfLife, batches: Batches) -> list[str]:
    return [
        *summary.dropped_notes(found.data),
        *_overruled(found),
        *_few_times(found, batches),
        *_calendar(found, batches),
        *_residual_notes(found, batches),
        *_noisy_batch(found, batches),
    ]


def _overruled(found: ShelfLife) -> list[str]:
    tested = tested_model(found.p_slopes, found.p_intercepts)
    if found.model == "alone" or MODELS.index(found.model) <= MODELS.index(tested):
        return []
    return [
        f'The model "{found.model}" pools more than the guideline allows: {_REASONS[tested]}. One '
        "batch may fail well before this shelf life."
    ]


def _few_times(found: ShelfLife, batches: Batches) -> list[str]:
    times = found.data.x.integers()
    short = [each.label for each in batches.each if len(np.unique(times[each.positions])) == 2]
    if not short:
        return []
    who = "The data have" if len(batches.each) == 1 else f"The batch {quote(short[0])} has"
    others = f" So have {len(short) - 1:,} more." if len(short) > 1 else ""
    return [f"{who} only two times, so nothing shows that the mean is straight.{others}"]


def _calendar(found: ShelfLife, batches: Batches) -> list[str]:
    if not found.data.x.is_dates or all(each.times[0] == found.start for each in batches.each):
        return []
    return [
        "The batches begin on different dates, and every life counts from the first of them. Give "
        "x as each batch's own time in storage."
    ]


def _residual_notes(found: ShelfLife, batches: Batches) -> list[str]:
    variance = from_flint(batches.separate_squares / batches.separate_df)
    if not variance:
        return ["The points of each batch lie on one line, so nothing shows the errors' size."]
    if residuals.is_noise_free(found.data.y, variance, Fraction(1)):
        return []
    line = batches.lines("pooled")[batches.each[0].label].line
    rough = residuals.rough_fit(found.data, line, np.ones(found.n))
    labels = found.data.label_column("batch")
    codes = labels.codes if labels is not None and len(labels.levels) > 1 else None
    with np.errstate(all="ignore"):
        notes = curvature.beside_lines(
            [rough.select(each.positions) for each in batches.each]
        ).notes
        unequal = spread.unequal_spread(rough, found.data.x, codes)
    # A spread that shrinks does no harm. Without replicates, a curve can pass for one that grows.
    if unequal is not None and unequal.power > 0 and (unequal.is_from_replicates or not notes):
        notes.append(
            "The spread of y grows with time, so the bound is too narrow at late times, and the "
            "shelf life may be too long. If the errors are in proportion to the value, pass "
            "--log y (in Python, gc.log10 of y and of the limits). For one batch, `geomconf "
            "levelset --kind shelf-life` takes --weights."
        )
    return notes


def _noisy_batch(found: ShelfLife, batches: Batches) -> list[str]:
    """The F test of each batch's variance against the others', with the level shared among them."""
    if found.model == "alone" or batches.too_short_alone() or len(batches.each) == 1:
        return []
    for batch in batches.each:
        own, own_df = batch.sums.residual_squares, len(batch.positions) - 2
        others, others_df = batches.separate_squares - own, batches.separate_df - own_df
        if not others or (ratio := from_flint(own * others_df / (others * own_df))) < 2:
            continue
        if f_tail(ratio, own_df, others_df) < _UNLIKE_LEVEL / len(batches.each):
            return [
                f"The batch {quote(batch.label)} scatters more than the others, so one variance "
                "for all makes its life too long. Check it for a wrong value, or give each batch "
                'its own variance with --model alone (in Python, model="alone").'
            ]
    return []
