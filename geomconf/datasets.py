"""Example data."""

from pathlib import Path

from geomconf.exact.columns.column import Column
from geomconf.files.table.reader import read_xy


def wheat() -> tuple[Column, Column]:
    """The `area` and `weight` of Zvára's Table 3: 51 measurements by Nátrová and Nátr (1993)."""
    return read_xy(Path(__file__).parent / "data" / "wheat.csv")
