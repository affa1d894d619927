import datetime as dt
import io
import zipfile
from fractions import Fraction as F

import openpyxl
import pandas as pd
import pytest
import xlwt

import geomconf as gc
from geomconf.exact import limits
from tests.files.table.texts import EXPECTED, ROWS, read, read_noted
from tests.known import WHEAT


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_workbooks_of_each_kind(tmp_path):
    frame = pd.read_csv(WHEAT)
    for name in ("wheat.xlsx", "wheat.ods"):
        frame.to_excel(tmp_path / name, startrow=2, startcol=1)
    old = xlwt.Workbook()
    sheet = old.add_sheet("wheat")
    for i, row in enumerate([frame.columns, *frame.to_numpy()]):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    old.save(tmp_path / "wheat.xls")
    assert [gc.read_xy(path) for path in tmp_path.iterdir()] == [EXPECTED] * 3


def test_sheets_dates_and_numbers_typed_as_text():
    content = workbook(
        a=[["t", "y"], [dt.date(1970, 1, 2), 1.234], [dt.datetime(1970, 1, 3, 6), "2,5"]], b=ROWS
    )
    assert read(content, sheet="A") == ([1, F(9, 4)], [F("1.234"), F("2.5")])
    assert read(content, sheet="b") == EXPECTED
    with pytest.raises(gc.InputError, match=r"'a', 'b'.*--sheet"):
        read(content)
    with pytest.raises(gc.InputError, match="no sheet 'c'"):
        read(content, sheet="c")


def test_workbooks_that_would_fill_the_memory(monkeypatch):
    with pytest.raises(gc.InputError, match="spans more than"):
        read(workbook(a=[[1, 2]] * 3000 + [{"XFD": 1}]))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        repeats = 'table:number-rows-repeated="1000000"', 'table:number-columns-repeated="1000"'
        cell = f'<table:table-cell {repeats[1]} office:value="1"/>'
        archive.writestr("content.xml", f"<table:table-row {repeats[0]}>{cell}")
    with pytest.raises(gc.InputError, match="spans more than"):
        read(stream.getvalue())
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    with pytest.raises(gc.InputError, match="unpacks to more than"):
        read(workbook(a=ROWS))


def test_a_stray_cell_far_below_is_a_footer():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [("x", "y"), (1, 2), (3, 5), (4, 9)]:
        book.active.append(row)
    book.active["AZ1000000"] = "checked"
    book.save(stream)
    x, y, notes = read_noted(stream.getvalue())
    assert (x, y) == ([1, 3, 4], [2, 5, 9])
    assert "line 1000000" in notes


def test_the_size_of_each_ods_sheet_counts_alone(tmp_path, monkeypatch):
    with pd.ExcelWriter(tmp_path / "two.ods") as writer:
        pd.read_csv(WHEAT).to_excel(writer, sheet_name="long", index=False)
        pd.DataFrame([range(50)]).to_excel(writer, sheet_name="wide", index=False)
    monkeypatch.setattr(limits, "WORKBOOK_CELLS", 500)
    assert read(tmp_path / "two.ods", sheet="long") == EXPECTED


def test_a_hidden_sheet_is_read_by_name():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("raw")
    sheet.sheet_state = "hidden"
    for row in ROWS:
        sheet.append(row)
    book.save(stream)
    assert read(stream.getvalue(), sheet="raw") == EXPECTED
    with pytest.raises(gc.InputError, match=r"hidden one.*'raw'"):
        read(stream.getvalue())
