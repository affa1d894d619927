"""What stands outside the frame, where it can hide nothing: the legend, and remarks."""

from collections.abc import Iterable
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.legend import Legend
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox, BboxBase

from geomconf.figures.axes import lettering
from geomconf.figures.axes.artists import Traced
from geomconf.figures.page import legend_columns
from geomconf.figures.words import Words

_HEADING: dict[str, Any] = {"loc": "lower center", "frameon": False, "borderaxespad": 0.1}
_HEADING |= {"columnspacing": 1.1, "handlelength": 1.6, "handletextpad": 0.5}


def add_legend(ax: Axes, *, above: bool) -> int:
    """All entries of the Axes: `above` the frame, or where the user's style puts a legend.

    Returns the number of its rows.
    """
    handles: list[Any] = ax.get_legend_handles_labels()[0]
    # matplotlib skips a label that starts with _, as the name of a group may.
    ours = [each for each in ax.get_children() if isinstance(each, Traced) and each.entry]
    handles = [*(each for each in handles if each not in ours), *ours]
    if not handles:
        return 0
    entries = [each.entry if each in ours else None for each in handles]
    texts = [
        " " if entry else each.get_label() for each, entry in zip(handles, entries, strict=True)
    ]
    columns = 1
    if above:
        inches = ax.bbox.width / ax.figure.dpi * 8 / mpl.rcParams["font.size"]
        sizes = [entry or Words.plain(text) for entry, text in zip(entries, texts, strict=True)]
        columns = legend_columns(sizes, inches * 1.08)
        ax.legend_ = Heading(ax, handles, texts, ncols=columns, **_HEADING)
    legend = ax.legend_ if above and ax.legend_ else ax.legend(handles, texts)
    for text, entry in zip(legend.get_texts(), entries, strict=True):
        if entry is not None:
            lettering.write(text, entry)
    return -(-len(handles) // columns)


class Heading(Legend):
    """A legend above the frame, and above any title that the Axes are given later."""

    def get_bbox_to_anchor(self) -> BboxBase:
        ax = self.parent
        # The titles are the only texts of an Axes that are not among its `texts`.
        titles = (t for t in ax.get_children() if isinstance(t, Text) and t not in ax.texts)
        top = max([ax.bbox.y1, *(t.get_window_extent().y1 for t in titles if t.get_text())])
        return Bbox([[ax.bbox.x0, top], [ax.bbox.x1, top]])

    def remove(self) -> None:
        if self.axes.legend_ is self:
            self.axes.legend_ = None


def add_remarks(ax: Axes, remarks: Iterable[Words]) -> None:
    """Under those of earlier calls. What they have said is not said again."""
    said = [text.words for text in ax.texts if isinstance(text, Remark)]
    for words in remarks:
        if words not in said:
            ax.add_artist(Remark(ax, words, len(said)))
            said.append(words)


class Remark(Annotation):
    """A line of text under the x label, in the given row from 0."""

    def __init__(self, ax: Axes, words: Words, row: int) -> None:
        place: dict[str, Any] = {"xycoords": ("axes fraction", ax.xaxis.label), "va": "top"}
        gap = 0, -5 - row * 1.25 * mpl.rcParams["font.size"]
        super().__init__("", (0, 0), gap, textcoords="offset points", clip_on=False, **place)
        self.words = words
        lettering.write(self, words)


class OffsetNote(Annotation):
    """Says what was taken out of an axis's values, whenever the axis label does not."""

    def __init__(self, axis: Axis, note: str) -> None:
        is_x = axis is axis.axes.xaxis
        place: dict[str, Any] = {"ha": "right", "va": "top"}
        place["xycoords"] = ("axes fraction", axis.label) if is_x else (axis.label, "axes fraction")
        super().__init__("", (1, 0) if is_x else (0, 1), clip_on=False, fontsize="small", **place)
        self.set_rotation(0 if is_x else 90)
        lettering.write(self, Words.plain(f"{'x' if is_x else 'y'}{note}"))
        self._axis, self._note = axis, lettering.spelled(Words.plain(note))

    def get_visible(self) -> bool:
        return super().get_visible() and self._note not in self._axis.get_label_text()

    def get_tightbbox(self, renderer: RendererBase | None = None) -> Bbox | None:
        return super().get_tightbbox(renderer) if self.get_visible() else None
