"""How much room words take. It is an estimate that needs no font, so all machines lay out alike."""

import re
import unicodedata
from typing import NamedTuple

from geomconf.figures.words import Words


def _widths(classes: dict[str, float]) -> dict[str, float]:
    return {char: width for chars, width in classes.items() for char in chars}


# In ems, for characters of about one width. Other capitals take that of A, and the rest 0.5.
_TIMES = _widths({" .,:;'|!ijl/": 0.28, "()[]-frtI": 0.35, "A−+=<>≈≤≥×±w∞": 0.71, "mMW%@&": 0.85})
_COMPUTER_MODERN = _widths(
    {
        ".,:;'|!il[]": 0.28,
        " -fj": 0.33,
        "()rstI": 0.39,
        "cez": 0.445,
        "bdhknpquvxy": 0.555,
        "A−+=<>≈≤≥×±w&@": 0.77,
        "m%": 0.84,
        "MW∞": 1,
    }
)


class Typeface(NamedTuple):
    """Times, or TeX's own font. `size` is in points, and `stretch` widens every character."""

    size: float
    stretch: float = 1
    is_tex: bool = False

    @classmethod
    def tex(cls, size: int) -> "Typeface":
        """Computer Modern, whose smaller sizes are drawn wider."""
        return cls(size, {7: 1.15, 8: 1.07, 9: 1.04, 10: 1.01}[size], is_tex=True)

    @property
    def line(self) -> float:
        """From one line of text to the next."""
        return 1.2 * self.size

    def width(self, words: Words) -> float:
        texts = [*words.pieces[::2], *map(_printed, words.pieces[1::2])]
        return sum(map(self._ems, "".join(texts))) * self.size * self.stretch

    def _ems(self, char: str) -> float:
        widths = _COMPUTER_MODERN if self.is_tex else _TIMES
        if char not in widths and unicodedata.east_asian_width(char) in "WF":
            return 5 if self.is_tex else 1  # pdflatex prints its code.
        return widths.get(char, widths["A"] if char.isupper() else 0.5)

    def wrapped(self, words: Words, room: float) -> list[Words]:
        """As lines that fit. A formula is never broken, and a word only if it fills a line."""
        if self.width(words) <= room:
            return [words]
        lines: list[Words] = []
        for word in (part for whole in words.split() for part in self._broken(whole, room)):
            longer = Words.joined(" ", [*lines[-1:], word])
            if lines and self.width(longer) <= room:
                lines[-1] = longer
            else:
                lines.append(word)
        return lines

    def _broken(self, word: Words, room: float) -> list[Words]:
        if word.has_formula or self.width(word) <= room:
            return [word]
        parts = [""]
        for char in word.pieces[0]:
            if parts[-1] and self.width(Words((parts[-1] + char,))) > room:
                parts.append("")
            parts[-1] += char
        return [Words((part,)) for part in parts]


def _printed(formula: str) -> str:
    """A text about as wide as the formula: a command prints one wide letter, and braces none."""
    bare = re.sub(r"\\(math[a-z]+|text[a-z]*|left|right)\b", "", formula)
    return re.sub(r"[{}^_]", "", re.sub(r"\\[A-Za-z]+", "w", bare))
