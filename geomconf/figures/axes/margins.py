"""Words under the user's frame, and beside an axis's label."""

from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from geomconf.figures.axes import lettering
from geomconf.figures.axes.stage import printed_size, stages_on
from geomconf.figures.layers import remarks_of
from geomconf.figures.words import Words


def write_remarks(ax: Axes) -> None:
    """Those of all calls on these Axes, merged anew. None is wider than the frame."""
    for text in [text for text in ax.texts if isinstance(text, Remark)]:
        text.remove()
    face, room = lettering.style_face("medium"), printed_size(ax)[0]
    remarks = remarks_of([layer for stage in stages_on([ax]) for layer in stage.layers])
    lines = (line for remark in remarks for line in face.wrapped(remark, room))
    for row, words in enumerate(lines):
        ax.add_artist(Remark(ax, words, row))


class Remark(Annotation):
    """A line of text under the x label, in the given row from 0."""

    def __init__(self, ax: Axes, words: Words, row: int) -> None:
        place: dict[str, Any] = {"xycoords": ("axes fraction", ax.xaxis.label), "va": "top"}
        gap = 0, -5 - row * 1.25 * mpl.rcParams["font.size"]
        super().__init__("", (0, 0), gap, textcoords="offset points", clip_on=False, **place)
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
