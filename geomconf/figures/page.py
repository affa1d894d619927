"""One panel of a figure of our own: its limits, ticks and words, settled for both back ends."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, pairwise
from typing import NamedTuple

from geomconf.figures import palette
from geomconf.figures.composition import Picture
from geomconf.figures.layers import Entry, Layer
from geomconf.figures.request import Request
from geomconf.figures.scene import AxisNeeds, Mark
from geomconf.figures.tracing import bars, ticks
from geomconf.figures.tracing.frame import Frame, Ruler
from geomconf.figures.tracing.placement import Placement, Range
from geomconf.figures.typeface import Typeface
from geomconf.figures.words import Words

TIMES = Typeface(8)


class PageAxis(NamedTuple):
    """Its ticks are positions. An axis of logarithms is linear in them, and so is drawn exactly."""

    ruler: Ruler
    title: Words
    ticks: list[tuple[float, Words]]
    minor_ticks: list[float]


class Listed(NamedTuple):
    """A mark that has an entry in the legend."""

    layer: Layer
    mark: Mark
    entry: Entry


@dataclass
class Page:
    picture: Picture
    x: PageAxis
    y: PageAxis
    frame: Frame
    remarks: list[Words]
    key: list[Words]
    legend: list[Listed]


def lay_out(
    picture: Picture,
    request: Request,
    size: tuple[float, float] = (200, 150),
    face: Typeface = TIMES,
) -> Page:
    """`size` is about that of the frame, in points. It decides how many ticks there are."""
    palette.hand_out(picture.layers, palette.CYCLE, cycle(palette.CYCLE).__next__, ())
    xs, ys = _ranges(picture)
    x = _fitting(_axes(picture.x, xs, picture.titles[0]), size[0], face, is_across=True)
    y = _fitting(_axes(picture.y, ys, picture.titles[1]), size[1], face, is_across=False)
    frame, remarks = Frame(x.ruler, y.ruler), picture.remarks
    is_blank = not any(mark.trace(frame) for layer in picture.layers for mark in layer.own_marks)
    if is_blank and not remarks and not any(layer.captions(frame) for layer in picture.layers):
        remarks = [Words.plain("Nothing lies in view.")]
    if request.legend is False:
        return Page(picture, x, y, frame, remarks, [], [])
    legend = [
        Listed(layer, mark, entry)
        for layer in picture.layers
        for mark, entry in layer.marks()
        if entry is not None and (layer.label is not None or mark.trace(frame))
    ]
    return Page(picture, x, y, frame, remarks, picture.key, legend)


def _ranges(picture: Picture) -> tuple[Range, Range]:
    """The window; or else what the picture needs, with room under it for its bars."""
    rows = [bar for scene in picture.scenes for bar in scene.bars]
    room = Fraction(bars.room(len(rows)) if picture.y.values else 0)
    bars.stack(rows, float(room) or 1)
    if picture.window is not None:
        return picture.window
    lo, hi = picture.y.range(picture.margin)
    return picture.x.range(picture.margin), (lo - (hi - lo) * room / (1 - room), hi)


def _axes(needs: AxisNeeds, ends: Range, title: Words | None) -> Iterator[PageAxis]:
    """The axis with ever fewer ticks."""
    placement, (lo, hi) = Placement.choose(ends, faithful=False), ends
    ruler = Ruler(placement, placement.place(lo), placement.place(hi))
    for most in (8, 6, 5, 4, 3):
        note = needs.unit_note + placement.note
        minor: list[Fraction] = []
        if needs.is_logarithms and ticks.fits_log_scale(lo, hi):
            (found, minor), note = ticks.log_ticks(lo, hi, most), ""
        elif needs.is_dates and ticks.fits_calendar(lo, hi):
            found, shared = ticks.date_ticks(lo, hi, most)
            shared = f"{shared} UTC".strip() if needs.is_zoned else shared
            note = f" ({shared})" if shared else ""
        elif needs.ticks is not None:
            found = [(at, Words.plain(text)) for at, text in needs.ticks]
        else:
            found = _round_ticks(needs, ends, placement, most)
        yield PageAxis(
            ruler,
            (title or Words.plain(needs.name)).then(note),
            [(placement.place(at), words) for at, words in found if lo <= at <= hi],
            [placement.place(at) for at in minor],
        )


def _round_ticks(needs: AxisNeeds, ends: Range, placement: Placement, most: int) -> ticks.Ticks:
    """They are round once the placement's offset and factor are taken out."""
    lo, hi = ends
    if needs.counts and hi > 0:
        lo = max(lo, Fraction(0))
    first, last = ((end - placement.shift) / placement.factor for end in (lo, hi))
    found = ticks.round_ticks(first, last, most, whole=needs.counts and not placement.note)
    return [(at * placement.factor + placement.shift, words) for at, words in found]


def _fitting(axes: Iterator[PageAxis], length: float, face: Typeface, is_across: bool) -> PageAxis:
    """The first whose labels stand clear of each other; or else the last, with every other one."""
    for axis in axes:
        if _is_clear(axis, length, face, is_across):
            return axis
    return axis._replace(ticks=axis.ticks[::2]) if is_across else axis


def _is_clear(axis: PageAxis, length: float, face: Typeface, is_across: bool) -> bool:
    scale = length / (axis.ruler.hi - axis.ruler.lo)
    for (a, first), (b, second) in pairwise(axis.ticks):
        needed = (face.width(first) + face.width(second)) / 2 if is_across else face.size
        if (b - a) * scale < needed + 0.8 * face.size:
            return False
    return True
