import pytest
import scipy.stats

from geomconf.simulation.binomial import exact_interval


@pytest.mark.parametrize(
    ("hits", "trials"), [(0, 1), (1, 1), (3, 10), (10, 10), (4750, 5000), (95_000, 100_000)]
)
def test_the_interval_against_scipy(hits, trials):
    (lo, hi), theirs = (
        exact_interval(hits, trials),
        scipy.stats.binomtest(hits, trials).proportion_ci(),
    )
    assert -1e-10 <= theirs.low - lo <= 1.001e-6
    assert -1e-10 <= hi - theirs.high <= 1.001e-6
