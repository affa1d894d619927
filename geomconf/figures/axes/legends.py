"""A legend above the frame, where it can hide nothing."""

from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox, BboxBase

from geomconf.figures.axes import lettering
from geomconf.figures.axes.artists import Traced
from geomconf.figures.axes.stage import printed_size
from geomconf.figures.plate import legend_columns
from geomconf.figures.words import Words

ABOVE: dict[str, Any] = {"loc": "lower center", "frameon": False, "borderaxespad": 0.1}
ABOVE |= {"columnspacing": 0.9, "handlelength": 2.2, "handletextpad": 0.5, "labelspacing": 0.3}
_BESIDE_WORDS = 3.6  # ems, that an entry takes for its sample and its gaps


def by_rows(count: int, columns: int) -> list[int]:
    """The order in which matplotlib, which fills columns first, must get entries to fill rows."""
    return [index for column in range(columns) for index in range(column, count, columns)]


def add_legend(ax: Axes) -> None:
    """All entries of the Axes: above the frame, unless the user's style names a place."""
    handles: list[Any] = ax.get_legend_handles_labels()[0]
    # matplotlib skips a label that starts with _, as the name of a group may.
    ours = {each: each.entry for each in ax.get_children() if isinstance(each, Traced)}
    entries = {each: Words.plain(each.get_label()) for each in handles if not ours.get(each)}
    entries |= {each: words for each, words in ours.items() if words}
    if not entries:
        return
    is_above = mpl.rcParams["legend.loc"] == "best"
    columns = _columns(ax, list(entries.values())) if is_above else 1
    listed = list(entries)
    handles = [listed[index] for index in by_rows(len(listed), columns)]
    # The owner's labels go in as they are. Ours are written afterwards, in a font that has them.
    texts = [" " if ours.get(each) else each.get_label() for each in handles]
    legend: Legend
    if is_above:
        ax.legend_ = legend = Heading(ax, handles, texts, ncols=columns, **ABOVE)
    else:
        legend = ax.legend(handles, texts)
    for text, handle in zip(legend.get_texts(), handles, strict=True):
        if ours.get(handle):
            lettering.write(text, entries[handle])


def _columns(ax: Axes, entries: list[Words]) -> int:
    face = lettering.style_face(mpl.rcParams["legend.fontsize"])
    widths = [face.width(words) + _BESIDE_WORDS * face.size for words in entries]
    return legend_columns(widths, 1.08 * printed_size(ax)[0])[0]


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
