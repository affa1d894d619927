"""Timing and memory."""

import gc
import os
import pickle
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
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


def process(*arguments: Any) -> str:
    """What a fresh Python prints, with bytecode kept, as it is for an installed package."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def peak_bytes(work: Work) -> int:
    """The peak RSS of a fresh process that does the work, with its imports and its input."""
    with tempfile.NamedTemporaryFile() as file:
        pickle.dump(work, file)
        file.flush()
        return int(process("-m", "benchmarks.measure", file.name))


def _own_peak() -> int:
    """Linux only. getrusage would also count the large process that this one was forked from."""
    status = Path("/proc/self/status").read_text()
    own = int(status.partition("VmHWM:")[2].split()[0])
    return 1024 * max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)


def time_text(value: float) -> str:
    return f"{value:.3g} s" if value >= 0.9995 else f"{value * 1000:.3g} ms"


def size_text(value: int) -> str:
    return f"{value / 1e6:.0f} MB"


if __name__ == "__main__":
    pickle.loads(Path(sys.argv[1]).read_bytes())()
    print(_own_peak())
