"""Rebuild api.md and commands.md from the source: python -m docs.scripts.reference"""

import dataclasses
import inspect
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import typer

import geomconf as gc
from geomconf.cli.main import make_app
from geomconf.figures.tables.formats import to_markdown
from geomconf.geometry.band import Piece
from geomconf.geometry.vertex_enumeration import Edge
from geomconf.regions.hemelrijk.diabolo import DiaboloEdge
from geomconf.regions.hemelrijk.directions import OutsideCounts
from geomconf.regions.hemelrijk.probabilities import Choice
from geomconf.regions.hemelrijk.region import InterceptBound
from geomconf.regions.hemelrijk.verdict import LineTest
from geomconf.verification.report import Finding, Measurement
from geomconf.verification.stress_report import Failure, StressReport

DOCS = Path(__file__).parents[1]
# Text is a name in `geomconf`. A class given itself is only ever returned.
SECTIONS: dict[str, list[Any]] = {
    "Boundary line": ["boundary_line", "BoundaryFit"],
    "Distribution-free region": [
        *"line_region direction_region line_region_choices".split(),
        *"DirectionRegion LineRegion Diabolo".split(),
        *(DiaboloEdge, OutsideCounts, LineTest, InterceptBound, Choice),
    ],
    "Level sets": [
        *"level_set level_sets critical_constant miss_probability".split(),
        *"LeastSquares LevelSet LevelSets NormalBand".split(),
    ],
    "Files": ["read_xy", "datasets.wheat", "save", "load"],
    "Figures and tables": ["plot", "save_figure", "table"],
    "Verification": [
        *"verify assert_verified stress Report".split(),
        *(Finding, Measurement, StressReport, Failure),
    ],
    "Simulation": ["simulate_coverage", "CoverageStudy"],
    "Numbers": ["Real", "Interval", "IntervalSet"],
    "Shapes": [
        *"intersect convex_hull Point Line Direction Angle DirectionSet Strip HalfPlane".split(),
        *("Polygon", "ConvexSet", Edge, "LinearBand", Piece),
    ],
    "Errors": ["GeomconfError", "InputError", "Undecided"],
}
_BUILT = "LeastSquares Interval IntervalSet Point Line Direction Angle Strip HalfPlane Polygon Real"
_API = """# API reference

Everything here is reached from `import geomconf as gc`, and is [kept for good](compatibility.md).
`python -m docs.scripts.reference` rebuilds this page from the docstrings.

- Every result prints as a summary, and has `notes` and `summary(digits=None, notes=True)`.
- A result's `data` has the columns `x` and `y`, and the `dropped` rows.
- A column is a sequence of Fractions with a `name`, `is_dates`, `mean`, `range` and `step`.
  `numpy.asarray` gives its nearest floats.
- `floats="binary"` takes floats at their exact binary values, and `missing="drop"` drops rows with
  a gap: see [Input](input.md).
- A point of the parameter plane is (intercept, slope), and rows count from 0."""


def _signature(name: str, function: Any) -> str:
    shown = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls")
    ]
    return f"{name}{inspect.Signature(shown)}"


def _members(kind: type, listed: list[type]) -> Iterator[str]:
    own = [base for base in kind.__mro__ if base.__module__.startswith("geomconf")]
    own = [
        base for base in own if base is kind or (base not in listed and base.__name__ != "Result")
    ]
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    bare = [name for name in (*fields, *getattr(kind, "_fields", ())) if name[0] != "_"]
    for name, member in (item for base in own for item in vars(base).items()):
        if name[0] == "_" or name in bare or name == "notes":
            continue
        is_value = isinstance(member, property | cached_property)
        label = name if is_value else _signature(name, getattr(kind, name))
        text = inspect.cleandoc(getattr(member, "__doc__", None) or "").replace("\n", " ")
        if text:
            yield f"- `{label}`: {' '.join(text.split())}"
        else:
            bare.append(label)
    if bare:
        yield "- " + ", ".join(f"`{name}`" for name in bare)


def _resolve(entry: Any) -> Any:
    if not isinstance(entry, str):
        return entry
    return gc.datasets.wheat if entry == "datasets.wheat" else getattr(gc, entry)


def api_page() -> str:
    blocks = [_API]
    listed = [_resolve(entry) for entries in SECTIONS.values() for entry in entries]
    for title, entries in SECTIONS.items():
        blocks.append(f"## {title}")
        for entry in entries:
            value = _resolve(entry)
            name = f"gc.{entry}" if isinstance(entry, str) else value.__name__
            blocks.append(f"### {name}")
            if inspect.isfunction(value) or entry in _BUILT.split():
                blocks.append(f"`{_signature(name, value)}`")
            blocks.append(inspect.cleandoc(value.__doc__))
            if inspect.isclass(value):
                bases = [base.__name__ for base in value.__bases__ if base in listed]
                lines = [
                    *(f"- Everything of `{base}`." for base in bases),
                    *_members(value, listed),
                ]
                blocks += ["\n".join(lines)] * bool(lines)
    return "\n\n".join(blocks) + "\n"


def commands_page() -> str:
    blocks = [
        "# Command reference",
        "Results go to standard output; notes, errors and progress to standard error.\n"
        "The exit status is 0, or 1 for a failed check, 2 for bad input and 130 after Ctrl-C.\n"
        "Rows count from 1. `python -m geomconf` is the same program.\n"
        "`python -m docs.scripts.reference` rebuilds this page.",
    ]
    commands: dict[str, Any] = vars(typer.main.get_command(make_app()))["commands"]
    rows = {name: list(map(_flag_row, command.params)) for name, command in commands.items()}
    common = [row for row in rows["boundary"] if row in rows["line"] and row in rows["levelset"]]
    for name, command in commands.items():
        is_method = name in ("boundary", "line", "levelset")
        own = [row for row in rows[name] if not (is_method and row in common)]
        blocks += [f"## geomconf {name}", inspect.cleandoc(command.help), _flag_table(own)]
        if name == "levelset":
            blocks += ["## For all three methods", _flag_table(common)]
    return "\n\n".join(blocks) + "\n"


def _flag_row(parameter: Any) -> list[str]:
    names = [name for name in parameter.opts if name.startswith("-")]
    return [f"{', '.join(names)} {parameter.metavar or ''}".strip(), parameter.help]


def _flag_table(rows: list[list[str]]) -> str:
    return to_markdown([["argument", "meaning"], *rows]).rstrip()


if __name__ == "__main__":
    (DOCS / "api.md").write_text(api_page(), encoding="utf-8")
    (DOCS / "commands.md").write_text(commands_page(), encoding="utf-8")
