"""`plot`: a scene on matplotlib Axes."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Polygon

from geomconf.figures.canvas import Request
from geomconf.figures.scene import COLOURS, Mark, Scene
from geomconf.figures.views.catalogue import describe, is_shape

_RASTER_POINTS = 3000  # More dots than this become an image, which keeps a vector file small.
_MARKERS = {"dot": "o", "square": "s", "diamond": "D"}
_ARROWS = {"left": "<", "right": ">", "top": "^", "bottom": "v"}
_PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def plot(
    result: Any,
    *,
    view: str = "data",
    ax: Axes | None = None,
    window: Any = None,
    labels: bool = False,
    strips: bool = False,
    coordinates: str | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
) -> Axes:
    """Draw a result, a report, a shape or a list of shapes, in your style. Returns the Axes.

    `window` is (xmin, ymin, xmax, ymax); a shape takes that of Axes that already hold something.
    `labels` adds the paper's letters, or the exact vertices. `strips` adds the extreme strips.
    `coordinates` is "intercept" or "height" (at the mean of x), for the view "parameters".
    """
    adding = ax is not None and ax.has_data() and is_shape(result)
    if ax is not None and adding and window is None:
        (xmin, xmax), (ymin, ymax) = sorted(ax.get_xlim()), sorted(ax.get_ylim())
        window = xmin, ymin, xmax, ymax
    scene = describe(
        result, view, Request(window, labels, strips, coordinates, xlabel, ylabel, True)
    )
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(layout="constrained").add_subplot()
    draw(scene, ax, keep_labels=adding and xlabel is None and ylabel is None)
    return ax


def _palette() -> dict[str, Any]:
    """Our colours, unless the user's style has its own."""
    colours = {name: f"#{value}" for name, value in COLOURS.items()}
    if mpl.rcParams["axes.prop_cycle"] != mpl.rcParamsDefault["axes.prop_cycle"]:
        colours |= {"main": "C0", "accent": "C1"}
    return colours | {"ink": mpl.rcParams["text.color"]}


def draw(scene: Scene, ax: Axes, *, keep_labels: bool = False) -> None:
    colours, zoom = _palette(), mpl.rcParams["lines.linewidth"]
    for mark in scene.marks:
        _draw_mark(ax, mark, colours[mark.style.colour], zoom)
    for x, y, side, colour in scene.arrows:
        look = {"marker": _ARROWS[side], "ms": 5 * zoom, "mew": 0, "color": colours[colour]}
        ax.plot([x], [y], ls="", clip_on=False, zorder=3, **look)[0].set_in_layout(False)
    for label in scene.labels:
        ax.annotate(
            f"${label.text}$" if label.math else label.text,
            (label.x, label.y),
            (3 * label.dx * zoom, 3 * label.dy * zoom),
            textcoords="offset points",
            ha=("right", "center", "left")[label.dx + 1],
            va=("top", "center", "bottom")[label.dy + 1],
            fontsize="small",
            annotation_clip=False,
            **({} if label.math else _PLAIN),
        )
    for axis, own, limit in ((scene.x, ax.xaxis, ax.set_xlim), (scene.y, ax.yaxis, ax.set_ylim)):
        limit(*(axis.lo, axis.hi)[:: -1 if own.get_inverted() else 1])
        if not keep_labels:
            own.set_label_text(axis.label, **_PLAIN)
        if axis.ticks is not None:
            own.set_ticks([at for at, _ in axis.ticks], [text for _, text in axis.ticks], **_PLAIN)
    if scene.square:
        ax.set_aspect("equal")
    # Remarks go under the frame and the legend over it, where neither can hide anything.
    if scene.remarks:
        place: dict[str, Any] = {"xycoords": ("axes fraction", ax.xaxis.label), "va": "top"}
        text = "\n".join(scene.remarks)
        ax.annotate(text, (0, 0), (0, -4), textcoords="offset points", **place, **_PLAIN)
    if any(mark.label for mark in scene.marks):
        inches = ax.bbox.width / ax.figure.dpi * 8 / mpl.rcParams["font.size"]
        ax.legend(
            loc="lower center",
            bbox_to_anchor=(0.5, 1.01),
            ncols=scene.legend_columns(inches * 1.15),
            frameon=False,
            borderaxespad=0,
            columnspacing=1.1,
            handlelength=1.6,
            handletextpad=0.5,
        )


def _draw_mark(ax: Axes, mark: Mark, colour: Any, zoom: float) -> None:
    style, label = mark.style, mark.label or "_nolegend_"
    if mark.kind == "area":
        for part in mark.parts:
            fill = to_rgba(colour, 0 if style.hatched else style.opacity)
            hatch = "////" if style.hatched else None
            ax.add_patch(Polygon(part, fc=fill, ec=colour, lw=0, hatch=hatch, label=label))
            label = "_nolegend_"
    elif mark.kind == "curve":
        gap = np.full((1, 2), np.nan)
        path = np.concatenate([each for part in mark.parts for each in (part, gap)][:-1])
        look: dict[str, Any] = {"lw": style.width * zoom, "ls": style.dash, "marker": ""}
        ax.plot(*path.T, color=colour, label=label, solid_capstyle="butt", **look)
    else:
        spots, hollow = np.concatenate(mark.parts), style.marker == "square"
        look = {"mfc": "none" if hollow else colour, "mew": 0.8 * zoom * hollow, "mec": colour}
        look |= {"marker": _MARKERS[style.marker], "ms": 2 * style.width * zoom, "ls": ""}
        ax.plot(
            *spots.T,
            label=label,
            rasterized=len(spots) > _RASTER_POINTS,
            zorder=0.5 if style.colour == "faint" else 2,
            **look,
        )
