"""Ticks on the user's Axes: matplotlib's own, except where those would not do."""

from typing import Any

from matplotlib import ticker
from matplotlib.axis import Axis, XAxis

from geomconf.figures.axes import lettering
from geomconf.figures.scene import AxisNeeds
from geomconf.figures.tracing.placement import Placement, Range
from geomconf.figures.tracing.ticks import fits_log_scale, log_ticks
from geomconf.figures.words import Words

_DIGITS = 4  # matplotlib spaces its ticks for labels of about so many characters.


def choose(axis: Axis, needs: AxisNeeds, placement: Placement, ends: Range) -> None:
    """Ticks that the owner chose stay."""
    if type(axis.get_major_locator()) is not ticker.AutoLocator:
        return
    lo, hi = map(placement.place, ends)
    # The ratio of the largest number to the finest step, which tells how long the labels get.
    spread = max(-lo, hi, 1) / min(hi - lo, 1) if lo < hi else 1
    if needs.counts:
        axis.set_major_locator(_Counts("auto", integer=True, steps=[1, 2, 5, 10]))
    elif needs.ticks is not None:
        texts = [lettering.spelled(Words.plain(text)) for _, text in needs.ticks]
        axis.set_ticks([placement.place(at) for at, _ in needs.ticks], texts)
    elif isinstance(axis, XAxis) and spread > 10 ** (_DIGITS - 2):
        axis.set_major_locator(_Spaced())


def name_numbers(axis: Axis) -> None:
    """A log scale with the ticks of a finished figure: 20 and 50, and not 2×10¹ and 5×10¹."""
    axis.set_major_locator(locator := _Decades())
    axis.set_major_formatter(_DecadeNames(locator))
    axis.set_minor_formatter(ticker.NullFormatter())


class _Decades(ticker.LogLocator):
    def named(self) -> dict[float, Words]:
        assert isinstance(self.axis, Axis)
        scale = Placement(is_logarithms=True)
        lo, hi = sorted(map(scale.value_at, self.axis.get_view_interval()))
        if not fits_log_scale(lo, hi):
            return {}
        found, _ = log_ticks(lo, hi, min(max(self.axis.get_tick_space(), 3), 8))
        return {scale.place(at): words for at, words in found}

    def __call__(self) -> Any:
        return list(self.named()) or super().__call__()


class _DecadeNames(ticker.Formatter):
    def __init__(self, locator: _Decades) -> None:
        self._locator = locator

    def __call__(self, x: float, pos: int | None = None) -> str:
        return lettering.spelled(self._locator.named().get(x) or Words.plain(f"{x:.9g}"))


class _Counts(ticker.MaxNLocator):
    def __call__(self) -> Any:
        return [tick for tick in super().__call__() if tick >= 0]


class _Spaced(ticker.AutoLocator):
    """Fewer ticks where their labels are long."""

    def __call__(self) -> Any:
        assert isinstance(self.axis, Axis)
        self.set_params(nbins="auto")
        ticks = list(super().__call__())
        longest = max(map(len, self.axis.get_major_formatter().format_ticks(ticks)), default=0)
        fitting = self.axis.get_tick_space() * _DIGITS // (longest + 1)
        if longest <= _DIGITS or fitting >= len(ticks):
            return ticks
        self.set_params(nbins=max(fitting, 2))
        return super().__call__()
