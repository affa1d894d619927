from fractions import Fraction as F

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from geomconf.exact import filters
from geomconf.exact.columns import integers
from geomconf.geometry.klevels import arrangement, level
from geomconf.geometry.klevels.level import Candidates, Level, cross
from geomconf.geometry.klevels.span import Span
from tests.strategies import grids


@given(points=grids(4, 30), share=st.fractions(0, 1), scale=st.sampled_from([1, 2**58, 10**400]))
def test_every_span_against_sorting(both_paths, points, share, scale):
    x, y = points[0], [value * scale for value in points[1]]
    k = int(share * (len(x) - 1))
    lower = arrangement.Arrangement(integers.pack(x), integers.pack(y), F(0)).smallest(k + 1)

    def sorted_level(run, rise):
        return sorted(b * run - a * rise for a, b in zip(x, y, strict=True))[k]

    pending = [Span.over(Candidates.all_of(lower), (1, -2 * scale), (0, 1))]
    while pending:
        span = pending.pop()
        (a, b), (c, d), (values, floor, ceiling) = span.start, span.stop, span.bounds
        assert values == (sorted_level(a, b), sorted_level(c, d))
        assert sum(floor) <= sorted_level(a + c, b + d) <= sum(ceiling)
        if span.steps is None:
            assert cross(span.start, span.split) > 0 < cross(span.split, span.stop)
            pending += span.halves()
            continue
        stops = [*(step[0] for step in span.steps[1:]), span.stop]
        for step, (run, rise) in zip(span.steps, stops, strict=True):
            for at in (step[0], (run + step[0][0], rise + step[0][1])):
                assert level.value_at(step, at) == sorted_level(*at)


def test_offsets_whose_sum_passes_int64_still_split_at_the_median(monkeypatch):
    monkeypatch.setattr(filters, "enabled", False)
    monkeypatch.setattr(level, "LEAF", 2)
    # The level starts on the first point, and the next ten cross it.
    x = np.array([-900, *[900] * 9, 0, *[-800] * 9])
    y = np.array([0, 100, 200, *range(800, 870, 10), 950, *range(-890, -800, 10)])
    for scale in (1, 2**52):
        points = Candidates.all_of(Level(x * scale, y * scale, np.ones(20, int), 10, (1, 0)))
        run, rise = Span.over(points, (1, 0), (0, 1)).split
        assert F(rise, run) == F(830, 1800)
