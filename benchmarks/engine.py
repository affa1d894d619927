"""The engine's jobs: our work, a peer's, whether their answers agree, and the target."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import geomconf as gc
from benchmarks import ours, peers
from benchmarks.data import Data, cloud
from benchmarks.measure import Job


def _same_points(first: Any, second: Any) -> bool:
    a, b = (np.array(sorted(map(tuple, each))) for each in (first, second))
    return a.shape == b.shape and bool(np.allclose(a, b, rtol=1e-7))


def _on_hull(corners: Any, hull: Any) -> bool:
    """Each vertex of K is a line that touches the peer's hull from below."""
    x, y = np.asarray(hull).T
    return all(abs((y - a - b * x).min()) < 1e-9 for a, b in corners)


def _on_exact_hull(corners: Any, hull: Any) -> bool:
    return _on_hull(corners, [(float(p.x()) / 1e6, float(p.y()) / 1e6) for p in hull])


def _on_both(sharp: Any, plain: Any) -> bool:
    """Sharpening moves only the cut, so the other vertices stay."""
    return len(set(sharp) - set(plain)) == 2


def _region_job(
    data: Data, name: str, peer: str, target: float, theirs: Any, agree: Any, **options: Any
) -> Job:
    work = partial(ours.region_k, *data, **options)
    return Job(f"K, n = {len(data[0]):,}{name}", peer, target, work, partial(theirs, *data), agree)


def jobs() -> Iterator[Job]:
    data = cloud(10_000)
    fit = gc.boundary_line(*data, side="lower")
    cut = (fit.data.y.mean - fit.scale / fit.critical).bounds(20)[0]
    yield _region_job(
        data, "", "cddlib, exact", 0.0016, partial(peers.cddlib, cut=cut), _same_points
    )
    yield _region_job(
        cloud(100_000), "", "pypgl's exact hull", 0.065, peers.pypgl_hull, _on_exact_hull
    )
    for n, target in ((51, 1), (1000, 0.8), (100_000, 0.018)):
        yield _region_job(
            cloud(n),
            "",
            "SciPy's linprog and half-spaces",
            target,
            peers.scipy_region,
            _same_points,
        )
    sharp = partial(ours.region_k, *data, sharp=True), partial(ours.region_k, *data)
    yield Job("K with sharp=True, n = 10,000", "K without it", 20, *sharp, _on_both)
    for places, floats, name, target in (
        (6, "decimal", ", 6 decimals", 0.35),
        (None, "binary", ", 17 digits as binary", 0.65),
        (None, "decimal", ", 17 digits as decimals", 1),
    ):
        data = cloud(10**6, places)
        yield _region_job(
            data, name, "SciPy's ConvexHull", target, peers.scipy_hull, _on_hull, floats=floats
        )

    data = cloud(100_000, law="normal")
    region = gc.line_region(*data)
    slopes = float(region.slopes[0].lo), float(region.slopes[0].hi)  # type: ignore[arg-type]
    yield Job(
        "slopes and diabolo, n = 100,000",
        "np.partition at 1,000 slopes",
        1,
        partial(ours.diabolo, *data),
        partial(peers.numpy_diabolo, *data, region.k, slopes),
        lambda a, b: np.allclose([float(a.band.at(5)[0].lo), float(a.band.at(5)[0].hi)], b, 1e-3),
    )
    yield Job(
        "c2N, proved to 30 digits",
        "SciPy's quad and brentq",
        2,
        ours.constant,
        peers.scipy_constant,
        lambda a, b: abs(a - b) < 1e-10,
    )
    data = cloud(10**6, law="normal")
    yield Job(
        "level set, n = 1,000,000",
        "statsmodels' OLS fit",
        0.45,
        partial(ours.level_set, *data),
        partial(peers.statsmodels_fit, *data),
        lambda a, b: np.allclose([float(a.fit.intercept), float(a.fit.slope)], b),
    )
