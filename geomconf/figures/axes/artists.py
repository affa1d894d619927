"""Ordinary lines, patches and texts, but traced anew when the limits or the scales change."""

from collections.abc import Callable
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist, allow_rasterization
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from geomconf.exact.columns.integers import Array
from geomconf.figures.axes import lettering
from geomconf.figures.axes.stage import Stage
from geomconf.figures.layers import Layer
from geomconf.figures.palette import Rgba
from geomconf.figures.scene import Caption, Mark, Role
from geomconf.figures.tracing.frame import SIDES, Frame
from geomconf.figures.words import Words

_RASTER_POINTS = 3000  # More dots than this become an image, which keeps a vector file small.
_MARKERS = {"dot": "o", "ring": "o", "square": "s", "diamond": "D"}
_MARKERS |= dict(zip(SIDES, "<>v^", strict=True))
_UNLISTED = "_nolegend_"


class Traced(Artist):
    """The artist of a mark. `entry` is listed while the mark is in view, or `always`."""

    _stage: Stage | None = None
    _frame: Frame | None = None
    _is_seen = False
    _entry: Words | None = None

    def follow(self, stage: Stage, mark: Mark, entry: Words | None, always: bool) -> None:
        self.set(zorder=mark.depth, label=_UNLISTED, in_layout=False)
        stage.ax.add_artist(self)
        self._stage, self._trace, self._entry, self._always = stage, mark.trace, entry, always

    def _take(self, parts: list[Array], frame: Frame) -> None:
        raise NotImplementedError

    def _refresh(self) -> None:
        if self._stage is not None and (frame := self._stage.frame()) is not self._frame:
            parts = self._trace(frame)
            self._frame, self._is_seen = frame, bool(parts)
            self._take(parts, frame)

    @property
    def entry(self) -> Words | None:
        if self._entry is None or self._always:
            return self._entry
        self._refresh()
        return self._entry if self._is_seen else None

    def get_label(self) -> Any:
        """Spelled when a legend asks, since only then is it known whether TeX will set it."""
        entry = self.entry
        return super().get_label() if entry is None else lettering.spelled(entry)

    def set_label(self, s: object) -> None:
        self._entry = None
        super().set_label(s)

    @allow_rasterization  # type: ignore[untyped-decorator]
    def draw(self, renderer: RendererBase) -> None:
        self._refresh()
        super().draw(renderer)


class Curve(Traced, Line2D):
    def _take(self, parts: list[Array], frame: Frame) -> None:
        if parts:
            gap = np.full((1, 2), np.nan)  # matplotlib lifts its pen there.
            spots = np.concatenate([each for part in parts for each in (gap, part)])[1:]
        else:
            # pandas takes the least x of every line, and fails on a line that has none.
            spots = np.array([[frame.x.lo, np.nan]])
        self.set_data(spots[:, 0], spots[:, 1])
        if len(spots) > _RASTER_POINTS and self.get_linestyle() == "None":
            self.set_rasterized(True)

    def get_xdata(self, orig: bool = True) -> Any:
        self._refresh()
        return super().get_xdata(orig)

    def get_ydata(self, orig: bool = True) -> Any:
        self._refresh()
        return super().get_ydata(orig)

    def get_xydata(self) -> Any:
        self._refresh()
        return super().get_xydata()

    def get_path(self) -> Path:
        self._refresh()
        return super().get_path()

    def get_rasterized(self) -> bool:
        self._refresh()
        return super().get_rasterized()


class Area(Traced, Polygon):
    _rings = Path(np.empty((0, 2)))

    def _take(self, parts: list[Array], frame: Frame) -> None:
        rings = [Path(np.r_[part, part[:1]], closed=True) for part in parts]
        self._rings = Path.make_compound_path(*rings)

    def get_path(self) -> Path:
        self._refresh()
        return self._rings

    def get_xy(self) -> Any:
        return self.get_path().vertices


class Note(Annotation):
    """A caption, which says nothing while its point is out of view."""

    def __init__(
        self, stage: Stage, locate: Callable[[Frame], Caption | None], colours: dict[Role, Rgba]
    ) -> None:
        look: dict[str, Any] = {
            "fontsize": "small",
            "color": colours["ink"],
            "annotation_clip": False,
        }
        super().__init__("", (0, 0), (0, 0), textcoords="offset points", clip_on=False, **look)
        self._stage, self._locate, self._gap = stage, locate, 3 * mpl.rcParams["lines.linewidth"]
        self._frame: Frame | None = None
        self._backing = {"fc": colours["paper"], "lw": 0, "pad": 0}

    def refresh(self) -> None:
        if (frame := self._stage.frame()) is self._frame:
            return
        self._frame, caption = frame, self._locate(frame)
        if caption is None or not frame.window.contains(caption.point):
            self.xy = frame.x.lo, frame.y.lo
            self.set_text("")
            return
        dx = -caption.dx if frame.x.flipped else caption.dx
        dy = -caption.dy if frame.y.flipped else caption.dy
        self.xy, self.xyann = (
            tuple(frame.place([caption.point])[0]),
            (dx * self._gap, dy * self._gap),
        )
        self.set(ha=("right", "center", "left")[dx + 1], va=("top", "center", "bottom")[dy + 1])
        self.set_bbox(self._backing if caption.is_backed else None)
        lettering.write(self, caption.words)

    def get_window_extent(self, *args: Any, **options: Any) -> Bbox:
        self.refresh()
        return super().get_window_extent(*args, **options)

    def draw(self, renderer: RendererBase) -> None:
        self.refresh()
        super().draw(renderer)


def add_layer(stage: Stage, layer: Layer, colours: dict[Role, Rgba]) -> None:
    for mark, entry in layer.marks():
        _artist(mark, colours).follow(stage, mark, entry, layer.label is not None)
    for locate in (locate for scene in layer.scenes for locate in scene.captions):
        note = Note(stage, locate, colours)
        stage.ax.add_artist(note)
        note.refresh()


def _artist(mark: Mark, colours: dict[Role, Rgba]) -> Traced:
    style, colour = mark.style, colours[mark.style.colour]
    zoom = mpl.rcParams["lines.linewidth"]
    if mark.kind == "area":
        fill = (*colour[:3], 0 if style.hatched else style.opacity * colour[3])
        hatch = "////" if style.hatched else None
        return Area(np.empty((0, 2)), fc=fill, ec=colour, lw=0, hatch=hatch)
    look: dict[str, Any]
    if mark.kind == "curve":
        look = {"lw": style.width * zoom, "ls": style.dash.replace("dashdotted", "dashdot")}
        return Curve([], [], color=colour, marker="", solid_capstyle="butt", **look)
    inside = {"square": "none", "ring": colours["paper"]}.get(style.marker)
    look = {"mfc": inside or colour, "mec": colour, "mew": 0.8 * zoom if inside else 0}
    look |= {"marker": _MARKERS[style.marker], "ms": 2 * style.width * zoom}
    # Only dots in view are traced, so one on the frame may be drawn whole.
    return Curve([], [], color=colour, ls="", clip_on=False, **look)
