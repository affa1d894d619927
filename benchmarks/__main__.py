"""Print the tables of docs/performance.md; or just those named of peers, growth and sizes."""

import io
import statistics
import sys
from collections.abc import Iterator
from functools import partial

import geomconf as gc
from benchmarks import ours
from benchmarks.data import SHAPES, cloud
from benchmarks.jobs import jobs
from benchmarks.measure import peak_bytes, seconds, side_by_side, size_text, time_text
from geomconf.figures.tables.formats import to_markdown


def peers() -> Iterator[list[str]]:
    yield ["job", "peer", "ours", "theirs", "ratio", "target", "our peak", "their peak"]
    for job in jobs():
        try:
            answer = job.theirs()
        except ImportError as error:
            yield [job.name, job.peer, "", f"skipped: no {error.name}", "", "", "", ""]
            continue
        if not job.agree(job.ours(), answer):
            sys.exit(f"{job.name}: the answers of geomconf and {job.peer} differ.")
        *times, ratio = side_by_side(job.ours, job.theirs)
        apart = "process" in job.name
        peaks = ("" if apart else size_text(peak_bytes(work)) for work in (job.ours, job.theirs))
        target = f"{job.target:.3g}{' MISSED' * (ratio > job.target)}"
        yield [job.name, job.peer, *map(time_text, times), f"{ratio:.2g}", target, *peaks]


def growth() -> Iterator[list[str]]:
    yield ["job", "data", "n", "time", "times that at n/10", "peak", "times that at n/10"]
    for name, work, n, law, limit in (
        ("K", ours.region_k, 10**6, "exponential", 15),
        ("diabolo", ours.diabolo, 10**5, "normal", 20),
        ("level set", ours.level_set, 10**6, "normal", 15),
    ):
        for shape, make in SHAPES.items():
            floats = "binary" if "ulp" in shape else "decimal"
            large, small = (partial(work, *make(size, law), floats=floats) for size in (n, n // 10))
            time, _, slower = side_by_side(large, small, budget=2)
            peak = peak_bytes(large)
            larger = peak / peak_bytes(small)
            ratios = [
                f"{v:.1f}{' MISSED' * (v > most)}" for v, most in ((slower, limit), (larger, 12))
            ]
            yield [name, shape, f"{n:,}", time_text(time), ratios[0], size_text(peak), ratios[1]]


def sizes() -> Iterator[list[str]]:
    yield ["job", "time"]
    table = "x,y\n" + "".join(f"{a},{b}\n" for a, b in zip(*cloud(10**6), strict=True))
    for name, work in {
        "K with sharp=True, n = 10,000": partial(ours.region_k, *cloud(10_000), sharp=True),
        "all of R's cells, with their vertices, n = 100,000": partial(
            ours.cells, *cloud(100_000, law="normal")
        ),
        "reading 1,000,000 rows of CSV": lambda: gc.read_xy(io.BytesIO(table.encode())),
    }.items():
        yield [name, time_text(statistics.median(seconds(work) for _ in range(3)))]


if __name__ == "__main__":
    TABLES = {"peers": peers, "growth": growth, "sizes": sizes}
    if not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(__doc__)
    for part in sys.argv[1:] or TABLES:
        print(to_markdown(list(TABLES[part]())), flush=True)
