"""The quantile line's estimate and slopes, beside statsmodels' QuantReg."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import geomconf as gc
from benchmarks.data import Floats, cloud
from benchmarks.measure import Job


def ours(x: Floats, y: Floats) -> Any:
    fit = gc.quantile_line(x, y, quantile=0.9)
    _ = fit.estimate
    return fit.slopes


def quant_reg(x: Floats, y: Floats) -> Any:
    import statsmodels.api as sm

    fit = sm.QuantReg(y, sm.add_constant(x)).fit(q=0.9)
    _ = fit.conf_int()
    return fit.params[1]


def jobs() -> Iterator[Job]:
    for n, places, name in ((10**5, 6, ""), (10**5, None, ", 17 digits"), (10**6, 6, "")):
        data = cloud(n, places, "normal")
        yield Job(
            f"quantile line, n = {n:,}{name}",
            "statsmodels' QuantReg",
            1,
            partial(ours, *data),
            partial(quant_reg, *data),
            lambda slopes, their_slope: their_slope in slopes,
            most_bytes=500 * 10**6,
        )
