"""A plate as the bytes of a PDF, SVG or PNG file, whatever the user's settings are."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import rc_context, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.text import Text

from geomconf.figures import palette
from geomconf.figures.axes import artists, legends, lettering
from geomconf.figures.axes.stage import Stage
from geomconf.figures.page import TIMES
from geomconf.figures.plate import INCH, SWATCH, TICK, LegendBox, Panel, Plate

# For each format, the metadata that would carry a date or a version.
METADATA: dict[str, dict[str, None]] = {
    "pdf": dict.fromkeys(["CreationDate", "Creator", "Producer"]),
    "svg": dict.fromkeys(["Date", "Creator"]),
    "png": {"Software": None},
}
_STYLE = {
    "font.size": TIMES.size,
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "lines.linewidth": 1,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=palette.CYCLE),
    "hatch.linewidth": 0.4,
    "svg.fonttype": "path",
    "svg.hashsalt": "geomconf",
}
_TICKS = {"major.width": 0.6, "major.size": TICK, "major.pad": TICK}
_TICKS |= {"minor.width": 0.4, "minor.size": TICK / 2}
_STYLE |= {f"{axis}tick.{name}": value for axis in "xy" for name, value in _TICKS.items()}
_LEGEND: dict[str, Any] = legends.ABOVE | {"handlelength": SWATCH / TIMES.size, "borderpad": 0.1}
_LEGEND |= {"columnspacing": 0.8, "handletextpad": 0.45}
# matplotlib keeps one set of settings for the whole process.
_LOCK = threading.Lock()


@contextmanager
def house_style() -> Iterator[None]:
    with _LOCK, style.context(["default", _STYLE]):
        yield


def render(plate: Plate, kind: str) -> bytes:
    """Within `house_style`."""
    figure = figure_of(plate)
    stream, dpi = io.BytesIO(), 600 if kind == "png" else 300
    # As type 42, matplotlib would pass off the PostScript outlines of most CJK fonts as TrueType.
    is_ours = all(text.get_fontfamily() == _STYLE["font.family"] for text in figure.findobj(Text))
    with rc_context({"pdf.fonttype": 42 if is_ours else 3}):
        figure.savefig(stream, format=kind, dpi=dpi, metadata=METADATA[kind])
    return stream.getvalue()


def figure_of(plate: Plate) -> Figure:
    figure = Figure((plate.width / INCH, plate.height / INCH))
    for panel in plate.panels:
        box = panel.box
        bottom = 1 - (box.top + box.height) / plate.height
        size = box.width / plate.width, box.height / plate.height
        _draw(panel, figure.add_axes((box.left / plate.width, bottom, *size)), plate)
    for words, left, baseline, is_bold in plate.inscriptions:
        weight = "bold" if is_bold else "normal"
        text = figure.text(left / plate.width, 1 - baseline / plate.height, "", weight=weight)
        lettering.write(text, words)
    return figure


def _draw(panel: Panel, ax: Axes, plate: Plate) -> None:
    page, box = panel.page, panel.box
    for own, axis in ((ax.xaxis, page.x), (ax.yaxis, page.y)):
        own.set_ticks([at for at, _ in axis.ticks], [lettering.spelled(w) for _, w in axis.ticks])
        own.set_ticks(axis.minor_ticks, minor=True)
    lettering.write(ax.xaxis.label, lettering.stacked(panel.x_title))
    lettering.write(ax.yaxis.label, lettering.stacked(panel.y_title))
    ax.xaxis.set_label_coords(0.5, -panel.x_gap / box.height)
    ax.yaxis.set_label_coords(-panel.y_gap / box.width, 0.5)
    x, y = page.frame.rulers
    ax.set(xlim=(x.lo, x.hi), ylim=(y.lo, y.hi))
    stage = Stage(ax, (x.placement, y.placement), page.picture.layers, plate.caption_face)
    stage.settle(page.frame)
    for layer in page.picture.layers:
        artists.add_layer(stage, layer, palette.colours_of(layer, palette.ROLES))
    if panel.legend is not None:
        _add_legend(panel, panel.legend, ax)


def _add_legend(panel: Panel, legend: LegendBox, ax: Axes) -> None:
    box = panel.box
    anchor = (legend.middle - box.left) / box.width, 1 + (box.top - legend.bottom) / box.height
    order = legends.by_rows(len(legend.entries), legend.columns)
    samples = [
        artists.artist_of(mark, palette.colours_of(layer, palette.ROLES), entry)
        for layer, mark, entry in legend.entries
    ]
    drawn = ax.legend(
        [samples[index] for index in order],
        [" "] * len(order),
        ncols=legend.columns,
        bbox_to_anchor=anchor,
        **_LEGEND,
    )
    for text, index in zip(drawn.get_texts(), order, strict=True):
        lettering.write(text, lettering.stacked(legend.texts[index]))
