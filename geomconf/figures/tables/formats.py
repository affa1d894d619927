"""A table of text as booktabs LaTeX, Markdown, CSV or HTML. In each, text stays text."""

import csv
import html
import io
import re
from collections.abc import Sequence
from typing import Literal, Self, TypeAlias

from geomconf.exact.printing import printable
from geomconf.figures.latex import escape

Rows: TypeAlias = Sequence[Sequence[str]]  # the first is the header
TableFormat: TypeAlias = Literal["markdown", "latex", "csv"]

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]\d+)?", re.ASCII)
_RATIO = re.compile(r"-?\d+/\d+", re.ASCII)
_INFINITIES = {"inf": r"$\infty$", "-inf": r"$-\infty$"}


class Symbol(str):
    """A heading of ours that LaTeX sets as mathematics. A user's column named df stays df."""

    latex: str

    def __new__(cls, text: str, latex: str = "") -> Self:
        symbol = super().__new__(cls, text)
        symbol.latex = latex
        return symbol


class TableText(str):
    """A table's text, which a notebook shows as a table."""

    rows: Rows

    def _repr_html_(self) -> str:
        return _to_html(self.rows)


def to_latex(rows: Rows) -> str:
    def heading(text: str) -> str:
        return f"${text.latex}$" if isinstance(text, Symbol) else escape(text)

    def cell(text: str) -> str:
        if _NUMBER.fullmatch(text.removeprefix("~")) or _RATIO.fullmatch(text):
            digits, _, power = text.partition("e")
            digits = digits.replace("~", r"{\approx}\,")
            return rf"${digits}\times10^{{{int(power)}}}$" if power else f"${digits}$"
        return _INFINITIES.get(text) or escape(text)

    spelled = [map(heading, rows[0]), *(map(cell, row) for row in rows[1:])]
    header, *body = (" & ".join(row) + r" \\" for row in spelled)
    layout = "".join("r" if numeric else "l" for numeric in _numeric(rows))
    lines = [r"% Needs \usepackage{booktabs}.", rf"\begin{{tabular}}{{{layout}}}", r"\toprule"]
    return "\n".join([*lines, header, r"\midrule", *body, r"\bottomrule", r"\end{tabular}", ""])


def to_markdown(rows: Rows) -> str:
    def cell(text: str) -> str:
        plain = re.sub(r"([\\`*_\[\]|$~])", r"\\\1", printable(text))
        return plain.replace("&", "&amp;").replace("<", "&lt;")

    columns = []
    for column, is_numeric in zip(zip(*rows, strict=True), _numeric(rows), strict=True):
        texts = list(map(cell, column))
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
    sides = ["right" if numeric else "left" for numeric in _numeric(rows)]

    def line(row: Sequence[str], tag: str) -> str:
        # A notebook reads what stands between two $ of one element as mathematics.
        texts = (html.escape(printable(text)).replace("$", "<span>$</span>") for text in row)
        cells = zip(texts, sides, strict=True)
        inner = "".join(f'<{tag} style="text-align:{side}">{text}</{tag}>' for text, side in cells)
        return f"<tr>{inner}</tr>"

    body = "".join(line(row, "td") for row in rows[1:])
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{line(rows[0], 'th')}</thead><tbody>{body}</tbody></table>"
    )


def _numeric(rows: Rows) -> list[bool]:
    def is_number(text: str) -> bool:
        bare = text.removesuffix("%")
        return bool(_NUMBER.fullmatch(bare) or _RATIO.fullmatch(text) or text in _INFINITIES)

    return [any(map(is_number, column[1:])) for column in zip(*rows, strict=True)]


FORMATS = {"markdown": to_markdown, "latex": to_latex, "csv": to_csv}
