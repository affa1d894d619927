"""The declarations of Hemelrijk's regions: for the line, and for its direction alone."""

from collections.abc import Callable
from functools import partial
from typing import Any

from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import set_text
from geomconf.regions import overview
from geomconf.regions.declaration import (
    COVERAGE,
    INTERCEPTS,
    RESOLUTION,
    SLOPES,
    Declaration,
    Field,
    N,
    Option,
)
from geomconf.regions.hemelrijk.direction_region import DirectionRegion, direction_region
from geomconf.regions.hemelrijk.pivots import default_pivots
from geomconf.regions.hemelrijk.region import LineRegion, line_region


def _given_count(name: str) -> Option:
    """m or k. It is an option only where alpha did not choose it."""

    def value(region: DirectionRegion) -> int | None:
        return getattr(region, name) if region.alpha is None else None

    return Option(name, "count", may_be_null=True, value=value)


def _reopen(
    solve: Callable[..., DirectionRegion], sample: Sample, options: dict[str, Any]
) -> DirectionRegion:
    """A record does not say who chose the pivots, and a note depends on it."""
    has_spread = len(sample) > 0 and sample.x.step > 0
    if has_spread and options["pivots"] == list(default_pivots(sample)):
        options = options | {"pivots": None}
    return solve(sample.x, sample.y, **options)


def _direction_cells(region: DirectionRegion, digits: int | None) -> dict[str, str]:
    slopes = set_text(region.slopes, digits or overview.DIGITS)
    return {"slopes": slopes, **overview.coverage_cell(region)}


_ALPHA = Option("alpha", "rational", may_be_null=True)
_PIVOT_OPTIONS = (Option("pivots", "rows"), Option("pivot_risk", "rational"), RESOLUTION)
_M, _PIVOTS, _P1 = Field("m", "count"), Field("pivots", "rows"), Field("p1", "rational")
_DIRECTIONS = Field("directions", "directions")
_DIABOLO = (
    Field("waist", "point", is_list=True, may_be_null=True),
    Field("corners", "polygon", is_list=True),
    Field("band", "band"),
)

LINE = Declaration(
    name="line",
    result=LineRegion,
    solve=line_region,
    options=(_ALPHA, _given_count("m"), _given_count("k"), *_PIVOT_OPTIONS),
    fields=(
        N,
        _M,
        Field("k", "count"),
        _PIVOTS,
        _P1,
        Field("p2", "rational"),
        COVERAGE,
        _DIRECTIONS,
        SLOPES,
        INTERCEPTS,
        Field("diabolos", _DIABOLO, is_list=True),
    ),
    cells=overview.line_cells,
    reopen=partial(_reopen, line_region),
)
DIRECTION = Declaration(
    name="direction",
    result=DirectionRegion,
    solve=direction_region,
    options=(_ALPHA, _given_count("m"), *_PIVOT_OPTIONS),
    fields=(N, _M, _PIVOTS, _P1, COVERAGE, _DIRECTIONS, SLOPES),
    cells=_direction_cells,
    reopen=partial(_reopen, direction_region),
)
DECLARATIONS = (LINE, DIRECTION)
