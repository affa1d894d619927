"""A file's bytes as UTF-8 with one kind of line end, and the kinds of file that are no table."""

import codecs
import re
from collections.abc import Sequence

from geomconf.exact.errors import InputError, quote

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = [
    *(f"cp{n}" for n in (1252, 1250, 1251, 1253, 1254, 1257, 932, 936, 949)),
    "mac-roman",
]
_PROBE = 100_000  # bytes that show what kind of file this is
_NOT_A_TABLE = "The file is not a table. Give CSV or other text, xlsx, xls or ods."
_OTHER_FORMATS = {
    (b"\x1f\x8b", b"BZh91AY", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"): "compressed. Unpack it first",
    (b"%PDF-",): "a PDF, not a table. Save its table as CSV or as a workbook",
    (b"PAR1\x15", b"ARROW1\0"): "Parquet or Arrow, not a table of text. Save it as CSV; in "
    "Python, give its frame as data=",
}


def to_utf8(
    content: bytes, encoding: str | None, names: Sequence[str], notes: list[str]
) -> tuple[bytes, str]:
    """The text and its encoding. An unmarked code page is the one in which `names` appear."""
    for starts, what in _OTHER_FORMATS.items():
        if content.startswith(starts):
            raise InputError(f"The file is {what}.")
    known = encoding or _marked(content)
    if known is None and 0 in content[:_PROBE] and _has_controls(content):
        raise InputError(_NOT_A_TABLE)
    if known is not None:
        content = _recoded(content, known)
    elif not _is_utf8(content):
        known = _code_page(content, names, notes)
        content = content.decode(known, "replace").encode()
    while content.startswith(codecs.BOM_UTF8):  # Each turn shortens it.
        content = content[len(codecs.BOM_UTF8) :]
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.rstrip(b"\0\x1a"), known or "utf-8"


def _marked(content: bytes) -> str | None:
    """The encoding that a byte-order mark names, or a zero in every other byte."""
    for mark, name in _BOMS.items():
        if content.startswith(mark):
            return name
    even, odd = content[:200:2].count(0), content[1:200:2].count(0)
    if abs(even - odd) > len(content[:200]) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _has_controls(content: bytes) -> bool:
    """Instruments pad their titles with zeros, but only binary files have these too."""
    return bool(re.search(rb"[\x01-\x08\x0e-\x19]", content[:_PROBE]))


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    blocks = (content[start : start + _PROBE] for start in range(0, len(content), _PROBE))
    try:
        for _ in codecs.iterdecode(blocks, "utf-8"):  # In blocks, so that no copy is held.
            pass
    except UnicodeError:
        return False
    return True


def _recoded(content: bytes, encoding: str) -> bytes:
    try:
        return content.decode(encoding).encode()
    except LookupError:
        raise InputError(f"{quote(encoding)} is not a known encoding. Try cp1252.") from None
    except ValueError:
        raise InputError(f"The file is not whole, valid {quote(encoding)} text.") from None


def _code_page(content: bytes, names: Sequence[str], notes: list[str]) -> str:
    wanted = [name.casefold() for name in names if not name.isascii()]
    for page in _CODE_PAGES if wanted else ():
        if all(name in content[:_PROBE].decode(page, "replace").casefold() for name in wanted):
            return page
    # Latin alphabets seldom have four accented letters in a row, and Cyrillic always does.
    page = "cp1251" if re.search(rb"[\xc0-\xff]{4}", content[:_PROBE]) else "cp1252"
    notes.append(
        f"The file is not UTF-8, so it was read as {page}. If its column names look wrong, "
        "give --encoding (in Python, encoding=)."
    )
    return page


def other_format(content: bytes) -> InputError | None:
    """The true cause, if text could not be read because it is of another kind."""
    start = content[:_PROBE].lstrip().lower()
    if re.match(rb"<(!doctype html|html|table|meta|head|body|div|style)\b|mime-version:", start):
        kind = "a web page (HTML)"
    elif start.startswith(b"<?xml"):
        kind = "a web page (HTML)" if b"<html" in start else "XML"
    elif re.match(rb'\[\s*[\[{]|\{\s*"', start):
        return InputError("The file is JSON, not a table. Save its columns as CSV.")
    elif 0 in start and not re.search(rb"\n[ -~\t]*\d[ -~\t]*\n", start):
        return InputError(_NOT_A_TABLE)
    else:
        return None
    return InputError(
        f"The file is {kind}, whatever its name says. Open it in a spreadsheet program, and save "
        "it as a workbook (xlsx) or as CSV."
    )
