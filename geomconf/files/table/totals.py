"""Rows that sum up the others, and so are not points."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.files.table.column_cells import Cells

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
    if not cells.content:
        return np.arange(len(cells))
    last = cells.codes.take(cells.ends - 1, mode="clip")
    first = cells.codes.take(cells.starts, mode="clip")
    is_number = (first - np.uint8(ord("+")) < 15) & (last - np.uint8(ord("0")) < 10)
    rows = np.flatnonzero((cells.starts < 0) | ~is_number & (cells.starts < cells.ends))
    letters, ending = cells.letters(rows, 4), cells.codes.take(cells.ends[rows] - 2, mode="clip")
    is_odd = (letters >= 128).any(axis=1) | (letters[:, 0] <= 32) | (last[rows] - np.uint8(33) > 94)
    lowered = letters | 32
    lowered[lowered - np.uint8(ord("a")) >= 26] = 0
    lowered[:, 3] = 0
    starts = [word[:3].encode() for word in (*_TOTALS, *_LEADS) if word.isascii()]
    may_be = np.isin(lowered.view("S4")[:, 0], starts) | is_odd | (cells.starts[rows] < 0)
    may_end_in_total = (ending | 32 == ord("a")) & (last[rows] | 32 == ord("l"))
    return rows.compress(may_be | may_end_in_total)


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
        sums.append(bool(rest) and _shows(value, rest))
        means.append(_shows(value, rest / (len(column) - 1)))
    return (
        all(sums) or (sums[0] and means[1] and len(x) > 9) or (sums[1] and means[0] and len(x) > 9)
    )


def _shows(cell: Fraction, exact: Fraction) -> bool:
    """Whether a spreadsheet might show `exact` so: rounded, or with the noise of float sums."""
    places = next((k for k in range(12) if (cell * 10**k).denominator == 1), 12)
    return round(exact, places) == cell or abs(cell - exact) <= abs(exact) / 10**12
