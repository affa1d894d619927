"""The rows for a boundary line."""

from collections.abc import Iterator
from functools import partial

from numpy.random import Generator

import geomconf as gc
from docs.scripts.assumptions.case import Case, N, holds, on_grid


def cases() -> Iterator[Case]:
    solve = partial(gc.boundary_line, side="lower")
    case = partial(Case, "boundary", solve=solve, covers=holds(0, 1))

    def draw(random: Generator, law: str = "exponential", step: float = 1e-9, x_step: float = 1e-9):
        x = random.uniform(0, 50, N)
        errors = random.gamma(2, size=N) if law == "gamma" else getattr(random, law)(size=N)
        return on_grid(x, x_step), on_grid(x + abs(errors), step)

    yield case("as assumed: exponential errors", draw)
    yield case("half-normal errors", partial(draw, law="normal"), advice="a quantile line")
    yield case("gamma errors of shape 2", partial(draw, law="gamma"), advice="the same")
    for role, step, option in (("y", "step", "resolution"), ("x", "x_step", "x_resolution")):
        cure = {"advice": option, "cured": partial(solve, **{option: 0.2})}
        yield case(f"{role} rounded to scale/5", partial(draw, **{step: 0.2}), **cure)
