"""A table of text as Markdown, CSV or HTML. In each, text stays text."""

import csv
import html
import io
import re
from typing import Literal, TypeAlias

from geomconf.exact.printing import printable
from geomconf.figures.tables import numbers
from geomconf.figures.tables.cells import Rows

TableFormat: TypeAlias = Literal["markdown", "latex", "csv"]

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]\d+)?", re.ASCII)


class TableText(str):
    """A table's text, which a notebook shows as a table."""

    rows: Rows

    def _repr_html_(self) -> str:
        return _to_html(self.rows)


def to_markdown(rows: Rows) -> str:
    def cell(text: str) -> str:
        plain = re.sub(r"([\\`*_\[\]|$~])", r"\\\1", printable(text))
        return plain.replace("&", "&amp;").replace("<", "&lt;")

    columns = []
    for heading, *cells in zip(*rows, strict=True):
        is_numeric = numbers.is_numeric(cells)
        padded = (
            cell(text) + " " * more
            for text, more in zip(cells, numbers.paddings(cells), strict=True)
        )
        texts = [cell(heading), *padded]
        width = max(3, *map(len, texts))
        header, *body = (text.rjust(width) if is_numeric else text.ljust(width) for text in texts)
        rule = "-" * (width - 1) + (":" if is_numeric else "-")
        columns.append([header, rule, *body])
    return "".join(f"| {' | '.join(row)} |\n" for row in zip(*columns, strict=True))


def csv_text(text: str) -> str:
    """A spreadsheet runs what starts with = + - or @, unless an apostrophe comes first."""
    risky = text.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text)
    # Where semicolons part the cells, a formula could start after one.
    safe = re.sub(r";(?=[\s\"]*[=+@-])", ";'", printable(text))
    return f"'{safe}" if risky else safe


def to_csv(rows: Rows) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(csv_text, row) for row in rows)
    return stream.getvalue()


def _to_html(rows: Rows) -> str:
    def element(tag: str, text: str, side: str, padding: int = 0) -> str:
        # A notebook reads what stands between two $ of one element as mathematics.
        shown = html.escape(printable(text)).replace("$", "<span>$</span>")
        if padding:  # It lines up the decimal points.
            shown += f'<span style="padding-right:{padding}ch"></span>'
        return f'<{tag} style="text-align:{side}">{shown}</{tag}>'

    columns = []
    for heading, *cells in zip(*rows, strict=True):
        side = "right" if numbers.is_numeric(cells) else "left"
        padded = zip(cells, numbers.paddings(cells), strict=True)
        body = (element("td", text, side, padding) for text, padding in padded)
        columns.append([element("th", heading, side), *body])
    header, *lines = (f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True))
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{header}</thead><tbody>{''.join(lines)}</tbody></table>"
    )
