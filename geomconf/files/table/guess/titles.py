"""The account of the lines above the table: none that could be data is skipped in silence."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from geomconf.exact.errors import quote
from geomconf.files.table.cells import BLANK, GAP, SPOILT, TEXT, VALUE, tidy
from geomconf.files.table.guess.aligned import phrases
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.shape import Seen, uncommented
from geomconf.files.table.wording import header_flag, lines_flag, lines_text


def account_for_titles(
    layout: Layout, above: Sequence[Seen], units: Sequence[Seen], is_settled: bool
) -> Layout:
    """The layout with these lines' roles and notes. `is_settled`: the user picked the header."""
    header = [layout.header.seen] if layout.header else []
    taken = {seen.line for seen in (*header, *units)}
    skipped = [seen for seen in above if seen.line not in taken]
    roles = {
        line: "comment" if role == "title" and seen.is_remark else role
        for role, part in (("title", skipped), ("units", units), ("header", header))
        for seen in part
        for line in range(seen.line, seen.row.end + 1)
    }
    notes = [
        *layout.notes,
        *([layout.header.doubt] if layout.header and layout.header.doubt else []),
    ]
    comments = [s.line for s in skipped if s.is_remark and is_commented_row(layout, s)]
    titles = [seen for seen in skipped if not seen.is_remark]
    is_announced = any(seen.announces for seen in (*above, *header))
    blocks = [] if is_announced else list(_blocks(titles, layout))
    doubtful = {seen.line for block in blocks for seen in block}
    doubtful |= {seen.line for seen in titles if _could_be_row(seen, layout, is_announced)}
    numbered = {seen.line for seen in titles if len(seen.values) > 1}
    if not header and not is_announced and len(numbered) >= len(layout.sample):
        doubtful |= numbered  # They have as good a claim to be the table.
    if comments:
        notes.append(commented_rows_note(comments))
    if doubtful:
        notes.append(
            f"{lines_text(doubtful, 'holds numbers, but was', 'hold numbers, but were')} taken for "
            "titles and not read. To read other lines, give --lines FIRST:LAST or --header LINE "
            "(in Python, lines= or header=)."
        )
    rivals = [block for block in blocks if all(map(layout.shape.overlaps, block))]
    rival = (rivals[0][0].line, rivals[0][-1].line) if rivals and not is_settled else None
    repeatable = [seen for seen in (*titles, *units, *header) if not layout.shape.overlaps(seen)]
    heading = {seen.wording: roles[seen.line] for seen in repeatable} if header else {}
    return replace(layout, roles=roles, notes=notes, heading=heading, rival=rival)


def is_commented_row(layout: Layout, seen: Seen) -> bool:
    """Whether a comment may be a row: with its mark taken off, or with a bad first cell."""
    shape = layout.shape
    if shape.fits(seen) or shape.fits(uncommented(seen.row, layout.lexicon, layout.is_spaced)):
        return True
    # A spreadsheet writes "#####" or an error's name, in any language, where a value should be.
    is_error = re.fullmatch(r"#\S+", seen.row.cells[0].strip()) is not None
    has_the_rest = bool(seen.values) and shape.values - {0} <= seen.values
    return is_error and has_the_rest and len(seen.kinds) == shape.cells


def commented_rows_note(lines: Sequence[int]) -> str:
    return (
        f"{lines_text(lines, 'has', 'have')} the shape of a row, but a comment's mark, and so "
        "went unread. To read such a line, remove the mark that begins it."
    )


def _blocks(titles: Sequence[Seen], layout: Layout) -> Iterator[list[Seen]]:
    """Runs of two or more lines that are mostly values, and so may be a table of their own."""

    def is_tabular(seen: Seen) -> bool:
        words = seen.kinds.count(TEXT) + seen.kinds.count(SPOILT)
        return layout.shape.overlaps(seen) or len(seen.values) > max(1, words)

    for tabular, run in groupby(titles, is_tabular):
        if tabular and len(block := list(run)) > 1:
            yield block


def _could_be_row(seen: Seen, layout: Layout, is_announced: bool) -> bool:
    if layout.shape.fits(seen):
        return True
    if layout.header is not None or is_announced:
        return False
    if not seen.values:  # Its numbers may be parted by another delimiter.
        return bool(re.fullmatch(r"[^\w]*\d[\d.,]*[ \t;|,]+[-+.]?\d[\W\d]*", seen.row.text))
    # No header parts these lines from the table, so one with a bad or a lost cell may be a row.
    is_near = seen.row.end + 1 == layout.start and len(seen.values) > seen.kinds.count(TEXT)
    is_alike = layout.shape.overlaps(seen) or len(seen.kinds) == layout.width
    return is_near or is_alike or set(seen.kinds) <= {VALUE, GAP, BLANK}


def first_row_doubts(layout: Layout, above: Sequence[Seen]) -> Iterator[str]:
    """A note if the first row may hold names that are numbers, or its commas be decimal marks."""
    if len(layout.sample) < 2:
        return
    first, rest = layout.sample[0], layout.sample[1:]
    header = layout.header
    is_headed = header and all(header.names[j] for j in layout.numeric[1:] or layout.numeric)
    has_word = any(first.kind(j) == TEXT for j in layout.numeric)
    if has_word or (not is_headed and _stands_out(first, rest, layout)):
        yield (
            f"Line {first.line} was read as data, but is unlike the rows below. If it holds the "
            f"columns' names, give {header_flag(first.line)}. To confirm it as data, give "
            f"{header_flag(None) if header is None else lines_flag(first.line)}."
        )
    if header is None and layout.is_spaced and (label := _parted_label(layout)):
        yield (
            f"The words of {quote(label)} on line {first.line} were read as a column each. If they "
            "are one label, put quotes around each such label, or name the columns in a header."
        )
    is_split = all(re.fullmatch(r"-?\d+,\d+", seen.row.text) for seen in layout.sample)
    name = next((s for s in above[-1:] if s.kinds == TEXT and s.row.end + 1 == first.line), None)
    if header is None and is_split and name and len(name.row.text.split()) < 3:
        yield (
            f"Line {name.line} was taken for a title, above two columns. If it names one column "
            "of numbers with decimal commas, give --delimiter ';' (in Python, delimiter=)."
        )


def _parted_label(layout: Layout) -> str | None:
    """A label such as "plot 1" in the first row, if wider gaps part the cells of every row."""
    whole = (seen for seen in layout.sample if all(seen.row.cells))
    rows = [[phrase[0] for phrase in phrases(seen.row)] for seen in whole]
    if len(set(map(len, rows))) != 1 or not 2 < len(rows[0]) < layout.width:
        return None
    is_mixed = (p for p in rows[0] if {TEXT, VALUE} <= set(layout.lexicon.kinds(p.split())))
    return next((label for label in is_mixed if '"' not in label), None)


def _pattern(cell: str) -> str:
    """What like labels share: "A1" and "B12" give "A9", "ab" and "cde" give "a"."""
    for kind, stand_in in ((r"\d+", "9"), ("[a-z]+", "a"), ("[A-Z]+", "A")):
        cell = re.sub(kind, stand_in, cell.strip())
    return cell


def _stands_out(first: Seen, rest: Sequence[Seen], layout: Layout) -> bool:
    rows = [seen for seen in rest if len(seen.kinds) == len(first.kinds)]
    if not rows:
        return False
    own = [tidy(cell) for cell in first.row.cells]
    columns = [[tidy(seen.row.cells[j]) for seen in rows] for j in range(len(own))]
    if own == list(map(str, range(len(own)))):  # pandas' names for columns that have none
        return len(own) > 2 or columns[0][0] != "1" or not columns[1][0].isdecimal()
    for j, (cell, cells) in enumerate(zip(own, columns, strict=True)):
        is_label = j not in layout.numeric and first.kinds[j] == TEXT
        is_corner = j == 0 and not cell and all(cells)
        if is_corner or (is_label and cell not in cells and _is_odd_label(cell, cells)):
            return True
    values = [j for j in first.values if j in layout.numeric]
    return bool(values) and all(_is_odd_number(own[j], columns[j]) for j in values)


def _is_odd_label(label: str, others: Sequence[str]) -> bool:
    common = "sample id name label group well run site batch lot plate country subject item"
    return label.lower() in common.split() or _pattern(label) not in map(_pattern, others)


def _is_odd_number(cell: str, others: Sequence[str]) -> bool:
    """A whole number above decimals, or far from whole ones. The guess only brings a note."""
    if not re.fullmatch(r"[1-9]\d{0,15}", cell):
        return False
    whole = [int(other) for other in others if re.fullmatch(r"-?\d{1,15}", other)]
    if 2 * len(whole) < len(others):
        return True
    spread = max(whole) - min(whole)
    return len(whole) > 1 and not min(whole) - 3 * spread <= int(cell) <= max(whole) + 3 * spread
