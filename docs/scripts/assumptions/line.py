"""The rows for Hemelrijk's line."""

from collections.abc import Iterator
from functools import partial

import geomconf as gc
from docs.scripts.assumptions.case import Case, cauchy, flat, holds, measured


def cases() -> Iterator[Case]:
    case = partial(Case, "line", solve=gc.line_region, covers=holds(0, 1))
    yield case("as assumed: Cauchy errors, x exact", cauchy)
    yield case("as assumed: errors in both, σ = range/5000", partial(measured, error=0.02))
    known = {"advice": "pivots", "cured": partial(gc.line_region, pivots=(0, 99))}
    yield case(
        "errors in both, σ = 3% of range, n = 100", partial(measured, error=3, n=100), **known
    )
    cure = {"advice": "resolution", "cured": partial(gc.line_region, resolution=0.5)}
    yield case("flat, y rounded to σ/2", partial(flat, step=0.5), covers=holds(0, 0), **cure)
