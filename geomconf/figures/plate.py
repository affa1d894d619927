"""A plate is a finished figure of one panel or several. This places its parts for both back ends.

Lengths are in points. A row of panels has, from the top: their letters and titles, their legends,
their frames, their x labels, and their remarks. The frames have a fixed size, and the plate grows
to hold the words. So no words cover data, and no panel squeezes another.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from geomconf.exact.errors import InputError
from geomconf.figures import palette
from geomconf.figures.composition import Picture
from geomconf.figures.page import Listed, Page, lay_out
from geomconf.figures.request import Request
from geomconf.figures.typeface import Typeface
from geomconf.figures.words import Words

INCH = 72
TICK = 3  # the length of a tick, and the gap between it and its label
SWATCH = 16  # the length of a sample in the legend
LEGEND_GAP = 10  # what a column of the legend takes beside its sample and its words
_LEGEND_ROW = 11
_EDGE = 2  # left free around the plate
_GUTTER = 9  # between panels
_LETTER = 16  # the width that a panel's letter takes
_LEAST_FRAME = 30


class Subject(NamedTuple):
    """What one panel shows."""

    picture: Picture
    request: Request
    letter: str | None = None
    title: Words | None = None


class Box(NamedTuple):
    """`top` counts down from the top of the plate."""

    left: float
    top: float
    width: float
    height: float


class Inscription(NamedTuple):
    """A line of text, by the left end of its baseline."""

    words: Words
    left: float
    baseline: float
    is_bold: bool = False


@dataclass
class LegendBox:
    """Its entries fill the rows first. It is placed by the middle of its lower edge."""

    entries: list[Listed]
    texts: list[list[Words]]  # the lines of each entry
    columns: int
    width: float
    height: float
    middle: float = 0
    bottom: float = 0


@dataclass
class Panel:
    """`x_gap` and `y_gap` are the distances from the frame to the axes' titles."""

    page: Page
    x_title: list[Words]
    y_title: list[Words]
    x_gap: float
    y_gap: float
    box: Box = field(init=False)
    legend: LegendBox | None = None


@dataclass
class Plate:
    width: float
    face: Typeface
    height: float = _EDGE
    panels: list[Panel] = field(default_factory=list)
    inscriptions: list[Inscription] = field(default_factory=list)

    @property
    def caption_face(self) -> Typeface:
        return Typeface.tex(7) if self.face.is_tex else Typeface(7)

    def write(
        self, lines: Sequence[Words], left: float, top: float, is_bold: bool = False
    ) -> float:
        """Returns where the lines end."""
        for words in lines:
            self.inscriptions.append(Inscription(words, left, top + 0.9 * self.face.size, is_bold))
            top += self.face.line
        return top


class _Span(NamedTuple):
    """Across one column of panels: all that it takes, and its frames."""

    left: float
    width: float
    frame_left: float
    frame_width: float


def arrange(
    subjects: Sequence[Subject], columns: int, width: float, height: float | None, face: Typeface
) -> Plate:
    """`width` is the plate's, and `height` a frame's. By default that suits the panels' width."""
    cell = (width - 2 * _EDGE - (columns - 1) * _GUTTER) / columns
    # A wide figure is made flatter, so that it does not fill the page.
    height = height or min(0.7 * cell, 9.6 * math.sqrt(cell))
    _share_looks([subject.picture for subject in subjects])
    panels = [_panel(subject, cell, height, face) for subject in subjects]
    spans = _spans(panels, columns, cell, face)
    plate = Plate(width, face, panels=panels)
    has_one_legend = len(panels) > 1 and _are_alike([panel.page.legend for panel in panels])
    if has_one_legend:
        legend = panels[0].legend = legend_box(panels[0].page.legend, width - 2 * _EDGE, face)
        plate.height += legend.height
        legend.middle, legend.bottom = width / 2, plate.height
    said: set[Words] = set()
    for start in range(0, len(panels), columns):
        row = list(zip(subjects[start:], panels[start:], spans, strict=False))
        if start:
            plate.height += _GUTTER
        _add_headings(plate, row, with_legends=not has_one_legend)
        _add_frames(plate, row, height, said)
    plate.height += _EDGE
    return plate


def _share_looks(pictures: list[Picture]) -> None:
    """A label has one colour, marker and dashes in all panels: the first that its peers lack."""
    labelled = [each.layers for each in pictures if all(layer.label for layer in each.layers)]
    if len(labelled) < 2:
        return
    panels = [{layer.label for layer in layers} for layers in labelled]
    places: dict[Words | None, int] = {}
    for layer in (layer for layers in labelled for layer in layers):
        if layer.label not in places:
            peers = {label for labels in panels if layer.label in labels for label in labels}
            taken = {places.get(label) for label in peers}
            places[layer.label] = next(place for place in count() if place not in taken)
        layer.place = places[layer.label]
        if layer.colour is None:
            layer.colour = palette.CYCLE[layer.place % len(palette.CYCLE)]


def _panel(subject: Subject, cell: float, height: float, face: Typeface) -> Panel:
    across = cell - 5 * face.size  # about what the y axis leaves
    size = (min(across, height),) * 2 if subject.picture.square else (across, height)
    page = lay_out(subject.picture, subject.request, size, face)
    widest = max((face.width(words) for _, words in page.y.ticks), default=0)
    return Panel(
        page,
        x_title=face.wrapped(page.x.title, across),
        y_title=face.wrapped(page.y.title, height + face.line),
        x_gap=2 * TICK + face.line + 1,
        y_gap=2 * TICK + widest + 3,
    )


def _spans(panels: list[Panel], columns: int, cell: float, face: Typeface) -> list[_Span]:
    """All frames are equally wide. Each column has the margins that its own labels need."""
    margins = []
    for column in range(min(columns, len(panels))):
        own = panels[column::columns]
        y_gap = max(panel.y_gap for panel in own)
        for panel in own:  # so that their titles line up
            panel.y_gap = y_gap
        before = y_gap + face.line * max(len(panel.y_title) for panel in own)
        margins.append((before, max(_overhang(panel, cell - before, face) for panel in own)))
    frame_width = cell - sum(map(sum, margins)) / len(margins)
    if frame_width < _LEAST_FRAME:
        raise InputError(
            f"A panel {cell / INCH:.2f} inches wide has no room for a frame beside its labels. "
            "Give a greater width, or fewer columns."
        )
    spans, left = [], float(_EDGE)
    for before, after in margins:
        spans.append(_Span(left, before + frame_width + after, left + before, frame_width))
        left += spans[-1].width + _GUTTER
    return spans


def _overhang(panel: Panel, frame_width: float, face: Typeface) -> float:
    """How far an arrowhead, or the last label of the x axis, passes the frame's right side."""
    ruler, beyond = panel.page.x.ruler, 2.0
    for at, words in panel.page.x.ticks[-1:]:
        inside = (ruler.hi - at) / (ruler.hi - ruler.lo) * frame_width
        beyond = max(beyond, face.width(words) / 2 - inside)
    return beyond


def _are_alike(legends: list[list[Listed]]) -> bool:
    """Whether one legend will do for all. A group's own entry stands for it in any view."""

    def meaning(listed: Listed) -> object:
        layer, mark, entry = listed
        return entry.words, str(layer.colour), layer.look, None if layer.label else mark.style

    first, *others = ([meaning(listed) for listed in legend] for legend in legends)
    return bool(first) and all(other == first for other in others)


def legend_box(entries: list[Listed], room: float, face: Typeface) -> LegendBox:
    texts = [face.wrapped(listed.entry.words, room - SWATCH - LEGEND_GAP) for listed in entries]
    widths = [max(map(face.width, lines)) + SWATCH + LEGEND_GAP for lines in texts]
    columns, width = legend_columns(widths, room)
    rows = [texts[start : start + columns] for start in range(0, len(texts), columns)]
    height = sum(_LEGEND_ROW + face.line * (max(map(len, row)) - 1) for row in rows)
    return LegendBox(entries, texts, columns, width, height + 2)


def legend_columns(widths: list[float], room: float) -> tuple[int, float]:
    """The columns that give the fewest rows within the room, evenly filled; and their width."""
    for rows in range(1, len(widths) + 1):
        columns = math.ceil(len(widths) / rows)
        width = sum(max(widths[column::columns]) for column in range(columns))
        if width <= room:
            break
    return columns, width


def _add_headings(
    plate: Plate, row: list[tuple[Subject, Panel, _Span]], with_legends: bool
) -> None:
    """The letters and titles of a row, and its legends."""
    top = titles_end = plate.height
    for subject, _, span in row:
        if subject.letter is not None:
            letter = [Words.plain(f"({subject.letter})")]
            titles_end = max(titles_end, plate.write(letter, span.left, top, is_bold=True) + 2)
        if subject.title is not None:
            lines = plate.face.wrapped(subject.title, span.width - _LETTER)
            titles_end = max(titles_end, plate.write(lines, span.left + _LETTER, top) + 2)
    listed = [(panel, span) for _, panel, span in row if with_legends and panel.page.legend]
    legends = [_legend_over(panel, span, 0, plate.face) for panel, span in listed]
    bottom = titles_end + _tallest(legends)
    if titles_end > top and not any(subject.title for subject, _, _ in row):
        # The legends may stand beside the letters, unless that makes them much taller.
        beside = [_legend_over(panel, span, _LETTER, plate.face) for panel, span in listed]
        if (end := max(titles_end, top + _tallest(beside))) < bottom - 1:
            legends, bottom = beside, end
    for (panel, _), legend in zip(listed, legends, strict=True):
        panel.legend, legend.bottom = legend, bottom
    plate.height = bottom + 3  # An arrowhead or a tick's label may stand above the frame.


def _legend_over(panel: Panel, span: _Span, indent: float, face: Typeface) -> LegendBox:
    """Over the middle of the frame, as far as the panel's sides allow."""
    left, right = span.left + indent, span.left + span.width
    legend = legend_box(panel.page.legend, right - left, face)
    middle = min(span.frame_left + span.frame_width / 2, right - legend.width / 2)
    legend.middle = max(middle, left + legend.width / 2)
    return legend


def _tallest(legends: list[LegendBox]) -> float:
    return max((legend.height for legend in legends), default=0)


def _add_frames(
    plate: Plate, row: list[tuple[Subject, Panel, _Span]], height: float, said: set[Words]
) -> None:
    """The frames of a row, and what stands under them. A line of the key is `said` only once."""
    top, face = plate.height, plate.face
    for _, panel, span in row:
        panel.box = Box(span.frame_left, top, span.frame_width, height)
        if panel.page.picture.square:
            side = min(span.frame_width, height)
            panel.box = Box(span.frame_left + (span.frame_width - side) / 2, top, side, side)
        end = top + panel.box.height + panel.x_gap + face.line * len(panel.x_title)
        key = [words for words in panel.page.key if words not in said]
        said.update(key)
        if lines := _packed([*panel.page.remarks, *key], span.width, face):
            end = plate.write(lines, span.left, end + 3)
        plate.height = max(plate.height, end)


def _packed(remarks: list[Words], room: float, face: Typeface) -> list[Words]:
    """Short sentences share a line, and long ones take several."""
    lines: list[Words] = []
    for remark in remarks:
        if lines and lines[-1].pieces[-1].endswith("."):
            longer = Words.joined(" ", [lines[-1], remark])
            if face.width(longer) <= room:
                lines[-1] = longer
                continue
        lines += face.wrapped(remark, room)
    return lines
