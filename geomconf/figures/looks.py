"""What tells one item from another without colour: its marker, its dashes and its fill."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from geomconf.exact.errors import InputError, quote
from geomconf.figures.scene import Mark
from geomconf.figures.styles import HATCHES, Dash, Pattern, Style
from geomconf.figures.tracing.tracers import Data

# What the options take, which is matplotlib's notation, and our names for it.
_MARKERS = {"o": "dot", "s": "block", "^": "triangle", "v": "bottom", "<": "left", ">": "right"}
_MARKERS |= {"D": "diamond", "x": "cross", "+": "plus", "*": "star", "p": "pentagon", ".": "dot"}
_MARKERS |= {"none": "none"}
_DASHES: dict[str, Dash | Pattern] = {
    **dict.fromkeys(("-", "solid"), "solid"),
    **dict.fromkeys(("--", "dashed"), (4, 2)),
    **dict.fromkeys((":", "dotted"), (1, 1.5)),
    **dict.fromkeys(("-.", "dashdot"), (6, 1.5, 1, 1.5)),
}
_LARGER = 1.55  # A point of the data is too small to show its shape.


class Look(NamedTuple):
    """None leaves that to the view. `fill` is a key of HATCHES, "hatched", or whether to tint."""

    marker: str | None = None
    dash: Dash | Pattern | None = None
    fill: bool | str | None = None
    tint: float = 1  # times the view's own opacity

    def style(self, mark: Mark) -> Style | None:
        """That of a mark in this look; None if the mark is left out."""
        style = mark.style
        if mark.kind == "area":
            return self._filled(style)
        if mark.kind == "curve":
            # Lines of reference are the same for every group, and other dashes have a meaning.
            is_own = style.colour in ("ink", "main", "accent") and style.dash in ("solid", "open")
            if self.dash is not None and is_own and not mark.is_detail:
                return style._replace(dash=self.dash)
        elif self.marker is not None and is_point_of_data(mark):
            if self.marker == "none":
                return None
            width = style.width if style.colour == "faint" else min(style.width * _LARGER, 1.8)
            return style._replace(marker=self.marker, width=width)
        return style

    def _filled(self, style: Style) -> Style:
        if self.fill is False:
            return style._replace(opacity=0, hatched=False)
        if isinstance(self.fill, str):
            return style._replace(hatched=True, hatch=self.fill)
        return style._replace(opacity=style.opacity * self.tint)


def is_point_of_data(mark: Mark) -> bool:
    """A Point among the shapes counts too. A non-detect keeps its marker in every group."""
    if isinstance(mark.trace, Data):
        return mark.style.marker != "nondetect"
    return mark.kind == "dots" and (mark.style.colour, mark.style.marker) == ("ink", "dot")


def to_look(marker: Any, linestyle: Any, fill: Any) -> Look:
    """One item's options, as the user gave them."""
    return Look(_to_marker(marker), _to_dash(linestyle), _to_fill(fill))


def _to_marker(given: Any) -> str | None:
    if given is None:
        return None
    if isinstance(given, str) and (name := _MARKERS.get(given if given.strip() else "none")):
        return name
    raise InputError(f"marker must be one of {' '.join(_MARKERS)}, not {quote(given)}.")


def is_dash_tuple(given: Any) -> bool:
    """Whether it has the form (0, (5, 2)), and so is one line style and no list of them."""
    return isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], int | float)


def _to_dash(given: Any) -> Dash | Pattern | None:
    if given is None:
        return None
    if isinstance(given, str) and given in _DASHES:
        return _DASHES[given]
    if is_dash_tuple(given) and isinstance(lengths := given[1], Sequence):
        are_lengths = all(isinstance(each, int | float) and 0 < each < 1000 for each in lengths)
        if are_lengths and len(lengths) % 2 == 0:
            return tuple(lengths) or "solid"
    raise InputError(
        f'linestyle must be "-", "--", ":", "-." or dashes such as (0, (5, 2)), not {quote(given)}.'
    )


def _to_fill(given: Any) -> bool | str | None:
    if isinstance(given, str):
        if given == "hatched":
            return given
        if len(set(given)) == 1 and given[0] in HATCHES:
            return given[0]
    elif given is None or given is True or given is False:
        return given
    raise InputError(
        f'fill must be True, False, "hatched" or one of {" ".join(HATCHES)}, not {quote(given)}.'
    )
