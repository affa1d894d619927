"""`simulate_coverage`: how often a region covers the true line."""

from collections.abc import Callable
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from geomconf.exact.columns.sample import to_sample
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.printing import percent_text, plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.exact.real import Number
from geomconf.geometry.line import Line
from geomconf.regions.summary import Result, entry
from geomconf.simulation.binomial import exact_interval
from geomconf.simulation.judges import JUDGES, Judge
from geomconf.simulation.model import LAWS, Model

_BATCH_POINTS = 10_000  # drawn in one task


@dataclass(frozen=True, repr=False)
class CoverageStudy(Result):
    """`covered` of `repeats` samples, beside the `nominal` coverage.

    `promise` is how theory says that the truth stands to that: "exactly", "at least", or None if
    the model breaks the method's assumptions.
    """

    method: str
    covered: int
    repeats: int
    seed: int
    nominal: Number
    promise: str | None
    _model: Model

    @property
    def share(self) -> Fraction:
        return Fraction(self.covered, self.repeats)

    @cached_property
    def interval(self) -> tuple[Fraction, Fraction]:
        """The exact 95% binomial interval for the true coverage, rounded outward."""
        return exact_interval(self.covered, self.repeats)

    def _describe(self, digits: int) -> list[str]:
        model, (lo, hi) = self._model, self.interval
        intercept, slope = map(plain_text, model.line.parameters)
        errors = f"{model.errors}, of scale {plain_text(model.scale)} in y"
        errors += f" and {plain_text(model.x_scale)} in x" * bool(model.x_scale)
        errors += f"; y rounded to {plain_text(model.rounding)}" * bool(model.rounding)
        nominal = percent_text(self.nominal)
        broken = f"no promise, since this model breaks its assumptions (nominal {nominal})"
        return [
            f"Simulated coverage of the {self.method} method",
            *entry("Model", f"{len(model.x):,} points; intercept {intercept}, slope {slope}"),
            *entry("Errors", errors),
            *entry(
                "Covered",
                f"{self.covered:,} of {self.repeats:,} samples = "
                f"{percent_text(self.share, 'nearest')} (seed {self.seed})",
                f"exact 95% interval [{percent_text(lo)}, {percent_text(hi, 'up')}]",
            ),
            *entry("Theory", f"{self.promise} {nominal}" if self.promise else broken),
        ]


def simulate_coverage(
    method: str,
    x: Any,
    *,
    repeats: Any = 5000,
    seed: Any = 0,
    executor: Executor | None = None,
    errors: str | None = None,
    scale: Any = 1,
    x_scale: Any = None,
    intercept: Any = 0,
    slope: Any = 1,
    rounding: Any = 0,
    progress: Callable[[int], None] | None = None,
    **options: Any,
) -> CoverageStudy:
    """Draw samples at your x around a known line, and judge each with the method's exact test.

    `errors` is "normal", "exponential", "cauchy", "laplace" or "uniform"; by default the method's
    own. `x_scale` is that of errors in x: by default `scale` for "line", and else 0. `rounding` is
    a step to round y to. Other `options` go to the method. The count depends on the seed alone,
    whichever `executor` shares the work. `progress` is called with each number of samples done.
    """
    kind = JUDGES[one_of("method", method, JUDGES)]
    for name in options:
        one_of(f"An option of {method}", name, kind.options)
    repeats, seed = to_integer(repeats, "repeats", least=1), to_integer(seed, "seed", least=0)
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {quote(executor)}.")
    scale, own = _size(scale, "scale"), "exponential" if method == "boundary" else "normal"
    if not scale:
        raise InputError("scale must be positive.")
    x = list(x) if hasattr(x, "__next__") else x
    model = Model(
        to_sample(x, range(len(x)) if hasattr(x, "__len__") else x).x,
        Line(intercept=to_fraction(intercept, "intercept"), slope=to_fraction(slope, "slope")),
        one_of("errors", own if errors is None else errors, LAWS),
        scale,
        _size(scale * (method == "line") if x_scale is None else x_scale, "x_scale"),
        _size(rounding, "rounding"),
        0 if method != "boundary" else -1 if options.get("side") == "upper" else 1,
    )
    judge = kind(model, **options)
    step = _BATCH_POINTS // len(model.x) + 1
    batches = [range(start, min(start + step, repeats)) for start in range(0, repeats, step)]
    futures = [executor.submit(_count, judge, model, seed, b) for b in batches] if executor else []
    finished = (future.result() for future in as_completed(futures))
    covered = 0
    try:
        for hits, done in finished if futures else (_count(judge, model, seed, b) for b in batches):
            covered += hits
            if progress:
                progress(done)
    finally:
        for future in futures:
            future.cancel()
    return CoverageStudy(method, covered, repeats, seed, judge.nominal, judge.promise, model)


def _size(value: Any, name: str) -> Fraction:
    size = to_fraction(value, name)
    if size < 0:
        raise InputError(f"{name} cannot be negative, as {plain_text(size)} is.")
    return size


def _count(judge: Judge, model: Model, seed: int, batch: range) -> tuple[int, int]:
    return sum(judge.covers(model.draw(seed, index)) for index in batch), len(batch)
