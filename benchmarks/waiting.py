"""The jobs that users wait for: records, figures, cells, studies and whole commands."""

import csv
import json
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import geomconf as gc
from benchmarks import ours, peers
from benchmarks.data import Data, cloud
from benchmarks.measure import Job, process

SCRIPT = """
import sys, pandas, statsmodels.api as sm
table = pandas.read_csv(sys.argv[1])
print(sm.OLS(table.y, sm.add_constant(table.x)).fit().summary())
"""
GROUPS_SCRIPT = """
import sys, pandas
from scipy.stats import kendalltau, theilslopes
rows = []
for station, part in pandas.read_csv(sys.argv[1]).groupby("station"):
    rows.append((station, *theilslopes(part.y, part.x), kendalltau(part.x, part.y).pvalue))
names = ["station", "slope", "intercept", "slope_lo", "slope_hi", "p_value"]
pandas.DataFrame(rows, columns=names).to_csv(sys.stdout, index=False)
"""


def _parse(path: Path) -> Any:
    return json.loads(path.read_bytes())


def _save(data: Data, path: Path) -> None:
    gc.save(gc.boundary_line(*data, side="lower"), path)


def _dump(data: Data, path: Path) -> None:
    path.write_text(json.dumps([each.tolist() for each in data]))


def _figure(data: Data, path: Path) -> None:
    gc.save_figure(gc.line_region(*data), path, view="parameters")


def _study(method: Any) -> Any:
    return gc.simulate_coverage(method, range(1, 52), repeats=500)


def _unlike(first: Any, second: Any) -> bool:
    """The peer is only a yardstick, with another answer or none."""
    return True


def _partitions(data: Data) -> Any:
    region = gc.line_region(*data)
    return partial(peers.numpy_diabolo, *data, region.k, tuple(np.array(region.slopes, float)[0]))


def _records(folder: Path) -> Iterator[Job]:
    for places, name in ((6, "6 decimals"), (None, "17 digits")):
        data, path = cloud(100_000, places), folder / "record.json"
        _save(data, path)
        yield Job(
            f"load a boundary record, n = 100,000, {name}",
            "json.loads",
            15,
            partial(gc.load, path),
            partial(_parse, path),
            lambda fit, record: str(fit.scale) == record["result"]["scale"],
        )
        saving = partial(_save, data, path), partial(_dump, data, folder / "floats.json")
        yield Job(f"fit and save it, {name}", "json.dumps of the floats", 3, *saving, _unlike)


def _commands(folder: Path) -> Iterator[Job]:
    command = partial(process, "-m", "geomconf")
    yield Job(
        "geomconf boundary on wheat, whole process",
        "import scipy.stats",
        0.5,
        partial(command, "boundary", gc.datasets.path("wheat"), "--side", "upper"),
        partial(process, "-c", "import scipy.stats"),
        lambda printed, _: "771/1925" in printed,
    )
    for name, law, target, flags in (
        ("boundary", "exponential", 0.55, "--side lower"),
        ("levelset", "normal", 0.55, "--above 3"),
        ("calibrate", "normal", 0.55, "--signal 3"),
        ("line", "normal", 1.5, ""),
        ("trend", "normal", 1.5, ""),
        ("compare", "normal", 1.5, ""),
    ):
        if not (path := folder / f"{law}.csv").exists():
            table = np.column_stack(cloud(10**6, law=law))
            np.savetxt(path, table, "%.6f", ",", header="x,y", comments="")
        yield Job(
            f"geomconf {name}, a CSV of 1,000,000 rows",
            "pandas and statsmodels' OLS",
            target,
            partial(command, name, path, *flags.split()),
            partial(process, "-c", SCRIPT, path),
            lambda printed, theirs: "1,000,000 rows" in printed and "1000000" in theirs,
        )


def _same_slopes(*tables: str) -> bool:
    ours, theirs = (
        [float(row["slope"]) for row in csv.DictReader(each.splitlines())] for each in tables
    )
    return len(ours) == len(theirs) and np.allclose(ours, theirs)


def _groups(folder: Path) -> Job:
    stations, years = np.divmod(np.arange(5000 * 40), 40)
    values = 20 + years / 20 + np.random.default_rng(0).normal(size=len(years))
    path, table = folder / "stations.csv", np.column_stack([stations, 1981 + years, values])
    np.savetxt(path, table, ["%d", "%d", "%.2f"], ",", header="station,x,y", comments="")
    return Job(
        "geomconf trend --by, 5,000 groups of 40 rows, to CSV",
        "pandas' groupby with SciPy",
        2,
        partial(process, "-m", "geomconf", "trend", path, "--by", "station", "--csv"),
        partial(process, "-c", GROUPS_SCRIPT, path),
        _same_slopes,
    )


def jobs() -> Iterator[Job]:
    with tempfile.TemporaryDirectory() as name:
        folder, peer = Path(name), "np.partition at 1,000 slopes"
        yield from _records(folder)
        data = cloud(20_000, law="normal")
        work = partial(_figure, data, folder / "r.pdf")
        yield Job("the figure of R, n = 20,000", peer, 4.5, work, _partitions(data), _unlike)
        data = cloud(100_000, law="normal")
        work = partial(ours.cells, *data)
        yield Job(
            "R's cells and vertices, n = 100,000", peer, 4.8, work, _partitions(data), _unlike
        )
        studies = partial(_study, "levelset"), partial(_study, "boundary")
        yield Job("a level-set study, 500 samples", "a boundary's", 0.8, *studies, _unlike)
        yield from _commands(folder)
        yield _groups(folder)
