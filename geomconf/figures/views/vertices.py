"""Names for vertices: exact while they are short, and else with the digits that tell them apart."""

from collections.abc import Sequence
from fractions import Fraction

from geomconf.exact.printing import decimal_text, short_fraction, telling_digits
from geomconf.exact.rational import sign
from geomconf.exact.real import Number
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.placement import padded
from geomconf.figures.words import Words
from geomconf.geometry.point import Point

_MOST = 12  # vertices
_LONGEST = 13  # characters of a fraction


def name_vertices(scene: Scene, vertices: Sequence[Point]) -> None:
    """Each one's coordinates, beside it."""
    _write(scene, vertices, _coordinates(vertices))


def number_vertices(scene: Scene, spots: Sequence[Point], vertices: Sequence[Point]) -> None:
    """For spots that may lie too close for long labels: a number each, and a line of a key."""
    if _write(scene, spots, [str(number + 1) for number in range(len(spots))]):
        scene.remarks.append("Vertices, as (intercept, slope):")
        scene.remarks += (f"{i}: {text}" for i, text in enumerate(_coordinates(vertices), 1))


def _write(scene: Scene, spots: Sequence[Point], texts: list[str]) -> bool:
    """Each text prefers the side away from the middle. None is written if there are too many."""
    scene.dots(spots, Style("ink", 1.2, marker="vertex"))
    if len(spots) > _MOST:
        scene.remarks.append(f"{len(spots):,} vertices: too many to list")
        return False
    ranges = [padded((spot[axis] for spot in spots), Fraction(0)) for axis in (0, 1)]
    for spot, text in zip(spots, texts, strict=True):
        dx, dy = (sign(2 * v - lo - hi) for v, (lo, hi) in zip(spot, ranges, strict=True))
        scene.text(spot, Words.plain(text), dx, dy or 1)
    return True


def _coordinates(vertices: Sequence[Point]) -> list[str]:
    across, up = (telling_digits((each[axis] for each in vertices), 5) for axis in (0, 1))
    return [f"({_number(x, across)}, {_number(y, up)})" for x, y in vertices]


def _number(value: Number, digits: int) -> str:
    exact = short_fraction(value)
    text = exact if exact and len(exact) <= _LONGEST else "≈" + decimal_text(value, digits)
    return text.replace("-", "−")
