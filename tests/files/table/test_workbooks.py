import datetime as dt
import io
import re
import zipfile
from fractions import Fraction as F

import openpyxl
import pandas as pd
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import geomconf as gc
from geomconf.exact import limits
from geomconf.files.table.workbooks.archive import unpack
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
    for name, engine in (("wheat.xlsx", "openpyxl"), ("wheat.ods", "odf")):
        frame.to_excel(tmp_path / name, startrow=2, startcol=1, engine=engine)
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
    with pd.ExcelWriter(tmp_path / "two.ods", engine="odf") as writer:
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


def formatted(kind, values, number_format, is_1904=False):
    """A workbook whose x are these numbers in this format: a code, or a built-in one's number."""
    stream = io.BytesIO()
    if kind == "xls":
        book = xlwt.Workbook()
        book.dates_1904 = is_1904
        if isinstance(number_format, int):
            book._Workbook__styles._num_formats[str(number_format)] = number_format
        sheet, style = book.add_sheet("a"), xlwt.easyxf(num_format_str=str(number_format))
        for i, value in enumerate(values):
            sheet.write(i, 0, value, style)
            sheet.write(i, 1, i * i)
        book.save(stream)
        return stream.getvalue()
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904 if is_1904 else book.epoch
    for i, value in enumerate(values):
        book.active.append([value, i * i])
        book.active.cell(i + 1, 1).number_format = (
            "h:mm" if number_format in range(99) else number_format
        )
    book.save(stream)
    built_in = f'numFmtId="{number_format}"'.encode()
    return edited(stream.getvalue(), "xl/styles.xml", b'numFmtId="20"', built_in)


def edited(content, part, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            text = source.read(name)
            target.writestr(name, text.replace(old, new) if name == part else text)
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["xls", "xlsx"])
@pytest.mark.parametrize("number", [20, 32, 33, 55])
def test_a_clock_runs_on_past_24_hours(kind, number):
    x, _ = read(formatted(kind, [0.25, 1.5, 2.75], number))
    assert (x, x.labels.durations) == ([0.25, 1.5, 2.75], True)


@pytest.mark.parametrize("kind", ["xls", "xlsx"])
@pytest.mark.parametrize(("is_1904", "day_zero"), [(False, -25569), (True, -24107)])
def test_dates_count_from_the_workbooks_own_day_zero_and_may_precede_it(kind, is_1904, day_zero):
    serials = [-14548, -0.75, 44000.5]
    x, _ = read(formatted(kind, serials, "yyyy-mm-dd", is_1904))
    assert (x, x.is_dates) == ([day_zero + each for each in serials], True)


def test_a_1904_workbook_with_excels_second_element_of_properties():
    """python-calamine 0.8 and 0.9 take this element for the first, and so count from 1900."""
    more = b'<extLst><ext xmlns:x15="x15"><x15:workbookPr a="1"/></ext></extLst></workbook>'
    content = formatted("xlsx", [24107, 24108, 24110], "yyyy-mm-dd", is_1904=True)
    assert read(edited(content, "xl/workbook.xml", b"</workbook>", more))[0] == [0, 1, 3]


@pytest.mark.parametrize("kind", ["xls", "xlsx"])
@pytest.mark.parametrize(("code", "is_noted"), [("0%", True), ("0.0%", True), ('0.0"%"', False)])
def test_a_cell_shown_in_percent_keeps_its_stored_value_with_a_note(kind, code, is_noted):
    x, _, notes = read_noted(formatted(kind, [1.002, 0.991, 0.985], code))
    assert (x[0], "95% is 0.95" in notes) == (F("1.002"), is_noted)


@pytest.mark.parametrize("error", ["#GETTING_DATA", "#BUSY!"])
def test_an_error_in_the_first_column_is_a_gap_and_no_comment(error):
    content = workbook(a=[("x", "y"), (1, 2), (error, 7), (3, 5), (4, 9)])
    with pytest.raises(gc.InputError, match=r"Line 3.*missing"):
        read(content)


@pytest.mark.parametrize("error", ["#NV", "########", "#ЗНАЧ!"])
def test_an_unknown_error_in_the_first_column_gets_a_note(error):
    assert "Line 3 has the shape of a row" in read_noted(f"x,y\n1,2\n{error},7\n3,5\n4,9")[2]


def test_ods_cells_with_no_type_and_with_a_percentage(tmp_path):
    pd.DataFrame({"x": [1, 77, 4], "y": [2, 88, 9]}).to_excel(
        tmp_path / "a.ods", index=False, engine="odf"
    )
    content = (tmp_path / "a.ods").read_bytes()
    for number in (77, 88):
        typed = b'office:value-type="float" office:value="%d"' % number
        content = edited(content, "content.xml", typed, b"")
    assert b"77" not in b"".join(re.findall(rb'value="\d+', unpack(content)["content.xml"]))
    x, y, notes = read_noted(edited(content, "content.xml", b'"float"', b'"percentage"'))
    assert (x, y) == ([1, 77, 4], [2, 88, 9])
    assert "Lines 2, 4 have cells shown in percent" in notes
