"""`table`: one of the papers' tables for any range of values, or a result's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Literal, TypeAlias, get_args

from geomconf.exact.errors import InputError, one_of
from geomconf.figures.request import Allowable
from geomconf.figures.tables import booktabs, chosen, comparison, papers, results
from geomconf.figures.tables.cells import Audience, Part, to_digits
from geomconf.figures.tables.formats import TableFormat, TableText, to_csv, to_markdown
from geomconf.figures.tables.papers import PaperTable, Plan
from geomconf.figures.tables.ranges import ValuesLike, to_values
from geomconf.regions.summary import Result

_FOR_RESULTS = "part", "columns", "at", "allow"
TablePart: TypeAlias = Literal["vertices", "sets", "estimates", "summary"]


def table(
    source: PaperTable | Result | Sequence[Result] | Mapping[Any, Result],
    *,
    format: TableFormat = "markdown",
    n: ValuesLike | None = None,
    df: ValuesLike | None = None,
    angle: ValuesLike | None = None,
    alpha: ValuesLike | None = None,
    part: TablePart | None = None,
    digits: int = 6,
    columns: Iterable[str] | Mapping[str, str] | None = None,
    at: ValuesLike | None = None,
    allow: Allowable | None = None,
) -> str:
    """A table for a paper, as text. In a notebook it shows as a table.

    Sets are rounded outward, inner sets inward and estimates to nearest. Names stay text in every
    format. A request is refused at once if it has more than 200,000 rows ("hemelrijk", with n up
    to 10,000), 100,000 rows ("zvara-1"), 10,000 rows ("levelset"), or 2,000,000 points over all n
    and alpha ("zvara-2").

    Parameters
    ----------
    source : {"hemelrijk", "zvara-1", "zvara-2", "levelset"}, a result, or a list or dict of them
        A paper's table by name, or the results to tabulate. A dict's keys name the rows.
    format : {"markdown", "latex", "csv"}
        LaTeX needs booktabs. Its decimals line up, and it fits one column of a two-column paper.
    n : number, list or text, optional
        Sample sizes for the first three tables. Text is a range or a list, such as "6:20",
        "10:100:10" or "5,10,50".
    df : number, list or text, optional
        Degrees of freedom for "levelset", such as "5,10,inf".
    angle : number, list or text, optional
        Angles in radians for "levelset", such as "pi/2,pi".
    alpha : number, list or text, optional
        Chances of missing, for all tables but "hemelrijk".
    part : {"sets", "vertices", "estimates", "summary"}, optional
        Which table of a result. "summary" has one row for each, and is the default for a dict.
    digits : int
        Significant digits.
    columns : list or dict of str, optional
        In place of `part`: one row for each result, with these keys of its `to_dict`. A dict also
        gives their headings. Dates add "slope_per_year", and logarithms of y "percent_change",
        each with "_lo" and "_hi". A name such as "slopes" or "inner" gives both ends in one cell.
    at : number, list or text, optional
        In place of `part`: a comparison's bias at these decision levels, in the data's own units.
    allow : number or str, or one of each, optional
        With `at`, the allowable bias: an amount, or a percentage such as "5%". It adds a verdict.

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
    plan = plan_table(
        source,
        format,
        part,
        digits,
        columns=columns,
        at=at,
        allow=allow,
        n=n,
        df=df,
        angle=angle,
        alpha=alpha,
    )
    return write_table(plan, format, lambda steps: None)


def plan_table(source: Any, format: str, part: str | None, digits: Any, **others: Any) -> Plan:
    """Check all of a request, before any of a paper's table is computed."""
    one_of("format", format, get_args(TableFormat))
    digits = to_digits(digits)
    given = {name: value for name, value in (others | {"part": part}).items() if value is not None}
    is_paper = isinstance(source, str)
    takes = papers.DEFAULTS[one_of("The table", source, papers.NAMES)] if is_paper else _FOR_RESULTS
    for name in given:
        if name not in takes:
            raise InputError(f"This table takes no {name}.")
    if is_paper:
        return papers.plan(source, given, digits)
    header, *rows = results.rows_of(
        source, _choice(given), Audience(digits, for_programs=format == "csv")
    )
    return Plan(header, len(rows), iter(rows), may_rearrange="columns" not in given)


def _choice(given: dict[str, Any]) -> str | Part | None:
    """Which table of a result was asked for."""
    asked = [name for name in ("part", "columns", "at") if name in given]
    if len(asked) > 1:
        raise InputError(f"Give {asked[0]} or {asked[1]}, not both.")
    if "at" in given:
        return partial(comparison.biases, to_values(given["at"], "at"), given.get("allow"))
    if "allow" in given:
        raise InputError("allow judges the bias at decision levels. Give those with at (--at).")
    if "columns" in given:
        return partial(chosen.rows, chosen.to_columns(given["columns"]))
    return given.get("part")


def write_table(plan: Plan, format: str, advance: Callable[[int], None]) -> str:
    rows = [plan.header]
    for row in plan.rows:
        rows.append(row)
        advance(1)
    if format == "latex":
        text = TableText(booktabs.to_latex(rows, plan.may_rearrange))
    else:
        text = TableText(to_csv(rows) if format == "csv" else to_markdown(rows))
    text.rows = rows
    return text
