"""Rows that sum up the others, and so are not points."""

import re
from fractions import Fraction

from geomconf.exact.columns.column import Column

_WORDS = (
    "totals?|sum|sums|mean|average|avg|median|std|sd|summe|gesamt|mittelwert|somme|moyenne|"
    "totale?|totaal|suma|celkem|razem|итого|всего|合计|合計|σ"
)
LABEL = re.compile(
    rf"(?:(?:grand|sub|overall)[ -]?)?(?:{_WORDS})\b[.:]?(?: .{{0,30}})?|.{{1,30}} total",
    re.IGNORECASE,
)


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
