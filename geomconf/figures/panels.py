"""`save_panels`: a finished figure of several lettered panels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from math import ceil
from string import ascii_lowercase
from typing import Any

from geomconf.exact.arguments import PathLike, WindowLike
from geomconf.exact.errors import InputError, quote
from geomconf.exact.rational import to_integer
from geomconf.figures import saving
from geomconf.figures.composition import compose, items_of
from geomconf.figures.layers import for_one_item, is_list, one_each
from geomconf.figures.plate import Subject
from geomconf.figures.request import (
    Allowable,
    Colors,
    Coordinates,
    Fills,
    LineStyles,
    Markers,
    Request,
    View,
    Width,
)
from geomconf.figures.views.catalogue import Drawable
from geomconf.figures.words import Words, key_text

_USUAL_WIDTH = 140  # points, under which a panel gets cramped


def save_panels(
    panels: Iterable[Drawable] | Mapping[Any, Drawable],
    path: PathLike,
    *,
    columns: int | None = None,
    views: View | Iterable[View] = "data",
    width: Width = "double",
    height: float | None = None,
    titles: Iterable[str | None] | None = None,
    window: WindowLike | Iterable[WindowLike | None] | None = None,
    labels: bool | Iterable[bool] = False,
    strips: bool | Iterable[bool] = False,
    coordinates: Coordinates | Iterable[Coordinates | None] | None = None,
    xlabel: str | Iterable[str | None] | None = None,
    ylabel: str | Iterable[str | None] | None = None,
    legend: bool | Iterable[bool | None] | None = None,
    math: bool = False,
    color: Colors | None = None,
    marker: Markers | None = None,
    linestyle: LineStyles | None = None,
    fill: Fills | None = None,
    percent: bool | Iterable[bool] = False,
    allow: Allowable | None = None,
) -> None:
    """Write a finished figure of panels lettered (a), (b) and so on, as `save_figure` would.

    All frames have one size. Legends stand above them and remarks below, so neither covers data.
    If all panels have the same legend, it is shown once. A group has the same colour, marker and
    dashes in every panel.

    Parameters
    ----------
    panels : list or dict
        What each panel shows, row by row: anything that `save_figure` takes. A dict's keys are the
        titles. At most 26. One result with several `views` gives a panel for each view.
    path : str or path
        Ends in .pdf, .svg, .png, .tex or .tikz.
    columns : int, optional
        Panels in a row. By default two or three at the double width, and one at the single.
    views : str, or one for each panel
        As `view` of `plot`.
    width : "single", "double" or a number
        Of the whole figure: a column of 3.4 inches, two of 7, or so many inches.
    height : number, optional
        Of each panel's frame, in inches. By default it suits the panels' width.
    titles : list of str, optional
        One for each panel, to stand beside its letter.
    window, labels, strips, coordinates, xlabel, ylabel, legend : one value, or one for each panel
        As for `save_figure`.
    math : bool
        Read $...$ in `titles`, `xlabel` and `ylabel` as formulas.
    color, marker, linestyle, fill : one value, or one for each group, optional
        As for `plot`. A list is for the groups within a panel, and leaves other panels alone.
    percent, allow : bool; number or str
        As for `plot`, in the view "differences". `percent` may have a value for each panel.

    Returns
    -------
    None
        The figure is in the file.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> gc.save_panels([fit, fit], "wheat.tikz", views=["data", "parameters"], width=5.5)
    """
    kind, points = saving.kind_of(path), saving.to_width(width)
    frame_height = None if height is None else saving.to_length(height, "height")
    listed_views = list(views) if is_list(views) else None
    shown = _listed(panels, listed_views)
    count = len(shown)
    given = {
        "window": _windows(window, count),
        "labels": _each(labels, count, "labels"),
        "strips": _each(strips, count, "strips"),
        "coordinates": _each(coordinates, count, "coordinates"),
        "xlabel": _each(xlabel, count, "xlabel"),
        "ylabel": _each(ylabel, count, "ylabel"),
        "percent": _each(percent, count, "percent"),
        "legend": _each(legend, count, "legend"),
    }
    each_view = _each(views if listed_views is None else listed_views, count, "views")
    looks = Request(
        color=color, marker=marker, linestyle=linestyle, fill=fill, math=math, allow=allow
    )
    subjects = []
    for index, title in enumerate(_titles(panels, titles, count, math)):
        panel = shown[index]
        own = {name: values[index] for name, values in given.items()}
        request = replace(looks if items_of(panel) else for_one_item(looks), **own)
        try:
            picture = compose(panel, each_view[index], request)
        except InputError as error:
            raise InputError(f"Panel ({ascii_lowercase[index]}): {error}") from None
        subjects.append(Subject(picture, request, ascii_lowercase[index], title))
    across = _columns(columns, count, points)
    saving.write(saving.plate_bytes(subjects, kind, across, points, frame_height), path, shown)


def _listed(panels: object, views: list[Any] | None) -> list[Any]:
    items = items_of(panels)
    if items is None and views is not None:
        items = [panels] * len(views)
    if items is None:
        raise InputError(f"panels must be a list or a dict of what to draw, not {quote(panels)}.")
    if not 1 <= len(items) <= len(ascii_lowercase):
        raise InputError(f"A figure takes 1 to {len(ascii_lowercase)} panels, not {len(items):,}.")
    return [list(item) if isinstance(item, Iterator) else item for item in items]


def _each(given: Any, count: int, name: str) -> list[Any]:
    return one_each(given, not is_list(given), count, name, of="panel")


def _windows(given: Any, count: int) -> list[Any]:
    """One window is a list too, but of numbers."""
    given = list(given) if is_list(given) else given
    is_one = not is_list(given) or not all(each is None or is_list(each) for each in given)
    return one_each(given, is_one, count, "window", of="panel")


def _titles(panels: object, titles: Any, count: int, math: bool) -> list[Words | None]:
    if titles is None and isinstance(panels, Mapping):  # Keys come from data, and so stay text.
        return [Words.plain(key_text(key)) for key in panels]
    texts = _each(titles, count, "titles")
    return [None if text is None else Words.authored(text, math) for text in texts]


def _columns(given: object, count: int, width: float) -> int:
    if given is not None:
        return min(to_integer(given, "columns", least=1), count)
    # The fewest rows that the width allows, evenly filled.
    rows = ceil(count / max(1, int(width // _USUAL_WIDTH)))
    return ceil(count / rows)
