"""The guess: where the table starts and what its columns are called, from the first rows.

Nothing is trusted because it was guessed here. Each line above the table is accounted for below,
and each line from its start on in `body`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from geomconf.exact.errors import InputError
from geomconf.files.table.cells import BLANK, GAP, SPOILT, TEXT, VALUE, Lexicon, name_key
from geomconf.files.table.guess.aligned import Alignment, find_alignment
from geomconf.files.table.guess.header import Header, find_header, names_in
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.guess.names import Naming
from geomconf.files.table.guess.shape import (
    HEAD_ROWS,
    RowShape,
    Seen,
    Source,
    see,
    take_head,
    usual_shape,
)
from geomconf.files.table.guess.titles import account_for_titles, first_row_doubts
from geomconf.files.table.guess.units import rows_of_units
from geomconf.files.table.options import Options
from geomconf.files.table.wording import header_flag

_TRIES = 5  # lines that hold the user's names, and are tried as the header


def find_layout(source: Source, options: Options, lexicon: Lexicon, least: int) -> Layout | None:
    """None if no row has `least` values. Names that the user gave pick the header."""
    head = take_head(source.rows(options.first, options.last), lexicon, least)
    layout = _survey(source, head, options, lexicon, least)
    if layout is None or options.header is not None:
        return layout
    wanted = layout.naming.wanted
    if not wanted or layout.naming.has_wanted(layout.names):
        return layout
    first = layout.sample[0].line if layout.sample else 0
    holders = [
        (index, seen)
        for index, seen in enumerate(head)
        if wanted <= {name_key(cell.lstrip("#% ")) for cell in seen.row.cells}
        and (seen.line <= first or not layout.shape.fits(seen))
    ]
    for index, seen in holders[:_TRIES]:
        below = take_head(source.rows(seen.row.end + 1, options.last), lexicon, least)
        other = _survey(source, below, options, lexicon, least, seen, head[:index])
        if other is not None and other.header and other.naming.has_wanted(other.names):
            if layout.shape.fits(seen) and len(wanted) < 2:
                other.notes.append(
                    f"Line {seen.line} was taken for the header, since it holds the name given. "
                    f"If it is a row of data, give {header_flag(None)}."
                )
            return other
    return layout


def _survey(
    source: Source,
    head: list[Seen],
    options: Options,
    lexicon: Lexicon,
    least: int,
    named: Seen | None = None,
    titles: Sequence[Seen] = (),
) -> Layout | None:
    """`named` is the header if that is settled. Then `titles` lie above it, and `head` below."""
    shape, alignment = usual_shape(head, least), None
    if shape is not None and source.delimiter == " ":
        alignment = find_alignment(head, shape, lexicon)
    if alignment is not None:
        head = [_placed(seen, alignment, lexicon) for seen in head]
        shape = usual_shape(head, least)
    if shape is None:
        return None
    if alignment is not None and len(alignment.columns) != shape.cells:
        alignment = None
    wanted = frozenset(name_key(name) for name in options.names if not _is_position(name, shape))
    widest = max(len(seen.kinds) for seen in head if shape.overlaps(seen))
    naming = Naming(shape, source.delimiter, alignment, wanted, widest)
    if options.header:
        named = _given_header(source, options.header, lexicon)
        titles = [] if options.lines else _seen(source, 1, options.header - 1, lexicon)
    full = [i for i, seen in enumerate(head) if shape.is_row(seen)]
    if named is not None:
        first, header = full[0], _settled_header(named, naming, is_given=bool(options.header))
    elif options.header is not None:  # The user says that there is none.
        first, header = full[0], None
    elif len(full) > 1 and _is_default_header(head[full[0] :]):
        first, header = full[1], Header(head[full[0]], list(head[full[0]].row.cells))
    else:
        first = _first_row(head, full, naming)
        header = find_header(head[:first], naming)
        header = header or _header_outside(source, options, naming, lexicon)
    layout = Layout(naming, lexicon, header, start=0, head=[], roles={}, notes=[])
    start, units = _start(layout, head[:first], head[first].line, options)
    end = max(i for i, seen in enumerate(head) if _may_be_row(seen, shape) or i == first)
    layout = replace(layout, start=start, head=[s for s in head[: end + 1] if s.line >= start])
    above = [*titles, *(seen for seen in head if seen.line < start)]
    is_settled = named is not None or (header is not None and naming.has_wanted(header.names))
    layout = account_for_titles(layout, above, units, is_settled)
    if options.header is None and not is_settled and not (options.lines and options.first > 1):
        layout.notes.extend(first_row_doubts(layout, above))
    return layout


def _may_be_row(seen: Seen, shape: RowShape) -> bool:
    """Whether a line has values where rows do, and is no sentence that holds a few numbers."""
    kinds = shape.kinds_at_values(seen)
    return shape.overlaps(seen) and kinds.count(TEXT) <= kinds.count(VALUE)


def _is_position(name: str, shape: RowShape) -> bool:
    return name.isdecimal() and len(name) < 9 and 1 <= int(name) <= shape.cells


def _seen(source: Source, first: int, last: int, lexicon: Lexicon) -> list[Seen]:
    """The rows of these lines, or the first and the last of them if there are many."""
    middle = min(last, first + HEAD_ROWS)
    rows = [*source.rows(first, middle), *source.rows(max(middle + 1, last - HEAD_ROWS), last)]
    return [see(row, lexicon) for row in rows]


def _placed(seen: Seen, alignment: Alignment, lexicon: Lexicon) -> Seen:
    is_whole = len(seen.kinds) == len(alignment.columns) and not alignment.has_phrases
    if is_whole or seen.is_remark or not seen.values:
        return seen
    cells = alignment.cells(seen.row, lexicon)
    return seen if cells is None else see(seen.row._replace(cells=cells), lexicon)


def _given_header(source: Source, line: int, lexicon: Lexicon) -> Seen:
    for row in source.rows(line, line):
        return see(row, lexicon)
    raise InputError(
        f"Line {line} is blank, so it cannot be the header. Lines count from 1, blank ones too; "
        "`geomconf inspect FILE` shows them."
    )


def _settled_header(seen: Seen, naming: Naming, is_given: bool) -> Header | None:
    names = naming.fit(seen)
    if names is None and is_given:
        raise InputError(
            f"The words of line {seen.line} cannot be matched with the {naming.shape.cells} "
            f"cells of a row. Put quotes around names that hold spaces, or give "
            f"{header_flag(None)} and choose the columns by number."
        )
    return None if names is None else Header(seen, *names)


def _is_default_header(rows: Sequence[Seen]) -> bool:
    """Whether the first row is ",0,1" above an index: pandas' header for unnamed columns."""
    cells = list(rows[0].row.cells)
    is_counted = cells == ["", *map(str, range(len(cells) - 1))]
    return is_counted and all(seen.kinds[0] != BLANK for seen in rows[1:3])


def _first_row(head: Sequence[Seen], full: Sequence[int], naming: Naming) -> int:
    """The first full row that is not a lone line of numbers among the titles."""
    for index, following in pairwise(full):
        between = head[index + 1 : following]
        headers = [seen for seen in between if not seen.is_remark and names_in(seen, naming)]
        if any(seen.announces for seen in between):
            continue
        is_headed = any(names_in(seen, naming) for seen in head[max(0, index - 1) : index])
        # Just above the names, a line with all of a row's cells may be a row above a bad one.
        is_whole = head[index].filled >= naming.shape.rows[-1].filled
        if not headers or is_headed or (is_whole and headers[-1].line == head[index].row.end + 1):
            return index
    return full[-1]


def _header_outside(
    source: Source, options: Options, naming: Naming, lexicon: Lexicon
) -> Header | None:
    """The nearest header above the lines that the user chose."""
    shape = naming.shape
    outside = _seen(source, 1, options.first - 1, lexicon)
    stretches = [list(part) for is_row, part in groupby(outside, shape.is_row) if not is_row]
    for stretch in reversed(stretches):
        header = find_header(stretch, naming)
        if header is not None and len(header.names) >= shape.rows[0].filled:
            return header
    return None


def _start(
    layout: Layout, above: Sequence[Seen], first: int, options: Options
) -> tuple[int, list[Seen]]:
    """The line where data start, and the rows of units. `first` is the first full row's line."""
    if layout.header is None:
        return min((seen.line for seen in _rows_above(layout, above, first)), default=first), []
    header = layout.header.seen
    below = [seen for seen in above if seen.line > header.line]
    units = list(rows_of_units(header, below, layout.shape, layout.notes))
    return max([header, *units][-1].row.end + 1, options.first), units


def _rows_above(layout: Layout, above: Sequence[Seen], first: int) -> Iterator[Seen]:
    """With no header, the lines just above that may be rows with a bad cell. They are data."""
    shape = layout.shape
    for seen in reversed(above):
        if seen.is_remark and not layout.is_labelled(seen.row):
            first = seen.line
            continue
        kinds = {seen.kinds[j : j + 1] for j in shape.values}
        is_whole, adjoins = len(seen.kinds) == shape.cells, seen.row.end + 1 == first
        is_bad = is_whole and bool(kinds & {VALUE, SPOILT, GAP})
        is_label = is_whole and kinds == {BLANK} and shape.rows[0].kinds[0] == seen.kinds[0]
        if not (
            (is_bad and TEXT not in kinds)
            or (adjoins and (is_bad or is_label or shape.overlaps(seen)))
        ):
            return
        first = seen.line
        yield seen
