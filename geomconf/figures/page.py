"""A figure of our own: its limits, ticks and labels, settled once for both back ends."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle
from typing import NamedTuple

import numpy as np

from geomconf.exact.real import near_fraction
from geomconf.figures import palette
from geomconf.figures.composition import Picture
from geomconf.figures.request import Request
from geomconf.figures.scene import AxisNeeds
from geomconf.figures.tracing import bars
from geomconf.figures.tracing.frame import Frame, Ruler
from geomconf.figures.tracing.placement import Placement, Range, padded
from geomconf.figures.tracing.ticks import date_ticks, fits_calendar, round_ticks
from geomconf.figures.words import Words
from geomconf.geometry.window import to_window


class PageAxis(NamedTuple):
    ruler: Ruler
    title: Words
    ticks: list[tuple[float, Words]]


@dataclass
class Page:
    picture: Picture
    x: PageAxis
    y: PageAxis
    frame: Frame
    remarks: list[Words]
    has_legend: bool


def window_ranges(request: Request) -> tuple[Range, Range] | None:
    if request.window is None:
        return None
    xmin, ymin, xmax, ymax = map(near_fraction, to_window(request.window))
    return (xmin, xmax), (ymin, ymax)


def natural_range(needs: AxisNeeds, margin: Fraction) -> Range:
    lo, hi = padded(needs.values, margin)
    least, most = min(needs.values, default=lo), max(needs.values, default=hi)
    if least == most:
        return lo, hi
    return (
        max([lo, *(stop for stop in needs.stops if stop <= least)]),
        min([hi, *(stop for stop in needs.stops if stop >= most)]),
    )


def lay_out(picture: Picture, request: Request) -> Page:
    palette.hand_out(picture.layers, palette.CYCLE, cycle(palette.CYCLE).__next__, ())
    rows = [bar for scene in picture.scenes for bar in scene.bars]
    room = Fraction(bars.room(len(rows)) if picture.y.values else 0)
    bars.stack(rows, float(room) or 1)
    xs, (lo, hi) = (natural_range(each, picture.margin) for each in (picture.x, picture.y))
    xs, ys = window_ranges(request) or (xs, (lo - (hi - lo) * room / (1 - room), hi))
    x, y = _axis(picture.x, xs, picture.titles[0]), _axis(picture.y, ys, picture.titles[1])
    frame, has_legend = Frame(x.ruler, y.ruler), request.legend is not False
    remarks = picture.remarks
    if not remarks and not any(mark.trace(frame) for s in picture.scenes for mark in s.marks):
        captions = (caption for layer in picture.layers for caption in layer.captions(frame))
        remarks = [] if any(captions) else [Words.plain("Nothing lies in view.")]
    if has_legend:
        remarks += picture.key
    return Page(picture, x, y, frame, remarks, has_legend)


def _axis(needs: AxisNeeds, ends: Range, title: Words | None) -> PageAxis:
    placement, (lo, hi) = Placement.choose(ends, faithful=False), ends
    note, ticks = needs.unit_note + placement.note, needs.ticks
    if needs.is_dates and fits_calendar(lo, hi):
        ticks, shared = date_ticks(lo, hi)
        if needs.is_zoned:
            shared = f"{shared} UTC".strip()
        note = f" ({shared})" if shared else ""
    elif ticks is None:
        start = max(lo, Fraction(0)) if needs.counts and hi > 0 else lo
        first, last = ((end - placement.shift) / placement.factor for end in (start, hi))
        found = round_ticks(first, last, needs.counts and not placement.note)
        ticks = [(at * placement.factor + placement.shift, text) for at, text in found]
    return PageAxis(
        Ruler(placement, placement.place(lo), placement.place(hi)),
        (title or Words.plain(needs.name)).then(note),
        [(placement.place(at), Words.plain(text)) for at, text in ticks if lo <= at <= hi],
    )


def legend_columns(entries: list[Words], inches: float) -> int:
    """As few rows as fit in this width at 8 points, evenly filled."""
    widths = [0.36 + 0.048 * entry.length for entry in entries]
    for rows in range(1, len(widths)):
        count = -(-len(widths) // rows)
        # pgfplots fills the rows first, and matplotlib the columns.
        fillings = [widths[i::count] for i in range(count)], np.array_split(widths, count)
        if all(sum(map(max, columns)) < inches for columns in fillings):
            return count
    return 1
