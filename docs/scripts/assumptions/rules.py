"""The figures in the page's text: how well two notes work, and what a resolution costs."""

from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

import geomconf as gc
from docs.scripts.assumptions import boundary
from docs.scripts.assumptions.case import Case, Draw, flat, holds, measured, on_grid


def silent_misses(rule: str, draws: list[Draw], slope: int, samples: int) -> str:
    """A rule is good if, whatever the model, few samples are both missed and without a note."""
    missed, silent = [], []
    for draw in draws:
        case = Case("line", rule, draw, gc.line_region, holds(0, slope))
        results = (case.solve(*case.sample(seed)) for seed in range(samples))
        notes = [each.notes for each in results if not case.covers(each)]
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
        x, y = case.sample(seed)
        both = case.solve(x, on_grid(y, float(step)), resolution=step), case.solve(x, y)
        wide, narrow = (upper - lower for lower, upper in (each.band.limits(25) for each in both))
        ratios.append(wide / narrow)
    return f"{case.method}, resolution {step}: the band is {np.median(ratios):.1f} times as wide."


def print_figures(samples: int) -> None:
    laws, gaps = ("standard_normal", "standard_cauchy"), (0.1, 0.3, 1, 3, 10)
    noisy = [
        partial(measured, error=size * 100 / n, n=n, law=law)
        for n, law, size in product((13, 100), laws, gaps)
    ]
    print(silent_misses("pivots", noisy, 1, samples), flush=True)
    steps = product((13, 51, 200, 1000), (0.02, 0.05, 0.1, 0.5))
    print(silent_misses("rounding", [partial(flat, step=h, n=n) for n, h in steps], 0, samples))
    level = Case("line", "", partial(flat, step=1e-9), gc.line_region, holds(0, 0))
    for case, step in ((next(boundary.cases()), Fraction(1, 5)), (level, Fraction(1, 2))):
        print(widening(case, step, samples // 10))
