"""Our days on an axis that counts time in its own way, as those that pandas draws on do."""

import datetime as dt
from collections.abc import Callable
from fractions import Fraction

import numpy as np
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from geomconf.exact.dates import as_days, as_duration
from geomconf.exact.errors import InputError
from geomconf.figures.axes.artists import Traced
from geomconf.figures.axes.stage import axis_of, sharing
from geomconf.figures.tracing.placement import Placement, Range

_X_COMPAT = "If pandas drew on them, give its plot x_compat=True."
# Seconds, the coarsest unit that pandas has, make a range 86,400 times as long as days do.
_FAR_LONGER = 10_000


def for_dates(ax: Axes, is_zoned: bool) -> Placement:
    """Days as the x axis counts them: from matplotlib's epoch, or in pandas' periods."""
    axis = ax.xaxis
    if _tick_of(ax, 0) is not None:
        raise InputError("x holds dates, but the x axis of these Axes counts lengths of time.")
    if is_zoned and any(hasattr(each.xaxis, "freq") for each in sharing(ax, 0)):
        raise InputError(
            "x holds times with a zone, but the x axis of these Axes shows a clock whose zone is "
            f"not known. {_X_COMPAT}"
        )
    if not axis.have_units():
        _refuse_row_numbers(axis)
        axis.axis_date()
        if isinstance(axis.get_major_formatter(), dates.AutoDateFormatter):
            axis.set_major_formatter(dates.ConciseDateFormatter(axis.get_major_locator()))
    try:
        return _measured(axis)
    except (TypeError, ValueError, ZeroDivisionError):
        raise InputError(
            f"x holds dates, but the x axis of these Axes does not count time evenly. {_X_COMPAT}"
        ) from None


def _measured(axis: Axis) -> Placement:
    """Ask the axis where three dates stand. ValueError if they give it two different rates."""
    convert: Callable[[dt.datetime], float] = axis.convert_units
    origin, rates = Fraction(float(convert(dt.datetime(1970, 1, 1)))), set()
    for date in (dt.datetime(2000, 1, 1), dt.datetime(2001, 3, 6)):
        rates.add((as_days(date) or 0) / (Fraction(float(convert(date))) - origin))
    (days_per_step,) = rates
    return Placement(-origin * days_per_step, days_per_step)


def for_durations(ax: Axes, index: int, ends: Range, drawn: Range | None) -> Placement | None:
    """Days in the unit of the durations that the axis shows already; None if it shows none.

    `ends` is the range that we need, and `drawn` the range that the axis holds now.
    """
    if (tick := _tick_of(ax, index)) is not None:
        return Placement(factor=tick)
    if drawn is not None:
        _refuse_row_numbers(axis_of(ax, index))
    # A scatter plot keeps no trace of its unit, so only the size of its numbers gives it away.
    is_finer = drawn is not None and drawn[1] - drawn[0] > _FAR_LONGER * (ends[1] - ends[0])
    if is_finer or axis_of(ax, index).have_units():
        raise InputError(
            f"{'xy'[index]} holds lengths of time, which are drawn in days, but these Axes count "
            "in another unit. Draw your own in days too: divide them by pandas.Timedelta(days=1)."
        )
    return None


def _refuse_row_numbers(axis: Axis) -> None:
    """pandas draws bars, and uneven durations, at 0, 1, 2 and so on, with the times as labels."""
    if not isinstance(axis.get_major_locator(), ticker.FixedLocator):
        return
    positions = list(axis.get_majorticklocs())
    for position, text in zip(
        positions, axis.get_major_formatter().format_ticks(positions), strict=True
    ):
        days = as_days(text) or as_duration(text)
        if days is not None and abs(days - position) > 1e-6:
            raise InputError(
                "These Axes count rows, and only label them with times. Draw your own values "
                "with ax.plot(times, values), which keeps the times' distances."
            )


def _tick_of(ax: Axes, index: int) -> Fraction | None:
    """The days that 1 stands for, if the axis shows lengths of time."""
    for each in sharing(ax, index):
        formatter = axis_of(each, index).get_major_formatter()
        if hasattr(formatter, "format_timedelta_ticks"):  # pandas' own. Old ones name no unit.
            return as_duration(np.timedelta64(1, getattr(formatter, "unit", "ns")))
        for line in each.lines:
            if isinstance(line, Traced):
                continue
            values = np.asarray(line.get_data(orig=True)[index])
            if values.dtype.kind == "m":
                return as_duration(np.ones(1, values.dtype)[0])
    return None
