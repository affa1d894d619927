"""How a mark looks. Each marker, dash and hatching is spelled here for both back ends."""

from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["ink", "main", "accent", "muted", "faint", "paper"]
# "open" is dashed too. It is for an edge that does not belong to its set.
Dash: TypeAlias = Literal["solid", "open", "dashed", "dotted", "dashdotted"]
Pattern: TypeAlias = tuple[float, ...]  # lengths of ink and of gaps by turns, in points


class Style(NamedTuple):
    """`width` is of a line, or the radius of a marker. `opacity` is of an area's tint."""

    colour: Role = "main"
    width: float = 0.8
    dash: Dash | Pattern = "solid"
    opacity: float = 0.18
    hatched: bool = False
    marker: str = "dot"  # a key of GLYPHS
    hatch: str = "/"  # a key of HATCHES, for if it is hatched


class Glyph(NamedTuple):
    """A marker. `inside` is its own colour, the paper's, or nothing. `size` evens out their ink."""

    matplotlib: str
    tikz: str
    inside: Literal["colour", "paper", "nothing"] = "colour"
    size: float = 1
    rotation: int = 0  # of the TikZ mark, in degrees


GLYPHS = {
    "dot": Glyph("o", "*"),
    "vertex": Glyph("o", "*"),  # a dot that no group's marker replaces
    "ring": Glyph("o", "*", "paper"),
    "square": Glyph("s", "square", "nothing"),
    "diamond": Glyph("D", "diamond*"),
    "nondetect": Glyph("v", "triangle", "nothing", 1.15, rotation=180),
    # Arrowheads, by the side of the frame that they point to
    "top": Glyph("^", "triangle*"),
    "left": Glyph("<", "triangle*", rotation=90),
    "bottom": Glyph("v", "triangle*", rotation=180),
    "right": Glyph(">", "triangle*", rotation=270),
    # For groups and seasons
    "circle": Glyph("o", "o", "nothing"),
    "triangle": Glyph("^", "triangle*", size=1.25),
    "hollow triangle": Glyph("^", "triangle", "nothing", 1.15),
    "hollow diamond": Glyph("D", "diamond", "nothing", 0.9),
    "hollow square": Glyph("s", "square", "nothing", 0.85),
    "block": Glyph("s", "square*", size=0.9),
    "cross": Glyph("x", "x", "nothing"),
    "plus": Glyph("+", "+", "nothing", 1.25),
    "star": Glyph("*", "star", size=1.5),
    "pentagon": Glyph("p", "pentagon*", size=1.15),
}
# Neighbours differ both in shape and in weight, which is all that a grey print keeps.
SERIES_MARKERS = (
    *("dot", "hollow triangle", "cross", "block", "circle", "plus"),
    *("triangle", "hollow diamond", "star", "hollow square", "diamond", "pentagon"),
)
SERIES_DASHES: tuple[Dash | Pattern, ...] = (
    "solid",
    (4, 2),
    (1, 1.5),
    (6, 1.5, 1, 1.5),
    (10, 2.5),
    (5, 1.5, 1, 1.5, 1, 1.5),
    (2.5, 4),
    (9, 2, 3, 2),
    (1, 4),
    (4, 1.5, 4, 1.5, 1, 1.5),
)
# matplotlib's sign for each hatching, and TikZ's name for it
HATCHES = {
    "/": "north east lines",
    "\\": "north west lines",
    "-": "horizontal lines",
    "|": "vertical lines",
    ".": "dots",
    "x": "crosshatch",
    "+": "grid",
}
_PATTERNS: dict[Dash, Pattern] = {
    "solid": (),
    "open": (3.7, 1.6),
    "dashed": (3.7, 1.6),
    "dotted": (1, 1.65),
    "dashdotted": (6.4, 1.6, 1, 1.6),
}


def pattern_of(style: Style) -> Pattern:
    """Its dashes in points. Those of a group keep one length on thin lines and on thick ones."""
    if isinstance(style.dash, str):
        return tuple(length * style.width for length in _PATTERNS[style.dash])
    return style.dash
