"""One picture from a subject or a list of them: whose colour is which, and what is in view."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, get_args

from geomconf.exact.errors import InputError, one_of, quote
from geomconf.figures.request import Coordinates, Request
from geomconf.figures.scene import Caption, Extent, Mark, Scene
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.placement import Range, finite, padded
from geomconf.figures.views import catalogue
from geomconf.figures.views.parameter_plane import Plane
from geomconf.figures.words import Words
from geomconf.geometry.line import Line
from geomconf.regions.options import to_flag


@dataclass
class Layer:
    """One item of the list. Without a `colour` its marks keep the colours of their roles.

    With a `label`, that is its one entry in the legend. Else its marks are listed, if `named`.
    """

    scenes: list[Scene]
    is_result: bool
    label: Words | None = None
    colour: Any = None
    wants_colour: bool = False
    named: bool = True

    def marks(self) -> Iterator[tuple[Mark, Words | None]]:
        """Each with its entry in the legend."""
        leads = (scene.lead for scene in self.scenes if scene.lead)
        lead = next(leads, None)
        for mark in (mark for scene in self.scenes for mark in scene.marks):
            if self.label is not None:
                yield mark, self.label if mark is lead else None
            else:
                yield mark, Words.plain(mark.name) if mark.name and self.named else None

    def captions(self, frame: Frame) -> Iterator[Caption]:
        found = (locate(frame) for scene in self.scenes for locate in scene.captions)
        return (each for each in found if each and frame.window.contains(each.point))

    @property
    def remarks(self) -> list[Words]:
        texts = (text for scene in self.scenes for text in scene.remarks)
        if self.label is None:
            return list(map(Words.plain, texts))
        return [self.label.then(f": {text}") for text in texts]


@dataclass(frozen=True)
class Host:
    """What is on the user's Axes already. `ranges` are those of x and y, if anything fixes them."""

    has_result: bool = False
    plane: Plane | None = None
    ranges: tuple[Range | None, Range | None] = None, None


@dataclass
class Picture:
    layers: list[Layer]
    x: Extent
    y: Extent
    margin: Fraction
    plane: Plane | None
    titles: tuple[Words | None, Words | None]  # the author's axis labels
    scenes: list[Scene] = field(repr=False)

    @property
    def has_result(self) -> bool:
        return any(layer.is_result for layer in self.layers)

    @property
    def square(self) -> bool:
        return any(scene.square for scene in self.scenes)

    @property
    def authored(self) -> list[Words]:
        return [each for each in (*self.titles, *(layer.label for layer in self.layers)) if each]

    @property
    def key(self) -> list[Words]:
        """What the legend would have said of the layers whose marks it does not list."""
        unlisted = (layer for layer in self.layers if layer.label is not None or not layer.named)
        texts = (text for layer in unlisted for scene in layer.scenes for text in scene.key)
        return list(map(Words.plain, dict.fromkeys(texts)))


def _items_of(subject: Any) -> list[Any] | None:
    """The items of a list of subjects; None for one subject."""
    if catalogue.is_drawable(subject) or isinstance(subject, str | bytes):
        return None
    if isinstance(subject, Mapping):
        return list(subject.values())
    return list(subject) if isinstance(subject, Iterable) else None


def flattened(subject: Any) -> list[Any]:
    items = _items_of(subject)
    return [subject] if items is None else [each for item in items for each in flattened(item)]


def compose(subject: Any, view: str, request: Request, host: Host | None = None) -> Picture:
    """`host` is None for a figure of our own."""
    math, items = to_flag(request.math, "math"), _items_of(subject)
    groups = [flattened(item) for item in ([subject] if items is None else items)]
    subjects = [each for group in groups for each in group]
    if isinstance(subject, Mapping) and request.label is None:
        request = replace(request, groups=list(map(str, subject)))
    catalogue.check_view(subjects, view)
    if request.legend is not None:
        to_flag(request.legend, "legend")
    if request.coordinates is not None:
        one_of("coordinates", request.coordinates, get_args(Coordinates))
    is_guest, host = host is not None, host or Host()
    plane = catalogue.choose_plane(subjects, view, request, is_guest, host.plane)
    layers = [
        Layer(
            [catalogue.describe(each, view, request, plane) for each in group],
            any(map(catalogue.is_result, group)),
        )
        for group in groups
    ]
    layers = _dressed(layers, request, math, host)
    if request.tested is not None:
        layers.append(Layer([catalogue.tested(request.tested, view, plane)], False))
    scenes = [scene for layer in layers for scene in layer.scenes]
    # The results name the axes and set the margin, and shapes only where there are none.
    ruling = [s for layer in layers if layer.is_result for s in layer.scenes] or scenes
    x = _merged([s.x for s in ruling], [s.x for s in scenes], "x")
    y = _merged([s.y for s in ruling], [s.y for s in scenes], "y")
    for line in (line for scene in scenes for line in scene.wanted):
        _bring_into_view(line, x, y, host.ranges)
    if not y.values and host.ranges[1] is None and any(scene.bars for scene in scenes):
        y.name, y.ticks = "", []  # Bars alone have no y.
    margin = max((scene.margin for scene in ruling), default=Fraction(0))
    across, up = (
        None if text is None else Words.authored(text, math)
        for text in (request.xlabel, request.ylabel)
    )
    return Picture(layers, x, y, margin, plane, (across, up), scenes)


def _dressed(layers: list[Layer], request: Request, math: bool, host: Host) -> list[Layer]:
    """The layers with their labels and colours. One label for a whole list makes it one layer."""
    from matplotlib.colors import is_color_like

    given = request.label if request.groups is None else request.groups
    one_label = isinstance(given, str) or not isinstance(given, Iterable)
    one_colour = is_color_like(request.color) or not _is_list(request.color)
    labels = _each(given, one_label, len(layers), "label")
    colours = _each(request.color, one_colour, len(layers), "color")
    if one_label and given is not None:
        labels[1:] = [None] * (len(layers) - 1)
        if one_colour and layers:
            scenes = [scene for layer in layers for scene in layer.scenes]
            layers = [Layer(scenes, any(layer.is_result for layer in layers))]
    results = sum(layer.is_result for layer in layers)
    for layer, label, colour in zip(layers, labels, colours, strict=False):
        if colour is not None and not is_color_like(colour):
            raise InputError(f'color must be one such as "red" or "#0072B2", not {quote(colour)}.')
        if label is not None:
            layer.label = Words.authored(label, math and request.groups is None)
        crowded = results > 1 or host.has_result if layer.is_result else len(layers) > 1
        layer.colour, layer.wants_colour = colour, colour is None and (crowded or label is not None)
        layer.named = not (layer.is_result and crowded)
    return layers


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _each(given: Any, is_one: bool, count: int, name: str) -> list[Any]:
    values = [given] * count if is_one else list(given)
    if len(values) != count:
        raise InputError(
            f"{name} takes one value, or one for each item to draw: {count}, not {len(values)}."
        )
    return values


def _merged(ruling: Sequence[Extent], every: Sequence[Extent], default: str) -> Extent:
    names = dict.fromkeys(each.name for each in ruling if each.name != default)
    return Extent(
        ", ".join(names) if names else default,
        any(each.is_dates for each in ruling),
        [value for each in every for value in each.values],
        [stop for each in ruling for stop in each.stops],
        ruling[0].ticks if ruling else None,
        any(each.counts for each in ruling),
    )


def _bring_into_view(
    line: Line, x: Extent, y: Extent, ranges: tuple[Range | None, Range | None]
) -> None:
    """Show a point of an endless line, unless it crosses what is shown already."""
    xs, ys = ([*extent.values, *(more or ())] for extent, more in zip((x, y), ranges, strict=True))
    if line.x is not None:
        x.show([line.x])
        return
    lo, hi = padded(xs, Fraction(0))
    if not xs or min(xs) == max(xs):
        x.show([lo, hi])
    heights = finite(map(line.at, (lo, hi)))
    if not ys:
        y.show(heights)
    elif max(heights) < min(ys) or min(heights) > max(ys):
        y.show([line.at((lo + hi) / 2)])
