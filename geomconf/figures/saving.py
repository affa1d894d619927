"""`save_figure`: a figure as a file for a journal. The same input gives the same bytes."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from geomconf.exact.arguments import PathLike, WindowLike
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_fraction
from geomconf.figures import tikz
from geomconf.figures.axes import finished, lettering
from geomconf.figures.composition import compose, flattened
from geomconf.figures.page import TIMES
from geomconf.figures.plate import INCH, Subject, arrange
from geomconf.figures.request import (
    Allowable,
    Colors,
    Coordinates,
    Fills,
    Labels,
    LineStyles,
    Markers,
    Request,
    View,
    Width,
)
from geomconf.figures.views.catalogue import Drawable
from geomconf.files import disk
from geomconf.files.records.contents import origins_of

_WIDTHS = {"single": 3.4, "double": 7.0}  # inches
_LEAST, _MOST = 0.5, 50  # inches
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
    marker: Markers | None = None,
    linestyle: LineStyles | None = None,
    fill: Fills | None = None,
    percent: bool = False,
    allow: Allowable | None = None,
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
    width : "single", "double" or a number
        A column of 3.4 inches, two of 7, or so many inches.
    window : four numbers, optional
        (xmin, ymin, xmax, ymax). On a log scale, give them in the data's own units.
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
    marker, linestyle, fill : one value, or one for each item, optional
        As for `plot`. They tell groups apart in a grey print.
    percent, allow : bool; number or str
        As for `plot`, in the view "differences".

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
        window=window,
        labels=labels,
        strips=strips,
        coordinates=coordinates,
        xlabel=xlabel,
        ylabel=ylabel,
        color=color,
        label=label,
        legend=legend,
        math=math,
        marker=marker,
        linestyle=linestyle,
        fill=fill,
        percent=percent,
        allow=allow,
    )
    subject = list(result) if isinstance(result, Iterator) else result  # It is read twice.
    write(figure_bytes(subject, path, view, width, request), path, subject)


def write(content: bytes, path: PathLike, subject: object) -> None:
    """It never replaces a file that the subject's data were read from."""
    origins = (origin for each in flattened(subject) for origin in origins_of(each))
    disk.write_whole(path, content, *origins)


def figure_bytes(
    subject: object, path: PathLike, view: str, width: object, request: Request
) -> bytes:
    """What `save_figure` would write to this path."""
    kind, points = kind_of(path), to_width(width)
    return plate_bytes([Subject(compose(subject, view, request), request)], kind, 1, points, None)


def kind_of(path: PathLike) -> str:
    kind = disk.to_path(path).suffix.lower()[1:]
    if kind not in (*finished.METADATA, *_TEX):
        raise InputError(
            f"A figure's name must end in .pdf, .svg, .png, .tex or .tikz: {quote(str(path))}."
        )
    return kind


def to_width(given: object) -> float:
    """In points."""
    if isinstance(given, str) and given in _WIDTHS:
        return _WIDTHS[given] * INCH
    return to_length(given, "width", "'single', 'double' or inches")


def to_length(given: object, name: str, wanted: str = "inches") -> float:
    """Inches as points."""
    with suppress(InputError):
        if _LEAST <= (inches := to_fraction(given, name)) <= _MOST:
            return float(inches) * INCH
    raise InputError(f"{name} must be {wanted} from {_LEAST} to {_MOST}, not {quote(given)}.")


def plate_bytes(
    subjects: list[Subject], kind: str, columns: int, width: float, height: float | None
) -> bytes:
    with finished.house_style():
        if kind in _TEX:
            return _TEX[kind](arrange(subjects, columns, width, height, tikz.FACE)).encode()
        for subject in subjects:
            lettering.check([*subject.picture.authored, *filter(None, [subject.title])])
        return finished.render(arrange(subjects, columns, width, height, TIMES), kind)
