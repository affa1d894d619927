"""api.md, from the docstrings."""

import dataclasses
import inspect
from collections.abc import Iterator
from functools import reduce
from typing import Any

import geomconf as gc
from docs.scripts import docstrings
from geomconf.regions.summary import Result

SECTIONS = {
    "Boundary line": "boundary_line BoundaryFit BoundaryTest",
    "Quantile line": "quantile_line QuantileFit QuantileTest",
    "Hemelrijk's region": (
        "line_region direction_region line_region_choices DirectionRegion LineRegion Diabolo "
        "DiaboloEdge OutsideCounts LineTest InterceptBound Choice"
    ),
    "Trends and comparisons": (
        "trend_line period_means comparison_line RankFit Trend MannKendall "
        "Comparison Bias RankRegion RankTest"
    ),
    "Level sets and calibration": (
        "level_set level_sets calibrate critical_constant miss_probability LinearPredictor "
        "LeastSquares LevelSet LevelSets NormalBand Calibration DetectionLimits"
    ),
    "Shelf life": "shelf_life ShelfLife",
    "Groups and logarithms": "by_group log10",
    "Files": "read_xy datasets.path datasets.wheat save load",
    "Figures and tables": "plot save_figure save_panels table text",
    "Verification": "verify assert_verified stress Report Finding Measurement StressReport Failure",
    "Simulation": "simulate_coverage CoverageStudy",
    "Numbers": "Real Interval IntervalSet",
    "Shapes": (
        "intersect convex_hull Point Line Direction Angle DirectionSet Strip HalfPlane Polygon "
        "ConvexSet PlaneSet Edge LinearBand Piece"
    ),
    "Errors": "GeomconfError InputError Undecided",
}
NAMES = " ".join(SECTIONS.values()).split()
# The classes that users build themselves. The others are only ever returned.
BUILT = (
    "LeastSquares LinearPredictor Interval IntervalSet Point Line Direction Angle Strip HalfPlane "
    "Polygon PlaneSet Real"
).split()
ALIASES = {
    "NumberLike": 'an int, a float, a Fraction, a Decimal, a `Real`, or text such as `"3/77"`',
    "AbscissaLike": "a value of x: a number, a date or a duration",
    "ColumnLike": "a list, an array or a series; with `data=`, a column's name",
    "FrameLike": "a pandas or polars frame, or a mapping from names to columns",
    "RangeLike": "a pair (lo, hi) of x",
    "PointLike": "a `Point`, a pair (x, y), or a sympy or shapely point",
    "LineLike": "a `Line`, a pair (intercept, slope), two points, or a sympy or shapely line",
    "WindowLike": "(xmin, ymin, xmax, ymax)",
    "PathLike": "the name of a file",
}
_OPENING = """# API reference

Everything here is reached from `import geomconf as gc`, and is [kept for good](compatibility.md).
`python -m docs.scripts.reference` rebuilds this page from the docstrings that `help()` shows.

- A result's `data` has the columns `x` and `y`, and the `dropped` rows.
- A column is a sequence of Fractions with a `name`, `is_dates`, `mean`, `range` and `step`.
  `numpy.asarray` gives its nearest floats.
- A point of the parameter plane is (intercept, slope), and rows count from 0.

Every result prints as a summary, shows as a table in a notebook, and has:"""


def resolve(name: str) -> Any:
    return reduce(getattr, name.split("."), gc)


def _signature(name: str, function: Any) -> str:
    shown = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls")
    ]
    return f"{name}{inspect.Signature(shown)}"


def own_members(kind: type) -> dict[str, Any]:
    """The public methods and properties that no other entry of the page describes."""
    described = {Result, *map(resolve, NAMES)} - {kind}
    inherited = {base for each in kind.__mro__ if each in described for base in each.__mro__}
    bases = [b for b in kind.__mro__ if b.__module__.startswith("geomconf") and b not in inherited]
    names = [name for base in bases for name in vars(base) if name[0] != "_"]
    hidden = (*_fields(kind), *(["notes"] if Result in inherited else []))
    return {name: getattr(kind, name) for name in names if name not in hidden}


def _fields(kind: type) -> list[str]:
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return [name for name in (*fields, *getattr(kind, "_fields", ())) if name[0] != "_"]


def _bullets(kind: type) -> Iterator[str]:
    for base in kind.__bases__:
        if base.__name__ in NAMES:
            yield f"- Everything of `{base.__name__}`."
    for name, member in own_members(kind).items():
        if callable(member):
            yield docstrings.bullet(_signature(name, member), member)
        elif hasattr(type(member), "__get__"):
            yield docstrings.bullet(name, member)


def api_page() -> str:
    blocks = [_OPENING, "\n".join(_bullets(Result))]
    for title, names in SECTIONS.items():
        blocks.append(f"## {title}")
        for name in names.split():
            value = resolve(name)
            blocks.append(f"### gc.{name}")
            if inspect.isfunction(value) or name in BUILT:
                blocks.append(f"`{_signature(f'gc.{name}', value)}`")
            blocks += docstrings.blocks(value)
            if inspect.isclass(value) and (bullets := list(_bullets(value))):
                blocks.append("\n".join(bullets))
    aliases = "\n".join(f"- `gc.{name}`: {meaning}." for name, meaning in ALIASES.items())
    return "\n\n".join([*blocks, "## Types of arguments", aliases]) + "\n"
