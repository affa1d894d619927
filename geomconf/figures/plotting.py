"""`plot`: a picture on matplotlib Axes."""

from __future__ import annotations

import matplotlib as mpl
from matplotlib.axes import Axes

from geomconf.exact.arguments import WindowLike
from geomconf.figures.axes import guest, legends, lettering
from geomconf.figures.composition import compose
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
)
from geomconf.figures.views.catalogue import Drawable


def plot(
    result: Drawable,
    *,
    view: View = "data",
    ax: Axes | None = None,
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
) -> Axes:
    """Draw results and shapes with matplotlib, in your style.

    On your own Axes it is a guest. Their labels and fixed limits stay, and automatic limits widen
    to hold everything. Shapes are clipped exactly and only then rounded, anew whenever the limits
    or the scales change. So a straight line is drawn as the curve that it is on a log scale.
    Edges that do not belong to their set are dashed. A result on `log10` columns is drawn in the
    data's own units, and gives empty Axes a log scale.

    Parameters
    ----------
    result : result, report, shape, or a list or dict of these
        Each item of a list gets its own colour, marker and dashes. A list within the list is one
        item. A dict is a list whose keys are the labels, as text.
    view : str
        "data", or another view that the result has: "residuals", "parameters", "differences",
        "directions", "comparison" or "geometry".
    ax : matplotlib Axes, optional
        Where to draw. By default, a new pyplot figure.
    window : four numbers, optional
        (xmin, ymin, xmax, ymax), which become the limits.
    labels : bool
        Add Hemelrijk's letters, or name the vertices of K or of a shape.
    strips : bool
        Add the strips of Hemelrijk's extreme directions.
    coordinates : "intercept" or "height", optional
        What the view "parameters" plots the slope against: the intercept, or the height at the
        mean of x. By default the intercept; in a new figure, the height if the region is else a
        sliver. Results that are added to such a figure follow it.
    xlabel, ylabel : str, optional
        In place of the columns' names.
    color : matplotlib colour, or one for each item, optional
        Draw all of an item in this colour.
    label : str, or one for each item, optional
        Make an item one entry of the legend, in one colour: by default the Axes' next.
    legend : bool, optional
        Whether to add a legend, above the frame. By default only a new figure gets one.
    math : bool
        Read $...$ in `xlabel`, `ylabel` and `label` as formulas. Columns' names stay text.
    marker : str, or one for each item, optional
        The marker of an item's data: one of matplotlib's o s ^ v < > D x + * p, or "none".
        By default each group has its own.
    linestyle : str or tuple, or one for each item, optional
        The dashes of an item's lines and edges: "-", "--", ":", "-.", or lengths in points as in
        (0, (5, 2)). By default each group has its own.
    fill : bool or str, or one for each item, optional
        How an item's areas are filled: True for a tint, False for the outline alone, "hatched" for
        a hatching of its own, or one of matplotlib's hatchings, such as "/" or "x".
    percent : bool
        In the view "differences", draw them in percent of the level.
    allow : number or str, or one of each, optional
        In that view, the allowable bias: an amount, or a percentage such as "5%".

    Returns
    -------
    matplotlib Axes
        Those that were drawn on.

    Examples
    --------
    >>> import geomconf as gc
    >>> from matplotlib.figure import Figure
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> ax = Figure().add_subplot(xscale="log", xlabel="Leaf area")
    >>> ax = gc.plot(fit, ax=ax, label="wheat", legend=True)
    >>> ax.get_xlabel(), ax.get_ylabel(), ax.get_legend_handles_labels()[1]
    ('Leaf area', 'weight', ['wheat'])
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
    picture = compose(result, view, request, None if ax is None else guest.host_of(ax))
    is_new = ax is None
    lettering.check(picture.authored)
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
        ax = figure.add_subplot()
        # It grows by its remarks, so that the frame keeps its size.
        lines = len(picture.remarks)
        figure.set_figheight(figure.get_figheight() + lines * mpl.rcParams["font.size"] / 56)
    guest.draw(picture, ax)
    if legend is None:  # A legend that we placed is kept up to date.
        legend = is_new or isinstance(ax.get_legend(), legends.Heading)
    if legend:
        legends.add_legend(ax)
    return ax
