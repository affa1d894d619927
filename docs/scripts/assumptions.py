"""Print the figures of assumptions.md: python -m docs.scripts.assumptions [SAMPLES]"""

import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

import geomconf as gc
from geomconf.figures.tables.formats import to_markdown

Draw = Callable[[Generator], tuple[Any, Any]]

N = 51
EVEN = np.arange(N)
MONTHS = np.repeat([0, 3, 6, 9, 12, 18, 24], 3)


class Case(NamedTuple):
    """How the data arise, the method as it is used on them, and whether its result is right."""

    method: str
    data: str
    draw: Draw
    solve: Callable[..., Any]
    covers: Callable[[Any], bool]
    advice: str = ""
    cured: Callable[..., Any] | None = None


def on_grid(values: Any, step: float) -> Any:
    return (np.round(values / step) * step).round(9)


def holds(intercept: float, slope: float) -> Callable[[Any], bool]:
    return lambda result: (intercept, slope) in result


def boundary_cases() -> Iterator[Case]:
    solve = partial(gc.boundary_line, side="lower")
    case = partial(Case, "boundary", solve=solve, covers=holds(0, 1))

    def draw(random: Generator, law: str = "exponential", step: float = 1e-9, x_step: float = 1e-9):
        x = random.uniform(0, 50, N)
        errors = random.gamma(2, size=N) if law == "gamma" else getattr(random, law)(size=N)
        return on_grid(x, x_step), on_grid(x + abs(errors), step)

    yield case("as assumed: exponential errors", draw)
    yield case("half-normal errors", partial(draw, law="normal"), advice="trend, for the slope")
    yield case("gamma errors of shape 2", partial(draw, law="gamma"), advice="the same")
    for role, step, option in (("y", "step", "resolution"), ("x", "x_step", "x_resolution")):
        cure = {"advice": f"{option}", "cured": partial(solve, **{option: 0.2})}
        yield case(f"{role} rounded to scale/5", partial(draw, **{step: 0.2}), **cure)


def measured(random: Generator, error: float, n: int = N, law: str = "standard_normal") -> Any:
    """Two measurements of n values from 0 to 100, in the values' order."""
    values = np.sort(random.uniform(0, 100, n))
    return (values + error * getattr(random, law)(size=(2, n))).round(9)


def flat(random: Generator, step: float, n: int = N) -> tuple[Any, Any]:
    return np.arange(n), on_grid(random.normal(size=n), step)


def cauchy(random: Generator) -> tuple[Any, Any]:
    return EVEN, (EVEN + random.standard_cauchy(N)).round(9)


def line_cases() -> Iterator[Case]:
    case = partial(Case, "line", solve=gc.line_region, covers=holds(0, 1))
    yield case("as assumed: Cauchy errors, x exact", cauchy)
    yield case("as assumed: errors in both, σ = range/5000", partial(measured, error=0.02))
    known = {"advice": "pivots", "cured": partial(gc.line_region, pivots=(0, 99))}
    yield case(
        "errors in both, σ = 3% of range, n = 100", partial(measured, error=3, n=100), **known
    )
    cure = {"advice": "resolution", "cured": partial(gc.line_region, resolution=0.5)}
    yield case("flat, y rounded to σ/2", partial(flat, step=0.5), covers=holds(0, 0), **cure)


def trend_cases() -> Iterator[Case]:
    case = partial(Case, "trend", solve=gc.trend_line, covers=holds(0, 1))

    def persistent(random: Generator) -> tuple[Any, Any]:
        errors = np.convolve(random.normal(size=N + 40), 0.5 ** np.arange(41), "valid")
        return EVEN, (EVEN + errors).round(9)

    def slow(random: Generator) -> tuple[Any, Any]:
        return EVEN, on_grid(EVEN / 100 + random.normal(size=N), 1)

    yield case("as assumed: Cauchy errors, x exact", cauchy)
    known = {"advice": "order", "cured": partial(gc.trend_line, order=EVEN)}
    yield case("errors in both, σ = 10% of range", partial(measured, error=10), **known)
    yield case("serial correlation of 0.5", persistent, advice="means over longer periods")
    cure = {"advice": "resolution", "cured": partial(gc.trend_line, resolution=1)}
    yield case("slope σ/100, y rounded to σ", slow, covers=holds(0, 0.01), **cure)


def comparison_cases() -> Iterator[Case]:
    case = partial(Case, "compare", solve=gc.comparison_line, covers=holds(0, 1))

    def exact_x(random: Generator) -> tuple[Any, Any]:
        x = random.normal(21, 5, N).round(9)
        return x, (x + random.normal(0, 3, N)).round(9)

    def proportional(random: Generator) -> Any:
        return (random.lognormal(size=N) * np.exp(random.normal(0, 0.1, (2, N)))).round(9)

    def on_logs(x: Any, y: Any) -> Any:
        return gc.comparison_line(np.log(x), np.log(y))

    yield case("as assumed: errors in both, σ = 3% of range", partial(measured, error=3))
    yield case("Cauchy errors", partial(measured, error=3, law="standard_cauchy"), advice="none")
    yield case("errors of 10% of log-normal values", proportional, advice="logs", cured=on_logs)
    yield case("x exact, σ = 0.6 of x's spread", exact_x, advice="trend", cured=gc.trend_line)


def normal_cases() -> Iterator[Case]:
    """Each mean passes 0 at the x that is sought: 25 for a level set, 30 months, or 48."""

    def draw(random: Generator, x: Any, at: float, bend: float = 0, fan: bool = False):
        size = 2 * x / x.max() if fan else 1
        return x, (x - at + bend * (x - at) ** 2 + size * random.normal(size=len(x))).round(9)

    def between(sets: Any) -> bool:
        truth = gc.IntervalSet([gc.Interval(25, N - 1)])
        return bool(sets.inner.issubset(truth) and truth.issubset(sets.outer))

    def calibrate(x: Any, y: Any) -> Any:
        return gc.calibrate(x[:-1], y[:-1], signal=y[-1])

    level_set = partial(gc.level_set, threshold=0)
    shelf_life = partial(level_set, kind="shelf-life", direction="below")
    for method, solve, covers, x, at, bend in (
        ("level set", level_set, between, EVEN, 25, 0.002),
        ("shelf life", shelf_life, lambda sets: 30 not in sets.inner, MONTHS, 30, 0.008),
        ("calibration", calibrate, lambda found: 48 in found.set, np.r_[EVEN, 48], 48, 0.004),
    ):
        case, model = partial(Case, method, solve=solve, covers=covers), partial(draw, x=x, at=at)
        yield case("as assumed: normal errors", model)
        yield case("curved mean", partial(model, bend=bend), advice="transform, or narrow x")
        if method == "calibration":
            yield case("errors in proportion to x", partial(model, fan=True), advice="transform")


def results(case: Case, samples: int) -> Iterator[Any]:
    return (case.solve(*case.draw(np.random.default_rng(seed))) for seed in range(samples))


def table(samples: int) -> str:
    rows = [["method", "data", "covered", "a note", "cure", "cured"]]
    groups = boundary_cases, line_cases, trend_cases, comparison_cases, normal_cases
    for case in (case for group in groups for case in group()):
        found = [(case.covers(each), bool(each.notes)) for each in results(case, samples)]
        covered, noted = np.mean(found, axis=0)
        cured = ""
        if case.cured:
            again = results(case._replace(solve=case.cured), samples)
            cured = f"{sum(map(case.covers, again)) / samples:.1%}"
        rows.append([case.method, case.data, f"{covered:.1%}", f"{noted:.0%}", case.advice, cured])
    return to_markdown(rows)


def silent_misses(rule: str, draws: list[Draw], slope: int, samples: int) -> str:
    """A rule is good if, whatever the model, few samples are both missed and without a note."""
    missed, silent = [], []
    for draw in draws:
        case = Case("line", rule, draw, gc.line_region, holds(0, slope))
        notes = [each.notes for each in results(case, samples) if not case.covers(each)]
        missed.append(len(notes) / samples)
        silent.append(notes.count(()) / samples)
    return (
        f"{rule}: in {len(draws)} models, up to {max(missed):.1%} of samples were missed, "
        f"and up to {max(silent):.1%} were missed with no note."
    )


def widening(case: Case, step: Fraction, samples: int) -> str:
    """What resolution costs: the band at mid-range, over that of the same sample unrounded."""
    ratios = []
    for seed in range(samples):
        x, y = case.draw(np.random.default_rng(seed))
        both = case.solve(x, on_grid(y, float(step)), resolution=step), case.solve(x, y)
        wide, narrow = (upper - lower for lower, upper in (each.band.limits(25) for each in both))
        ratios.append(wide / narrow)
    return f"{case.method}, resolution {step}: the band is {np.median(ratios):.1f} times as wide."


def main(samples: int) -> None:
    print(table(samples), flush=True)
    laws, gaps = ("standard_normal", "standard_cauchy"), (0.1, 0.3, 1, 3, 10)
    noisy = [
        partial(measured, error=size * 100 / n, n=n, law=law)
        for n, law, size in product((13, 100), laws, gaps)
    ]
    print(silent_misses("pivots", noisy, 1, samples), flush=True)
    steps = product((13, 51, 200, 1000), (0.02, 0.05, 0.1, 0.5))
    print(silent_misses("rounding", [partial(flat, step=h, n=n) for n, h in steps], 0, samples))
    level = Case("line", "", partial(flat, step=1e-9), gc.line_region, holds(0, 0))
    for case, step in ((next(boundary_cases()), Fraction(1, 5)), (level, Fraction(1, 2))):
        print(widening(case, step, samples // 10))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1000)
