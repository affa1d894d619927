"""Non-detects: values that are known only to lie below a limit, and are written like "<0.5"."""

from __future__ import annotations

import re
from typing import Any

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.printing import plain_text

_WORD = (
    r"n\.?d\.?|n/d|bdl|blq|bql|bloq|bld|l?loq|lod|non-?detect(?:ed)?|not detected|tr(?:ace)?"
    r"|< ?(?:l?loq|lod|m?dl|m?rl|p?ql|lor)"
)
_BELOW, _LIMIT = r"(?:<=?|[≤＜])\s*", r"([+-]?[.,]?\d[\d., ]*?(?:e[+-]?\d+)? ?%?)"
_WITH_LIMIT = re.compile(
    rf"(?:(?:{_WORD})\s*)?{_BELOW}{_LIMIT}(?:\s*u|\s*\(?(?:{_WORD})\)?)?"  # "<0.5", "ND<10", "<1 U"
    rf"|(?:{_WORD})\s*\((?:{_BELOW})?{_LIMIT}\)",  # "ND (0.5)"
    re.IGNORECASE,
)
_WITHOUT_LIMIT = re.compile(rf"{_WORD}|<", re.IGNORECASE)
_LONGEST = 60  # characters

NO_LIMIT = (
    "is a non-detect with no limit. Write the limit that the value lies below, as in <0.5; "
    "the laboratory's report gives it"
)


def limit_text(text: str) -> str | None:
    """The limit in a non-detect such as "<0.5", "< 0.4000" or "ND<10"; None for other text."""
    match = _WITH_LIMIT.fullmatch(text.strip()) if len(text) < _LONGEST else None
    return None if match is None else (match[1] or match[2]).strip()


def lacks_limit(text: str) -> bool:
    """Whether the text is a non-detect such as "ND" or "<LOQ", which gives no limit."""
    return _WITHOUT_LIMIT.fullmatch(text.strip()) is not None


def is_nondetect(text: str) -> bool:
    return limit_text(text) is not None or lacks_limit(text)


class CensoredColumn(Column):
    """A column with non-detects. The rows marked in `censored` hold their limits."""

    def __init__(self, values: Column, censored: Array) -> None:
        vars(self).update(vars(values))
        self._values, self.censored = values, censored

    def limits(self) -> Column:
        """The same numbers as a plain column."""
        return self._values.labelled(self.labels)

    def select(self, rows: Any) -> Column:
        return with_nondetects(self.limits().select(rows), self.censored[rows])

    def __repr__(self) -> str:
        pairs = zip(self[:6], self.censored[:6], strict=True)
        shown = [
            f"<{plain_text(each)}" if is_below else plain_text(each) for each, is_below in pairs
        ]
        if len(self) > 6:
            shown.append("...")
        return f"Column([{', '.join(shown)}], name={self.name!r}, length={len(self)})"


def with_nondetects(values: Column, censored: Array) -> Column:
    """The column with these rows marked. With none marked it stays plain, for every method."""
    return CensoredColumn(values, censored) if censored.any() else values
