"""Timing and memory."""

import gc
import statistics
import time
import tracemalloc
from collections.abc import Callable
from typing import Any, NamedTuple

Work = Callable[[], Any]


class Job(NamedTuple):
    """Our work beside a peer's. Both must pickle, so that a fresh process can run them."""

    name: str
    peer: str
    target: float | None  # the most that our time may be, as a share of the peer's
    ours: Work
    theirs: Work
    agree: Callable[[Any, Any], bool]
    most_bytes: int | None = None  # the most that our peak RSS may be


def seconds(work: Work) -> float:
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(first: Work, second: Work, budget: float = 3) -> tuple[float, float, float]:
    """The median time of each, and the median of their ratio, from runs that take turns."""
    pairs: list[tuple[float, float]] = []
    while len(pairs) < 3 or (len(pairs) < 31 and sum(map(sum, pairs)) < budget):
        pairs.append((seconds(first), seconds(second)))
    a, b = map(statistics.median, zip(*pairs, strict=True))
    return a, b, statistics.median(one / other for one, other in pairs)


def peak_bytes(work: Work) -> int:
    """What Python and NumPy allocate. A library's own C allocator is not seen."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def time_text(value: float) -> str:
    return f"{value:.3g} s" if value >= 0.9995 else f"{value * 1000:.3g} ms"


def size_text(value: int) -> str:
    return f"{value / 1e6:.1f} MB"
