"""`table`: one of the papers' tables for any range of values, or a result's own."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

from geomconf.exact import limits
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.rational import to_integer
from geomconf.figures.tables import papers, results
from geomconf.figures.tables.cells import Audience
from geomconf.figures.tables.formats import FORMATS, TableFormat, TableText
from geomconf.figures.tables.papers import PaperTable, Plan
from geomconf.figures.tables.ranges import ValuesLike
from geomconf.regions.summary import Result

TablePart: TypeAlias = Literal["vertices", "sets", "estimates"]


def table(
    source: PaperTable | Result | list[Any],
    *,
    format: TableFormat = "markdown",
    n: ValuesLike | None = None,
    df: ValuesLike | None = None,
    angle: ValuesLike | None = None,
    alpha: ValuesLike | None = None,
    part: TablePart | None = None,
    digits: int = 6,
) -> str:
    """A table for a paper, as text. In a notebook it shows as a table.

    Sets are rounded outward, inner sets inward and estimates to nearest. Names stay text in every
    format. A request is refused at once if it has more than 200,000 rows ("hemelrijk", with n up
    to 10,000), 100,000 rows ("zvara-1"), 10,000 rows ("levelset"), or 2,000,000 points over all n
    and alpha ("zvara-2").

    Parameters
    ----------
    source : {"hemelrijk", "zvara-1", "zvara-2", "levelset"}, a result, or a list of results
        A paper's table by name, or the results to tabulate. Those of a list must be of one kind.
    format : {"markdown", "latex", "csv"}
        LaTeX needs booktabs.
    n : number, list or text, optional
        Sample sizes for the first three tables. Text is a range or a list, such as "6:20",
        "10:100:10" or "5,10,50".
    df : number, list or text, optional
        Degrees of freedom for "levelset", such as "5,10,inf".
    angle : number, list or text, optional
        Angles in radians for "levelset", such as "pi/2,pi".
    alpha : number, list or text, optional
        Chances of missing, for all tables but "hemelrijk".
    part : {"sets", "vertices", "estimates"}, optional
        Which table of a result, if it has several.
    digits : int
        Significant digits.

    Returns
    -------
    str
        The table, ending in a line break.

    Examples
    --------
    >>> import geomconf as gc
    >>> print(gc.table("levelset", df="10,inf", angle=2, digits=4, format="csv"), end="")
    df,angle,alpha,exact,simultaneous,one-sided
    10,2,0.05,2.580,2.814,2.417
    inf,2,0.05,2.237,2.406,2.126
    """
    plan = plan_table(source, format, part, digits, n=n, df=df, angle=angle, alpha=alpha)
    return write_table(plan, format, lambda steps: None)


def plan_table(source: Any, format: str, part: str | None, digits: Any, **ranges: Any) -> Plan:
    """Check all of a request, before any of a paper's table is computed."""
    one_of("format", format, FORMATS)
    digits = to_integer(digits, "digits", least=1)
    if digits > limits.DIGITS:
        raise InputError(f"digits must be at most {limits.DIGITS:,}, the limit.")
    given = {name: value for name, value in (ranges | {"part": part}).items() if value is not None}
    is_paper = isinstance(source, str)
    takes = papers.DEFAULTS[one_of("The table", source, papers.NAMES)] if is_paper else ["part"]
    for name in given:
        if name not in takes:
            raise InputError(f"This table takes no {name}.")
    if is_paper:
        return papers.plan(source, given, digits)
    header, *rows = results.rows_of(source, part, Audience(digits, for_programs=format == "csv"))
    return Plan(header, len(rows), iter(rows))


def write_table(plan: Plan, format: str, advance: Callable[[int], None]) -> str:
    rows = [plan.header]
    for row in plan.rows:
        rows.append(row)
        advance(1)
    text = TableText(FORMATS[format](rows))
    text.rows = rows
    return text
