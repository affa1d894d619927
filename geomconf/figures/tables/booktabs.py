"""A table as booktabs LaTeX, with its decimals lined up, that fits one column of a paper."""

from collections.abc import Sequence
from typing import NamedTuple

from geomconf.figures.latex import escape
from geomconf.figures.tables import numbers
from geomconf.figures.tables.cells import Rows, Symbol
from geomconf.figures.typeface import Typeface
from geomconf.figures.words import Words

# Points. LaTeX's two-column article has 229.5, and our estimate of a width may be 2% short.
_COLUMN = 225
_MOST_TURNED = 5  # rows that may become columns


class _Type(NamedTuple):
    """A size of Computer Modern in a document of 10 points, and the gap between columns."""

    command: str
    face: Typeface
    gap: int
    stacks_headings: bool


_USUAL = _Type("", Typeface.tex(10), 12, stacks_headings=False)
_TYPES = (
    _Type("", Typeface.tex(10), 8, stacks_headings=False),
    _Type(r"\small", Typeface.tex(9), 8, stacks_headings=False),
    _Type(r"\small", Typeface.tex(9), 8, stacks_headings=True),
    _Type(r"\footnotesize", Typeface.tex(8), 8, stacks_headings=True),
    _Type(r"\footnotesize", Typeface.tex(8), 5, stacks_headings=True),
    _Type(r"\scriptsize", Typeface.tex(7), 5, stacks_headings=True),
)
_SMALL, _SMALLEST = _TYPES[-2:]


def to_latex(rows: Rows, may_rearrange: bool = True) -> str:
    """A wide table gets smaller type. If that will not do, it is turned, or cut into blocks."""
    lines = [r"% Needs \usepackage{booktabs}."]
    if _width(rows, _USUAL) + _USUAL.gap <= _COLUMN:
        return "\n".join([*lines, *_tabular(rows, _USUAL), ""])
    blocks = _blocks(rows) if may_rearrange else [rows]
    fitting = (kind for kind in _TYPES if all(_width(each, kind) <= _COLUMN for each in blocks))
    kind = next(fitting, _SMALLEST if may_rearrange else _SMALL)
    if (widest := max(_width(block, kind) for block in blocks)) > _COLUMN:
        lines.append(f"% It is about {widest / 72:.1f} inches wide, and may need a table*.")
    lines.append(rf"{{{kind.command}\setlength{{\tabcolsep}}{{{kind.gap / 2:g}pt}}%")
    body = "\n\\\\ \\addlinespace\n".join("\n".join(_tabular(block, kind)) for block in blocks)
    if len(blocks) > 1:
        body = "\n".join([r"\begin{tabular}{@{}l@{}}", body, r"\end{tabular}"])
    return "\n".join([*lines, body + "}", ""])


def _blocks(rows: Rows) -> list[Rows]:
    """The table whole, or turned, or else in blocks that each repeat the names of the rows."""
    columns = list(zip(*rows, strict=True))
    names = next((i for i, each in enumerate(columns) if numbers.is_numeric(each[1:])), 0)
    may_turn = names == 1 and len(rows) <= 1 + _MOST_TURNED
    for kind in (_SMALL, _SMALLEST):
        for whole in (rows, columns) if may_turn else (rows,):
            if _width(whole, kind) <= _COLUMN:
                return [whole]
    if len(columns) <= max(names, 1) + 1:
        return [rows]
    names = max(names, 1)  # Where rows have no names, their first number must do.
    kept, parts = columns[:names], [[columns[names]]]
    for column in columns[names + 1 :]:
        if _width(list(zip(*kept, *parts[-1], column, strict=True)), _SMALL) <= _COLUMN:
            parts[-1].append(column)
        else:
            parts.append([column])
    blocks = (zip(*kept, *part, strict=True) for part in parts)
    return [[row for row in block if any(row[names:])] for block in blocks]


def _width(rows: Rows, kind: _Type) -> float:
    widths = [_column_width(column, kind) for column in zip(*rows, strict=True)]
    return sum(widths) + kind.gap * (len(widths) - 1)


def _column_width(column: Sequence[str], kind: _Type) -> float:
    def width(text: str) -> float:
        return kind.face.width(Words((text,)))

    heading, *cells = column
    numerals = {text: numbers.numeral(text) for text in set(cells)}
    decimals = [each for each in numerals.values() if each]
    # The widest of each part of a number, since the phantoms give every cell that much.
    parts = ([_printed(each)[index] for each in decimals] for index in range(4))
    aligned = sum(max(map(width, part), default=0) for part in parts)
    others = (_printed_text(text) for text, each in numerals.items() if each is None)
    return max([aligned, *map(width, [*others, *_heading_lines(heading, cells, kind)])])


def _printed(number: numbers.Numeral) -> tuple[str, str, str, str]:
    """Texts about as wide as LaTeX sets its parts."""
    start = ("≈ " if number.relation else "") + number.whole.replace("-", "−")
    power = "× 10" + "0" * len(number.exponent) if number.power else ""
    return start, number.decimals, power, number.unit


def _printed_text(text: str) -> str:
    """Mathematics has a wider minus than text has, and spells out a power of ten."""
    is_math = isinstance(text, Symbol) or numbers.to_math(text) is not None
    return text.replace("-", "−").replace("e", " × 10") if is_math else text


def _heading_lines(heading: str, cells: Sequence[str], kind: _Type) -> list[str]:
    """On two lines, as even as can be, if it is longer than all its cells."""
    words = heading.split(" ")
    is_long = len(heading) > max(map(len, cells), default=0)
    if not (kind.stacks_headings and is_long) or len(words) < 2 or isinstance(heading, Symbol):
        return [heading]
    cuts = ([" ".join(words[:cut]), " ".join(words[cut:])] for cut in range(1, len(words)))
    return min(cuts, key=lambda lines: max(map(len, lines)))


def _tabular(rows: Rows, kind: _Type) -> list[str]:
    layout, columns = "", []
    for heading, *cells in zip(*rows, strict=True):
        side = "r" if numbers.is_numeric(cells) else "l"
        layout += side
        phantoms = numbers.phantoms(cells)
        top = _heading(_heading_lines(heading, cells, kind), side)
        if any(phantoms):  # The numbers have no straight right edge for it to stand on.
            top = rf"\hfill {top}\hspace*{{\fill}}"
        columns.append([top, *map(_cell, cells, phantoms)])
    header, *body = (" & ".join(row) + r" \\" for row in zip(*columns, strict=True))
    if kind is not _USUAL:
        layout = f"@{{}}{layout}@{{}}"
    opening = [rf"\begin{{tabular}}{{{layout}}}", r"\toprule", header, r"\midrule"]
    return [*opening, *body, r"\bottomrule", r"\end{tabular}"]


def _heading(lines: list[str], side: str) -> str:
    code = r"\\".join(map(_text, lines))
    if len(lines) == 1:
        return code
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{code}\end{{tabular}}"


def _text(text: str) -> str:
    return text.latex if isinstance(text, Symbol) else escape(text)


def _cell(text: str, phantom: str) -> str:
    if (code := numbers.to_math(text)) is None:
        return _text(text)
    return rf"${code}\hphantom{{{phantom}}}$" if phantom else f"${code}$"
