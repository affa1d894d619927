"""A page as the bytes of a PDF, SVG or PNG file, whatever the user's settings are."""

import io
import textwrap
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from matplotlib import rc_context, style
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.text import Text

from geomconf.figures import palette
from geomconf.figures.axes import artists, lettering, margins
from geomconf.figures.axes.stage import Stage
from geomconf.figures.page import Page
from geomconf.figures.words import Words

# For each format, the metadata that would carry a date or a version.
METADATA: dict[str, dict[str, None]] = {
    "pdf": dict.fromkeys(["CreationDate", "Creator", "Producer"]),
    "svg": dict.fromkeys(["Date", "Creator"]),
    "png": {"Software": None},
}
_STYLE = {
    "font.size": 8,
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "lines.linewidth": 1,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=palette.CYCLE),
    "hatch.linewidth": 0.4,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "svg.fonttype": "path",
    "svg.hashsalt": "geomconf",
}
_LINE = 0.14  # inches, for a line of text
# matplotlib keeps one set of settings for the whole process.
_LOCK = threading.Lock()


@contextmanager
def house_style() -> Iterator[None]:
    with _LOCK, style.context(["default", _STYLE]):
        yield


def render(page: Page, kind: str, size: tuple[float, float]) -> bytes:
    """Within `house_style`. The figure grows by its remarks, so that the frame keeps its size."""
    lettering.check(page.picture.authored)
    remarks = [line for remark in page.remarks for line in _wrapped(remark, size[0])]
    figure = Figure(size, layout="constrained")
    ax = figure.add_subplot()
    for own, axis in ((ax.xaxis, page.x), (ax.yaxis, page.y)):
        own.set_ticks([at for at, _ in axis.ticks], [lettering.spelled(w) for _, w in axis.ticks])
        lettering.write(own.label, axis.title)
    x, y = page.frame.x, page.frame.y
    ax.set(xlim=(x.lo, x.hi), ylim=(y.lo, y.hi), aspect="equal" if page.picture.square else "auto")
    stage = Stage(ax, (x.placement, y.placement), page.frame)
    for layer in page.picture.layers:
        artists.add_layer(stage, layer, palette.colours_of(layer, palette.ROLES))
    margins.add_remarks(ax, remarks)
    rows = margins.add_legend(ax, above=True) if page.has_legend else 0
    lines = len(remarks) + max(rows - 2, 0)
    figure.set_figheight(size[1] + _LINE * lines + (0.4 if page.picture.square else 0))
    stream, dpi = io.BytesIO(), 600 if kind == "png" else 300
    # As type 42, matplotlib would pass off the PostScript outlines of most CJK fonts as TrueType.
    is_ours = all(text.get_fontfamily() == _STYLE["font.family"] for text in figure.findobj(Text))
    with rc_context({"pdf.fonttype": 42 if is_ours else 3}):
        figure.savefig(stream, format=kind, dpi=dpi, metadata=METADATA[kind])
    return stream.getvalue()


def _wrapped(remark: Words, inches: float) -> list[Words]:
    if remark.has_formula:
        return [remark]
    return list(map(Words.plain, textwrap.wrap(remark.pieces[0], int((inches - 0.7) / 0.052))))
