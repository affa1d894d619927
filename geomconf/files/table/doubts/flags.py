"""Non-detects that another column flags, and that were read as measured values."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from geomconf.exact.columns.censoring import is_nondetect_flag
from geomconf.exact.columns.nondetects import CensoredColumn, lacks_limit
from geomconf.exact.errors import quote
from geomconf.files.table.cells import name_key, tidy
from geomconf.files.table.doubts.evidence import Evidence
from geomconf.files.table.guess.layout import Layout

_CENSORED = re.compile(
    r"(?<!un)cens(?!us)|(?<!un)cen$|non.?detect|less.?than|below|(?<![a-z])(nd|bdl|blq|bql)(?![a-z])"
)
_DETECTED = re.compile(r"(?<!non)(?<!non.)(?<!not.)detect(ed)?(.?(flag|yn))?$|uncen")
_REMARK = re.compile(r"remark|rmk|flag|qual|sign|symbol|prefix|operator|detect|_cd$")


def flag_columns(layout: Layout, chosen: dict[str, int]) -> list[int]:
    """The unused columns that may flag non-detects. They are read whole, as flags may be rare."""
    if "y" not in chosen:
        return []
    unused = (j for j in range(layout.width) if j not in chosen.values())
    return [j for j in unused if _may_hold_flags(layout, j)]


def _flag_columns_of_y(layout: Layout, chosen: dict[str, int]) -> list[int]:
    candidates = flag_columns(layout, chosen)
    return [j for j in candidates if not _belongs_elsewhere(layout, j, chosen["y"], candidates)]


def _may_hold_flags(layout: Layout, column: int) -> bool:
    name, cells = name_key(layout.label(column)), set(map(tidy, layout.cells(column)))
    if column in layout.numeric:
        # In a study of survival, "cens" beside "time" says that a life was not seen to end.
        is_survival = name in ("cens", "censor") and "time" in map(name_key, layout.names)
        return (
            bool(_CENSORED.search(name) or _DETECTED.search(name))
            and cells <= {"0", "1"}
            and not is_survival
        )
    is_named = bool(_CENSORED.search(name) or _DETECTED.search(name) or _REMARK.search(name))
    has_signs = "<" in cells or (_is_unnamed(layout, column) and any(map(_is_code, cells)))
    return is_named or has_signs or (not cells and column < layout.shape.cells)


def flagged_nondetects(evidence: Evidence) -> Iterator[str]:
    if any(wanted.kind == "flags" for wanted in evidence.options.further.values()):
        return
    layout, y = evidence.layout, evidence.columns.get("y")
    for column in _flag_columns_of_y(layout, evidence.chosen):
        cells = evidence.body.cells[column].select(evidence.keep)
        flagged = cells.where(_flag_test(layout, column))
        rows = np.flatnonzero(flagged & ~y.censored if isinstance(y, CensoredColumn) else flagged)
        if len(rows):
            label, flag = quote(layout.label(column)), str(cells.tidied(rows[:1])[0])
            cure = f"give --censored {label} to `geomconf trend` (in Python, censored={label})"
            if not is_nondetect_flag(flag):
                cure = "write their values as in <0.5, and give --nondetects to `geomconf trend`"
            yield (
                f"{label} holds {quote(flag)} in {len(rows):,} of {len(cells):,} rows, "
                f"whose {evidence.name('y')} was read as measured. If it marks non-detects, {cure}."
            )


def flagged_gaps(evidence: Evidence) -> Iterator[str]:
    """A note if rows that were dropped as gaps are flagged as non-detects."""
    if evidence.keep.all() or "y" not in evidence.chosen:
        return
    layout, further = evidence.layout, evidence.options.further
    given = [
        j
        for role, j in evidence.chosen.items()
        if role in further and further[role].kind == "flags"
    ]
    dropped = np.flatnonzero(~evidence.keep)
    for column in given or _flag_columns_of_y(layout, evidence.chosen):
        is_flag = is_nondetect_flag if given else _flag_test(layout, column)
        flagged = dropped[evidence.body.cells[column].where(is_flag, dropped)]
        lacks_y = evidence.body.cells[evidence.chosen["y"]].where(layout.lexicon.is_gap, flagged)
        if count := np.count_nonzero(lacks_y):
            label, y = quote(layout.label(column)), evidence.name("y")
            yield (
                f"{label} marks {count:,} of the dropped rows as non-detects. Leaving those out "
                f"biases a trend: write each one's limit in {y}, as in <0.5, and give --nondetects "
                "(in Python, nondetects=True)."
            )


def _flag_test(layout: Layout, column: int) -> Callable[[str], bool]:
    """A "<" speaks for itself. "true" and "ND" need a column whose name says what they mean."""
    name = name_key(layout.label(column))
    if _CENSORED.search(name):
        return is_nondetect_flag
    if _DETECTED.search(name):
        return lambda cell: cell.lower() in ("0", "n", "no", "f", "false") or _is_code(cell)
    if _REMARK.search(name) or _is_unnamed(layout, column):
        return _is_code
    return lambda cell: cell == "<"


def _is_code(cell: str) -> bool:
    return cell == "U" or lacks_limit(cell)


def _is_unnamed(layout: Layout, column: int) -> bool:
    return bool(layout.names) and not "".join(layout.names[column : column + 1])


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
