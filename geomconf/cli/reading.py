"""The flags that say how to read a table, for every command that reads one."""

from dataclasses import dataclass, fields
from typing import Any

from geomconf.cli import flags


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

    def options(self) -> dict[str, Any]:
        """The flags that were given, as the keywords of `read_xy`."""
        values = {each.name: getattr(self, each.name) for each in fields(Reading)}
        return flags.given(na_values=values.pop("na") or None, **values)


with_reading = flags.gathering(Reading)
