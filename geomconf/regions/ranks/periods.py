"""Periods of time: the season that a date falls in, and means over periods."""

from __future__ import annotations

import datetime as dt
import re
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns import integers
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.dates import DAYS_IN_A_YEAR, as_days, as_duration, to_abscissa
from geomconf.exact.errors import InputError, quote, warn
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction
from geomconf.geometry.selection.ranking import dense_ranks, stable_order
from geomconf.regions import options, summary

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
CALENDAR_SEASONS = {"month": MONTHS, "quarter": ("Q1", "Q2", "Q3", "Q4")}
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_DAYS_IN = {"day": 1, "week": 7}
_PERIOD = re.compile(r"(?:([1-9]\d{0,5}) *)?(day|week|month|quarter|year)s?")
_LISTED = 4  # dropped periods that a warning names
_NOTICEABLE = 0.1  # of the means' scatter. Over 20 periods, less can add 2 false trends in 100.
UNLIKE_MONTHS = ", of unlike months"  # ends the name of such means
UNLIKE_MONTHS_NOTE = (
    "The periods do not all hold the same months, and y differs from month to month. So their "
    "means can show a trend that is not there. Check it by the seasonal test on the rows "
    'themselves: --season month (in Python, season="month").'
)
UTC_NOTE = (
    "The times have an offset from UTC, and the calendar is that of UTC, where local midnight can "
    "fall in the month before. For the local calendar, give the times without their zone."
)


def calendar_months(x: Column) -> Array:
    """The month of each date, counted from January 1970."""
    days = _whole_steps(x, Fraction(0), Fraction(1))
    if days.dtype == object:
        raise InputError("x holds a date that is beyond the calendar.")
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


def _whole_steps(x: Column, start: Fraction, length: Fraction) -> Array:
    """How many whole lengths each x lies past `start`, which is a multiple of its unit."""
    top, bottom = (x.unit / length).as_integer_ratio()
    scaled = integers.combine(-top * int(start / x.unit), (top, x.integers()))
    if bottom >= integers.INT64_LIMIT:
        scaled = scaled.astype(object)
    return integers.pack(scaled // bottom)


def calendar_seasons(x: Column, season: str) -> LabelColumn:
    """Each date's "month" or "quarter"."""
    if not x.is_dates:
        raise InputError(
            f"The season {quote(season)} is taken from the dates in x, but x holds no dates. Give "
            "x as dates, or give the column that holds each row's season."
        )
    names = CALENDAR_SEASONS[season]
    return LabelColumn(calendar_months(x) // _MONTHS_IN[season] % len(names), names, season)


def period_means(
    x: ColumnLike,
    y: ColumnLike,
    *,
    every: NumberLike | dt.timedelta | np.timedelta64 = "year",
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> tuple[Column, Column]:
    """The exact means of x and of y in each period: the cure for errors that persist.

    A trend needs independent errors, and means over long enough periods are nearly independent.
    A period with under 3/4 of the median number of rows is dropped, with a warning: its mean is
    less certain, and may miss a season. Another warning says if years that are kept hold different
    months. Non-detects have no mean, and are refused.

    Parameters
    ----------
    x, y : list, array, Series, or a name in `data`
        The series, in any order.
    every : text, number or timedelta
        For dates, the calendar's "month", "quarter" or "year", or several of those counted from
        the first, such as "5 years". Or a length of x, counted from its least value: a number, or
        for times also "week", "10 days" or a timedelta.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks x or y.

    Returns
    -------
    x, y : Column
        One mean for each period, in order. Means of dates are dates.

    Examples
    --------
    >>> import geomconf as gc
    >>> x, y = gc.period_means(range(6), [1, 2, 4, 3, 5, 6], every=3)
    >>> list(map(str, x)), list(map(str, y))
    (['1', '4'], ['7/3', '14/3'])
    """
    y, censored = split_nondetects(y, None, data)
    if censored is not None and censored.any():
        raise InputError(
            "A non-detect has no value to take a mean of. Analyse the rows themselves; if errors "
            "persist, keep one row for each period."
        )
    sample = to_sample(x, y, data=data, floats=floats, missing=missing)
    options.require_points(sample, 2, "Taking means")
    period = to_period(every, sample.x)
    periods = dense_ranks(integers.ranks(_number_periods(sample.x, period)))
    by_period, sizes = stable_order(periods), np.bincount(periods)
    starts = sizes.cumsum() - sizes
    is_kept = 4 * sizes >= 3 * np.median(sizes)

    # The name is all that a record keeps of how the means arose, so it carries the cautions too.
    kind = "geometric mean" if sample.y.labels.logarithms else "mean"
    name = f"{sample.y.name or 'y'}, {kind} of each {period.words}"
    for note in summary.dropped_notes(sample):
        warn(note)
    if not is_kept.all():
        warn(_dropped_periods(sample, by_period[starts[~is_kept]], float(np.median(sizes))))
        name += f", {np.count_nonzero(~is_kept):,} dropped"
    if _months_differ(sample, period, periods, is_kept):
        warn(UNLIKE_MONTHS_NOTE)
        name += UNLIKE_MONTHS
    x_means = _means(sample.x, by_period, starts, sizes, is_kept)
    y_means = _means(sample.y, by_period, starts, sizes, is_kept)
    return _as_means(x_means, sample.x, sample.x.name), _as_means(y_means, sample.y, name)


class Period(NamedTuple):
    length: Fraction  # in x; for the calendar's months, on average
    words: str
    units: int = 0  # how many of the calendar's months, quarters or years; 0 for a plain length
    months: int = 0  # in each of those


def to_period(every: Any, x: Column) -> Period:
    is_time = x.is_dates or x.labels.durations
    if x.labels.logarithms:
        raise InputError("Periods are lengths of x itself, so x cannot be in logarithms.")
    named = _PERIOD.fullmatch(every.strip().lower()) if isinstance(every, str) else None
    if named is None:
        length = _to_length(every, is_time)
        words = f"{plain_text(length)}-day period" if is_time else f"period of {plain_text(length)}"
        return Period(length, words)
    count, unit = int(named[1] or 1), named[2]
    words = unit if count == 1 else f"{count} {unit}s"
    if unit in _DAYS_IN and is_time:
        return Period(Fraction(count * _DAYS_IN[unit]), words)
    if not x.is_dates:
        raise InputError(
            f"every={quote(every)} needs dates in x, but x holds none. Give x as dates, or give "
            "the period as a length of x, such as 1 if x counts years."
        )
    months = _MONTHS_IN[unit]
    return Period(count * months * DAYS_IN_A_YEAR / 12, words, count, months)


def _to_length(every: Any, is_time: bool) -> Fraction:
    try:
        is_date = as_days(every) is not None
        length = Fraction(0) if is_date else to_fraction(to_abscissa(every, "every"), "every")
    except InputError:
        length = Fraction(0)
    if length <= 0:
        raise InputError(
            'every must be a period such as "month", "year" or "5 years", or a positive length '
            f"of x, not {quote(every)}."
        )
    if as_duration(every) is not None and not is_time:
        raise InputError("every is a length of time, but x holds no times. Give it as a number.")
    return length


def require_within_season(period: Period, season: str) -> None:
    """The season of a mean is that of its mean date, which means nothing for a longer period."""
    if period.length > _MONTHS_IN[season] * DAYS_IN_A_YEAR / 12:
        raise InputError(
            f"A mean of each {period.words} belongs to no one {season}. Give a shorter period, or "
            "no season."
        )


def _number_periods(x: Column, period: Period) -> Array:
    """Numbers that rise from period to period."""
    if not period.months:
        return _whole_steps(x, x.range[0], period.length)
    if x.labels.zoned:
        warn(UTC_NOTE)
    numbers = calendar_months(x) // period.months
    return np.asarray((numbers - numbers.min()) // period.units)


def year_in(x: Column) -> Fraction | None:
    """The length of a year, if x holds dates, or what look like decimal years such as 1920.25."""
    if x.is_dates:
        return DAYS_IN_A_YEAR
    first, last = x.range
    if x.labels.durations or not 1600 <= first <= last <= 2200 or x.step >= 1:
        return None
    return Fraction(1)


def _months_differ(sample: Sample, period: Period, periods: Array, is_kept: Array) -> bool:
    """Whether periods of whole years hold different months, by enough to move their means.

    Put each month's overall mean in place of each y. The periods' means then differ only through
    the months that they hold. That is compared with how much the true means differ.
    """
    x, year = sample.x, year_in(sample.x)
    if year is None or period.length < year * Fraction(99, 100):
        return False
    if x.is_dates:
        months = calendar_months(x) % 12
    else:  # Decimal years are rounded, so each month begins a little early.
        months = (np.asarray(x) * 12 + 0.1).astype(np.int64) % 12
    y, sizes = sample.y.frame.floats, np.bincount(periods)
    usual = np.bincount(months, y) / np.maximum(np.bincount(months), 1)
    by_months = np.bincount(periods, usual[months]) / sizes
    means = np.bincount(periods, y) / sizes
    return bool(by_months[is_kept].std() > _NOTICEABLE * means[is_kept].std() + 1e-12)


def _means(column: Column, by_period: Array, starts: Array, sizes: Array, kept: Array) -> Column:
    values = column.integers(by_period)
    if integers.largest(values) * len(values) >= integers.INT64_LIMIT:
        values = values.astype(object)
    totals = np.add.reduceat(values, starts)[kept].tolist()
    counts = sizes[kept].tolist()
    return Column.from_fractions([t * column.unit / n for t, n in zip(totals, counts, strict=True)])


def _as_means(means: Column, source: Column, name: str | None) -> Column:
    """They keep their source's labels, but are no longer its rows."""
    labels = replace(source.labels, name=name, dropped=(), lines=None, row_numbers=None)
    return means.labelled(labels)


def _dropped_periods(sample: Sample, examples: Array, median: float) -> str:
    """`examples` has one position in each of them."""
    spell = summary.x_speller(sample)
    shown = ", ".join(spell(sample.x[at], 6, "nearest") for at in examples[:_LISTED].tolist())
    more = f" and {len(examples) - _LISTED:,} more" if len(examples) > _LISTED else ""
    count = "1 period was" if len(examples) == 1 else f"{len(examples):,} periods were"
    why = f"for having under 3/4 of the median {median:g} rows"
    return f"{count} dropped, {why} (at x = {shown}{more})."
