"""Sets in the plane: two of Hemelrijk's regions intersected, beside their cells and shapely."""

import math
import operator
from collections.abc import Iterator
from functools import partial
from typing import Any

import geomconf as gc
from benchmarks.data import Data, cloud
from benchmarks.measure import Job


def two_samples(n: int) -> list[Data]:
    """About the same line, so that their regions overlap."""
    return [cloud(size, law="normal") for size in (n, n + 1)]


def cells(samples: list[Data]) -> list[tuple[gc.ConvexSet, ...]]:
    return [gc.line_region(*sample).cells for sample in samples]


def shapes(samples: list[Data]) -> list[gc.PlaneSet]:
    return [gc.line_region(*sample).shape for sample in samples]


def common_from_data(samples: list[Data]) -> Any:
    first, second = shapes(samples)
    return first & second


def _within_cells(common: gc.PlaneSet, both: list[tuple[gc.ConvexSet, ...]]) -> bool:
    inside = common.pieces[0].polygon().centroid
    return all(any(inside in cell for cell in each) for each in both)


def _same_area(common: gc.PlaneSet, rounded: Any) -> bool:
    return math.isclose(common.area, rounded.area, rel_tol=1e-9)


def _neither_empty(first: gc.PlaneSet, second: gc.PlaneSet) -> bool:
    return bool(first and second)


def jobs() -> Iterator[Job]:
    samples = two_samples(10_000)
    pair = shapes(samples)
    name, meet = "R & R, n = 10,000 each", partial(operator.and_, *pair)
    yield Job(name, "building their cells", 1, meet, partial(cells, samples), _within_cells)
    rounded = partial(operator.and_, *(shape.to_shapely() for shape in pair))
    yield Job(name, "shapely, on the rounded polygons", None, meet, rounded, _same_area)
    yield Job(
        f"{name}, with building both shapes",
        "building their cells",
        None,
        partial(common_from_data, samples),
        partial(cells, samples),
        _within_cells,
    )
    smaller = shapes(two_samples(1000))
    growth = sum(len(each.edges) for each in pair) / sum(len(each.edges) for each in smaller)
    yield Job(
        name,
        f"the same at n = 1,000, with 1/{growth:.1f} of the edges",
        2 * growth,
        meet,
        partial(operator.and_, *smaller),
        _neither_empty,
    )
