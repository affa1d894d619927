"""The items of a picture, each with its label, its look and its entries in the legend."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from matplotlib.colors import is_color_like

from geomconf.exact.errors import InputError, quote
from geomconf.figures.looks import Look, is_dash_tuple, is_point_of_data, to_look
from geomconf.figures.request import Request
from geomconf.figures.scene import Caption, Mark, Scene
from geomconf.figures.styles import HATCHES, SERIES_DASHES, SERIES_MARKERS, Style
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.tracing.tracers import Data, Tracer
from geomconf.figures.words import Words

T = TypeVar("T")

MOST_GROUPS = 10  # that a reader can tell apart
_LOOKS = "color", "marker", "linestyle", "fill"
_MOST_REMARKS = 30  # lines
_MOST_NAMED = 3  # groups before one remark


class Entry(NamedTuple):
    """A line of the legend. A group's shows its `marker` too, and the `edge` of an area."""

    words: Words
    marker: Style | None = None
    edge: Style | None = None


@dataclass(eq=False)
class Layer:
    """One item of the list that is drawn.

    Alone and with no `label`, its marks have the colours of their roles and their own entries in
    the legend. A group is an item that must be told from others. It has one colour, its `place`
    among the groups gives it a marker and dashes, and its `label` is its one entry.
    """

    scenes: list[Scene]
    is_result: bool
    label: Words | None = None
    colour: Any = None
    asked: Look = field(default_factory=Look)
    place: int = 0
    has_company: bool = False  # whether it shares the frame with others of its kind
    is_listed: bool = True  # False if there are too many groups for a legend
    is_hatched: bool = False  # unless another fill was asked for
    is_fringed: bool = False  # whether an unbounded area is hatched along its edges only

    @property
    def is_group(self) -> bool:
        return self.has_company or self.label is not None

    @property
    def lists_marks(self) -> bool:
        return self.label is None and not (self.is_group and self.is_result)

    @property
    def own_marks(self) -> list[Mark]:
        return [mark for scene in self.scenes for mark in scene.marks]

    @property
    def has_area(self) -> bool:
        return any(mark.kind == "area" for mark in self.own_marks)

    @property
    def look(self) -> Look:
        """What was asked for, and for the rest what tells it from the other groups."""
        marker, dash, fill, _ = self.asked
        if fill == "hatched" or (fill is None and self.is_hatched):
            fill = _in_turn(list(HATCHES), self.place)
        if not self.is_listed:  # Many tints on top of each other would hide everything.
            return Look(marker, dash, fill or False)
        if not self.is_group or not (self.is_result or self.label):
            return Look(marker, dash, fill)
        # A shape with an area keeps its dashes, since they say which edges belong to it.
        takes_dashes = self.is_result or not self.has_area
        if dash is None and takes_dashes and (self.has_company or self.place > 0):
            dash = _in_turn(SERIES_DASHES, self.place)
        marker = marker or _in_turn(SERIES_MARKERS, self.place)
        return Look(marker, dash, fill, tint=0.7 if self.is_result else 1)

    def marks(self) -> Iterator[tuple[Mark, Entry | None]]:
        """Each in the layer's look, with its entry in the legend."""
        lead = next((scene.lead for scene in self.scenes if scene.lead), None)
        look, marker = self.look, self._marker()
        for mark in self.own_marks:
            style = look.style(mark)
            is_detail = mark.kind == "dots" and mark.is_detail
            if style is None or (is_detail and self.is_group and marker is not None):
                continue
            entry = None
            if self.lists_marks and mark.name:
                edge = self._edge() if mark.kind == "area" and look.fill is False else None
                entry = Entry(Words.plain(mark.name), edge=edge)
            elif mark is lead and self.label is not None and self.is_listed:
                edge = self._edge() if mark.kind == "area" else None
                entry = Entry(self.label, marker, edge)
            yield mark._replace(style=style, trace=self._trace(mark)), entry

    def _trace(self, mark: Mark) -> Tracer:
        for scene in self.scenes:
            if self.is_fringed and scene.fringe and mark is scene.lead:
                return scene.fringe
        return mark.trace

    def _marker(self) -> Style | None:
        data = (mark for mark in self.own_marks if isinstance(mark.trace, Data))
        style = next((self.look.style(mark) for mark in data if is_point_of_data(mark)), None)
        return style and style._replace(colour="ink", width=1.7)

    def _edge(self) -> Style | None:
        curves = (mark for mark in self.own_marks if mark.kind == "curve")
        return next((self.look.style(mark) for mark in curves if mark.style.colour == "main"), None)

    def captions(self, frame: Frame) -> list[Caption]:
        return [caption for scene in self.scenes for _, caption in scene.in_view(frame)]

    @property
    def remarks(self) -> list[str]:
        return [text for scene in self.scenes for text in scene.remarks]


def _in_turn(choices: Sequence[T], place: int) -> T:
    return choices[place % len(choices)]


def dressed(layers: list[Layer], request: Request, earlier: Sequence[Layer]) -> list[Layer]:
    """The layers with their labels and looks. `earlier` are those on the same Axes already."""
    listed = _listed_options(request)
    labels = request.label if request.groups is None else request.groups
    if labels is not None and not is_list(labels):
        # One label for a whole list makes it one item, unless the items have their own looks.
        if layers and not listed:
            scenes = [scene for layer in layers for scene in layer.scenes]
            layers = [Layer(scenes, any(layer.is_result for layer in layers))]
        labels = [labels if place == 0 else None for place in range(len(layers))]

    count = len(layers)
    labels = one_each(labels, labels is None, count, "label")
    each = [one_each(getattr(request, name), name not in listed, count, name) for name in _LOOKS]
    for layer, label, colour, *look in zip(layers, labels, *each, strict=True):
        if colour is not None and not is_color_like(colour):
            raise InputError(f'color must be one such as "red" or "#0072B2", not {quote(colour)}.')
        if label is not None:
            layer.label = Words.authored(label, request.math and request.groups is None)
        layer.colour, layer.asked = colour, to_look(*look)
    _tell_apart(layers, earlier)
    if _are_too_many(layers) and request.legend is not True:
        for layer in layers:
            layer.is_listed = False
    return layers


def _listed_options(request: Request) -> list[str]:
    """Those options of the look that give a value for each item. A tuple may be one value."""
    is_one = {"color": is_color_like(request.color), "linestyle": is_dash_tuple(request.linestyle)}
    return [name for name in _LOOKS if is_list(getattr(request, name)) and not is_one.get(name)]


def for_one_item(request: Request) -> Request:
    """Without the options that give a value for each item of a list."""
    dropped: dict[str, Any] = dict.fromkeys(_listed_options(request))
    return replace(request, **dropped)


def _tell_apart(layers: list[Layer], earlier: Sequence[Layer]) -> None:
    """Results and shapes are numbered apart, so that a shape costs no result its plain look."""
    results = [layer for layer in (*earlier, *layers) if layer.is_result]
    shapes = [layer for layer in (*earlier, *layers) if not layer.is_result]
    areas = [layer for layer in shapes if layer.has_area]
    others = [layer for layer in shapes if not layer.has_area]
    settled = set(earlier)
    for peers in (results, areas, others):
        for place, layer in enumerate(peers):
            if layer not in settled:
                layer.place = place
    for layer in layers:
        layer.has_company = len(results) > 1 if layer.is_result else len(layers) > 1
        layer.is_hatched = layer.is_group and not layer.is_result and len(areas) > 1
        layer.is_fringed = layer.is_hatched and layer.asked.fill is None and len(areas) > 2


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def one_each(given: Any, is_one: bool, count: int, name: str, of: str = "item") -> list[Any]:
    """An option's value for each of so many things."""
    values = [given] * count if is_one else list(given)
    if len(values) != count:
        raise InputError(
            f"{name} takes one value, or one for each {of} to draw: {count}, not {len(values)}."
        )
    return values


def _are_too_many(layers: Sequence[Layer]) -> bool:
    """Groups in colours of the user's own choice are the user's to judge."""
    unpainted = [layer for layer in layers if layer.colour is None]
    return sum(layer.label is not None for layer in unpainted) > MOST_GROUPS


def remarks_of(layers: Sequence[Layer]) -> list[Words]:
    """Each remark once, after the labels of the items that it is about."""
    about: dict[str, list[Words]] = {}
    for layer in layers:
        for text in dict.fromkeys(layer.remarks):
            about.setdefault(text, [])
            if layer.label is not None:
                about[text].append(layer.label)
    remarks = [_remark(text, labels) for text, labels in about.items()]
    unlisted = sum(not layer.is_listed for layer in layers)
    most = MOST_GROUPS if unlisted else _MOST_REMARKS
    if len(remarks) > most:
        remarks[most:] = [Words.plain(f"{len(remarks) - most:,} more remarks are left out.")]
    if unlisted:
        advice = (
            f"{unlisted:,} groups are too many to tell apart. Draw up to {MOST_GROUPS} at once."
        )
        remarks.insert(0, Words.plain(advice))
    return remarks


def _remark(text: str, labels: list[Words]) -> Words:
    if not labels:
        return Words.plain(text)
    names = Words.joined(", ", labels[:_MOST_NAMED])
    if len(labels) > _MOST_NAMED:
        names = names.then(f" and {len(labels) - _MOST_NAMED:,} more")
    return names.then(f": {text}")
