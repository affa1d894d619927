"""Rows that sum up the others, and so are not points."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, reduce

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import CHUNK, Array
from geomconf.files.table.values.column_cells import Cells

_TOTALS = (
    "total totals sum sums mean average avg median std stdev sd summe gesamt mittelwert somme "
    "moyenne totale totaal suma celkem razem итого всего 合计 合計 σ"
).split()
_LEADS = ("grand", "sub", "overall")
_LABEL = (
    rf"(?:(?:{'|'.join(_LEADS)})[ -]?)?(?:{'|'.join(_TOTALS)})\b[.:]?(?: .{{0,30}})?"
    r"|.{1,30} total"
)
# These may as well name a sample or a level, so alone they only bring a note.
_STATISTICS = frozenset(
    "min max minimum maximum count n range variance var sem se cv %cv rsd %rsd slope intercept "
    "25% 50% 75% all".split()
)
_LAST_ROWS = 12  # No block of statistics under a table is longer.


@lru_cache(maxsize=1 << 12)
def is_total_label(cell: str) -> bool:
    label = cell.strip()
    if len(label) >= 50 or re.fullmatch(r"(?i)(std|sd)\.? ?[-#]?\d.*", label):  # a standard
        return False
    return bool(re.fullmatch(_LABEL, label, re.IGNORECASE))


def labelled_totals(columns: Sequence[Cells]) -> dict[int, str]:
    """The rows with a label such as "Total" in one of these columns, and that label."""
    found: dict[int, str] = {}
    for cells in columns:
        rows = _may_be_labels(cells)
        pairs = zip(rows.tolist(), cells.written(rows), strict=True)
        labels = {row: cell.strip() for row, cell in pairs if is_total_label(cell)}
        if not _are_codes(labels, cells):
            found = labels | found
    # If most rows have it, the word is what each row measures.
    return {} if len(found) > max(2, len(columns[0]) // 2) else dict(sorted(found.items()))


def _may_be_labels(cells: Cells) -> Array:
    """All rows but those whose cell's first and last bytes prove that it is no such label."""
    if cells.are_numeric or not cells.content:
        return cells.unlike_numbers()
    parts = (cells.select(slice(start, start + CHUNK)) for start in range(0, len(cells), CHUNK))
    return np.flatnonzero(np.concatenate(list(map(_may_be_label, parts))))


def _may_be_label(cells: Cells) -> Array:
    first = cells.letters(slice(None), 4)
    last = Cells(cells.content, np.maximum(cells.ends - 2, 0), cells.ends).letters(slice(None), 2)
    # Padding and other alphabets are left to the rule itself.
    is_odd = (first >= 128).any(axis=0) | (first[0] <= 32) | (last[1] - np.uint8(33) > 94)
    may_be = is_odd & (cells.starts < cells.ends) | (cells.starts < 0)
    first, last = first | 32, last | 32
    for start in {word.encode()[:3] for word in (*_TOTALS, *_LEADS) if word.isascii()}:
        may_be |= reduce(np.logical_and, map(np.equal, first, map(np.uint8, start)))
    return np.asarray(may_be | ((last[0] == ord("a")) & (last[1] == ord("l"))))


def _are_codes(labels: dict[int, str], cells: Cells) -> bool:
    """Whether the only such label is SD or AVG, among other codes of as many capitals."""
    words = set(labels.values())
    if len(words) != 1 or not words <= {"SD", "STD", "AVG"}:
        return False
    (word,), first = words, cells.tidied(slice(300))
    others = [label for label in first if label != word]
    alike = [label for label in others if re.fullmatch(f"[A-Z]{{{len(word)}}}", label)]
    return len(set(alike)) > 1 and 2 * len(alike) > len(others)


def closing_statistics(columns: Sequence[Cells], totals: dict[int, str]) -> dict[int, str]:
    """The last rows, if they have labels such as "Min" or "Slope" that no row above has."""
    found: dict[int, str] = {}
    for cells in columns:
        start = max(0, len(cells) - _LAST_ROWS)
        last = list(enumerate(cells.tidied(slice(start, None)), start))
        closing = {}
        while last and (last[-1][0] in totals or last[-1][1].lower().rstrip(".:") in _STATISTICS):
            row, label = last.pop()
            closing[row] = label
        above = {label.lower() for _, label in last}
        if last and not above & _STATISTICS and any(row not in totals for row in closing):
            found |= closing
    return dict(sorted(found.items()))


def is_unlabelled_total(x: Column, y: Column, index: int) -> bool:
    """Whether this point has the others' sum in one column, and their sum or mean in the other."""
    if len(x) < 5 or x.is_dates:
        return False
    sums, means = [], []
    for column in (x, y):
        value = column[index]
        rest = column.mean * len(column) - value
        sums.append(bool(rest and value) and _shows(value, rest))  # Any small sum rounds to 0.
        means.append(_shows(value, rest / (len(column) - 1)))
        if not (sums[0] or means[0]):
            return False
    return (
        all(sums) or (sums[0] and means[1] and len(x) > 9) or (sums[1] and means[0] and len(x) > 9)
    )


def _shows(cell: Fraction, exact: Fraction) -> bool:
    """Whether a spreadsheet might show `exact` so: rounded, or with the noise of float sums."""
    places = next((k for k in range(12) if (cell * 10**k).denominator == 1), 12)
    return round(exact, places) == cell or abs(cell - exact) <= abs(exact) / 10**12
