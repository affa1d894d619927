"""What one subject shows, in exact numbers and for any frame. Both back ends draw from it.

A mark holds no coordinates. It holds a tracer, which gives them for the limits and scales of the
moment, so that an endless line or a band is right however the Axes are changed later.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.real import End
from geomconf.figures.styles import Dash as Dash
from geomconf.figures.styles import Role
from geomconf.figures.styles import Style as Style
from geomconf.figures.tracing import bands, tracers
from geomconf.figures.tracing.bars import Bar
from geomconf.figures.tracing.frame import SIDES, Frame, Side
from geomconf.figures.tracing.placement import MARGIN, Range, finite, padded
from geomconf.figures.tracing.tracers import Paths, Remembered, Source, Tracer
from geomconf.figures.words import Words
from geomconf.geometry.band import LinearBand
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point

_CROWD = 2000  # points


class Mark(NamedTuple):
    """`name` is its entry in the legend, for as long as some of it is in view.

    A detail, such as the cap of a bar, is too short to take the dashes of a group. A dot that is a
    detail is left out beside the markers of groups, for which it could be taken.
    """

    kind: Literal["dots", "curve", "area"]
    trace: Tracer
    style: Style
    name: str | None = None
    is_detail: bool = False

    @property
    def depth(self) -> float:
        """As matplotlib's zorder: a crowd of points under the areas, and those under the rest."""
        return 0.5 if self.style.colour == "faint" else 1 if self.kind == "area" else 2


class Caption(NamedTuple):
    """Words beside a point: on the side of (dx, dy) if there is room, and else on another.

    Backed words hide the lines behind them, and keep their side.
    """

    point: Point
    words: Words
    dx: int = 0
    dy: int = 1
    is_backed: bool = False


Locate: TypeAlias = Callable[[Frame], Caption | None]


@dataclass
class AxisNeeds:
    """What one axis is called, and what it must hold.

    Its margin does not pass any of `stops`. `ticks` replace the usual ones, and `counts` keeps
    those to whole numbers from 0. Logarithms get a log scale, in the units that they came from.
    """

    name: str
    is_dates: bool = False
    is_zoned: bool = False
    is_durations: bool = False
    is_logarithms: bool = False
    values: list[Fraction] = field(default_factory=list)
    stops: list[Fraction] = field(default_factory=list)
    ticks: list[tuple[Fraction, str]] | None = None
    counts: bool = False

    @classmethod
    def of(cls, column: Column, role: str) -> "AxisNeeds":
        labels = column.labels
        return cls(
            column.name or role,
            labels.dates,
            labels.zoned,
            labels.durations,
            labels.logarithms,
        )

    @property
    def unit_note(self) -> str:
        """For the end of its name, where its ticks are plain numbers."""
        if self.is_logarithms:
            return " (log10)"
        if self.is_dates:
            return " (days since 1970)"
        return " (days)" if self.is_durations else ""

    def range(self, margin: Fraction) -> Range:
        lo, hi = padded(self.values, margin)
        least, most = min(self.values, default=lo), max(self.values, default=hi)
        if least == most:
            return lo, hi
        return (
            max([lo, *(stop for stop in self.stops if stop <= least)]),
            min([hi, *(stop for stop in self.stops if stop >= most)]),
        )

    def show(self, values: Iterable[End]) -> None:
        self.values += finite(values)

    def show_column(self, column: Column) -> None:
        """Its ends; and its least positive value, where a log scale will start."""
        self.values += column.range
        if column.range[0] <= 0 < column.range[1]:
            whole = column.integers()
            self.values.append(int(whole[whole > 0].min()) * column.unit)


@dataclass
class Scene:
    x: AxisNeeds
    y: AxisNeeds
    margin: Fraction = MARGIN
    square: bool = False
    marks: list[Mark] = field(default_factory=list)
    captions: list[Locate] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    wanted: list[Line] = field(default_factory=list)  # lines that the frame should cross
    remarks: list[str] = field(default_factory=list)  # such as that a set is empty
    key: list[str] = field(default_factory=list)  # remarks for when the marks lose their names
    lead: Mark | None = None  # what stands for the whole in a legend
    fringe: Tracer | None = None  # the lead's area along its edges, if the whole is unbounded

    @classmethod
    def named(cls, x: str, y: str, margin: Fraction = MARGIN) -> "Scene":
        return cls(AxisNeeds(x), AxisNeeds(y), margin)

    @classmethod
    def for_data(cls, data: Sample | None) -> "Scene":
        if data is None:
            return cls.named("x", "y")
        return cls(AxisNeeds.of(data.x, "x"), AxisNeeds.of(data.y, "y"))

    @classmethod
    def for_residuals(cls, data: Sample) -> "Scene":
        """A residual of logarithms is the logarithm of a ratio, and is drawn as that ratio."""
        scene = cls.for_data(data)
        y = scene.y
        y.name = f"{y.name} / fit" if y.is_logarithms else f"residual of {y.name}"
        return scene

    def show(self, points: Iterable[Point]) -> None:
        for x, y in points:
            self.x.show([x])
            self.y.show([y])

    def columns(
        self,
        x: Column,
        y: Column,
        marker: str = "dot",
        name: str | None = None,
        colour: Role = "ink",
    ) -> Mark:
        """The data. A crowd of points goes pale and underneath, where it hides nothing."""
        self.x.show_column(x)
        self.y.show_column(y)
        radius = 0.6 if len(x) > 300 else 1.1
        if marker != "dot" or name is not None:
            radius *= 1.4  # so that its shape shows
        style = Style("faint", 0.5) if len(x) > _CROWD else Style(colour, radius)
        return self._add(Mark("dots", tracers.Data(x, y), style._replace(marker=marker), name))

    def dots(self, points: Iterable[Point] | Source, style: Style, name: str | None = None) -> Mark:
        source = points if callable(points) else _source([list(points)])
        return self._add(Mark("dots", partial(tracers.dots, source), style, name))

    def curves(self, paths: Paths | Source, style: Style, name: str | None = None) -> Mark:
        return self._add(Mark("curve", partial(tracers.curves, _source(paths)), style, name))

    def lines(self, lines: Iterable[Line], style: Style, name: str | None = None) -> Mark:
        return self.curves(partial(tracers.endless, tuple(lines)), style, name)

    def fill(
        self, rings: Paths | Source, style: Style, name: str | None = None, *, onward: bool = False
    ) -> Mark:
        """Areas with no edge. If `onward`, an arrowhead marks where they leave the frame."""
        source = _source(rings)
        trace = Remembered(partial(tracers.areas, source))
        mark = self._add(Mark("area", trace, style, name))
        if onward:
            self.arrows(source, trace, style.colour, is_detail=True)
        return mark

    def details(self, rings: Paths, style: Style, name: str) -> None:
        """Areas that are left out while they are too thin to be seen."""
        self._add(Mark("area", partial(tracers.thick_areas, _source(rings)), style, name))

    def polygons(
        self, rings: Paths | Source, style: Style, name: str | None = None, *, onward: bool = False
    ) -> Mark:
        """Areas with their edges, which still show when one is a segment or a point."""
        source = _source(rings)
        mark = self.fill(source, style, name, onward=onward)
        self.curves(partial(tracers.closed, source), style)
        self.dots(partial(tracers.lone, source), style._replace(width=2.2))
        return mark

    def band(self, band: LinearBand, style: Style, name: str | None = None) -> Mark:
        """Edges that do not belong to it are dashed, and a slit is a gap."""
        whole = Remembered(partial(bands.outline, band))
        rings = partial(bands.rings, whole)
        edges = partial(bands.edges, whole)
        slits = partial(bands.slits, whole)
        edge = style._replace(dash="solid" if band.closed else "open")
        mark = self.fill(rings, style, name, onward=True)
        self.curves(edges, edge)
        if len(band.pieces) > 1:
            self.curves(slits, Style("paper", 2.4))
            self.curves(slits, edge._replace(dash="dotted"), name and "excluded by ties")
        return mark

    def bar(
        self,
        values: IntervalSet,
        style: Style,
        name: str,
        *,
        unknown: Sequence[End] = (),
        listed: bool = True,
        beside: str | None = None,
    ) -> Mark:
        """A set of x. A bound gets a cap, or a ring if it is open. See `Bar` for `unknown`.

        The name is `listed` in the legend, and explains a bar that is not in view.
        """
        bar = Bar(values, unknown)
        self.bars.append(bar)
        mark = self.curves(bar.pieces, style, name if listed else None)
        caps = partial(tracers.curves, bar.caps)
        self._add(Mark("curve", caps, Style(style.colour), is_detail=True))
        self.dots(bar.open_ends, Style(style.colour, 1.9, marker="ring"))
        self.arrows(bar.pieces, mark.trace, style.colour, ("left", "right"))
        self.captions.append(partial(_bar_caption, bar, name, beside))
        return mark

    def arrows(
        self,
        exact: Source,
        parts: Tracer,
        colour: Role,
        sides: Sequence[Side] = SIDES,
        is_detail: bool = False,
    ) -> None:
        for side in sides:
            style = Style(colour, 2.5, marker=side)
            self._add(
                Mark("dots", partial(tracers.exits, exact, parts, side), style, None, is_detail)
            )

    def text(self, point: Point, words: Words, dx: int = 0, dy: int = 1) -> None:
        self.captions.append(partial(_fixed_caption, Caption(point, words, dx, dy)))

    def in_view(self, frame: Frame) -> list[tuple[Locate, Caption]]:
        """The captions whose points lie in the frame."""
        found = ((locate, locate(frame)) for locate in self.captions)
        return [(at, each) for at, each in found if each and frame.window.contains(each.point)]

    def _add(self, mark: Mark) -> Mark:
        self.marks.append(mark)
        return mark


def _source(paths: Paths | Source) -> Source:
    return Remembered(paths) if callable(paths) else partial(tracers.fixed, paths)


def _fixed_caption(caption: Caption, frame: Frame) -> Caption:
    return caption


def _bar_caption(bar: Bar, name: str, beside: str | None, frame: Frame) -> Caption | None:
    absence = bar.absence(frame)
    text = f"{name}: {absence}" if absence else beside
    if text is None:
        return None
    point, dx, dy = bar.free_spot(frame, len(text))
    return Caption(point, Words.plain(text), dx, dy, is_backed=True)
