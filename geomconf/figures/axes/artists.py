"""Ordinary lines, patches and texts, but traced anew when the limits or the scales change."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist, allow_rasterization
from matplotlib.backend_bases import RendererBase
from matplotlib.legend import Legend
from matplotlib.legend_handler import HandlerPatch
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from geomconf.exact.columns.integers import Array
from geomconf.figures.axes import lettering
from geomconf.figures.axes.stage import Stage
from geomconf.figures.layers import Entry, Layer
from geomconf.figures.palette import Rgba
from geomconf.figures.scene import Locate, Mark
from geomconf.figures.styles import GLYPHS, Role, Style, pattern_of
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.words import Words

_RASTER_POINTS = 3000  # More dots than this become an image, which keeps a vector file small.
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
    """Its `edge` and its `marker` are for a legend. In the frame, those are other marks."""

    edge: Curve | None = None
    marker: Curve | None = None
    _rings = Path(np.empty((0, 2)))

    def _take(self, parts: list[Array], frame: Frame) -> None:
        rings = [Path(np.r_[part, part[:1]], closed=True) for part in parts]
        self._rings = Path.make_compound_path(*rings)

    def get_path(self) -> Path:
        self._refresh()
        return self._rings

    def get_xy(self) -> Any:
        return self.get_path().vertices


class _AreaSample(HandlerPatch):
    def create_artists(self, legend: Legend, area: Any, *box: Any) -> list[Artist]:
        (block,) = super().create_artists(legend, area, *box)
        left, bottom, width, height, _, transform = box
        xs, ys = np.array([0, width]) - left, np.array([0, height]) - bottom
        outline = xs[[0, 1, 1, 0, 0]], ys[[0, 0, 1, 1, 0]]
        drawn = [block]
        for model, points in ((area.edge, outline), (area.marker, ([xs.mean()], [ys.mean()]))):
            if model is not None:
                drawn.append(line := Line2D(*points))
                line.update_from(model)
                line.set_transform(transform)
        return drawn


Legend.update_default_handler_map({Area: _AreaSample()})


class Note(Annotation):
    """A caption, which says nothing while its point is out of view."""

    def __init__(self, stage: Stage, locate: Locate, colours: dict[Role, Rgba]) -> None:
        ink = colours["ink"]
        leader = {"arrowstyle": "-", "color": ink, "lw": 0.3, "shrinkA": 0, "shrinkB": 1}
        super().__init__(
            "", (0, 0), (0, 0), textcoords="offset points", annotation_clip=False, arrowprops=leader
        )
        self.set(color=ink, size=stage.face.size, ha="center", va="center", clip_on=False)
        self.set_in_layout(False)  # It stays within the frame.
        self._stage, self._locate = stage, locate
        self._backing = {"fc": colours["paper"], "lw": 0, "pad": 0}

    def refresh(self) -> None:
        assert self.arrow_patch is not None
        frame, placed = self._stage.frame(), self._stage.captions().get(self._locate)
        self.arrow_patch.set_visible(placed is not None and placed.has_leader)
        if placed is None:
            self.xy = frame.x.lo, frame.y.lo
            self.set_text("")
            return
        caption = placed.caption
        self.xy, self.xyann = tuple(frame.place([caption.point])[0]), placed.offset
        # An unseen box makes the leader stop close to the words.
        self.set_bbox(self._backing if caption.is_backed else {"fc": "none", "lw": 0, "pad": 0.5})
        lettering.write(self, caption.words)

    def get_window_extent(self, *args: Any, **options: Any) -> Bbox:
        """That of the words, without the leader."""
        self.refresh()
        super().get_window_extent(*args, **options)  # It moves the words into place.
        return Text.get_window_extent(self, *args, **options)

    def draw(self, renderer: RendererBase) -> None:
        self.refresh()
        super().draw(renderer)


def add_layer(stage: Stage, layer: Layer, colours: dict[Role, Rgba]) -> None:
    for mark, entry in layer.marks():
        words = None if entry is None else entry.words
        artist_of(mark, colours, entry).follow(stage, mark, words, layer.label is not None)
    for locate in (locate for scene in layer.scenes for locate in scene.captions):
        note = Note(stage, locate, colours)
        stage.ax.add_artist(note)
        note.refresh()


def artist_of(mark: Mark, colours: dict[Role, Rgba], entry: Entry | None) -> Traced:
    """It holds nothing yet. With an entry, it is also that entry's sample in a legend."""
    marker, edge = (None, None) if entry is None else (entry.marker, entry.edge)
    if mark.kind == "dots":
        return _dots(mark.style, colours)
    if mark.kind == "curve":
        curve = _curve(mark.style, colours)
        if marker is not None:  # A legend takes the marker, though none of the points has it.
            curve.set(**_marker(marker, colours), markevery=[])
        return curve
    area = _area(mark.style, colours)
    area.edge = None if edge is None else _curve(edge, colours)
    area.marker = None if marker is None else _dots(marker, colours)
    return area


def _area(style: Style, colours: dict[Role, Rgba]) -> Area:
    colour = colours[style.colour]
    if style.hatched:
        return Area(np.empty((0, 2)), fc=(*colour[:3], 0), ec=colour, lw=0, hatch=4 * style.hatch)
    return Area(np.empty((0, 2)), fc=(*colour[:3], style.opacity * colour[3]), ec=colour, lw=0)


def _curve(style: Style, colours: dict[Role, Rgba]) -> Curve:
    width = style.width * mpl.rcParams["lines.linewidth"]
    # matplotlib counts dashes in line widths.
    dashes = [length / style.width for length in pattern_of(style)]
    named = {"dotted": ":", "dashdotted": "-."}.get(str(style.dash))
    line: Any = named or ((0, dashes) if dashes else "-")
    colour = colours[style.colour]
    return Curve([], [], color=colour, lw=width, ls=line, marker="", solid_capstyle="butt")


def _dots(style: Style, colours: dict[Role, Rgba]) -> Curve:
    # Only dots in view are traced, so one on the frame may be drawn whole.
    look = _marker(style, colours)
    return Curve([], [], color=colours[style.colour], ls="", clip_on=False, **look)


def _marker(style: Style, colours: dict[Role, Rgba]) -> dict[str, Any]:
    glyph, colour, zoom = (
        GLYPHS[style.marker],
        colours[style.colour],
        mpl.rcParams["lines.linewidth"],
    )
    inside = {"colour": colour, "paper": colours["paper"], "nothing": "none"}[glyph.inside]
    rim = 0 if glyph.inside == "colour" else min(0.8, 0.4 * style.width)
    size = 2 * style.width * glyph.size
    look = {"marker": glyph.matplotlib, "mfc": inside, "mec": colour}
    return look | {"ms": size * zoom, "mew": rim * zoom}
