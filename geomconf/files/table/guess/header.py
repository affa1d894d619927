"""Which of the lines above the first row holds the names.

A *candidate* is a line whose words could name the columns. The header is, in this order:

1. the nearest candidate that holds the names which the user gave;
2. the nearest candidate that is not a comment;
3. the nearest comment that is a candidate, as in NumPy's "# x y".

Units look like names, so where the nearest is a row of units, the candidate above it is taken.
"""

from collections.abc import Sequence
from typing import NamedTuple

from geomconf.files.table.cells import SPOILT, TEXT, has_failed, is_rule
from geomconf.files.table.guess.names import Names, Naming
from geomconf.files.table.guess.shape import Seen
from geomconf.files.table.guess.units import continues_names, is_units
from geomconf.files.table.wording import header_flag


class Header(NamedTuple):
    seen: Seen
    names: list[str]
    doubt: str = ""  # a note on the other reading, if there is one
    is_tentative: bool = False  # a comment's words, which may be any remark


def find_header(above: Sequence[Seen], naming: Naming) -> Header | None:
    """The header among the lines above the first row. Those before a "[Data]" do not count."""
    start = max((i + 1 for i, seen in enumerate(above) if seen.is_announcement), default=0)
    above = above[start:]
    candidates = [Header(seen, *names) for seen in above if (names := names_in(seen, naming))]
    for candidate in reversed(candidates):
        if naming.has_wanted(candidate.names):
            return candidate
    plain = [each for each in candidates if not each.seen.is_remark]
    if plain and not _has_prose_between(plain[-1], candidates[-1], above):
        return _plain_header(plain, above, naming)
    comments = [each for each in candidates if each.seen.is_remark]
    return _commented_header(comments, above, naming) if comments else None


def names_in(seen: Seen, naming: Naming) -> Names | None:
    """The line's names, if it is a candidate: it has words where the rows have values."""
    shape, cells = naming.shape, seen.row.cells
    misplaced_values = seen.values if seen.is_remark else seen.values & shape.values
    if misplaced_values or is_rule(cells) or seen.is_announcement:
        return None
    words = {j for j, kind in enumerate(seen.kinds) if kind in (TEXT, SPOILT)}
    words -= {j for j in shape.values & words if has_failed(cells[j])}  # "ERR" names nothing.
    if len(words) < shape.least:
        return None
    over_values = words & shape.values
    if len(cells) == shape.cells:
        could_name = bool(over_values)
    else:  # Between spaces a name may have several words, so their count proves nothing.
        could_name = naming.is_spaced or len(over_values) >= shape.least
    return naming.fit(seen) if could_name else None


def _has_prose_between(upper: Header, lower: Header, above: Sequence[Seen]) -> bool:
    """Whether a line of mere words parts two candidates. The upper one is then a title."""
    between = (seen for seen in above if upper.seen.line < seen.line < lower.seen.line)
    return any(
        set(seen.kinds) == {TEXT} and not seen.is_remark and not is_units(seen) for seen in between
    )


def _plain_header(candidates: list[Header], above: Sequence[Seen], naming: Naming) -> Header:
    # A line such as "2.5 mV,3 mV" is a bad row under a header, unless a blank line sets it apart.
    worded = [each for each in candidates if _has_true_words(each.seen, naming)]
    nearest = candidates[-1]
    if worded and not _follows_blank(nearest.seen, above):
        nearest = worded[-1]
    header = _above_units(nearest, candidates, above, naming.shape.cells)
    line = header.seen.line
    if header not in worded:
        return header._replace(
            doubt=f"Line {line} was taken for the header, though its cells begin with numbers. "
            f"If it is a row of data, correct it. To confirm it, give {header_flag(line)}."
        )
    for rival in candidates:
        if not naming.is_spaced and _is_rival(rival.seen, header.seen):
            upper = rival.seen.line
            return header._replace(
                doubt=f"Line {line} was taken for the header, and line {upper} for a title. "
                f"If line {upper} holds the names, give {header_flag(upper)}."
            )
    return header


def _commented_header(
    candidates: list[Header], above: Sequence[Seen], naming: Naming
) -> Header | None:
    header = _above_units(candidates[-1], candidates, above, naming.shape.cells)
    before = [seen for seen in above if seen.line < header.seen.line]
    if not naming.is_spaced and all(seen.is_remark for seen in before):
        return header  # No remark has a delimiter between its words by chance.
    after = [seen for seen in above if seen.line > header.seen.line]
    if all(is_rule(seen.row.cells) or is_units(seen) for seen in after):
        return header._replace(is_tentative=True)
    return None


def _above_units(
    nearest: Header, candidates: list[Header], above: Sequence[Seen], width: int
) -> Header:
    """Climb from this candidate past units and continued names, and give the highest reached."""
    by_line = {each.seen.line: each for each in candidates}
    header, lower = nearest, nearest.seen
    for upper in reversed([seen for seen in above if seen.line < nearest.seen.line]):
        if not is_units(lower, upper, strictly=True) and not continues_names(lower):
            break
        candidate = by_line.get(upper.line)
        if (
            candidate
            and not candidate.doubt
            and len(candidate.names) in (len(nearest.names), width)
        ):
            header = candidate
        lower = upper
    return header


def _has_true_words(seen: Seen, naming: Naming) -> bool:
    """Whether the names are more than numbers with a suffix, such as "2.5 mV"."""
    return TEXT in naming.shape.kinds_at_values(seen) or (
        naming.is_spaced and SPOILT not in seen.kinds
    )


def _follows_blank(seen: Seen, above: Sequence[Seen]) -> bool:
    """Whether blank lines part this line from an earlier one. `above` has no blank lines."""
    return seen is not above[0] and not any(each.row.end + 1 == seen.line for each in above)


def _is_rival(upper: Seen, lower: Seen) -> bool:
    """Whether the line just above reads as a header too, and not as prose or a setting."""
    if upper.row.end + 1 != lower.line or upper.kinds != lower.kinds:
        return False
    return not any(len(cell.split()) > 2 or ":" in cell or "=" in cell for cell in upper.row.cells)
