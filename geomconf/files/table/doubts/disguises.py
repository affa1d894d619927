"""Dates in x that are written like numbers."""

import re
from collections.abc import Iterator

import numpy as np

from geomconf.exact.errors import quote
from geomconf.files.table.cells import name_key
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.values.date_formats import SERIAL
from geomconf.files.table.values.patterns import MONTH, YEAR, all_match

_MM, _DD = r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
_RUN_ON_DATES = {
    f"{YEAR}{_MM}{_DD}": "%Y%m%d",
    f"{YEAR}{_MM}": "%Y%m",
    rf"{YEAR}(?:[012]\d\d|3[0-6]\d)": "%Y%j",
    rf"{YEAR}{_MM}{_DD}[012]\d": "%Y%m%d%H",
    rf"{YEAR}{_MM}{_DD}[012]\d[0-5]\d": "%Y%m%d%H%M",
    rf"{YEAR}{_MM}{_DD}[012]\d[0-5]\d[0-5]\d": "%Y%m%d%H%M%S",
    rf"{MONTH}\.{YEAR}": "%m.%Y",
}


def disguised_dates(evidence: Evidence) -> Iterator[str]:
    x, column = evidence.columns["x"], evidence.chosen["x"]
    cells = evidence.body.cells[column].tidied(np.flatnonzero(evidence.keep)[:HEAD_ROWS])
    if x.is_dates or x.labels.durations or len(cells) < 3:
        return
    formats = [form for pattern, form in _RUN_ON_DATES.items() if all_match(pattern, cells)]
    # A decimal year such as 2019.5 has one decimal throughout, or else passes .12 at once.
    if all_match(rf"{YEAR}\.{MONTH}", cells) and not all_match(rf"{YEAR}\.\d", cells):
        formats.append("%Y.%m")
    is_named_date = re.search("date|datum|fecha|timestamp", name_key(evidence.name("x")))
    if is_named_date and all_match(r"[1-6]\d{4}([.,]\d+)?", cells):
        formats.append(SERIAL)
    for form in formats:
        what = "a spreadsheet's serial numbers for dates" if form == SERIAL else "dates"
        yield (
            f"Cells of {evidence.name('x')} such as {quote(str(cells[0]))} were read as numbers. "
            f"If they are {what}, give --date-format {form!r} (in Python, date_format=)."
        )
