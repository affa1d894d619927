"""How often the asymptotic level sets and band of a logistic model hold the truth.

Run it with `python -m docs.scripts.logistic_study [REPEATS]`. It needs statsmodels.
"""

import math
import sys
import warnings

import numpy as np
import statsmodels.api as sm

import geomconf as gc
from geomconf.figures.tables.formats import to_markdown

DOSES, GRID = np.arange(1, 9), np.linspace(1, 8, 701)
INTERCEPT, SLOPE, THRESHOLD = -3.0, 0.8, 0.9
START = (math.log(THRESHOLD / (1 - THRESHOLD)) - INTERCEPT) / SLOPE
TRUTH = gc.IntervalSet([gc.Interval(START, 8)])


def chance(dose: np.ndarray) -> np.ndarray:
    return 1 / (1 + np.exp(-INTERCEPT - SLOPE * dose))


def study(each: int, repeats: int) -> list[str]:
    """With `each` subjects at every dose. A fit that is refused makes no claim, and is counted."""
    random, design = np.random.default_rng(each), sm.add_constant(DOSES)
    outcomes = []
    for _ in range(repeats):
        hits = random.binomial(each, chance(DOSES))
        model = sm.GLM(np.column_stack([hits, each - hits]), design, sm.families.Binomial())
        try:
            line = gc.LinearPredictor.from_model(model.fit())
        except gc.InputError:
            continue
        sets, (lower, upper) = line.level_set(threshold=THRESHOLD), line.band().limits(GRID)
        in_sets = sets.inner.issubset(TRUTH) and TRUTH.issubset(sets.outer)
        outcomes.append((in_sets, all(lower <= chance(GRID)) and all(chance(GRID) <= upper)))
    shares = (*np.mean(outcomes, axis=0), 1 - len(outcomes) / repeats)
    return [str(each * len(DOSES)), *(f"{share:.1%}" for share in shares)]


def main(repeats: int = 2000) -> None:
    warnings.simplefilter("ignore")  # statsmodels warns of each separation.
    header = ["subjects", "sets held", "band held", "fits refused"]
    print(to_markdown([header, *(study(each, repeats) for each in (5, 50))]), end="")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
