"""`plot`: a picture on matplotlib Axes."""

from __future__ import annotations

import matplotlib as mpl
from matplotlib.axes import Axes

from geomconf.exact.arguments import WindowLike
from geomconf.figures.axes import guest, lettering, margins
from geomconf.figures.composition import compose
from geomconf.figures.page import window_ranges
from geomconf.figures.request import Colors, Coordinates, Labels, Request, View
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
) -> Axes:
    """Draw results and shapes with matplotlib, in your style.

    On your own Axes it is a guest. Their labels and fixed limits stay, and automatic limits widen
    to hold everything. Shapes are clipped exactly and only then rounded, anew whenever the limits
    or the scales change. So a straight line is drawn as the curve that it is on a log scale.
    Edges that do not belong to their set are dashed.

    Parameters
    ----------
    result : result, report, shape, or a list or dict of these
        Each item of a list gets its own colour. A list within the list is one item.
        A dict is a list whose keys are the labels, as text.
    view : str
        "data", or another view that the result has: "residuals", "parameters", "directions",
        "comparison" or "geometry".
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
        Whether to add a legend. By default only a new figure gets one.
    math : bool
        Read $...$ in `xlabel`, `ylabel` and `label` as formulas. Columns' names stay text.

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
        window, labels, strips, coordinates, xlabel, ylabel, color, label, legend, math
    )
    picture = compose(result, view, request, None if ax is None else guest.host_of(ax))
    ranges, is_new = window_ranges(request), ax is None
    lettering.check(picture.authored)
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
        ax = figure.add_subplot()
        # It grows by its remarks, so that the frame keeps its size.
        lines = len(picture.remarks)
        figure.set_figheight(figure.get_figheight() + lines * mpl.rcParams["font.size"] / 56)
    guest.draw(picture, ax, ranges)
    # A legend that we placed is kept up to date.
    is_ours = is_new or isinstance(ax.get_legend(), margins.Heading)
    if is_ours if legend is None else legend:
        margins.add_legend(ax, above=is_ours)
    return ax
