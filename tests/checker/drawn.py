"""Seeded results of every method and option, on small data that are full of ties."""

import json
import math
import random
from fractions import Fraction as F

import geomconf as gc
from geomconf import checker
from geomconf.files.records.contents import record_text


def record_of(result):
    return json.loads(record_text(result))


def objections(result):
    """What the checker finds wrong in a result's record, or leaves unchecked."""
    return [
        claim
        for claim in checker.check(record_of(result))
        if claim[0] != checker.CONFIRMED
        and claim[1].startswith("result")
        and "pinch" not in claim[2]
    ]


def table(dice, least, most=12):
    """A rising cloud on a coarse or a fine grid, perhaps far from 0, perhaps with a gap."""
    n, grid = dice.randint(least, most), dice.choice([3, 6, 1000])
    offset, rise = dice.choice([0, 0, 1, 17 * 10**8]), dice.choice([0, 1, 2])
    x = [dice.randint(1, grid) for _ in range(n)]
    y = [F(rise * value + dice.randint(1, grid), 10) for value in x]
    return [F(value, 10) + offset for value in x], y


def step(dice):
    return dice.choice([0, 0, F(1, 10), F(1, 100)])


def with_gap(dice, x, y):
    return (
        {"x": [None, *x], "y": [1, *y], "missing": "drop"}
        if dice.random() < 0.3
        else {"x": x, "y": y}
    )


def boundary(dice):
    return gc.boundary_line(
        **with_gap(dice, *table(dice, 3)),
        side=dice.choice(["lower", "upper"]),
        alpha=dice.choice(["0.05", "0.19", "1e-20"]),
        sharp=dice.random() < 0.3,
        resolution=step(dice),
        x_resolution=step(dice) / 10,
    )


def hemelrijk(dice, solve, counts):
    x, y = table(dice, 6)
    options = counts if dice.random() < 0.6 else {"alpha": 0.3}
    pivots = dice.sample(range(1, len(x)), 2) if dice.random() < 0.6 else None
    rest = {"pivots": pivots, "pivot_risk": step(dice), "resolution": step(dice)}
    return solve(**with_gap(dice, x, y), **options, **rest)


def line(dice):
    return hemelrijk(dice, gc.line_region, {"m": dice.randint(0, 3), "k": dice.randint(0, 1)})


def direction(dice):
    return hemelrijk(dice, gc.direction_region, {"m": dice.randint(0, 3)})


def quantile(dice):
    share = dice.choice([0.5, 0.4, 0.7])
    return gc.quantile_line(*table(dice, 10, 18), quantile=share, alpha=0.4, resolution=step(dice))


def trend(dice):
    x, y = table(dice, 4, 14)
    further = {
        "order": [value + F(dice.randint(-2, 2), 10) for value in x],
        "season": [dice.choice("aabbc") for _ in x],
        "censored": [dice.random() < 0.25 for _ in x],
    }
    chosen = {name: column for name, column in further.items() if dice.random() < 0.35}
    return gc.trend_line(x, y, alpha=dice.choice([0.05, 0.3]), resolution=step(dice), **chosen)


def compare(dice):
    options = {"resolution": step(dice), "x_resolution": step(dice)}
    options = {"form": "1983"} if dice.random() < 0.5 else options
    return gc.comparison_line(*table(dice, 4, 14), alpha=dice.choice([0.05, 0.3]), **options)


def fit(dice):
    x, y = table(dice, 4, 6)
    weights = dice.choice([None, "1/x", "1/x^2", [dice.randint(1, 4) for _ in x]])
    return gc.LeastSquares.fit(x, y, weights=weights)


def predictor(dice):
    return gc.LinearPredictor(
        intercept=-1,
        slope=dice.choice([0, "0.1", 2]),
        covariance=[["1/4", "-3/50"], ["-3/50", "1/50"]],
        df=dice.choice([2, 2.5, 5000, math.inf]),
        link=dice.choice(["identity", "logit", "probit", "log", "cloglog"]),
    )


def line_and_range(dice):
    chosen = dice.choice([fit, predictor])(dice)
    start = chosen.x_range[0] if chosen.x_range else 0
    ranges = [(start, start + 2), (start, start), (start, math.inf), (-math.inf, math.inf)]
    return chosen, {"over": dice.choice(ranges)}


def band(dice):
    chosen, options = line_and_range(dice)
    return chosen.band(sides=dice.choice(["both", "lower", "upper"]), **options)


def levelset(dice):
    chosen, options = line_and_range(dice)
    kind = dice.choice(["exact", "simultaneous", "one-sided", "shelf-life"])
    way = dice.choice(["above", "below"])
    return chosen.level_set(threshold=dice.choice([0.3, 0.5]), kind=kind, direction=way, **options)


def levelsets(dice):
    chosen, options = line_and_range(dice)
    return chosen.level_sets(thresholds=[0.6, 0.1], **options)


def standards(dice):
    chosen = fit(dice)
    has_column = not isinstance(chosen.weights, str | None)
    options = {"replicates": dice.choice([1, 3, math.inf]), "alpha": dice.choice([0.05, 0.4])}
    return chosen, options | ({"weight": 2} if has_column else {})


def calibrate(dice):
    chosen, options = standards(dice)
    return chosen.calibrate(signal=dice.choice([-1, 0.4, 90]), **options)


def limits(dice):
    chosen, options = standards(dice)
    return chosen.detection_limits(**options)


def shelf_life(dice):
    labels = dice.sample(["b", "a", "10", "9"], dice.randint(1, 3))
    rows = [(label, month) for label in labels for month in (1, 3, 6, 12)]
    fall = {label: dice.choice([0, 2, 2, 3]) for label in labels}
    y = [100 + F(dice.randint(-3, 3) - fall[label] * month, 10) for label, month in rows]
    return gc.shelf_life(
        [month for _, month in rows],
        y,
        batch=[label for label, _ in rows] if dice.random() < 0.9 else None,
        model=dice.choice([None, None, "separate", "common-slope", "pooled", "alone"]),
        **dice.choice(
            [{"lower": 95}, {"lower": 99.7}, {"upper": 101}, {"lower": 95, "upper": 103}]
        ),
    )


MAKERS = {
    **{make.__name__: make for make in (boundary, line, direction, quantile, trend, compare)},
    **{make.__name__: make for make in (fit, predictor, band, levelset, levelsets)},
    "calibrate": calibrate,
    "limits": limits,
    "shelf-life": shelf_life,
    "trend-region": lambda dice: trend(dice).region,
    "compare-region": lambda dice: compare(dice).region,
}


def results(method, count, seed=0):
    """So many results. Draws that the method refuses are passed over."""
    dice, found = random.Random(f"{method} {seed}"), 0
    for _ in range(20 * count):
        try:
            yield MAKERS[method](dice)
        except gc.InputError:
            continue
        if (found := found + 1) == count:
            return
    raise AssertionError(f"{method} refuses nearly every draw")
