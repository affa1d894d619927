"""The items of a picture, each with its label, its colour and its entries in the legend."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.figures.request import Request
from geomconf.figures.scene import Caption, Mark, Scene
from geomconf.figures.tracing.frame import Frame
from geomconf.figures.words import Words

MOST_GROUPS = 10  # that a reader can tell apart
_MOST_NAMED = 3  # groups before one remark


@dataclass
class Layer:
    """One item of the list that is drawn.

    Alone and with no `label`, its marks have the colours of their roles and their own entries in
    the legend. A group is an item that must be told from others: it has one colour, and its
    `label` is its one entry.
    """

    scenes: list[Scene]
    is_result: bool
    label: Words | None = None
    colour: Any = None
    is_group: bool = False
    is_listed: bool = True  # False if there are too many groups for a legend

    @property
    def lists_marks(self) -> bool:
        return self.label is None and not (self.is_group and self.is_result)

    def marks(self) -> Iterator[tuple[Mark, Words | None]]:
        """Each with its entry in the legend."""
        lead = next((scene.lead for scene in self.scenes if scene.lead), None)
        for mark in (mark for scene in self.scenes for mark in scene.marks):
            if self.lists_marks and mark.name:
                yield mark, Words.plain(mark.name)
            elif mark is lead and self.is_listed:
                yield mark, self.label
            else:
                yield mark, None

    def captions(self, frame: Frame) -> Iterator[Caption]:
        found = (locate(frame) for scene in self.scenes for locate in scene.captions)
        return (each for each in found if each and frame.window.contains(each.point))

    @property
    def remarks(self) -> list[str]:
        return [text for scene in self.scenes for text in scene.remarks]


def dressed(layers: list[Layer], request: Request, has_neighbour: bool) -> list[Layer]:
    """The layers with the labels and colours that were asked for.

    `has_neighbour` says that the Axes hold a result already.
    """
    from matplotlib.colors import is_color_like

    given = request.label if request.groups is None else request.groups
    is_one_colour = is_color_like(request.color) or not is_list(request.color)
    if given is not None and not is_list(given):
        # One label for a whole list makes it one item, unless the items have their own colours.
        if is_one_colour and layers:
            scenes = [scene for layer in layers for scene in layer.scenes]
            layers = [Layer(scenes, any(layer.is_result for layer in layers))]
        given = [given if place == 0 else None for place in range(len(layers))]
    labels = one_each(given, not is_list(given), len(layers), "label")
    colours = one_each(request.color, is_one_colour, len(layers), "color")

    results = sum(layer.is_result for layer in layers)
    for layer, label, colour in zip(layers, labels, colours, strict=True):
        if colour is not None and not is_color_like(colour):
            raise InputError(f'color must be one such as "red" or "#0072B2", not {quote(colour)}.')
        if label is not None:
            layer.label = Words.authored(label, request.math and request.groups is None)
        has_company = (results > 1 or has_neighbour) if layer.is_result else len(layers) > 1
        layer.colour, layer.is_group = colour, has_company or label is not None
    if _are_too_many(layers) and request.legend is not True:
        for layer in layers:
            layer.is_listed = False
    return layers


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
    if all(layer.is_listed for layer in layers):
        return remarks
    shown = remarks[:MOST_GROUPS]
    if len(remarks) > len(shown):
        shown.append(Words.plain(f"{len(remarks) - len(shown):,} more remarks are left out."))
    advice = f"{len(layers):,} groups are too many to tell apart. Draw up to {MOST_GROUPS} at once."
    return [Words.plain(advice), *shown]


def _remark(text: str, labels: list[Words]) -> Words:
    if not labels:
        return Words.plain(text)
    names = Words.joined(", ", labels[:_MOST_NAMED])
    if len(labels) > _MOST_NAMED:
        names = names.then(f" and {len(labels) - _MOST_NAMED:,} more")
    return names.then(f": {text}")
