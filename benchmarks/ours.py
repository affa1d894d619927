"""geomconf's side of each job: from NumPy arrays to a finished answer, with nothing cached."""

from typing import Any

import geomconf as gc
from benchmarks.data import Floats


def region_k(x: Floats, y: Floats, **options: Any) -> list[tuple[float, float]]:
    fit = gc.boundary_line(x, y, side="lower", **options)
    return [(float(a), float(b)) for a, b in fit.region.vertices]


def diabolo(x: Floats, y: Floats, **options: Any) -> Any:
    region = gc.line_region(x, y, **options)
    _ = region.slopes, region.band.kinks, [(each.waist, each.corners) for each in region.diabolos]
    return region


def cells(x: Floats, y: Floats) -> int:
    return len([cell.vertices for cell in gc.line_region(x, y).cells])


def constant() -> float:
    return float(gc.critical_constant("exact", df=38, angle=2).bounds(30)[0])


def level_set(x: Floats, y: Floats, **options: Any) -> Any:
    sets = gc.level_set(x, y, threshold=y[0], **options)
    _ = [float(end) for each in (*sets.inner, *sets.outer) for end in (each.lo, each.hi)]
    return sets
