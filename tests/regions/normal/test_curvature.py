from fractions import Fraction as F

import numpy as np
import pytest
import statsmodels.api as sm

import geomconf as gc


def bent(seed, n, bend):
    random = np.random.default_rng(seed)
    x = random.uniform(0, 10, n).round(2)
    return x, (x + bend * (x - 5) ** 2 + random.normal(size=n)).round(3)


@pytest.mark.parametrize("n", [4, 7, 40])
def test_the_note_is_the_t_test_of_the_square(n):
    fired = []
    for seed in range(40):
        x, y = bent(seed, n, {4: 8, 7: 0.5, 40: 0.06}[n])
        p = sm.OLS(y, np.vander(x, 3)).fit().pvalues[0]
        notes = gc.LeastSquares.fit(x, y).notes
        if notes and "unequal" in notes[0]:  # It may explain the residuals better.
            assert ("a bend" in notes[0]) == (p < 0.01)
            continue
        fired.append(bool(notes))
        assert fired[-1] == (p < 0.01)
        if notes and p > 1e-6:
            assert float(notes[0].split("p = ")[1].split(")")[0]) == pytest.approx(p, rel=0.051)
    assert 3 < sum(fired) < 37 <= len(fired)


def test_every_result_on_the_fit_has_it_and_only_when_asked():
    fit = gc.LeastSquares.fit(*bent(0, 40, 0.5))
    results = [
        fit.level_set(threshold=9),
        fit.level_sets(thresholds=[9]),
        fit.level_set(threshold=12, kind="shelf-life", direction="below"),
        fit.calibrate(signal=9),
        fit.band(),
    ]
    for each in results:
        each.to_dict()
        assert "curved" not in each.summary(notes=False)
    assert "_model_notes" not in vars(fit)
    assert all("curved" in each.notes[0] for each in results)


@pytest.mark.parametrize(
    ("x", "y", "is_curved"),
    [
        (range(9), [v * v for v in range(9)], True),
        (range(9), [10**15 * v + v * v for v in range(9)], True),
        ([17 * 10**17 + v for v in range(9)], [v * v for v in range(9)], True),
        ([F(v, 10**400) for v in range(9)], [v * v * 10**400 for v in range(9)], True),
        ([0, 1, 2], [0, 1, 4], False),
        ([0, 0, 0, 1, 1, 1], [0, 1, 4, 9, 16, 25], False),
        (np.arange(2000), 0.1 * np.arange(2000) + 0.3, False),
        (*gc.datasets.wheat(), False),
    ],
)
def test_hard_data(x, y, is_curved):
    assert any("curved" in note for note in gc.LeastSquares.fit(x, y).notes) == is_curved
