"""Reading a million rows of CSV, beside pandas."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import geomconf as gc
from benchmarks.measure import Job

ROWS = 10**6
MOST_BYTES = 200 * 10**6


def write_numbers(path: Path, digits: int) -> Path:
    points = np.random.default_rng(0).normal((50, 0), (10, 1), (ROWS, 2))
    with path.open("w") as stream:
        stream.write("x,y\n")
        stream.writelines(f"{x:.{digits}g},{y:.{digits}g}\n" for x, y in points.tolist())
    return path


def write_log(path: Path) -> Path:
    """A time for each minute, the value, and three further columns: text and two of numbers."""
    times = (np.datetime64("2020-01-01T00:00:00") + 60 * np.arange(ROWS)).astype(str).tolist()
    values = np.random.default_rng(0).normal((50, 20), (10, 3), (ROWS, 2)).tolist()
    with path.open("w") as stream:
        stream.write("time,y,site,temperature,record\n")
        stream.writelines(
            f"{time},{y:.6g},site {i % 7},{degrees:.1f},{i}\n"
            for i, (time, (y, degrees)) in enumerate(zip(times, values, strict=True))
        )
    return path


def write_gaps(path: Path) -> Path:
    """As `write_numbers`, with no y in every tenth row."""
    values = np.random.default_rng(0).normal(size=ROWS).tolist()
    with path.open("w") as stream:
        stream.write("x,y\n")
        stream.writelines(f"{i},{y:.6g}\n" if i % 10 else f"{i},\n" for i, y in enumerate(values))
    return path


def ours(path: Path, x: str, **options: Any) -> Any:
    return gc.read_xy(path, x=x, y="y", **options)


def pandas_csv(path: Path, **options: Any) -> Any:
    import pandas as pd

    return pd.read_csv(path, **options)


def _agree(columns: Any, frame: Any) -> bool:
    frame = frame.dropna()
    x, y = (np.asarray(column[::1000]) for column in columns)
    theirs = frame.iloc[::1000, 0].to_numpy()
    if columns[0].is_dates:
        theirs = (theirs - np.datetime64(0, "D")) / np.timedelta64(1, "D")
    return bool(np.allclose(x, theirs, 1e-12) and np.allclose(y, frame["y"][::1000], 1e-12))


def jobs() -> Iterator[Job]:
    with tempfile.TemporaryDirectory() as folder:
        for digits in (6, 17):
            path = write_numbers(Path(folder, f"{digits}.csv"), digits)
            work, peer = partial(ours, path, "x"), partial(pandas_csv, path)
            name = f"read 1,000,000 rows, {digits} digits"
            yield Job(name, "pandas.read_csv", 4, work, peer, _agree, MOST_BYTES)
        path = write_gaps(Path(folder, "gaps.csv"))
        work, peer = partial(ours, path, "x", missing="drop"), partial(pandas_csv, path)
        yield Job(
            "read 1,000,000 rows, a tenth with gaps", "pandas.read_csv", 6, work, peer, _agree
        )
        path = write_log(Path(folder, "log.csv"))
        yield Job(
            "read 1,000,000 rows, ISO dates and 3 further columns",
            "pandas.read_csv with parse_dates",
            4,
            partial(ours, path, "time"),
            partial(pandas_csv, path, parse_dates=["time"]),
            _agree,
        )
