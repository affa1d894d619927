"""Arrays of whole numbers, against Python's own integers."""

import numpy as np
import pytest

import geomconf as gc
from geomconf.exact.columns import integers


def test_sums_do_not_wrap():
    random = np.random.default_rng(0)
    values, groups = random.integers(-(2**60), 2**62, 40_000), random.integers(0, 3, 40_000)
    assert integers.total(values) == sum(values.tolist())
    wanted = [sum(values[groups == group].tolist()) for group in range(3)]
    assert integers.totals_by_group(values, groups) == wanted


@pytest.mark.parametrize(
    ("bits", "shift"), [(61, 62), (200, 0), (200, 999), (200, 1200), (1500, 900)]
)
def test_quotients_are_correctly_rounded(bits, shift):
    values = [(-3) ** k % (1 << bits) - (1 << bits - 1) for k in range(1000, 1100)]
    found = integers.quotients(integers.pack(values), 1 << shift)
    assert found.tolist() == [value / (1 << shift) for value in values]


def test_a_sum_that_would_fill_the_memory_is_refused():
    with pytest.raises(gc.InputError, match="digits in all, the limit"):
        integers.combine(0, (10**10_000, np.arange(300_000)))
