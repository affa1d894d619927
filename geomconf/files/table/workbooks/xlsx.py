"""An xlsx workbook, mended so that calamine passes over nothing and holds no empty rows.

calamine gives error cells and formulas without a value as empty, and some times wrongly.
Each such cell is turned into text before calamine sees it.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree import ElementTree

from geomconf.files.table.cells import UNCOMPUTED, is_gap_word
from geomconf.files.table.workbooks.archive import check_extent
from geomconf.files.table.workbooks.formats import Shown, shown_as, time_text
from geomconf.files.table.workbooks.sheet import Marks

_CELL = re.compile(rb"<((?:\w+:)?)c(\s[^>]*?)?(?<!/)>(.*?)</\1c>", re.DOTALL)
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?(?<!/)>([^<]*)<")
_ROW = re.compile(rb"<(?:\w+:)?row(\s[^>]*)?>")
_PLACE = re.compile(rb"""(\sr=["'])([A-Za-z]{0,7})(\d{1,12})(?=["'])""")
# A cell that closes at once has a style and no value, and costs nothing.
_FILLED = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^>/]*>""")
_CHEAP_CELLS = 100_000  # So many empty cells cost less than cutting them out.


def mend_xlsx(parts: dict[str, bytes]) -> dict[str, Marks]:
    """Change the parts in place, and give the marks of each sheet by its name."""
    name = next(name for name in parts if name.lower().endswith("workbook.xml"))
    book = ElementTree.fromstring(parts[name])
    asks = (each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    styles = next((part for key, part in parts.items() if key.lower().endswith("styles.xml")), b"")
    is_stale, shown = any(asks), _shown_by_style(styles)
    is_1904 = any(each.get("date1904") in ("1", "true") for each in book.iterfind("{*}workbookPr"))
    found = {}
    for sheet, part in _sheet_parts(parts, name, book):
        found[sheet] = marks = Marks(hidden=list(_hidden_rows(parts[part])))
        mended = _Mender(shown, is_1904, is_stale, marks).mended(parts[part])
        parts[part] = _squeezed(mended, marks)
    return found


def _sheet_parts(
    parts: dict[str, bytes], name: str, book: ElementTree.Element
) -> Iterator[tuple[str, str]]:
    folder, file = posixpath.split(name)
    known = {key.lower().replace("\\", "/"): key for key in parts}
    links = ElementTree.fromstring(parts[known[f"{folder}/_rels/{file}.rels".lower().lstrip("/")]])
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        target = targets.get(link, "").lower()
        path = posixpath.normpath(posixpath.join(folder.lower(), target)).lstrip("/")
        if part := known.get(path) or known.get(target):
            yield sheet.get("name", ""), part


def _shown_by_style(xml: bytes) -> dict[bytes, Shown]:
    if not xml:
        return {}
    styles = ElementTree.fromstring(xml)
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {each.get("numFmtId"): each.get("formatCode") for each in formats}
    numbers = (each.get("numFmtId", "0") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % style: shown_as(int(n), codes.get(n)) for style, n in enumerate(numbers)}


def _attribute(attributes: bytes | None, name: bytes) -> bytes:
    match = re.search(rb"""\s%s=["']([^"']*)""" % name, attributes or b"")
    return match[1] if match else b""


def _hidden_rows(xml: bytes) -> Iterator[int]:
    number = 0
    for row in _ROW.finditer(xml if b"hidden=" in xml else b""):
        number = int(_attribute(row[1], b"r") or number + 1)
        if _attribute(row[1], b"hidden") in (b"1", b"true"):
            yield number - 1


def _column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**i for i, code in enumerate(reversed(letters.upper())))


@dataclass
class _Mender:
    shown: dict[bytes, Shown]  # by the number of a cell's style
    is_1904: bool
    is_stale: bool  # the workbook asks to be recalculated, as those written by programs do
    marks: Marks

    def mended(self, xml: bytes) -> bytes:
        has_formulas = bool(_FORMULA.search(xml))
        has_errors = b't="e"' in xml or b"t='e'" in xml
        if not (has_formulas or has_errors or self._has_misread_formats(xml)):
            return xml
        computed = self._computed_columns(xml) if has_formulas and self.is_stale else set()
        return _CELL.sub(lambda cell: self._cell(cell, computed), xml)

    def _has_misread_formats(self, xml: bytes) -> bool:
        """Whether a cell may be a clock, a percentage, a bound, or a negative date."""
        if {"clock", "percentage", "below"} & set(self.shown.values()):
            return True
        dates = b"|".join(style for style, shown in self.shown.items() if shown == "date")
        return bool(dates and re.search(rb"""s=["'](?:%s)["'][^>]*>\s*<[^>]*>\s*-""" % dates, xml))

    @staticmethod
    def _computed_columns(xml: bytes) -> set[bytes]:
        """The columns where some formula has a value other than 0, which no placeholder is."""
        return {
            _attribute(cell[2], b"r").rstrip(b"0123456789")
            for cell in _CELL.finditer(xml)
            if _FORMULA.search(cell[3])
            and (v := _VALUE.search(cell[3]))
            and v[1] not in (b"", b"0")
        }

    def _cell(self, cell: re.Match[bytes], computed: set[bytes]) -> bytes:
        prefix, attributes, inside = cell.groups(b"")
        text = self._text(attributes, inside, computed)
        if text is None:
            return cell[0]
        kept = re.sub(rb"""\s[ts]=["'][^"']*["']""", b"", attributes)
        return b'<%sc%s t="str"><%sv>%s</%sv></%sc>' % (prefix, kept, prefix, text, prefix, prefix)

    def _text(self, attributes: bytes, inside: bytes, computed: set[bytes]) -> bytes | None:
        """What the cell must say, if calamine would say something else."""
        kind, stored = _attribute(attributes, b"t"), _VALUE.search(inside)
        value = stored[1].strip() if stored else b""
        if kind == b"e":
            return value if is_gap_word(value.decode()) else b"#N/A"
        if _FORMULA.search(inside):
            is_empty_text = kind in (b"str", b"inlineStr") and re.search(rb"[<:](v|is)\b", inside)
            if not value and not is_empty_text:
                return UNCOMPUTED.encode()
            if value == b"0" and self.is_stale and kind in (b"", b"n"):
                place = _PLACE.search(attributes)
                if place is None or place[2] not in computed:
                    return UNCOMPUTED.encode()
                self.marks.zeros.append(_position(place))
        if not value or kind not in (b"", b"n"):
            return None
        shown = self.shown.get(_attribute(attributes, b"s") or b"0", "other")
        if shown == "percentage" and (place := _PLACE.search(attributes)):
            self.marks.percentages.append(_position(place))
        if shown == "below" and (place := _PLACE.search(attributes)):
            self.marks.bounds.append(_position(place))
        text = None if shown == "other" else time_text(shown, float(value), self.is_1904)
        return None if text is None else text.encode()


def _position(place: re.Match[bytes]) -> tuple[int, int]:
    """The row and the column, from 0, of a cell such as B7."""
    return int(place[3]) - 1, _column_number(place[2]) - 1


def _squeezed(xml: bytes, marks: Marks) -> bytes:
    """The sheet with its filled rows numbered anew, if most of its rows are empty."""
    rows, letters = set(), set()
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        rows.add(cell[2])
    numbers, columns = sorted(map(int, rows)), max(map(_column_number, letters), default=0)
    if not numbers or (numbers[-1] - len(numbers)) * columns < _CHEAP_CELLS:
        check_extent(max(numbers, default=0), columns)
        return xml
    check_extent(len(numbers), columns)
    marks.rows = [number - 1 for number in numbers]
    new = {number: place for place, number in enumerate(numbers, 1)}
    # A row with no value goes to the end, where it is harmless.
    return _PLACE.sub(lambda at: b"%s%s%d" % (at[1], at[2], new.get(int(at[3]), len(new) + 1)), xml)
