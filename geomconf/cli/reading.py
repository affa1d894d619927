"""The flags that say how to read a table, for every command that reads one."""

from dataclasses import dataclass, fields
from typing import Annotated, Any

from geomconf.cli import flags

FillDown = Annotated[
    bool,
    flags.flag("--fill-down", help="A blank x is the same as the one above, as in replicates."),
]
IgnoreMarks = Annotated[
    bool,
    flags.flag(
        "--ignore-marks", help="Pass over footnote marks, as in 22.1*, and closing remarks."
    ),
]
Nondetects = Annotated[
    bool, flags.flag("--nondetects", help="Read a y such as <0.5 as below that limit, for a trend.")
]


@dataclass(kw_only=True)
class Reading:
    x: flags.X = None
    y: flags.Y = None
    sheet: flags.Sheet = None
    header: flags.Header = None
    lines: flags.Lines = None
    na: flags.Na = None
    missing: flags.Missing = "error"
    totals: flags.Totals = "error"
    decimal: flags.Decimal = None
    date_format: flags.DateFormat = None
    delimiter: flags.Delimiter = None
    encoding: flags.Encoding = None
    fill_down: FillDown = False
    ignore_marks: IgnoreMarks = False
    nondetects: Nondetects = False

    def options(self) -> dict[str, Any]:
        """The flags that were given, as the keywords of `read_xy`."""
        values = {each.name: getattr(self, each.name) for each in fields(Reading)}
        return flags.given(na_values=values.pop("na") or None, **values)


with_reading = flags.gathering(Reading)
