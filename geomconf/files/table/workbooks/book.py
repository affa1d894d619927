"""The sheet of a workbook that holds the table."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import VALUE, Lexicon
from geomconf.files.table.guess.shape import HEAD_ROWS
from geomconf.files.table.options import END
from geomconf.files.table.wording import names_text
from geomconf.files.table.workbooks import archive
from geomconf.files.table.workbooks.ods import mend_ods
from geomconf.files.table.workbooks.sheet import Marks, Sheet
from geomconf.files.table.workbooks.xlsx import mend_xlsx

_CHOOSE = "with --sheet (in Python, sheet=)"


def read_sheet(content: bytes, wanted: str | int | None, lexicon: Lexicon, least: int) -> Sheet:
    """The sheet that was named, or the one visible sheet whose rows have `least` values."""
    with _reporting():
        content, marks = _mended(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        if wanted is not None:
            return _sheet(book, _named(book.sheet_names, wanted), marks)
        tabular = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        hidden = [each.name for each in tabular if each.visible != SheetVisibleEnum.Visible]
        sheets = [_sheet(book, each.name, marks) for each in tabular if each.name not in hidden]
    tables = [sheet for sheet in sheets if _has_table(sheet, lexicon, 2)]
    tables = tables or [sheet for sheet in sheets if _has_table(sheet, lexicon, least)]
    if len(tables) > 1:
        listed = names_text(sheet.name for sheet in tables)
        raise InputError(f"Several sheets hold numbers: {listed}. Choose one {_CHOOSE}.")
    if not tables and hidden:
        raise InputError(
            f"No visible sheet holds a table. Name a hidden one {_CHOOSE}: {names_text(hidden)}."
        )
    filled = [sheet for sheet in sheets if any(sheet.rows(1, END))]
    return [*tables, *filled, Sheet("", [], Marks())][0]


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(
            f"The file is not a workbook that can be read: {quote(str(error))}. "
            "Save it again as xlsx or CSV, with no password."
        ) from None


def _mended(content: bytes) -> tuple[bytes, dict[str, Marks]]:
    if not content.startswith(b"PK"):
        from geomconf.files.table.workbooks.xls import xls_marks

        return content, xls_marks(content)
    parts = archive.unpack(content)
    if "content.xml" in parts:
        marks = mend_ods(parts)
    elif any(name.lower().endswith("workbook.xml") for name in parts):
        marks = mend_xlsx(parts)
    elif any(name.lower().endswith("workbook.bin") for name in parts):
        return content, {}
    else:
        raise InputError("The file is a zip archive, and not a workbook. Unpack it first.")
    return archive.pack(parts), marks


def _sheet(book: CalamineWorkbook, name: str, marks: dict[str, Marks]) -> Sheet:
    found, known = book.get_sheet_by_name(name), marks.get(name, Marks(is_blind=True))
    known.merged += found.merged_cell_ranges or []
    return Sheet(name, found.to_python(skip_empty_area=False), known)


def _named(names: list[str], sheet: str | int) -> str:
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return names[sheet]
    alike = [name for name in names if name.strip().casefold() == str(sheet).strip().casefold()]
    if alike and isinstance(sheet, str):
        return sheet if sheet in alike else alike[0]
    raise InputError(f"There is no sheet {quote(sheet)}. The sheets are {names_text(names)}.")


def _has_table(sheet: Sheet, lexicon: Lexicon, least: int) -> bool:
    head = islice(sheet.rows(1, END), HEAD_ROWS)
    return sum(lexicon.kinds(row.cells).count(VALUE) >= least for row in head) > 1
