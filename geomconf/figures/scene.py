"""A figure as plain floats and text, which both back ends can draw."""

from dataclasses import dataclass, field
from typing import NamedTuple

from geomconf.exact.columns.integers import Array

# Okabe and Ito's colours survive colour blindness. Dashes and hatching carry a grey print.
COLOURS = {
    "ink": "000000",
    "main": "0072B2",
    "accent": "D55E00",
    "muted": "777777",
    "faint": "B0B0B0",
}


class Style(NamedTuple):
    """`marker` is "dot", "square" or "diamond"; `dash` is "solid", "dashed" or "dotted"."""

    colour: str = "main"
    width: float = 0.8
    dash: str = "solid"
    opacity: float = 0.18
    hatched: bool = False
    marker: str = "dot"


class Mark(NamedTuple):
    """`kind` is "dots", "curve" or "area". Each part is an array of (x, y) rows."""

    kind: str
    parts: list[Array]
    style: Style
    label: str | None = None


class Onward(NamedTuple):
    """An arrowhead where a set leaves the frame, on the "left", "right", "top" or "bottom"."""

    x: float
    y: float
    side: str
    colour: str


class Label(NamedTuple):
    """Text beside a point, on the side of (dx, dy). Only our own labels are ever `math`."""

    x: float
    y: float
    text: str
    dx: int
    dy: int
    math: bool


class Axis(NamedTuple):
    label: str
    lo: float
    hi: float
    ticks: list[tuple[float, str]] | None = None


@dataclass
class Scene:
    x: Axis
    y: Axis
    marks: list[Mark] = field(default_factory=list)
    arrows: list[Onward] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # such as that a set is empty
    square: bool = False

    def legend_columns(self, inches: float) -> int:
        names = [mark.label for mark in self.marks if mark.label]
        if sum(0.36 + 0.048 * len(name) for name in names) < inches:
            return max(len(names), 1)
        fitting = int(inches / (0.36 + 0.048 * max(map(len, names), default=0)))
        rows = -(-len(names) // max(1, fitting))
        return -(-len(names) // rows)
