"""Where a table starts, what its columns are called, and which two are x and y."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import Row, is_comment, is_missing, is_value, marks_for, tidy
from geomconf.files.table.date_cells import looks_like_date

_CURE = "with -x and -y (in Python, x= and y=)"


@dataclass(frozen=True)
class Layout:
    start: int  # the first row of data, as an index into the head
    names: list[str]  # "" where a column has none
    numeric: list[int]  # the columns that mostly hold values
    width: int  # a cell beyond this belongs to no column
    has_comments: bool  # false where the rows' own labels begin with "#"

    def label(self, column: int) -> str:
        return "".join(self.names[column : column + 1]) or f"column {column + 1}"


def _key(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", tidy(name)).casefold().split())


def find_layout(
    head: Sequence[Row], wanted: Sequence[str], delimiter: str | None, date_format: str | None
) -> Layout:
    """`head` is the first rows that are not empty. A workbook has no delimiter."""
    values = [{j for j, c in enumerate(row) if is_value(c, date_format)} for _, row in head]
    comments = [is_comment(row) for _, row in head]
    labelled = all(comments[i] for i, found in enumerate(values) if len(found) > 1)
    body = [i for i, found in enumerate(values) if len(found) > 1 and (labelled or not comments[i])]
    if not body:
        raise InputError(
            "No row has two numbers, but x and y need a filled column each. If an unusual "
            "character separates the columns, give --delimiter (in Python, delimiter=)."
        )
    usual = Counter(frozenset(values[i]) for i in reversed(body)).most_common(1)[0][0]
    first = next(i for i in body if len(values[i] & usual) > 1)
    width = Counter(len(head[i][1]) for i in body).most_common(1)[0][0]
    header: int | None
    if _is_default_header(head[first:]):
        header, names = first, list(head[first][1])
    else:
        header, names = _find_header(head[: first + 1], usual, values, wanted, delimiter, width)
    if header is None:  # Rows above that are shaped like data are data, and must not be lost.
        while first and len(head[first - 1][1]) == width and not comments[first - 1]:
            cells = [tidy(head[first - 1][1][j]) for j in usual if j < width]
            if not values[first - 1] & usual and not all(map(is_missing, cells)):
                break
            first -= 1
    start = first if header is None else header + 1
    if (
        start < first
        and not values[start]
        and any(c.strip()[:1] in ("(", "[") for c in head[start][1])
    ):
        start += 1  # A row of units, some of them blank.
    rows = [i for i in range(start, len(head)) if labelled or not comments[i]]
    filled = Counter(j for i in rows for j, c in enumerate(head[i][1]) if not is_missing(tidy(c)))
    counts = Counter(j for i in rows for j in values[i])
    width = len(names) or width
    numeric = sorted(j for j in counts if 2 * counts[j] >= filled[j] and j < width)
    return Layout(start, names, numeric, width, not labelled)


def _is_default_header(rows: Sequence[Row]) -> bool:
    """Whether the first row is ",0,1" above an index: pandas' header for unnamed columns."""
    cells = list(rows[0][1])
    return cells == ["", *map(str, range(len(cells) - 1))] and all(r[0] for _, r in rows[1:3])


def _find_header(
    rows: Sequence[Row],
    usual: frozenset[int],
    values: Sequence[set[int]],
    wanted: Sequence[str],
    delimiter: str | None,
    width: int,
) -> tuple[int | None, list[str]]:
    """The last row of the header, and the names. `rows` end with the first row of data."""
    found: list[tuple[int, list[str]]] = []
    for i in reversed(range(len(rows))):
        names = [" ".join(cell.split()) for cell in rows[i][1]]
        comment = is_comment(names)
        if comment:
            names[0] = names[0].lstrip("#%/ ")
            names = names[1:] if delimiter == " " and not names[0] else names
        if len(names) == width - 1 > 1 and _has_row_names(rows[-1][1], delimiter):
            names = ["", *names]
        if delimiter == " " and len(names) > width:
            names = _with_units(names)
        if wanted and set(map(_key, wanted)) <= set(map(_key, names)):
            asked_by_number = any(marks_for(name) for name in wanted)
            if len(values[i]) < 2 or (len(values[i]) < len(names) and not asked_by_number):
                return (found[0][0] if found else i), names
        texts = [j for j, name in enumerate(names) if not is_missing(name) and j not in values[i]]
        fits = len(names) == width or (delimiter != " " and not comment)
        if fits and len(texts) > 1 and not values[i] & usual and not (comment and delimiter == " "):
            if comment and not found and not all(is_comment(row) for _, row in rows[: i + 1]):
                continue
            if len(usual.intersection(texts)) > 1 or len(names) == width:
                found.append((i, names))
    plain = [each for each in found if not is_comment(rows[each[0]][1])] or found
    if not plain:
        return None, []
    is_units = all(name[:1] in "([" for name in plain[0][1])
    return plain[0][0], plain[is_units and len(plain) > 1][1]


def _with_units(words: list[str]) -> list[str]:
    """Names split at spaces, with each "(unit)" joined to its name again."""
    names: list[str] = []
    for word in words:
        if names and word[:1] in "([":
            names[-1] += " " + word
        else:
            names.append(word)
    return names


def _has_row_names(first: Sequence[str], delimiter: str | None) -> bool:
    """Whether a header one short is R's, and not a sign of commas within numbers."""
    return delimiter != "," or first[0] == "1" or not marks_for(first[0])


def choose_columns(
    layout: Layout, head: Sequence[Row], x: Any, y: Any, date_format: str | None
) -> tuple[int, int]:
    across, up = (None if name is None else _find_column(layout, name) for name in (x, y))
    if across is not None and up is not None:
        if across == up:
            raise InputError(f"x and y are both {quote(layout.label(up))}. Choose two columns.")
        return across, up
    free = [j for j in layout.numeric if j not in (across, up)]
    needed = (across is None) + (up is None)
    if any(layout.names) and len(free) > needed:
        named = next(j for j, name in enumerate(layout.names) if name not in ("", "Unnamed: 0"))
        free = [j for j in free if j >= named]  # R's and pandas' index has no name.
    if len(free) != needed:
        listed = ", ".join(quote(layout.label(j)) for j in layout.numeric[:20]) or "none"
        trouble = "More than" if len(free) > needed else "Fewer than"
        raise InputError(f"{trouble} two columns hold numbers: {listed}. Choose two {_CURE}.")
    if needed == 1:
        return (free[0], up or 0) if across is None else (across, free[0])
    cells = [row[free[1]] for _, row in head[layout.start :] if len(row) > free[1]]
    dates = sum(looks_like_date(tidy(cell), date_format) for cell in cells) * 2 > len(cells)
    swapped = dates or [_key(layout.label(j)) for j in free] == ["y", "x"]
    return (free[1], free[0]) if swapped else (free[0], free[1])


def _find_column(layout: Layout, name: Any) -> int:
    if isinstance(name, str):
        same = [j for j, each in enumerate(layout.names) if each == name]
        same = same or [j for j in range(layout.width) if _key(layout.label(j)) == _key(name)]
        if len(same) > 1:
            raise InputError(
                f"Columns {same[0] + 1} and {same[1] + 1} are both called {quote(name)}. "
                f"Give one's number {_CURE}."
            )
        if same:
            return same[0]
        if name.isdecimal() and len(name) < 9 and 1 <= int(name) <= layout.width:
            return int(name) - 1
    elif type(name) is int and 0 <= name < layout.width:
        return name
    listed = ", ".join(quote(layout.label(j)) for j in range(min(layout.width, 20)))
    raise InputError(f"There is no column {quote(name)}. The columns are {listed}.")
