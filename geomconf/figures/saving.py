"""`save_figure`: a figure as a file for a journal. The same input gives the same bytes."""

import io
import threading
from typing import Any

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures.canvas import Request
from geomconf.figures.scene import Scene
from geomconf.figures.tikz import to_tikz
from geomconf.figures.views.catalogue import describe
from geomconf.files import disk
from geomconf.files.records.contents import origins_of

SIZES = {"single": (3.4, 2.8), "double": (7.0, 4.0)}  # inches
# For each format, the metadata that would carry a date or a version.
_METADATA: dict[str, dict[str, None]] = {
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
    "axes.formatter.useoffset": False,
    "hatch.linewidth": 0.4,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "pdf.fonttype": 42,
    "svg.fonttype": "path",
    "svg.hashsalt": "geomconf",
}
# matplotlib keeps one set of settings for the whole process.
_LOCK = threading.Lock()


def save_figure(
    result: Any,
    path: Any,
    *,
    view: str = "data",
    width: str = "single",
    window: Any = None,
    labels: bool = False,
    strips: bool = False,
    coordinates: str | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
) -> None:
    """Write a figure as .pdf, .svg, .png or .tex (pgfplots), whole or not at all.

    `width` is a "single" or a "double" column. The other options are those of `plot`.
    """
    request = Request(window, labels, strips, coordinates, xlabel, ylabel)
    disk.write_whole(path, figure_bytes(result, path, view, width, request), *origins_of(result))


def figure_bytes(result: Any, path: Any, view: str, width: str, request: Request) -> bytes:
    kind = disk.to_path(path).suffix.lower()[1:]
    if kind not in (*_METADATA, "tex"):
        raise InputError(
            f"A figure's name must end in .pdf, .svg, .png or .tex: {quote(str(path))}."
        )
    size, scene = SIZES[one_of("width", width, SIZES)], describe(result, view, request)
    return to_tikz(scene, *size).encode() if kind == "tex" else _render(scene, kind, *size)


def _render(scene: Scene, kind: str, width: float, height: float) -> bytes:
    from matplotlib import style
    from matplotlib.figure import Figure

    from geomconf.figures.plotting import draw

    stream = io.BytesIO()
    with _LOCK, style.context(["default", _STYLE]):
        extra = 0.135 * len(scene.remarks) + 0.4 * scene.square
        figure = Figure((width, height + extra), layout="constrained")
        draw(scene, figure.add_subplot())
        dpi = 600 if kind == "png" else 300
        figure.savefig(stream, format=kind, dpi=dpi, metadata=_METADATA[kind])
    return stream.getvalue()
