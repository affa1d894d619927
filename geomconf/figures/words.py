"""Text that may hold formulas. Names from the data never do."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import printable
from geomconf.figures.latex import escape


@dataclass(frozen=True)
class Words:
    """`pieces` are text and TeX formulas by turns, with text at both ends."""

    pieces: tuple[str, ...]

    @classmethod
    def plain(cls, text: object) -> "Words":
        return cls((printable(str(text)),))

    @classmethod
    def formula(cls, code: str) -> "Words":
        return cls(("", code, ""))

    @classmethod
    def authored(cls, text: object, math: bool) -> "Words":
        """A label that the user wrote. With `math`, $...$ is a formula and \\$ a dollar sign."""
        if not math:
            return cls.plain(text)
        pieces = re.split(r"(?<!\\)\$", printable(str(text)))
        if len(pieces) % 2 == 0 or not all(pieces[1::2]):
            raise InputError(
                f"The label {quote(text)} has a $ that opens no formula. Write \\$ for a dollar."
            )
        pieces[::2] = (piece.replace("\\$", "$") for piece in pieces[::2])
        return cls(tuple(pieces))

    @classmethod
    def joined(cls, separator: str, several: Sequence["Words"]) -> "Words":
        pieces = list(several[0].pieces)
        for words in several[1:]:
            pieces[-1] += separator + words.pieces[0]
            pieces += words.pieces[1:]
        return cls(tuple(pieces))

    def then(self, text: str) -> "Words":
        return Words((*self.pieces[:-1], self.pieces[-1] + text))

    @property
    def has_formula(self) -> bool:
        return len(self.pieces) > 1

    def split(self) -> list["Words"]:
        """At the spaces that are not within a formula."""
        found = [[""]]
        for index, piece in enumerate(self.pieces):
            if index % 2:
                found[-1] += [piece, ""]
                continue
            first, *others = piece.split(" ")
            found[-1][-1] += first
            found += ([word] for word in others)
        return [Words(tuple(pieces)) for pieces in found]

    def to_latex(self) -> str:
        return "$".join(each if i % 2 else escape(each) for i, each in enumerate(self.pieces))

    def to_mathtext(self) -> str:
        """As matplotlib reads it without TeX, where a lone dollar sign is text already."""
        first = self.pieces[0]
        if not self.has_formula and first.count("$") < 2 and "\\$" not in first:
            return first
        return "$".join(
            each if i % 2 else each.replace("$", "\\$") for i, each in enumerate(self.pieces)
        )


def column_title(column: Column, role: str) -> str:
    """Its name, where its own values are shown and not a log scale."""
    name = column.name or role
    return f"log10 {name}" if column.labels.logarithms else name


def key_text(key: object) -> str:
    """A dict's key as a label. Groups by several columns have a tuple of labels."""
    return ", ".join(map(str, key)) if isinstance(key, tuple) else str(key)
