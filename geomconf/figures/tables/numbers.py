"""Our own numbers, once they are text: how to recognise one, align it, and set it in LaTeX."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_NUMBER = re.compile(
    r"(?P<relation>~|<= |>= )?(?P<whole>-?\d+)(?P<decimals>\.\d+)?(?P<power>e[+-]\d+)?(?P<unit>%)?",
    re.ASCII,
)
_RATIO = re.compile(r"-?\d+/\d+", re.ASCII)
_INFINITIES = {"inf": r"\infty", "-inf": r"-\infty"}
_RELATIONS = {"": "", "~": r"{\approx}\,", "<= ": r"{\le}\,", ">= ": r"{\ge}\,"}


class Label(str):
    """A group's label. It is text, however much it looks like a number."""

    __slots__ = ()


class Numeral(NamedTuple):
    """The parts of a decimal such as "~-30.13" or "2.5e-07". Any but `whole` may be empty."""

    relation: str
    whole: str
    decimals: str  # with the point
    power: str  # with the e
    unit: str

    @property
    def tail(self) -> str:
        """What stands to the right of the units' place."""
        return self.decimals + self.power + self.unit

    @property
    def exponent(self) -> str:
        return str(int(self.power[1:])) if self.power else ""

    def to_math(self) -> str:
        # After another sign, TeX would space a bare minus as a subtraction.
        whole = self.whole.replace("-", "{-}") if self.relation else self.whole
        percent = r"\%" if self.unit else ""
        return f"{_RELATIONS[self.relation]}{whole}{self.decimals}{_times(self.exponent)}{percent}"


def _times(exponent: str) -> str:
    return rf"\times10^{{{exponent}}}" if exponent else ""


def numeral(text: str) -> Numeral | None:
    match = None if isinstance(text, Label) else _NUMBER.fullmatch(text)
    return None if match is None else Numeral(**match.groupdict(""))


def to_math(text: str) -> str | None:
    """A decimal, a fraction or an infinity as LaTeX for math mode; None for any other text."""
    if isinstance(text, Label):
        return None
    if (found := numeral(text)) is not None:
        return found.to_math()
    return text if _RATIO.fullmatch(text) else _INFINITIES.get(text)


def is_numeric(column: Sequence[str]) -> bool:
    return any(to_math(text) is not None for text in column)


def paddings(column: Sequence[str]) -> list[int]:
    """For each cell, the spaces after it that line up the decimal points of a column."""
    numerals = list(map(numeral, column))
    longest = max((len(each.tail) for each in numerals if each), default=0)
    return [longest - len(each.tail) if each else 0 for each in numerals]


def phantoms(column: Sequence[str]) -> list[str]:
    """For each cell, the unseen LaTeX after it that lines up the decimal points of a column."""
    numerals = list(map(numeral, column))
    present = [each for each in numerals if each]
    places = max((len(each.decimals) for each in present), default=0)
    exponent = max((each.exponent for each in present), key=len, default="")
    has_percent = any(each.unit for each in present)

    def missing(own: Numeral) -> str:
        code = ".".ljust(places, "0")[len(own.decimals) : places]
        if not own.power:
            code += "{}" + _times(exponent) if exponent else ""
        elif len(own.exponent) < len(exponent):
            code += f"{{}}^{{{'0' * (len(exponent) - len(own.exponent))}}}"
        return code + r"\%" if has_percent and not own.unit else code

    return [missing(each) if each else "" for each in numerals]
