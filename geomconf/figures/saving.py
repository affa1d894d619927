"""`save_figure`: a figure as a file for a journal. The same input gives the same bytes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from geomconf.exact.arguments import PathLike, WindowLike
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures import tikz
from geomconf.figures.axes import finished
from geomconf.figures.composition import compose, flattened
from geomconf.figures.page import lay_out
from geomconf.figures.request import Colors, Coordinates, Labels, Request, View, Width
from geomconf.figures.views.catalogue import Drawable
from geomconf.files import disk
from geomconf.files.records.contents import origins_of

SIZES = {"single": (3.4, 2.8), "double": (7.0, 4.0)}  # inches
_TEX = {"tex": tikz.document, "tikz": tikz.bare}


def save_figure(
    result: Drawable,
    path: PathLike,
    *,
    view: View = "data",
    width: Width = "single",
    window: WindowLike | None = None,
    labels: bool = False,
    strips: bool = False,
    coordinates: Coordinates | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    color: Colors | None = None,
    label: Labels | None = None,
    legend: bool | None = None,
    math: bool = False,
) -> None:
    """Write a finished figure, whole or not at all, whatever your matplotlib settings are.

    With the same versions and fonts, the same input gives the same bytes.

    Parameters
    ----------
    result : result, report, shape, or a list or dict of these
        What to draw, as for `plot`.
    path : str or path
        Ends in .pdf, .svg, .png, .tex (a pgfplots picture in a document) or .tikz (the bare
        picture, for LaTeX's input). Writing needs no TeX.
    view : str
        As for `plot`.
    width : "single" or "double"
        A column of 3.4 inches, or two of 7.
    window : four numbers, optional
        (xmin, ymin, xmax, ymax).
    labels, strips : bool
        As for `plot`.
    coordinates : "intercept" or "height", optional
        As for a new figure of `plot`.
    xlabel, ylabel : str, optional
        In place of the columns' names.
    color : matplotlib colour, or one for each item, optional
        Draw all of an item in this colour.
    label : str, or one for each item, optional
        Make an item one entry of the legend, in one colour.
    legend : bool, optional
        False leaves the legend out.
    math : bool
        Read $...$ in `xlabel`, `ylabel` and `label` as formulas. Columns' names stay text.

    Returns
    -------
    None
        The figure is in the file.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> gc.save_figure(fit, "wheat.tikz", xlabel="area $x_i$", math=True)
    """
    request = Request(
        window, labels, strips, coordinates, xlabel, ylabel, color, label, legend, math
    )
    subject = list(result) if isinstance(result, Iterator) else result  # It is read twice.
    content = figure_bytes(subject, path, view, width, request)
    origins = (origin for each in flattened(subject) for origin in origins_of(each))
    disk.write_whole(path, content, *origins)


def figure_bytes(subject: Any, path: PathLike, view: str, width: str, request: Request) -> bytes:
    """What `save_figure` would write to this path."""
    kind = disk.to_path(path).suffix.lower()[1:]
    if kind not in (*finished.METADATA, *_TEX):
        raise InputError(
            f"A figure's name must end in .pdf, .svg, .png, .tex or .tikz: {quote(str(path))}."
        )
    size = SIZES[one_of("width", width, SIZES)]
    picture = compose(subject, view, request)
    with finished.house_style():
        page = lay_out(picture, request)
        return (
            _TEX[kind](page, size).encode() if kind in _TEX else finished.render(page, kind, size)
        )
