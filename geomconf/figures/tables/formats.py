"""A table of text as booktabs LaTeX, Markdown or CSV. In each, text stays text."""

import csv
import io
import re
from collections.abc import Sequence

from geomconf.exact.printing import printable
from geomconf.figures.latex import escape

Rows = Sequence[Sequence[str]]  # the first is the header

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]\d+)?", re.ASCII)
_SYMBOLS = {"p1": "p_1", "p2": "p_2", "cA": "c^A", "n": "n", "df": r"\nu", "alpha": r"\alpha"}
_SYMBOLS |= {"inf": r"\infty", "-inf": r"-\infty", "m or k": "m, k"}


def to_latex(rows: Rows) -> str:
    def cell(text: str) -> str:
        if _NUMBER.fullmatch(text) or re.fullmatch(r"-?\d+/\d+", text, re.ASCII):
            digits, _, power = text.partition("e")
            return rf"${digits}\times10^{{{int(power)}}}$" if power else f"${text}$"
        return f"${_SYMBOLS[text]}$" if text in _SYMBOLS else escape(text)

    header, *body = (" & ".join(map(cell, row)) + r" \\" for row in rows)
    layout = "".join("r" if numeric else "l" for numeric in _numeric(rows))
    lines = [r"% Needs \usepackage{booktabs}.", rf"\begin{{tabular}}{{{layout}}}", r"\toprule"]
    return "\n".join([*lines, header, r"\midrule", *body, r"\bottomrule", r"\end{tabular}", ""])


def to_markdown(rows: Rows) -> str:
    def cell(text: str) -> str:
        plain = re.sub(r"([\\`*_\[\]|$~])", r"\\\1", printable(text))
        return plain.replace("&", "&amp;").replace("<", "&lt;")

    cells, numeric = [list(map(cell, row)) for row in rows], _numeric(rows)
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(
        1, ["-" * (w - 1) + ":-"[not right] for w, right in zip(widths, numeric, strict=True)]
    )
    aligned = (
        (
            c.rjust(w) if right else c.ljust(w)
            for c, w, right in zip(row, widths, numeric, strict=True)
        )
        for row in cells
    )
    return "".join(f"| {' | '.join(row)} |\n" for row in aligned)


def csv_text(text: str) -> str:
    """A spreadsheet runs what starts with = + - or @, unless an apostrophe comes first."""
    risky = text.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text)
    # Where semicolons part the cells, a formula could start after one.
    return "'" * risky + re.sub(r";(?=[\s\"]*[=+@-])", ";'", printable(text))


def to_csv(rows: Rows) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(csv_text, row) for row in rows)
    return stream.getvalue()


def _numeric(rows: Rows) -> list[bool]:
    return [any(map(_NUMBER.fullmatch, column[1:])) for column in zip(*rows, strict=True)]


FORMATS = {"markdown": to_markdown, "latex": to_latex, "csv": to_csv}
