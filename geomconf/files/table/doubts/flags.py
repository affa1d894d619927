"""Non-detects that another column flags, and that were read as measured values."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from geomconf.exact.columns.censoring import is_nondetect_flag
from geomconf.exact.columns.nondetects import CensoredColumn, lacks_limit
from geomconf.exact.errors import quote
from geomconf.files.table.cells import name_key, tidy
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.layout import Layout

_CENSORED = re.compile(
    r"(?<!un)cens(?!us)|non.?detect|less.?than|below|(?<![a-z])(nd|bdl|blq|bql)(?![a-z])"
)
_REMARK = re.compile(r"remark|rmk|flag|qual|sign|symbol|prefix|operator|detect|_cd$")


def flag_columns(layout: Layout, chosen: dict[str, int]) -> list[int]:
    """The unused columns that may flag non-detects. They are read whole, as flags may be rare."""
    if "y" not in chosen:
        return []
    unused = (j for j in range(layout.width) if j not in chosen.values())
    return [j for j in unused if _may_hold_flags(layout, j)]


def _may_hold_flags(layout: Layout, column: int) -> bool:
    name, cells = name_key(layout.label(column)), set(map(tidy, layout.cells(column)))
    if column in layout.numeric:
        # In a study of survival, "cens" beside "time" says that a life was not seen to end.
        is_survival = name in ("cens", "censor") and "time" in map(name_key, layout.names)
        return bool(_CENSORED.search(name)) and cells <= {"0", "1"} and not is_survival
    is_named = bool(_CENSORED.search(name) or _REMARK.search(name))
    return is_named or "<" in cells or (not cells and column < layout.shape.cells)


def flagged_nondetects(evidence: Evidence) -> Iterator[str]:
    if any(wanted.kind == "flags" for wanted in evidence.options.further.values()):
        return
    layout, y = evidence.layout, evidence.columns.get("y")
    candidates = flag_columns(layout, evidence.chosen)
    for column in candidates:
        if _belongs_elsewhere(layout, column, evidence.chosen["y"], candidates):
            continue
        cells = evidence.body.cells[column].select(evidence.keep)
        name = name_key(layout.label(column))
        flagged = cells.where(partial(_is_flag, name=name))
        rows = np.flatnonzero(flagged & ~y.censored if isinstance(y, CensoredColumn) else flagged)
        if len(rows):
            label, flag = quote(layout.label(column)), quote(str(cells.tidied(rows[:1])[0]))
            yield (
                f"{label} holds {flag} in {len(rows):,} of {len(cells):,} rows, "
                f"whose {evidence.name('y')} was read as measured. If it marks non-detects, give "
                f"--censored {label} to `geomconf trend` (in Python, censored={label})."
            )


def _is_flag(cell: str, name: str) -> bool:
    """A "<" speaks for itself. "true" and "ND" need a column whose name says what they mean."""
    if _CENSORED.search(name):
        return is_nondetect_flag(cell)
    return cell == "<" or (bool(_REMARK.search(name)) and (cell == "U" or lacks_limit(cell)))


def _belongs_elsewhere(layout: Layout, column: int, y: int, candidates: list[int]) -> bool:
    """Whether these are the flags of another column of numbers, by their name or by their place."""
    name = name_key(layout.label(column))
    named = [j for j in layout.numeric if j != column and _names(name, name_key(layout.label(j)))]
    if named:
        return y != max(named, key=lambda j: len(layout.label(j)))
    # Where several columns have flags, all stand before their values, or all after them.
    after_flags = {flags: flags + 1 for flags in candidates if flags + 1 in layout.numeric}
    before_flags = {flags: flags - 1 for flags in candidates if flags - 1 in layout.numeric[1:]}
    owners = max(after_flags, before_flags, key=len)
    return y in owners.values() and owners.get(column, y) != y


def _names(flags: str, values: str) -> bool:
    """Whether the name of the flags holds that of the values, as "no3_cd" does "no3"."""
    return bool(re.search(rf"(?<![a-z\d]){re.escape(values)}(?![a-z\d])", flags))
