"""How much room words take. It is an estimate that needs no font, so all machines lay out alike."""

import re
import unicodedata
from typing import NamedTuple

from geomconf.figures.words import Words

# Widths in ems, rounded up from those of Times. Other capitals take 0.7, and the rest 0.5.
_WIDTHS = {
    **dict.fromkeys(" .,:;'|!ijl/", 0.28),
    **dict.fromkeys("()[]-frtI", 0.35),
    **dict.fromkeys("−+=<>≈≤≥×±w∞", 0.72),
    **dict.fromkeys("mMW%@&", 0.85),
}


class Typeface(NamedTuple):
    """`size` is in points. `stretch` says how much wider than Times the font runs."""

    size: float
    stretch: float = 1

    @property
    def line(self) -> float:
        """From one line of text to the next."""
        return 1.2 * self.size

    def width(self, words: Words) -> float:
        texts = [*words.pieces[::2], *map(_printed, words.pieces[1::2])]
        return sum(map(_ems, "".join(texts))) * self.size * self.stretch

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


def _ems(char: str) -> float:
    if unicodedata.east_asian_width(char) in "WF":
        return 1
    return _WIDTHS.get(char, 0.7 if char.isupper() else 0.5)


def _printed(formula: str) -> str:
    """A text about as wide as the formula: a command prints one wide letter, and braces none."""
    bare = re.sub(r"\\(math[a-z]+|text[a-z]*|left|right)\b", "", formula)
    return re.sub(r"[{}^_]", "", re.sub(r"\\[A-Za-z]+", "w", bare))
