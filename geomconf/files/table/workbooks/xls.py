"""What calamine passes over in an xls workbook, as xlrd reads it."""

import io

import xlrd

from geomconf.files.table.workbooks.formats import shown_as, time_text
from geomconf.files.table.workbooks.sheet import Marks


def xls_marks(content: bytes) -> dict[str, Marks]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    keys = (style.format_key for style in book.xf_list)
    codes = ((key, getattr(book.format_map.get(key), "format_str", None)) for key in keys)
    shown = [shown_as(*code) for code in codes]
    found = {}
    for sheet in book.sheets():
        hidden = [number for number, row in sheet.rowinfo_map.items() if row.hidden]
        found[sheet.name] = marks = Marks(hidden=hidden)
        for i in range(sheet.nrows):
            for j, cell in enumerate(sheet.row(i)):
                text = None
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    text = xlrd.error_text_from_code.get(cell.value, "#N/A")
                elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
                    text = "#N/A"  # A formula that gave no text, or that was never computed.
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    text = time_text(shown[cell.xf_index], cell.value, bool(book.datemode))
                elif cell.ctype == xlrd.XL_CELL_NUMBER and shown[cell.xf_index] == "percentage":
                    marks.percentages.append((i, j))
                elif cell.ctype == xlrd.XL_CELL_NUMBER and shown[cell.xf_index] == "below":
                    marks.bounds.append((i, j))
                if text is not None:
                    marks.cells[i, j] = text
    return found
