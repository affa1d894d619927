"""Example tables. Wheat was measured; the others are made up, and say so in their first line."""

from dataclasses import replace
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import one_of

Name: TypeAlias = Literal[
    "wheat", "nitrate", "glucose", "growth", "harvest", "potency", "standards"
]


def path(name: Name) -> Path:
    """Where an example table is, as a CSV file in the package.

    Parameters
    ----------
    name : str
        "wheat" (a boundary), "harvest" (a quantile line), "nitrate" (a trend), "glucose" (two
        instruments), "growth" (a threshold), "potency" (a shelf life) or "standards" (a
        calibration). All but wheat are made up, and begin with a comment line, marked by #.

    Returns
    -------
    pathlib.Path

    Examples
    --------
    >>> import geomconf as gc
    >>> date, nitrate = gc.read_xy(gc.datasets.path("nitrate"))
    >>> len(date), date.is_dates
    (36, True)
    """
    return Path(__file__).parent / "data" / f"{one_of('name', name, get_args(Name))}.csv"


def wheat() -> tuple[Column, Column]:
    """Zvára's Table 3: 51 measurements by Nátrová and Nátr (1993).

    Returns
    -------
    tuple of Column
        `area` and `weight`.

    Examples
    --------
    >>> import geomconf as gc
    >>> x, y = gc.datasets.wheat()
    >>> x.name, x[0]
    ('area', Fraction(674, 25))
    """
    from geomconf.files.table.reader import read_xy

    # The caller named no file, so its lines would mean nothing in a summary.
    x, y = (
        c.labelled(replace(c.labels, lines=None, row_numbers=None)) for c in read_xy(path("wheat"))
    )
    return x, y
