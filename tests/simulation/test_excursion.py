import math
from fractions import Fraction as F

from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.columns.column import Column
from geomconf.simulation.judges.normal import LevelSetJudge
from geomconf.simulation.model import Model, stream

X = Column.from_fractions([F(value, 2) for value in (0, 1, 1, 4, 9)])


@given(
    kind=st.sampled_from(["exact", "simultaneous", "one-sided", "shelf-life"]),
    direction=st.sampled_from(["above", "below"]),
    over=st.sampled_from([None, (1, 1), (-9, 2), (0, math.inf), (-math.inf, math.inf)]),
    slope=st.sampled_from([0, F(1, 100), -1, 1]),
    threshold=st.sampled_from([0, F(1, 50), -1]),
    rounding=st.sampled_from([0, 0, 2]),
    x_scale=st.sampled_from([0, 0, 0, 1]),
    seed=st.integers(0, 99),
)
def test_the_quick_verdict_is_that_of_the_sets(slope, rounding, x_scale, seed, **options):
    if options["kind"] == "shelf-life" and options["over"] == (-math.inf, math.inf):
        options["over"] = None
    line = gc.Line(intercept=0, slope=slope)
    model = Model(X, line, "cauchy", F(1), F(x_scale), F(rounding), F(0), side=0)
    judge = LevelSetJudge(model, alpha=0.4, **options)
    for index in range(6):
        sample = model.draw(stream(seed, index))
        assert judge.covers(sample) == judge.sets_cover(sample)
