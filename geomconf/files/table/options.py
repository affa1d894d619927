"""What the user says about a table, checked and in one form."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from geomconf.exact.errors import InputError, one_of, quote, to_tuple
from geomconf.files.table.values.date_formats import check_format

DELIMITERS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}
END = 1 << 62  # a line past the end of any file


class Wanted(NamedTuple):
    """A column to read beside x and y."""

    name: str | int
    kind: str  # "column" of numbers; "labels"; "flags", which may be blank; or "groups"
    may_be_absent: bool = False  # Its name has a meaning of its own where no column has it.


@dataclass(frozen=True)
class Options:
    columns: dict[str, Any]  # for each role, a name, a position, or None for "find it"
    further: Mapping[str, Wanted]  # the roles beside x and y
    sheet: str | int | None
    decimal: str | None
    date_format: str | None
    missing: str
    totals: str
    delimiter: str | None
    encoding: str | None
    header: int | None  # a line; 0 for "there is none", and None for "find it"
    lines: tuple[int, int] | None
    na_values: tuple[str, ...]
    fill_down: bool
    ignore_marks: bool
    nondetects: bool
    x_parts: tuple[Any, ...] = ()  # the columns that x joins, if there are several

    @property
    def names(self) -> list[str]:
        """The names that the header must hold."""
        optional = [role for role, wanted in self.further.items() if wanted.may_be_absent]
        given = [name for role, name in self.columns.items() if role not in optional]
        return [name for name in (*given, *self.x_parts) if isinstance(name, str)]

    def with_x_parted(self) -> "Options":
        """The options with an x such as "year+month" taken for the columns that it joins."""
        x = self.columns["x"]
        # A + inside brackets belongs to a name, as in "Time (GMT+2)".
        parts = (
            tuple(part.strip() for part in re.split(r"\+(?![^(\[]*[)\]])", x))
            if isinstance(x, str)
            else ()
        )
        if len(parts) < 2 or not all(parts):
            return self
        return replace(self, columns=self.columns | {"x": None}, x_parts=parts)

    def holds_text(self, role: str) -> bool:
        return role in self.further and self.further[role].kind != "column"

    @property
    def first(self) -> int:
        """The first line that may be data."""
        return max(self.lines[0] if self.lines else 1, (self.header or 0) + 1)

    @property
    def last(self) -> int:
        return self.lines[1] if self.lines else END

    @property
    def ends_early(self) -> bool:
        return self.last < END


def to_options(
    *,
    x: Any = None,
    y: Any = None,
    further: Mapping[str, Wanted] | None = None,
    sheet: Any = None,
    decimal: Any = None,
    date_format: Any = None,
    missing: Any = "error",
    totals: Any = "error",
    delimiter: Any = None,
    encoding: Any = None,
    header: Any = None,
    lines: Any = None,
    na_values: Any = None,
    fill_down: Any = False,
    ignore_marks: Any = False,
    nondetects: Any = False,
) -> Options:
    """Each option may also be the text of its flag."""
    for name, value in (("date_format", date_format), ("encoding", encoding)):
        if not isinstance(value, str | None):
            raise InputError(f"{name} must be text, not {quote(value)}.")
    if date_format is not None:
        check_format(date_format)
    switches = {"fill_down": fill_down, "ignore_marks": ignore_marks, "nondetects": nondetects}
    for name, value in switches.items():
        if not isinstance(value, bool | np.bool_):
            raise InputError(f"{name} must be True or False, not {quote(value)}.")
    x_parts: tuple[Any, ...] = ()
    if isinstance(x, list | tuple) and x:
        x, x_parts = (x[0], ()) if len(x) == 1 else (None, tuple(x))
    further = further or {}
    options = Options(
        {"x": x, "y": y} | {role: wanted.name for role, wanted in further.items()},
        further,
        sheet,
        None if decimal is None else one_of("decimal", decimal, (".", ",")),
        date_format,
        one_of("missing", missing, ("error", "drop")),
        one_of("totals", totals, ("error", "drop", "keep")),
        _to_delimiter(delimiter),
        encoding,
        _to_header(header),
        None if lines is None else _to_lines(lines),
        _to_markers(na_values),
        bool(fill_down),
        bool(ignore_marks),
        bool(nondetects),
        x_parts,
    )
    if options.first > options.last:
        raise InputError(
            f"The header is line {options.header}, so lines that end at {options.last} hold no "
            "data. Both count the lines of the file, from 1."
        )
    return options


def _to_delimiter(value: Any) -> str | None:
    if value is None or (isinstance(value, str) and len(value) == 1 and value not in '"\r\n\0'):
        return value
    return DELIMITERS[one_of("delimiter", "tab" if value == r"\t" else value, DELIMITERS)]


def _as_line(value: Any) -> int | None:
    if isinstance(value, str) and re.fullmatch(r"\d{1,15}", value.strip(), re.ASCII):
        value = int(value)
    is_line = isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 1
    return min(int(value), END) if is_line else None


def _to_header(value: Any) -> int | None:
    if value is False or (isinstance(value, str) and value.lower() == "none"):
        return 0
    if value is not None and _as_line(value) is None:
        raise InputError(
            "The header is a line of the file, counted from 1, or none (in Python, "
            f"header=False), not {quote(value)}."
        )
    return _as_line(value)


def _to_lines(value: Any) -> tuple[int, int]:
    wanted = (
        "The lines are the first and the last to read, counted from 1, such as 5:55 or 5: "
        "(in Python, lines=(5, 55) or (5, None))"
    )
    if isinstance(value, str) and value.count(":") == 1:
        ends = tuple(end.strip() or None for end in value.split(":"))
    elif isinstance(value, range):  # Its second item is not its last.
        raise InputError(f"{wanted}, not {quote(value)}.")
    else:
        ends = to_tuple(value, 2, wanted)
    first = 1 if ends[0] is None else _as_line(ends[0])
    last = END if ends[1] is None else _as_line(ends[1])
    if first is None or last is None or first > last:
        raise InputError(f"{wanted}, not {quote(value)}.")
    return first, last


def _to_markers(value: Any) -> tuple[str, ...]:
    if value is None:
        return ()
    if isinstance(value, dict | bytes):
        raise InputError(f"na_values must be a list of texts or numbers, not {quote(value)}.")
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(str(each).strip() for each in (value if several else [value]))
