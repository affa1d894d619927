"""The notes of the rank regions: signs in the data that the printed coverage may not hold."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import plain_text
from geomconf.regions import summary
from geomconf.regions.ranks.ordered_pairs import OrderedPairs

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit

_SERIAL_LIMIT = 2.326  # standard deviations: a one-sided test at 1%
_LEAST_FOR_SERIAL = 10


def shared_notes(fit: RankFit) -> list[str]:
    return [*summary.dropped_notes(fit.data), *_rounding_notes(fit)]


def _rounding_notes(fit: RankFit) -> list[str]:
    if fit.resolution or fit.x_resolution:
        return []
    ends = {end for end in ends_of(fit.slopes) if isinstance(end, Fraction)}
    if len(fit.slopes) == 1 and fit.slopes[0].lo == fit.slopes[0].hi:
        return [
            "Ties shrink the slopes to one value. That is right only if the data are exact, as "
            f"counts are. {_rounding_cure(fit)}"
        ]
    tied = max((len(fit.pair_ranks(end)) for end in ends), default=0)
    if tied > max(fit.n, fit.pairs / 2 - fit.m):
        return [
            f"{tied:,} pairs tie at an end of the slopes, enough for rounding to cost coverage. "
            f"{_rounding_cure(fit)}"
        ]
    return []


def _rounding_cure(fit: RankFit) -> str:
    steps = {"resolution": fit.data.y.step}
    if fit.method == "compare":
        steps["x_resolution"] = fit.data.x.step
    texts = {name: plain_text(step) if step else "STEP" for name, step in steps.items()}
    flags = " ".join(f"--{name.replace('_', '-')} {text}" for name, text in texts.items())
    keywords = ", ".join(f"{name}={text}" for name, text in texts.items())
    return f"If they are rounded, give the step, such as {flags} (in Python, {keywords})."


def serial_notes(fit: RankFit, pairs: OrderedPairs) -> list[str]:
    """A test of whether the residuals' ranks follow their neighbours in the order.

    Rows that tie in the order are taken together, so the order of the file plays no part.
    """
    sizes = np.bincount(pairs.order)
    if fit.estimate is None or len(sizes) < _LEAST_FOR_SERIAL:
        return []
    slope = fit.estimate.slope
    assert isinstance(slope, Fraction)
    ranks = pairs.points.ranks(slope)
    repeats = np.bincount(ranks)
    centred = (2 * repeats.cumsum() - repeats - fit.n)[ranks]  # twice the midrank, less its mean
    scores = np.bincount(pairs.order, centred) / np.sqrt(sizes)
    # fsum's result does not depend on the machine.
    lagged, spread = math.fsum(scores[1:] * scores[:-1]), math.fsum(scores * scores)
    # Fitting a line lowers the correlation by about 2/n, and its variance is about 1/n.
    if not spread or (lagged / spread + 2 / len(sizes)) * math.sqrt(len(sizes)) <= _SERIAL_LIMIT:
        return []
    return [
        f"Neighbouring residuals are alike (serial correlation {lagged / spread:.2f}). Errors "
        "that persist, seasons or a curve make the slopes too narrow and the p-value too small. "
        "Try means over longer periods, such as years."
    ]
