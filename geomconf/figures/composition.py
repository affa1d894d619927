"""One picture from a subject or a list of them: its layers, and what must be in view."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from statistics import median_high, median_low
from typing import Any, get_args

from geomconf.exact.errors import InputError, one_of
from geomconf.exact.real import near_fraction
from geomconf.figures.layers import Layer, dressed, remarks_of
from geomconf.figures.request import Coordinates, Request
from geomconf.figures.scene import AxisNeeds, Scene
from geomconf.figures.tracing.placement import Range, finite, padded
from geomconf.figures.views import catalogue
from geomconf.figures.views.parameter_plane import Plane
from geomconf.figures.words import Words, key_text
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.geometry.window import to_window
from geomconf.regions.options import to_flag
from geomconf.regions.protocols import MethodResult

_MOST_CROSSED = 30  # lines


@dataclass(frozen=True)
class Host:
    """What is on the user's Axes already.

    `ranges` are those of x and y in the data's units, if anything fixes them. `logarithms` says of
    each whether the last call drew logarithms on it.
    """

    layers: Sequence[Layer] = ()
    plane: Plane | None = None
    ranges: tuple[Range | None, Range | None] = None, None
    logarithms: tuple[bool, bool] = False, False


@dataclass
class Picture:
    layers: list[Layer]
    x: AxisNeeds
    y: AxisNeeds
    margin: Fraction
    plane: Plane | None
    titles: tuple[Words | None, Words | None]  # the author's axis labels
    window: tuple[Range, Range] | None  # the author's limits, as values

    @property
    def axes(self) -> tuple[AxisNeeds, AxisNeeds]:
        return self.x, self.y

    @property
    def scenes(self) -> list[Scene]:
        return _scenes_of(self.layers)

    @property
    def has_result(self) -> bool:
        return any(layer.is_result for layer in self.layers)

    @property
    def square(self) -> bool:
        return any(scene.square for scene in self.scenes)

    @property
    def authored(self) -> list[Words]:
        """The words that may hold a formula of the user's."""
        labels = [layer.label for layer in self.layers]
        return [words for words in (*self.titles, *labels) if words]

    @property
    def remarks(self) -> list[Words]:
        return remarks_of(self.layers)

    @property
    def key(self) -> list[Words]:
        """What the legend would have said of the layers whose marks it does not list."""
        unlisted = _scenes_of(layer for layer in self.layers if not layer.lists_marks)
        texts = (text for scene in unlisted for text in scene.key)
        return list(map(Words.plain, dict.fromkeys(texts)))


def _scenes_of(layers: Iterable[Layer]) -> list[Scene]:
    return [scene for layer in layers for scene in layer.scenes]


def items_of(subject: object) -> list[Any] | None:
    """The items of a list of subjects; None for one subject."""
    if catalogue.is_drawable(subject) or isinstance(subject, str | bytes):
        return None
    if isinstance(subject, Mapping):
        return list(subject.values())
    return list(subject) if isinstance(subject, Iterable) else None


def flattened(subject: object) -> list[Any]:
    items = items_of(subject)
    return [subject] if items is None else [each for item in items for each in flattened(item)]


def compose(subject: object, view: str, request: Request, host: Host | None = None) -> Picture:
    """`host` is None for a figure of our own."""
    request = _checked(request)
    listed = items_of(subject)
    items = [flattened(item) for item in ([subject] if listed is None else listed)]
    subjects = [each for item in items for each in item]
    catalogue.check_view(subjects, view)
    if listed is not None and request.label is None and request.groups is None:
        request = replace(request, groups=_group_names(subject, listed))

    is_guest, host = host is not None, host or Host()
    plane = catalogue.choose_plane(subjects, view, request, is_guest, host.plane)
    layers = []
    for item in items:
        scenes = [catalogue.describe(each, view, request, plane) for each in item]
        layers.append(Layer(scenes, is_result=any(map(catalogue.is_result, item))))
    layers = dressed(layers, request, host.layers)
    if request.tested is not None:
        layers.append(Layer([catalogue.tested(request.tested, view, plane)], is_result=False))

    # The results name the axes and set the margin, and shapes only where there are none.
    ruling = _scenes_of(layer for layer in layers if layer.is_result) or _scenes_of(layers)
    x, y = _axes(ruling, _scenes_of(layers), host, any(layer.is_result for layer in layers))
    margin = max((scene.margin for scene in ruling), default=Fraction(0))
    titles = _title(request.xlabel, request.math), _title(request.ylabel, request.math)
    return Picture(layers, x, y, margin, plane, titles, _window(request, x, y))


def _group_names(subject: object, items: list[Any]) -> list[str | None] | None:
    """A dict's keys; or else the labels of the results that are groups, if any is."""
    if isinstance(subject, Mapping):
        return list(map(key_text, subject))
    groups = [item.group if isinstance(item, MethodResult) else None for item in items]
    if not any(groups):
        return None
    return [key_text(tuple(group.values())) if group else None for group in groups]


def _checked(request: Request) -> Request:
    if request.coordinates is not None:
        one_of("coordinates", request.coordinates, get_args(Coordinates))
    legend = None if request.legend is None else to_flag(request.legend, "legend")
    math, percent = to_flag(request.math, "math"), to_flag(request.percent, "percent")
    return replace(request, legend=legend, math=math, percent=percent)


def _window(request: Request, x: AxisNeeds, y: AxisNeeds) -> tuple[Range, Range] | None:
    """It is given in the units that the axes show."""
    if request.window is None:
        return None
    xmin, ymin, xmax, ymax = map(near_fraction, to_window(request.window))
    return _as_values(xmin, xmax, x, "x"), _as_values(ymin, ymax, y, "y")


def _as_values(lo: Fraction, hi: Fraction, needs: AxisNeeds, role: str) -> Range:
    if not needs.is_logarithms:
        return lo, hi
    if lo <= 0:
        raise InputError(
            f"The {role} axis has a log scale in the data's own units, so the window's {role}min "
            "must be above 0."
        )
    return _log10(lo), max(_log10(hi), _log10(lo) + Fraction(1, 10**15))


def _log10(value: Fraction) -> Fraction:
    return Fraction(math.log10(value.numerator) - math.log10(value.denominator))


def _title(text: str | None, math: bool) -> Words | None:
    return None if text is None else Words.authored(text, math)


def _axes(
    ruling: list[Scene], scenes: list[Scene], host: Host, has_result: bool
) -> tuple[AxisNeeds, AxisNeeds]:
    x = _merged([scene.x for scene in ruling], [scene.x for scene in scenes], "x")
    y = _merged([scene.y for scene in ruling], [scene.y for scene in scenes], "y")
    held = []
    for needs, ends, was_logarithms in zip((x, y), host.ranges, host.logarithms, strict=True):
        if was_logarithms and not has_result:  # A shape is in the coordinates of the results.
            needs.is_logarithms = True
        positive = [end for end in ends or () if end > 0]
        held.append(list(map(_log10, positive)) if needs.is_logarithms else list(ends or ()))
    wanted = [line for scene in scenes for line in scene.wanted]
    if not (x.values or y.values or any(held)):
        for point in _meeting_place(wanted):
            x.show([point.x])
            y.show([point.y])
    for line in wanted:
        _bring_into_view(line, x, y, *held)
    if not y.values and host.ranges[1] is None and any(scene.bars for scene in scenes):
        y.name, y.ticks = "", []  # Bars alone have no y.
    return x, y


def _merged(ruling: Sequence[AxisNeeds], every: Sequence[AxisNeeds], default: str) -> AxisNeeds:
    if len({each.is_logarithms for each in ruling}) > 1:
        raise InputError(
            f"Some of these results hold logarithms of {default}, and some do not. To show them "
            "together, draw them one by one with gc.plot on the same Axes."
        )
    names = dict.fromkeys(each.name for each in ruling if each.name != default)
    return AxisNeeds(
        name=", ".join(names) if names else default,
        is_dates=any(each.is_dates for each in ruling),
        is_zoned=any(each.is_zoned for each in ruling),
        is_durations=any(each.is_durations for each in ruling),
        is_logarithms=any(each.is_logarithms for each in ruling),
        values=[value for each in every for value in each.values],
        stops=[stop for each in ruling for stop in each.stops],
        ticks=ruling[0].ticks if ruling else None,
        counts=any(each.counts for each in ruling),
    )


def _meeting_place(lines: list[Line]) -> list[Point]:
    """Where endless lines cross, for when nothing else says where to look."""
    pairs = combinations(map(_rounded, lines[:_MOST_CROSSED]), 2)
    crossings = (first.intersection(second) for first, second in pairs)
    points = [finite(point) for point in crossings if point is not None]
    if not points:
        return []
    across, up = median_low(x for x, _ in points), median_low(y for _, y in points)
    distances = [abs(x - across) + abs(y - up) for x, y in points]
    reach = 3 * median_high(distances)  # Lines that are nearly parallel cross far away.
    return [Point(*xy) for xy, distance in zip(points, distances, strict=True) if distance <= reach]


def _rounded(line: Line) -> Line:
    """Two irrational numbers may not have an exact sum, so a picture takes rationals near them."""
    if line.x is not None:
        return Line.vertical(near_fraction(line.x))
    intercept, slope = finite(line.parameters)
    return Line(intercept=intercept, slope=slope)


def _bring_into_view(
    line: Line, x: AxisNeeds, y: AxisNeeds, held_x: list[Fraction], held_y: list[Fraction]
) -> None:
    """Show a point of an endless line, unless it crosses what is shown already."""
    if line.x is not None:
        x.show([line.x])
        return
    xs, ys = [*x.values, *held_x], [*y.values, *held_y]
    lo, hi = padded(xs, Fraction(0))
    if not xs or min(xs) == max(xs):
        x.show([lo, hi])
    heights = finite(map(line.at, (lo, hi)))
    if not ys:
        y.show(heights)
    elif max(heights) < min(ys) or min(heights) > max(ys):
        y.show([line.at((lo + hi) / 2)])
