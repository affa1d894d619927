"""Why a cell is no number, and the cure. Only a cell that holds no value may be called a gap."""

import re

from geomconf.exact.columns.nondetects import NO_LIMIT, lacks_limit, limit_text
from geomconf.exact.errors import quote
from geomconf.files.table.cells import without_marks
from geomconf.files.table.wording import DROP, IGNORE_MARKS, NONDETECTS

_START = r"init(?:ial)?|baseline|start|release|zero|pre-?dose"
_PERIOD = r"m|mo|mos|mths?|months?|w|wks?|weeks?|d|days?|y|yrs?|years?|h|hrs?|hours?"
_COUNT = r"\d+(?:[.,]\d+)?"
_TIME_POINT = re.compile(
    rf"(?:{_START})\b.{{0,20}}"
    rf"|(?:t ?=? ?)?{_COUNT}[ -]?(?:{_PERIOD})\.?|(?:t|{_PERIOD}) ?=? ?{_COUNT}",
    re.IGNORECASE,
)


def is_time_point(cell: str) -> bool:
    """Whether the cell is a time as a stability study writes it, such as "Initial" or "3M"."""
    return _TIME_POINT.fullmatch(cell) is not None


def spoilt_value(cell: str) -> str | None:
    """The fault and its cure, as the end of a sentence, if the cell stands for a measurement."""
    if limit_text(cell) is not None:
        return (
            "is a non-detect: a bound, and not a value. To read it as below its limit, give "
            f"{NONDETECTS}. Only y may hold these, and only for a trend"
        )
    if match := re.fullmatch(rf"(?i:lt) ?({_COUNT})|({_COUNT}) ?(?:<|[(\[]?UJ?[)\]]?)", cell):
        limit = match[1] or match[2]
        return f"is not a number. If it is a non-detect, write <{limit} and give {NONDETECTS}"
    if cell in ("T", "Tr", "tr", "Trace", "trace"):
        return f"is not a number. If it is a trace, write it as in <0.1 and give {NONDETECTS}"
    if lacks_limit(cell):
        return f"{NO_LIMIT}. Then give {NONDETECTS}"
    if cell[:1] in tuple("<>≤≥") and without_marks(cell) == cell:
        return "is a bound and not a value. Only a trend takes bounds, and only those like <0.5"
    if (bare := without_marks(cell)) != cell:
        mark = quote(cell.replace(bare, "").strip())
        return f"is not a number. If {mark} only marks a footnote, give {IGNORE_MARKS}"
    if is_time_point(cell):
        return (
            "is not a number. Write each time as a plain number, all in one unit: 0 for Initial, "
            "and 3 for 3M"
        )
    return None


def not_a_number(cell: str) -> str:
    """As `spoilt_value`, for any cell."""
    if reason := spoilt_value(cell):
        return reason
    if re.search(r"(^| )[~≈+-]?[.,]?\d", cell):
        return "is not a number. Write the number alone, with no unit or remark in its cell"
    return f"is not a number. {gap_cure(cell)}"


def gap_cure(cell: str) -> str:
    return f"Correct it; or, if it marks a gap, give --na {quote(cell)} (na_values=) and {DROP}"
