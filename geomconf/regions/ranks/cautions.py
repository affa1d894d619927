"""The notes that rank methods share: signs in the data that the printed coverage may not hold.

The checks of the residuals are approximate rank tests at 1%. They use floats, as no result hangs
on them, and NumPy's own sums, which unlike those of BLAS are the same on every machine.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import ends_of
from geomconf.exact.printing import plain_text
from geomconf.geometry.line import Line
from geomconf.geometry.residuals import rough_residuals
from geomconf.geometry.selection.ranking import dense_ranks, ranks_within
from geomconf.regions.ranks.mann_kendall import mann_kendall
from geomconf.regions.ranks.pairs import Pairs, doubled_medians

if TYPE_CHECKING:
    from geomconf.regions.ranks.fit import RankFit

LEVEL = Fraction(1, 100)
ONE_SIDED, TWO_SIDED = 2.326, 2.576  # standard deviations, at that level
_GRID = 2.0**40  # Rough residuals are rounded to its steps, so that equal sizes tie.


@dataclass(frozen=True, eq=False)
class RankedResiduals:
    """The residuals from the estimate, as the checks see them. Seasons are numbered from 0."""

    sample: Sample
    line: Line
    scores: Array  # their ranks within each season, on one scale and with a mean of 0
    order: Array  # the dense ranks of the points along the line
    seasons: Array | None = None

    @classmethod
    def of(cls, fit: RankFit, pairs: Pairs, seasons: Array | None = None) -> RankedResiduals | None:
        """None if the fit has no estimate."""
        line = fit.estimate
        if line is None or not isinstance(slope := line.slope, Fraction):
            return None
        ranks = pairs.points.ranks(slope)
        if seasons is None:
            scores = centred(ranks)
        else:
            scores = less_season_means(centred(ranks_within(seasons, ranks)), seasons)
            scores /= np.bincount(seasons)[seasons]
        return cls(fit.data, line, scores, pairs.order_along(slope), seasons)

    def sizes(self) -> Array:
        """The dense ranks of their distances from the line, moved to each season's median."""
        values = np.rint(rough_residuals(self.sample, self.line)[0] * _GRID).astype(np.int64)
        if self.seasons is not None:
            values = 2 * values - doubled_medians(values, self.seasons)[self.seasons]
        return dense_ranks(np.abs(values))


def rounding_notes(fit: RankFit, steps: dict[str, Fraction], aside: str = "") -> list[str]:
    """`steps` has the method's options for rounding, each with the step that the data show."""
    if fit.resolution or fit.x_resolution:
        return []
    if len(fit.slopes) == 1 and fit.slopes[0].lo == fit.slopes[0].hi:
        finding = (
            "Ties shrink the slopes to one value. That is right only if the data are exact, as "
            "counts are."
        )
    else:
        ends = [end for end in ends_of(fit.slopes.hull()) if isinstance(end, Fraction)]
        tied = max((len(fit.pair_ranks(end)) for end in ends), default=0)
        # Coverage begins to fall when one tie outweighs the count's distance from N/2 to m.
        if tied <= max(fit.n, fit.pairs / 2 - fit.m):
            return []
        finding = f"{tied:,} pairs tie at an end of the slopes, so rounding may cost coverage."
    return [" ".join(filter(None, [finding, _rounding_cure(steps), aside]))]


def _rounding_cure(steps: dict[str, Fraction]) -> str:
    texts = {name: plain_text(step) if step else "STEP" for name, step in steps.items()}
    flags = " ".join(f"--{name.replace('_', '-')} {text}" for name, text in texts.items())
    keywords = ", ".join(f"{name}={text}" for name, text in texts.items())
    return f"If they are rounded, give the step, such as {flags} (in Python, {keywords})."


def residual_notes(residuals: RankedResiduals | None) -> list[str]:
    """The note on a curve."""
    if residuals is None or not _is_curved(residuals):
        return []
    return [
        "The data look curved: the middle lies to one side of the line, and the ends to the "
        "other. Then the coverage does not hold. Try a narrower range, or a transformation."
    ]


def spread_notes(residuals: RankedResiduals | None, axes: str, otherwise: str = "") -> list[str]:
    """Kendall's test of the residuals' sizes against the place along the line.

    Where the spread grows with the value, the note advises logarithms of `axes`, "y" or "xy", if
    those exist. `otherwise` is the advice for where they will not do.
    """
    if residuals is None:
        return []
    test = mann_kendall(residuals.order, residuals.sizes(), residuals.seasons, LEVEL)
    if (abs(test.s) - 1) ** 2 <= TWO_SIDED**2 * float(test.variance) or not test.s:
        return []
    finding = (
        f"The spread of the errors {'grows' if test.s > 0 else 'shrinks'} along the line, and "
        "unequal spread can make the slopes too narrow."
    )
    columns = [residuals.sample.y] if axes == "y" else [residuals.sample.x, residuals.sample.y]
    grows_with_value = test.s * residuals.line.parameters[1] > 0
    if not grows_with_value or any(each.labels.logarithms for each in columns):
        return [f"{finding} {otherwise}".rstrip()]
    cure = f"take logarithms: --log {axes} (in Python, gc.log10)."
    if all(each.range[0] > 0 for each in columns):
        return [f"{finding} If the errors are in proportion to the value, {cure}"]
    no_logarithms = "Logarithms would even it out, but some values are not positive."
    return [f"{finding} {no_logarithms} {otherwise}".rstrip()]


def centred(ranks: Array) -> Array:
    """Twice each midrank, less their mean."""
    repeats = np.bincount(ranks)
    return np.asarray((2 * repeats.cumsum() - repeats - len(ranks))[ranks], float)


def less_season_means(values: Array, seasons: Array | None) -> Array:
    if seasons is None:
        return np.asarray(values - values.mean())
    return np.asarray(values - (np.bincount(seasons, values) / np.bincount(seasons))[seasons])


def dot(first: Array, second: Array) -> float:
    return float(np.add.reduce(first * second))


def _is_curved(residuals: RankedResiduals) -> bool:
    """Whether the residuals' ranks go with the square of the place in the order."""
    order, scores, x = residuals.order, residuals.scores, residuals.sample.x.frame.floats
    linear = centred(order)
    square = linear**2 - dot(linear, linear) / len(linear)
    if order.max() < 2 or not (tilt := dot(linear, x)):
        return False
    # Without its part along x, the bend is blind to the error of the estimated slope.
    bend = square - dot(square, x) / tilt * linear
    variance = dot(bend, bend) * dot(scores, scores) / (len(order) - 2)
    return dot(bend, scores) ** 2 > TWO_SIDED**2 * variance
