"""Regular expressions for the parts of a date that is written like a number."""

import re
from collections.abc import Sequence

YEAR = r"(?:1[89]|20|21)\d\d"
MONTH = r"(?:0?[1-9]|1[0-2])"
DAY = r"(?:0?[1-9]|[12]\d|3[01])"


def all_match(pattern: str, cells: Sequence[str]) -> bool:
    return all(re.fullmatch(pattern, cell) for cell in cells)
