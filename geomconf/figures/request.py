"""The options of a figure, as `plot`, `save_figure` and the commands pass them on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from geomconf.exact.arguments import NumberLike, WindowLike
from geomconf.geometry.line import LineLike

View: TypeAlias = Literal[
    "data", "residuals", "parameters", "differences", "directions", "comparison", "geometry"
]
Width: TypeAlias = Literal["single", "double"] | float
Coordinates: TypeAlias = Literal["intercept", "height"]
ColorLike: TypeAlias = str | Sequence[float] | tuple[str | Sequence[float], float]
Colors: TypeAlias = ColorLike | Iterable[ColorLike | None]
Markers: TypeAlias = str | Iterable[str | None]
LineStyle: TypeAlias = str | tuple[float, Sequence[float]]
LineStyles: TypeAlias = LineStyle | Iterable[LineStyle | None]
Fills: TypeAlias = bool | str | Iterable[bool | str | None]
Allowable: TypeAlias = NumberLike | Sequence[NumberLike]
Labels: TypeAlias = str | float | Iterable[object]


@dataclass(frozen=True, kw_only=True)
class Request:
    """As the arguments of `plot`, with two more for the commands.

    `groups` are labels that come from the data, and so stay text in spite of `math`. `tested` is
    a line to show beside the results.
    """

    window: WindowLike | None = None
    labels: bool = False
    strips: bool = False
    coordinates: str | None = None
    xlabel: str | None = None
    ylabel: str | None = None
    color: Colors | None = None
    label: Labels | None = None
    legend: bool | None = None
    math: bool = False
    marker: Markers | None = None
    linestyle: LineStyles | None = None
    fill: Fills | None = None
    percent: bool = False
    allow: Allowable | None = None
    groups: Sequence[str | None] | None = None
    tested: LineLike | None = None
