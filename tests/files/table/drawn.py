"""Random tables, written in random dialects by hand and by pandas, NumPy and tabulate.

`python -m tests.files.table.drawn FIRST STOP` reads those of these seeds, and counts the outcomes.
"""

import datetime as dt
import io
import random
import sys
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction as F

import numpy as np
import pandas as pd

import geomconf as gc
from tests.files.table.texts import read_noted

NAMES = ["dose", "resp", "Time (min)", "peak area", "µg/L", "assay", "T_2", "month", "od600"]
LABELS = [
    lambda i: "ABCDEFGHIJKL"[i % 12],
    lambda i: f"s{i}",
    lambda i: f"#{i + 1}",
    lambda i: f"#{i}" if i % 3 else "blank",
    lambda i: f"plant {i + 1}",
    lambda i: ["New York", "Oslo", "Rio de Janeiro"][i % 3],
    lambda i: ["ND", "SD", "NE", "KS"][i % 4],
    lambda i: ["a, b", 'the "best"', "c;d", "e|f"][i % 4],
    lambda i: f"rack {i} well {i + 2}",
]
PLAIN_TITLES = ["Stability study", "Exported by the instrument's own software", "Results"]
TITLES = [
    *PLAIN_TITLES,
    "Run 3 of 12",
    "Date: 2024-05-01 10:30",
    "Operator{d}Bob",
    "Points{d}100",
    "Temperature{d}25{d}Humidity{d}40",
    "Wheat, measured in 1993",
    "2024{d}5",
    "gain = 1.5",
    "[Data]",
    "==========",
]
COMMENTS = ["# lamp was changed here", "// checked by the second analyst", "# 9{d}9", "% so far"]
FOOTERS = [
    "Source: Table 3 of the report",
    "Collected: 3/4/2025 9:12:01 AM",
    "Firmware{d}2.10",
    "END",
    "n = 12",
    "3 samples were lost, 2 repeated",
    "Total{d}1{d}2",
]
STRAYS = ["see the note below", "dose{d}resp", "ERR{d}ERR", "1 mg{d}2.5 mV", "7"]


@dataclass
class Drawn:
    content: bytes
    options: dict
    x: list
    y: list
    is_plain: bool


@dataclass
class Table:
    names: list = field(default_factory=list)
    columns: list = field(default_factory=list)  # of text, with None for a gap
    is_numeric: list = field(default_factory=list)
    x: int = 0
    y: int = 0


def numbers(draw, n):
    style = draw.choice(["{:.0f}", "{:.1f}", "{:.2f}", "{:.3f}", "{:.6g}", "{!r}", "{:.4e}"])
    centre, spread = draw.choice([(0, 1), (50, 20), (100, 1), (0, 1e4), (0.01, 0.01)])
    return [style.format(draw.gauss(centre, spread)) for _ in range(n)]


def abscissas(draw, n):
    kind = draw.choice("nnnnncdt")
    if kind == "n":
        return numbers(draw, n)
    if kind == "c":
        return [str(i + 1) for i in range(n)]
    step = dt.timedelta(days=draw.randint(1, 40), hours=draw.randint(0, 5) * (kind == "t"))
    stamps = [dt.datetime(2019, 12, 25) + i * step for i in range(n)]
    return [str(each if kind == "t" else each.date()) for each in stamps]


def value(text):
    if text[4:5] != "-" or "e" in text:
        return F(text)
    return F(
        int((dt.datetime.fromisoformat(text) - dt.datetime(1970, 1, 1)).total_seconds()), 86400
    )


def draw_table(draw, is_plain):
    n = draw.choice([3, 4, 5, 8, 12, 20])
    parts = [("x", abscissas(draw, n)), ("y", numbers(draw, n))]
    for role in draw.choice([[], [], ["label"], ["extra"], ["label", "extra"], ["remark"]]):
        label = draw.choice(LABELS[:2] if is_plain else LABELS)
        if role == "remark":
            words = ["ok"] if is_plain else [None, None, "ok", "run again", "2 drops"]
            parts.append((role, [draw.choice(words) for _ in range(n)]))
        else:
            cells = numbers(draw, n) if role == "extra" else [label(i) for i in range(n)]
            parts.insert(draw.choice([0, 0, 1, len(parts)]), (role, cells))
    if not is_plain and draw.random() < 0.35:
        for _ in range(draw.randint(1, 2)):
            draw.choice(parts)[1][draw.randrange(n)] = None
    roles = [role for role, _ in parts]
    names = draw.sample([each for each in NAMES if not is_plain or " " not in each], len(parts))
    is_numeric = [role in ("x", "y", "extra") for role in roles]
    return Table(
        names, [cells for _, cells in parts], is_numeric, roles.index("x"), roles.index("y")
    )


def by_hand(draw, table, is_plain):
    """The lines of the header and of the rows, and the delimiter."""
    mark = draw.choice([",", ",", ";", "\t", " ", "aligned", "|"])
    point = "," if mark in ";\t " and not is_plain and draw.random() < 0.4 else "."
    gap = draw.choice(["NA", "nan", "-"] if mark == " " else ["", "", "NA", "#N/A"])
    quote_all = mark != "aligned" and draw.random() < 0.15

    def spell(cell, is_numeric):
        text = gap if cell is None else cell.replace(".", point) if is_numeric else cell
        must = '"' in text or (mark in text and not is_numeric)
        return '"' + text.replace('"', '""') + '"' if must or quote_all else text

    columns = [
        [spell(name, False), *(spell(cell, is_numeric) for cell in cells)]
        for name, cells, is_numeric in zip(
            table.names, table.columns, table.is_numeric, strict=True
        )
    ]
    if mark == "aligned":
        pads = [draw.choice([str.rjust, str.rjust, str.ljust]) for _ in columns]
        columns = [
            [pad(c, max(map(len, cs))) for c in cs] for pad, cs in zip(pads, columns, strict=True)
        ]
        return ["  ".join(row) for row in zip(*columns, strict=True)], " ", point
    joint = mark + " " * (mark in ",;" and draw.random() < 0.15)
    lines = [joint.join(row) for row in zip(*columns, strict=True)]
    if mark != " " and not is_plain and draw.random() < 0.25:
        lines = [lines[0] + mark * draw.randint(0, 1), *(line + mark for line in lines[1:])]
    return lines, mark, point


def by_library(draw, table):
    """As `by_hand`. The numbers become floats, and the table holds what each writer prints."""
    data = {}
    for j, (name, cells) in enumerate(zip(table.names, table.columns, strict=True)):
        if table.is_numeric[j] and all(cell is None or cell[4:5] != "-" for cell in cells):
            table.columns[j] = cells = [cell and f"{float(cell):.3f}" for cell in cells]
            cells = [np.nan if cell is None else float(cell) for cell in cells]
        data[name] = cells
    frame, index = pd.DataFrame(data), draw.random() < 0.5
    writer = draw.choice(["csv", "csv", "string", "markdown", "numpy", "R"])
    if writer == "numpy" and all(kind.kind == "f" for kind in frame.dtypes):
        mark, stream = draw.choice([" ", ",", "\t"]), io.StringIO()
        header = mark.join(name.replace(" ", "_") for name in table.names)
        table.names[:] = header.split(mark)
        style = draw.choice(["%.3f", "%12.3f", "%.9e"])
        np.savetxt(stream, frame.to_numpy(), style, mark, header=header)
        return stream.getvalue().splitlines(), mark, "."
    if writer == "string":
        return frame.to_string(index=index, float_format="{:.3f}".format).splitlines(), " ", "."
    if writer == "markdown" and "|" not in frame.to_csv():
        header, rule, *rows = frame.to_markdown(index=index, floatfmt=".3f").splitlines()
        return [header + "\n" + rule, *rows], "|", "."
    mark = draw.choice(",;\t")
    if writer == "R":
        frame.index = [str(i + 1) for i in frame.index]
        text = frame.to_csv(sep=mark, index_label=False, quoting=2, na_rep="NA")
    else:
        text = frame.to_csv(sep=mark, index=index)
    return text.splitlines(), mark, "."


def draw_file(seed):
    draw = random.Random(seed)
    is_plain, is_library = draw.random() < 0.35, draw.random() < 0.35
    table = draw_table(draw, is_plain)
    lines, mark, point = by_library(draw, table) if is_library else by_hand(draw, table, is_plain)
    header, rows, options = lines[:1], lines[1:], {}

    def some(choices, chance):
        return [draw.choice(choices).format(d=mark) for _ in range(2) if draw.random() < chance]

    if not is_library and draw.random() < 0.15:
        header = []
    if header and (sum(table.is_numeric) > 2 or draw.random() < 0.4):
        options = {"x": table.names[table.x], "y": table.names[table.y]}
    elif sum(table.is_numeric) > 2:
        options = {"x": table.x, "y": table.y}
    if header and mark != " " and not is_library and draw.random() < 0.15:
        header.append(mark.join(draw.choice(["(s)", "mg/L", "[g]"]) for _ in table.names))
    for extra in some(COMMENTS[:2] if is_plain else [*COMMENTS, ""], 0.15):
        rows.insert(draw.randint(1, len(rows)), extra)
    for stray in some(STRAYS, 0 if is_plain else 0.04):
        rows.insert(draw.randint(1, len(rows) - 1), stray)
    titles = some(PLAIN_TITLES if is_plain else TITLES, 0.3 * bool(header))
    footers = some(FOOTERS[:1] if is_plain else FOOTERS, 0.2)
    blank = [""] * draw.randint(0, 1)
    text = [
        *titles,
        *(blank if titles else []),
        *header,
        *rows,
        *(blank if footers else []),
        *footers,
    ]
    ending = draw.choice(["\n", "\n", "\r\n", "\r"])
    content = "\n".join(text).replace("\n", ending) + ending * draw.randint(0, 1)
    pairs = list(zip(table.columns[table.x], table.columns[table.y], strict=True))
    if not is_plain and draw.random() < 0.8:
        options["missing"] = "drop"
    if (point == "," and draw.random() < 0.5) or (is_plain and mark == ";"):
        options["decimal"] = point
    if is_plain:
        options["totals"] = "keep"  # Small whole numbers do sum each other by chance.
    x, y = ([value(pair[j]) for pair in pairs if None not in pair] for j in (0, 1))
    encoding = draw.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"])
    return Drawn(content.encode(encoding), options, x, y, is_plain)


def outcome(drawn):
    try:
        x, y, notes = read_noted(drawn.content, **drawn.options)
    except gc.InputError:
        return "refused though plain" if drawn.is_plain else "refused"
    if (x, y) == (drawn.x, drawn.y):
        return "read"
    return "read otherwise, with a note" if notes else "read otherwise, in silence"


if __name__ == "__main__":
    print(Counter(outcome(draw_file(seed)) for seed in range(*map(int, sys.argv[1:]))))
