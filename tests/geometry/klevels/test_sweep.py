"""The exact order of quotients, which every sweep rests on."""

from fractions import Fraction as F

import numpy as np
import pytest

from geomconf.geometry.sweeps.sweep import rank_quotients


@pytest.mark.parametrize("size", [2**26, 2**52, 2**55, 2**61])
def test_quotients_that_differ_by_the_least_possible_amount(both_paths, size):
    random = np.random.default_rng(1)
    bottoms = size + random.integers(0, 1000, 200)
    tops = bottoms + random.integers(-2, 3, 200)
    quotients = list(map(F, tops.tolist(), bottoms.tolist()))
    ordered = sorted(set(quotients))
    assert rank_quotients(tops, bottoms).tolist() == list(map(ordered.index, quotients))
