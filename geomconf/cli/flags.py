"""The flags that several commands share. Numbers stay text, so that they are read exactly."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

import typer

Command: TypeAlias = Callable[..., None]


def flag(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


def given(**values: Any) -> dict[str, Any]:
    """The flags that were given, as keywords; the others keep the function's own defaults."""
    return {name: value for name, value in values.items() if value is not None}


def gathering(group: type) -> Callable[[Command], Command]:
    """A decorator: the fields of the dataclass become flags, gathered in the first parameter."""
    common = inspect.signature(group).parameters

    def decorate(command: Command) -> Command:
        own = list(inspect.signature(command).parameters.values())[1:]

        def gathered(**values: Any) -> None:
            command(group(**{name: values.pop(name) for name in common}), **values)

        listed = [each.replace(kind=each.KEYWORD_ONLY) for each in (*own, *common.values())]
        vars(gathered)["__signature__"] = inspect.Signature(listed)
        gathered.__annotations__ = {each.name: each.annotation for each in listed}
        gathered.__name__, gathered.__doc__ = command.__name__, command.__doc__
        return gathered

    return decorate


File = Annotated[
    str,
    typer.Argument(
        metavar="FILE", help="A CSV, text, xlsx, xls or ods table; - for standard input."
    ),
]
Record = Annotated[str, typer.Argument(metavar="RECORD", help="A file written by --save.")]
X = Annotated[
    str | None,
    flag(
        "-x",
        metavar="COL",
        help="The column of x: a name, or a number from 1. Join a date's parts with +.",
    ),
]
Y = Annotated[str | None, flag("-y", metavar="COL", help="The column of y.")]
Alpha = Annotated[
    str | None, flag("--alpha", metavar="A", help="The chance of missing; 0.05 by default.")
]
Resolution = Annotated[
    str, flag("--resolution", metavar="H", help="The step that y was rounded to, such as 0.01.")
]
XResolution = Annotated[
    str, flag("--x-resolution", metavar="G", help="The step that x was rounded to.")
]
Sharp = Annotated[
    bool, flag("--sharp", help="Give the smaller region whose coverage is exactly 1 - alpha.")
]
M = Annotated[
    int | None, flag("-m", metavar="M", help="More than M points must lie outside a line's strip.")
]
K = Annotated[
    int | None, flag("-k", metavar="K", help="More than K points must lie on each side of a line.")
]
Pivots = Annotated[
    tuple[int, int] | None,
    flag(
        "--pivots",
        metavar="ROW ROW",
        help="The strip's two rows, from 1; by default the extremes of x.",
    ),
]
Over = Annotated[
    tuple[str, str] | None,
    flag(
        "--over",
        metavar="LO HI",
        help="The interval of x, with inf for no end; by default the data's.",
    ),
]
Kind = Annotated[
    str | None,
    flag(
        "--kind",
        metavar="KIND",
        help="exact (the default for one threshold), simultaneous, one-sided or shelf-life.",
    ),
]
At = Annotated[
    list[str] | None, flag("--at", metavar="X", help="Print the band at this x. May be repeated.")
]
Test = Annotated[
    tuple[str, str] | None, flag("--test", metavar="INTERCEPT SLOPE", help="Test this line.")
]
Sheet = Annotated[str | None, flag("--sheet", metavar="NAME", help="The sheet of a workbook.")]
Decimal = Annotated[str | None, flag("--decimal", metavar="MARK", help="The decimal mark: . or ,")]
DateFormat = Annotated[
    str | None,
    flag(
        "--date-format",
        metavar="FORMAT",
        help="How x spells dates, such as %d/%m/%Y; or serial, as spreadsheets do.",
    ),
]
Missing = Annotated[
    str, flag("--missing", metavar="drop", help="Drop rows with an empty or NA cell.")
]
Totals = Annotated[
    str,
    flag("--totals", metavar="drop|keep", help="What to do with a row that looks like a total."),
]
Delimiter = Annotated[
    str | None,
    flag("--delimiter", metavar="MARK", help="What parts the columns: a character, tab or space."),
]
Encoding = Annotated[
    str | None, flag("--encoding", metavar="NAME", help="The text's encoding, such as cp1250.")
]
Header = Annotated[
    str | None,
    flag("--header", metavar="LINE|none", help="The line of the columns' names, from 1; or none."),
]
Lines = Annotated[
    str | None,
    flag(
        "--lines", metavar="FIRST:LAST", help="The lines of the data; either end may be left out."
    ),
]
Na = Annotated[
    list[str] | None,
    flag("--na", metavar="TEXT", help="A cell that means no value, such as -99. May be repeated."),
]
By = Annotated[
    list[str] | None,
    flag("--by", metavar="COL", help="Analyse each group of this column alone. May be repeated."),
]
Log = Annotated[
    str | None,
    flag(
        "--log",
        metavar="x|y|xy",
        help="Fit the line to logarithms. Other flags stay in the data's own units.",
    ),
]
Csv = Annotated[bool, flag("--csv", help="Print one flat row for each result, as CSV.")]
Json = Annotated[bool, flag("--json", help="Print JSON in place of the summary.")]
Save = Annotated[str | None, flag("--save", metavar="PATH", help="Write the record, as JSON.")]
Plot = Annotated[
    str | None,
    flag("--plot", metavar="PATH", help="Write a figure: .pdf, .svg, .png, .tex or .tikz."),
]
Digits = Annotated[
    int | None,
    typer.Option("--digits", metavar="N", min=1, max=1000, help="Significant digits to print."),
]
Seed = Annotated[
    int, flag("--seed", metavar="N", help="The same seed gives the same run; 0 by default.")
]
Rtol = Annotated[
    str,
    flag(
        "--rtol",
        metavar="R",
        help="The error allowed, as a share of the answer's own size; 1e-9 by default.",
    ),
]
Width = Annotated[
    str,
    flag(
        "--width",
        metavar="single|double|INCHES",
        help="The figure's width: in columns, or in inches.",
    ),
]
Window = Annotated[
    tuple[str, str, str, str] | None,
    flag(
        "--window",
        metavar="XMIN YMIN XMAX YMAX",
        help="The part of the plane that the figure shows.",
    ),
]
Xlabel = Annotated[str | None, flag("--xlabel", metavar="TEXT", help="The figure's label for x.")]
Ylabel = Annotated[str | None, flag("--ylabel", metavar="TEXT", help="The figure's label for y.")]
Math = Annotated[bool, flag("--math", help="Set $...$ in those two labels as mathematics.")]
FitView = Annotated[
    str | None, flag("--view", metavar="VIEW", help="The figure: data, residuals or parameters.")
]
Coordinates = Annotated[
    str | None,
    flag(
        "--coordinates",
        metavar="intercept|height",
        help="What the view parameters plots the slope against.",
    ),
]
Jobs = Annotated[
    int,
    typer.Option("--jobs", metavar="N", min=1, max=1000, help="How many processes share the work."),
]
Repeats = Annotated[
    int, typer.Option("--repeats", metavar="N", min=1, help="How many samples a study draws.")
]
