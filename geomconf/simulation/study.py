"""`simulate_coverage`: how often a region covers the true line."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.arguments import ColumnLike, FrameLike, Missing, NumberLike
from geomconf.exact.columns.sample import to_column
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import percent_text, plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.geometry.line import Line
from geomconf.regions.layout import entry
from geomconf.regions.options import check_executor
from geomconf.regions.summary import Result
from geomconf.simulation.binomial import exact_interval
from geomconf.simulation.judges.catalogue import judge_of
from geomconf.simulation.model import LAWS, ErrorLaw, Model
from geomconf.simulation.trials import run_trials

MOST_REPEATS = 10_000_000
MOST_POINTS = 10_000_000_000  # in all the samples; either limit takes hours


@dataclass(frozen=True, repr=False)
class CoverageStudy(Result):
    """The result of `simulate_coverage`: how often the region covered, beside what theory says.

    Attributes
    ----------
    method : str
        The method studied.
    covered, repeats : int
        How many samples' regions held the truth, and how many samples were drawn.
    seed : int
        The seed that gives these samples again.
    nominal : Fraction or Real
        The coverage that the method states.
    promise : str or None
        How theory says that the truth stands to `nominal`: "exactly", "at least", or None if the
        model breaks the method's assumptions.
    refused : int
        How many samples the method refused, such as falling ones in a comparison. They count as
        not covered.

    Examples
    --------
    >>> import geomconf as gc
    >>> study = gc.simulate_coverage("boundary", range(20), repeats=200, sharp=True)
    >>> study.promise, study.nominal
    ('exactly', Fraction(19, 20))
    >>> study.interval[0] < study.nominal < study.interval[1]
    True
    """

    method: str
    covered: int
    repeats: int
    seed: int
    nominal: Number
    promise: str | None
    _model: Model
    refused: int = 0
    _remarks: tuple[str, ...] = ()

    @property
    def share(self) -> Fraction:
        """The share of the samples that were covered."""
        return Fraction(self.covered, self.repeats)

    @cached_property
    def interval(self) -> tuple[Fraction, Fraction]:
        """The exact 95% binomial interval for the true coverage, rounded outward."""
        return exact_interval(self.covered, self.repeats)

    def _row(self) -> dict[str, Any]:
        row: dict[str, Any] = {"method": self.method, "n": len(self._model.x)}
        row |= {name: getattr(self, name) for name in "repeats covered refused share".split()}
        row |= {"share_lo": self.interval[0], "share_hi": self.interval[1]}
        return row | {"nominal": self.nominal, "promise": self.promise or "", "seed": self.seed}

    def _describe(self, digits: int) -> list[str]:
        model, (lo, hi) = self._model, self.interval
        intercept, slope = map(plain_text, model.line.parameters)
        errors = f"{model.errors}, of scale {plain_text(model.scale)} in y"
        if model.x_scale:
            errors += f" and {plain_text(model.x_scale)} in x"
        if model.rounding:
            errors += f"; y rounded to {plain_text(model.rounding)}"
        if model.x_rounding:
            errors += f"; x rounded to {plain_text(model.x_rounding)}"
        nominal = percent_text(self.nominal)
        broken = f"no promise, since this model breaks its assumptions (nominal {nominal})"
        covered = [
            f"{self.covered:,} of {self.repeats:,} samples = "
            f"{percent_text(self.share, 'nearest')} (seed {self.seed})",
            f"exact 95% interval [{percent_text(lo)}, {percent_text(hi, 'up')}]",
        ]
        if self.refused:
            covered.append(f"The method refused {self.refused:,}, and these count as not covered.")
        return [
            f"Simulated coverage of the {self.method} method",
            *entry("Model", f"{len(model.x):,} points; intercept {intercept}, slope {slope}"),
            *entry("Errors", errors),
            *entry("Covered", *covered),
            *entry("Theory", f"{self.promise} {nominal}" if self.promise else broken),
            *entry("Judged", *self._remarks),
        ]


def simulate_coverage(
    method: str,
    x: ColumnLike,
    *,
    data: FrameLike | None = None,
    repeats: NumberLike = 5000,
    seed: NumberLike = 0,
    executor: Executor | None = None,
    errors: ErrorLaw | None = None,
    scale: NumberLike = 1,
    x_scale: NumberLike | None = None,
    intercept: NumberLike = 0,
    slope: NumberLike = 1,
    rounding: NumberLike = 0,
    x_rounding: NumberLike = 0,
    missing: Missing = "error",
    progress: Callable[[int], object] | None = None,
    **options: Any,
) -> CoverageStudy:
    """Draw samples at your x around a known line, and judge each with the method's exact test.

    The count depends on the seed alone, whichever executor shares the work. A study may draw
    10,000,000 samples, and 10,000,000,000 points in all.

    Parameters
    ----------
    method : str
        "boundary", "quantile", "line", "trend", "compare", "levelset", "calibrate" or
        "shelf-life".
    x : sequence of numbers, or str
        The true x; with `data`, the name of a column.
    data : DataFrame or mapping, optional
        The table that x names.
    repeats : int
        How many samples to draw.
    seed : int
        The same seed gives the same samples.
    executor : concurrent.futures.Executor, optional
        It shares the work.
    errors : str, optional
        The errors' law: "normal", "exponential", "cauchy", "laplace", "uniform", "half-normal" or
        "gamma", of shape 2. By default it is the method's own. A boundary takes their absolute
        values, a quantile line centres them on its quantile, and the others on their median.
    scale : number
        The size of the errors in y.
    x_scale : number, optional
        That of the errors in x: by default `scale` for "line", `scale/slope` for "compare", else 0.
    intercept, slope : number
        The true line.
    rounding : number
        A step to round y to.
    x_rounding : number
        A step to round x to. Each true x then lies anywhere within half a step of the given one.
    missing : {"error", "drop"}
        What to do with a row that lacks its x.
    progress : callable, optional
        It is called with the number of samples in each batch that ends.
    **options
        The method's own, such as `alpha` and `resolution`, and those that shape its study:

        - "line": `pivots`, the extremes of the "true" x (the default) or of the "observed" x.
        - "trend": `order`, that of the "observed" x (the default) or of the "true" x; `season`, how
          many take turns; `censored`, a limit of detection; `slopes_only`.
        - "compare": `slopes_only` or `intercept_limits`, to judge those and not the joint region.
        - "levelset": `threshold`, by default the line's height at mid-range.
        - "calibrate": `unknown`, the sample's true x, by default mid-range; `spread`, the power of
          x that the variance follows.
        - "shelf-life": `batches`; `slope_gap` and `intercept_gap`, for the last of them.

    Returns
    -------
    CoverageStudy
        The count, with its interval and what theory promises.

    References
    ----------
    Clopper, C. J. and Pearson, E. S. (1934). The use of confidence or fiducial limits illustrated
    in the case of the binomial. Biometrika 26, 404–413.

    Examples
    --------
    >>> import geomconf as gc
    >>> study = gc.simulate_coverage("boundary", range(50), repeats=200, errors="gamma")
    >>> study.promise is None and study.interval[1] < 0.5
    True
    """
    kind = judge_of(method)
    for name in options:
        one_of(f"An option of {method}", name, kind.option_names())
    count, seed = to_integer(repeats, "repeats", least=1), to_integer(seed, "seed", least=0)
    _require_within_limits(count, 1)
    check_executor(executor)
    size, rate = _size(scale, "scale"), to_fraction(slope, "slope")
    if not size:
        raise InputError("scale must be positive.")
    model = Model(
        to_column(x, "x", data, missing),
        Line(intercept=to_fraction(intercept, "intercept"), slope=rate),
        one_of("errors", kind.errors if errors is None else errors, LAWS),
        size,
        kind.x_scale(size, rate) if x_scale is None else _size(x_scale, "x_scale"),
        _size(rounding, "rounding"),
        _size(x_rounding, "x_rounding"),
        side=0,
    )
    judge, covered, refused = kind(model, **options), 0, 0
    _require_within_limits(count, judge.points)
    with closing(run_trials(judge, count, seed, executor)) as tallies:
        for tally in tallies:
            covered, refused = covered + tally.covered, refused + tally.refused
            if progress:
                progress(tally.done)
    theory = judge.nominal, judge.promise, judge.model
    return CoverageStudy(method, covered, count, seed, *theory, refused, judge.remarks)


def _require_within_limits(repeats: int, points: int) -> None:
    if repeats > MOST_REPEATS:
        raise InputError(
            f"A study is limited to {MOST_REPEATS:,} repeats, not {quote(repeats)}. "
            "That many already fix a coverage to within 0.02 points."
        )
    if repeats * points > MOST_POINTS:
        raise InputError(
            f"{repeats:,} samples of {points:,} points pass the limit of {MOST_POINTS:,} points "
            f"for a study. Give at most {MOST_POINTS // points:,} repeats, or fewer x."
        )


def _size(value: Any, name: str) -> Fraction:
    size = to_fraction(value, name)
    if size < 0:
        raise InputError(f"{name} cannot be negative, as {plain_text(size)} is.")
    return size
