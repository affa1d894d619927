"""`read_xy`: exact columns from a table, as people save them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any, Literal

from geomconf.exact.arguments import Missing, PathLike
from geomconf.exact.columns.censoring import split_nondetects
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.label_column import LabelColumn, warn_of_lost_labels
from geomconf.exact.columns.nondetects import with_nondetects
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import quote, warn
from geomconf.files.table.options import Wanted, to_options
from geomconf.files.table.reading import TableReading


def read_xy(
    source: PathLike | IO[bytes] | IO[str],
    *,
    x: str | int | Sequence[str | int] | None = None,
    y: str | int | None = None,
    sheet: str | int | None = None,
    decimal: Literal[".", ","] | None = None,
    date_format: str | None = None,
    missing: Missing = "error",
    totals: Literal["error", "drop", "keep"] = "error",
    delimiter: str | None = None,
    encoding: str | None = None,
    header: int | Literal[False, "none"] | None = None,
    lines: tuple[int | None, int | None] | str | None = None,
    na_values: Iterable[str | float] | str | float | None = None,
    fill_down: bool = False,
    ignore_marks: bool = False,
    nondetects: bool = False,
    censored: str | int | None = None,
) -> tuple[Column, Column]:
    """Exact x and y from a text table or a workbook.

    Every line is accounted for, and no number passes through a float. Where two readings fit, the
    file is refused with an `InputError` that names the option which settles it, or a warning names
    the other reading. Dates become days since 1970-01-01, and lengths of time become days.
    `geomconf inspect FILE` shows what would be read.

    Parameters
    ----------
    source : path, open file, or "-"
        CSV or other text, or an xlsx, xls or ods workbook. "-" is standard input.
    x, y : str or int, optional
        A column's name, or its position from 0. Needed if more than two columns hold numbers.
        x may also be a list of the columns that make up a date, such as ["year", "month", "day"]
        or ["Date", "Time"].
    sheet : str or int, optional
        A sheet's name, or its position from 0. Needed if several visible sheets hold numbers.
    decimal : "." or ",", optional
        The decimal mark, where no cell shows it.
    date_format : str, optional
        How x spells dates, in the codes of `strptime`, such as "%d/%m/%Y"; or "serial" for a
        spreadsheet's count of days.
    missing : "error" or "drop"
        What to do with a row whose x or y is empty, NA, or one of `na_values`.
    totals : "error", "drop" or "keep"
        What to do with a row that looks like a total or a mean of the others.
    delimiter : str, optional
        The character between cells, or "tab" or "space".
    encoding : str, optional
        The text's encoding, such as "cp1250".
    header : int or False, optional
        The line that holds the names, counted from 1, or False if there is none.
    lines : pair of int, optional
        The first and the last line to read, counted from 1. None leaves an end open.
    na_values : list of str or numbers, optional
        Further marks for a missing value, such as "-99.99".
    fill_down : bool
        Whether a blank x is the same as the x above it, as in a set of replicates.
    ignore_marks : bool
        Whether to pass over footnote marks, as in "22.1*", and a remark after the last column.
    nondetects : bool
        Whether to read a y such as "<0.5" or "ND<10" as a non-detect. y then holds the limit, and
        marks the row in `y.censored`. Only `trend_line` takes such a column.
    censored : str or int, optional
        A column that flags the non-detects, with "<" or true, where y holds their limits.

    Returns
    -------
    x, y : Column
        Sequences of Fractions that carry their names, and that every method takes.

    Examples
    --------
    >>> import geomconf as gc
    >>> import io
    >>> x, y = gc.read_xy(io.StringIO("Trial 7\\n\\ndose;yield\\n1,5;2 000\\n2,25;-3"))
    >>> x
    Column([1.5, 2.25], name='dose', length=2)
    >>> text = io.StringIO("year ppm\\n1958 315.7\\n1959 -99.99\\n1960 316.9")
    >>> gc.read_xy(text, na_values=["-99.99"], missing="drop")[1]
    Column([315.7, 316.9], name='ppm', length=2)
    """
    further = {} if censored is None else {"censored": Wanted(censored, "flags")}
    found = read_table(
        source,
        further,
        x=x,
        y=y,
        sheet=sheet,
        decimal=decimal,
        date_format=date_format,
        missing=missing,
        totals=totals,
        delimiter=delimiter,
        encoding=encoding,
        header=header,
        lines=lines,
        na_values=na_values,
        fill_down=fill_down,
        ignore_marks=ignore_marks,
        nondetects=nondetects,
    ).sample
    if censored is None:
        return found.x, found.y
    entries, flags = split_nondetects(found.y, found.further["censored"])
    assert flags is not None
    return found.x, with_nondetects(entries.present, flags)


@dataclass(frozen=True)
class Table:
    """What a command reads from its file."""

    sample: Sample
    by: list[LabelColumn]  # a label for every row, dropped ones too; "" where it has none
    unused: dict[str, list[str]]  # the first cells of each other column, by its name
    first_labels: list[tuple[str, ...]]  # those rows' cells in the columns of labels and groups


def read_table(
    source: Any,
    further: Mapping[str, Wanted] | None = None,
    by: Sequence[str] = (),
    needs_y: bool = True,
    **options: Any,
) -> Table:
    """As `read_xy`, with further columns and those of the groups. None is taken for x or y.

    Without `needs_y` it reads x alone, which then stands for y too.
    """
    groups = {f"by {quote(name)}": Wanted(name, "groups") for name in by}
    reading = _read(source, options | {"further": {**(further or {}), **groups}}, needs_y)
    layout, chosen = reading.layout, reading.chosen
    assert layout is not None
    points = Sample(reading.columns["x"], reading.columns["y" if needs_y else "x"])
    columns: dict[str, Column | LabelColumn] = {}
    for role in further or ():
        if role in reading.columns:
            columns[role] = reading.columns[role]
        elif role in reading.texts:
            columns[role] = reading.texts[role].select(points.rows)
            warn_of_lost_labels(reading.texts[role], points.rows, role)
    unused = {
        layout.label(j): layout.aligned_cells(j)
        for j in range(layout.width)
        if j not in chosen.values()
    }
    labels = [reading.texts[role] for role in groups]
    first_labels = zip(
        *(layout.aligned_cells(chosen[role]) for role in reading.texts), strict=False
    )
    return Table(Sample(points.x, points.y, columns), labels, unused, list(first_labels))


def column_names(source: Any, **options: Any) -> list[str]:
    """What the table's columns are called, whichever of them hold numbers."""
    _, layout = TableReading.of(source, to_options(**options), needs_y=False).survey()
    return list(map(layout.label, range(layout.width)))


def read_x(source: Any, **options: Any) -> Column:
    """As `read_xy`, but of x alone. If y is named, its gaps drop rows too."""
    return _read(source, options, needs_y=False).columns["x"]


def _read(source: Any, options: dict[str, Any], needs_y: bool) -> TableReading:
    reading = TableReading.of(source, to_options(**options), needs_y)
    reading.run()
    for note in reading.notes:
        warn(note)
    return reading
