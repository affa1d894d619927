import datetime as dt
import io
import random
from fractions import Fraction as F

import pytest

from geomconf.exact import filters
from geomconf.files.table.reader import read_table
from geomconf.files.table.rows import bulk_lines
from geomconf.files.table.values import bulk_values
from tests.files.table.drawn import draw_file, outcome
from tests.files.table.texts import read


@pytest.mark.parametrize("start", range(0, 1000, 250))
def test_a_drawn_table_is_read_exactly_or_refused(start, both_readers):
    outcomes = {seed: outcome(draw_file(seed)) for seed in range(start, start + 250)}
    allowed = ("read", "refused")
    assert {seed: each for seed, each in outcomes.items() if each not in allowed} == {}


def test_a_long_table_reads_alike_with_and_without_the_filters(monkeypatch):
    draw = random.Random(1)
    styles = ["{:.3f}", "{!r}", "{:.5e}", "{:+.0f}.", " {:.1f} ", '"{:.2f}"', "{:.30f}"]
    cells = [
        draw.choice(styles).format(draw.gauss(0, 10.0 ** draw.randint(-3, 9))) for _ in range(900)
    ]
    stamps = [dt.datetime(1890, 1, 1) + dt.timedelta(seconds=draw.randrange(10**10)) for _ in cells]
    rows = [f"{stamp},{cell}" for stamp, cell in zip(stamps, cells, strict=True)]
    text = "\n".join(["t,y", *rows[:500], "# a remark", "", *rows[500:]])
    seconds = [(stamp - dt.datetime(1970, 1, 1)) // dt.timedelta(seconds=1) for stamp in stamps]
    expected = [F(each, 86400) for each in seconds], [F(cell.strip('" ')) for cell in cells]
    assert read(text) == expected
    for module in (bulk_lines, bulk_values):
        monkeypatch.setattr(module, "BLOCK_ROWS", 64)  # Several blocks, and so threads.
    assert read(text) == expected
    monkeypatch.setattr(filters, "enabled", False)
    assert read(text) == expected


def test_labels_and_gaps_in_bulk_are_those_of_each_line(monkeypatch):
    draw = random.Random(2)
    stems = ["", "a", "station 1", "station 1 at the north bank", "é" * 20]
    rows = [
        (draw.choice(stems) + draw.choice("12"), i, draw.choice(["", "NA", i])) for i in range(600)
    ]
    text = "\n".join(["site,x,y", *(",".join(map(str, row)) for row in rows)])
    monkeypatch.setattr(bulk_lines, "BLOCK_ROWS", 64)
    table = read_table(io.StringIO(text), by=["site"], missing="drop")
    assert table.by[0] == [site for site, _, _ in rows]
    assert table.sample.x == table.sample.y == [x for _, x, y in rows if x == y]
