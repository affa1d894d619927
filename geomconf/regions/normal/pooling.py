"""The note on a shelf life whose table seems to hold several batches, pooled as one."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from geomconf.exact.columns import frames
from geomconf.exact.columns.label_column import label_text
from geomconf.exact.errors import quote

_BATCH = re.compile(r"batch|(?<![a-z])lot(?!t)|(?-i:Lot)|(?<![a-z])charge", re.IGNORECASE)
_REPLICATE = re.compile(r"rep($|[^a-z]|l|eat)", re.IGNORECASE)
_MOST_ROWS = 2000  # that are looked at
_MOST_COLUMNS = 50


def remember(found: object, column: str | None) -> None:
    """Keep the column's name with a result, which does not keep the table that had it."""
    vars(found)["_pooled_column"] = column


def notes_on(found: object) -> list[str]:
    return notes(vars(found).get("_pooled_column"))


def notes(column: str | None) -> list[str]:
    if column is None:
        return []
    return [
        f"The column {quote(column)} parts the rows into groups, and those are pooled here. "
        "One batch can fail long before the pool does. If they are batches, use `geomconf "
        "shelf-life` with --batch and that column (in Python, gc.shelf_life with batch=); to see "
        "each alone, use --by (in Python, gc.by_group)."
    ]


def column_among(
    unused: Mapping[str, Sequence[str]], within: Sequence[object] | None = None
) -> str | None:
    """The column that most looks like batches, given the first cells of each.

    `within` labels the rows that are analysed apart already. A column must part those further.
    """
    if within is not None:
        unused = {name: cells for name, cells in unused.items() if _parts_further(cells, within)}
    named = (
        name for name, cells in unused.items() if _BATCH.search(name) and len(set(cells) - {""}) > 1
    )
    grouped = (
        name for name, cells in unused.items() if not _REPLICATE.match(name) and _repeats(cells)
    )
    return next(named, None) or next(grouped, None)


def _parts_further(cells: Sequence[str], within: Sequence[object]) -> bool:
    pairs = {(label, cell) for label, cell in zip(within, cells, strict=False) if cell}
    return len(pairs) > len({label for label, _ in pairs})


def _repeats(cells: Sequence[str]) -> bool:
    """Whether it has several labels that each repeat. Numbers must be whole, and come thrice."""
    counts = Counter(cell for cell in cells if cell)
    least = 2
    if all(re.fullmatch(r"[-+]?[\d.,]+", label) for label in counts):
        if not all(label.isdecimal() for label in counts):
            return False
        least = 3
    # The first rows may end just after a group has begun.
    repeated = [count >= least or label == cells[-1] for label, count in counts.items()]
    return len(counts) > 1 and all(repeated)


def column_in(
    data: Any,
    used: Collection[Any],
    by_name_only: bool = False,
    within: Sequence[str] | None = None,
) -> str | None:
    """As `column_among`, for a user's frame, less the columns whose names are `used`."""
    if data is None:
        return None
    taken = [name for name in used if isinstance(name, str)]
    names = [name for name in frames.column_names(data) if isinstance(name, str)]
    names = [name for name in names if _BATCH.search(name) or not by_name_only]
    unused = {}
    for name in [name for name in names if name not in taken][:_MOST_COLUMNS]:
        with suppress(TypeError):  # A mapping may also hold what is no column.
            unused[name] = _first_cells(data[name])
    return column_among(unused, within)


def _first_cells(values: Iterable[Any]) -> list[str]:
    if isinstance(values, str) or iter(values) is values:  # An iterator is the user's to spend.
        return []
    return [label_text(value) for value in islice(values, _MOST_ROWS)]
