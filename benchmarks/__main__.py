"""Print the tables of docs/performance.md, or only those that are named."""

import sys
from collections.abc import Iterator
from functools import partial

from benchmarks import comparison, engine, geometry, ours, quantile, ranks, reading, waiting
from benchmarks.data import SHAPES
from benchmarks.measure import Job, peak_bytes, side_by_side, size_text, time_text
from geomconf.figures.tables.formats import to_markdown

MOST_MEMORY_GROWTH = 12


def _judged(text: str, value: float, most: float | None) -> str:
    return text + " MISSED" * (most is not None and value > most)


def beside_peers(listed: Iterator[Job]) -> Iterator[list[str]]:
    yield ["job", "peer", "ours", "theirs", "ratio", "target", "our RSS", "their RSS"]
    for job in listed:
        try:
            answer = job.theirs()
        except ImportError as error:
            yield [job.name, job.peer, "", f"skipped: no {error.name}", "", "", "", ""]
            continue
        if not job.agree(job.ours(), answer):
            sys.exit(f"{job.name}: the answers of geomconf and {job.peer} differ.")
        *times, ratio = side_by_side(job.ours, job.theirs)
        target = _judged(f"{job.target:.3g}" if job.target else "", ratio, job.target)
        peak = peak_bytes(job.ours)
        peaks = _judged(size_text(peak), peak, job.most_bytes), size_text(peak_bytes(job.theirs))
        yield [job.name, job.peer, *map(time_text, times), f"{ratio:.3g}", target, *peaks]


def growth() -> Iterator[list[str]]:
    yield ["job", "data", "n", "time", "times that at n/10", "RSS", "times that at n/10"]
    for name, work, n, law, most in (
        ("K", ours.region_k, 10**6, "exponential", 15),
        ("diabolo", ours.diabolo, 10**5, "normal", 20),
        ("level set", ours.level_set, 10**6, "normal", 15),
        ("trend", ranks.trend, 10**5, "normal", 15),
        ("comparison", ranks.comparison, 10**5, "normal", 15),
    ):
        for shape, make in SHAPES.items():
            floats = "binary" if "ulp" in shape else "decimal"
            large, small = (partial(work, *make(size, law), floats=floats) for size in (n, n // 10))
            time, _, slower = side_by_side(large, small, budget=2)
            peak = peak_bytes(large)
            larger = peak / peak_bytes(small)
            yield [
                *(name, shape, f"{n:,}"),
                *(time_text(time), _judged(f"{slower:.1f}", slower, most)),
                *(size_text(peak), _judged(f"{larger:.1f}", larger, MOST_MEMORY_GROWTH)),
            ]


if __name__ == "__main__":
    MODULES = {
        "engine": engine,
        "geometry": geometry,
        "quantile": quantile,
        "ranks": ranks,
        "comparison": comparison,
        "reading": reading,
        "waiting": waiting,
    }
    TABLES = {name: beside_peers(module.jobs()) for name, module in MODULES.items()}
    TABLES["growth"] = growth()
    if not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(f"The tables are: {', '.join(TABLES)}.")
    for part in sys.argv[1:] or TABLES:
        print(to_markdown(list(TABLES[part])), flush=True)
