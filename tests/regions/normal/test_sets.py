import math
import pickle
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.regions.normal import critical
from geomconf.simulation.printed import PRESSURE
from tests.known import assert_matches, each_case, solve
from tests.strategies import grids, rationals

KINDS = ["exact", "simultaneous", "one-sided"]
EVERYWHERE = (-math.inf, math.inf)
MONTH, POTENCY = [0, 3, 6, 9, 12, 18, 24], [100.2, 99.6, 99.1, 98.2, 97.9, 96.4, 95.6]


@each_case("levelset")
def test_known_answers(case):
    sets = solve(case)
    for name in ("critical", "inner", "outer"):
        assert_matches(getattr(sets, name), case[name])
    assert "confidence" in str(sets)


@pytest.mark.parametrize(
    ("kind", "c", "inner", "outer"),
    [
        ("exact", "2.326734018455263400395382478", "55.756442931459122", "48.701499549897449"),
        (
            "simultaneous",
            "2.513915869278615071448762475",
            "56.104500962534008",
            "48.445377827625062",
        ),
        ("one-sided", "2.212709965681662118960331088", "55.548563552384576", "48.857565228536152"),
    ],
)
def test_the_papers_example(kind, c, inner, outer):
    sets = PRESSURE.level_set(threshold=160, over=(18, 70), kind=kind)
    assert f"{sets.critical:.27f}" == c
    assert [f"{each[0].lo:.15f}" for each in (sets.inner, sets.outer)] == [inner, outer]
    assert ("Separately" in str(sets)) == (kind == "one-sided")


def test_the_summary_rounds_inner_inward_and_outer_outward():
    text = str(PRESSURE.level_set(threshold=160, over=(18, 70)))
    assert "at least 160 throughout [55.76, 70] and nowhere outside [48.70, 70]" in text
    assert "7.45% narrower" in text


def test_an_algebraic_constant_decides_ties():
    assert (
        gc.critical_constant("simultaneous", df=2, angle=sympy.pi, alpha="1/9").as_fraction() == 4
    )
    fit = gc.LeastSquares(n=4, x_mean=0, sxx=16, intercept=0, slope=1, variance=1)

    def inner(fit, threshold):
        options = {"over": EVERYWHERE, "alpha": "1/9", "kind": "simultaneous"}
        return list(fit.level_set(threshold=threshold, **options).inner)

    assert (inner(fit, -2), inner(fit, 0)) == ([gc.Interval(0, math.inf)], [])
    flat = gc.LeastSquares(n=4, x_mean=0, sxx=16, intercept=0, slope=0, variance=1)
    assert inner(flat, -2) == [gc.Interval(0, 0)]


@given(
    grids(),
    rationals,
    st.sampled_from(KINDS),
    st.sampled_from(["above", "below"]),
    st.sampled_from([None, EVERYWHERE, (1, math.inf), (-50, 2)]),
)
def test_sets_are_where_the_band_passes(data, threshold, kind, direction, over):
    options = {"over": over, "kind": kind, "direction": direction, "alpha": "0.3"}
    sets = gc.level_set(*data, threshold=threshold, **options)
    fit, way = sets.fit, 1 if direction == "above" else -1
    assert sets.inner.issubset(sets.estimate)
    assert sets.estimate.issubset(sets.outer)
    ends = [
        e for each in (*sets.inner, *sets.outer) for e in (each.lo, each.hi) if abs(e) != math.inf
    ]
    near = [gc.Real(end).bounds(15)[0] + F(step, 10**6) for end in ends for step in (-1, 1)]
    c = sets.critical.bounds(40)[0]
    for x in [*near, *range(-9, 10, 3), -(10**9), 10**9]:
        gap = way * (fit.intercept + fit.slope * x - threshold)
        reach = c * c * fit.variance * (F(1, fit.n) + (x - fit.x_mean) ** 2 / fit.sxx)
        within = sets.over[0] <= x <= sets.over[1]
        assert (x in sets.inner) == (within and gap >= 0 and gap * gap >= reach)
        assert (x in sets.outer) == (within and (gap >= 0 or gap * gap <= reach))
        assert (x in sets.estimate) == (within and gap >= 0)
    assert "confidence" in str(sets)


def test_an_offset_shifts_the_sets_exactly():
    y, offset = [1, 3, 2, 5, 4], 17 * 10**17
    near, far = (
        gc.level_set(np.arange(5) + shift, y, threshold=3, alpha=0.25) for shift in (0, offset)
    )
    assert (far.inner[0].lo - near.inner[0].lo).as_fraction() == offset
    assert far.outer[0].lo == near.outer[0].lo + offset


def test_zero_variance_gives_rational_sets():
    sets = gc.level_set([0, 1, 2], [0, 3, 6], threshold=1)
    assert list(sets.inner) == list(sets.outer) == [gc.Interval(F(1, 3), 2)]
    assert list(sets.band.at(1)) == [gc.Interval(3, 3)]


def test_several_thresholds_share_the_simultaneous_constant():
    sets = PRESSURE.level_sets(thresholds=[150, 160], over=(18, 70))
    alone = PRESSURE.level_set(threshold=160, over=(18, 70), kind="simultaneous")
    assert (len(sets), sets[1], sets[1].inner) == (2, alone, alone.inner)
    assert "all thresholds at once" in str(sets)
    assert pickle.loads(pickle.dumps(sets))[1].outer == alone.outer
    with pytest.raises(gc.InputError, match="Theorem 2"):
        PRESSURE.level_sets(thresholds=[150, 160], over=(18, 70), kind="exact")


def test_an_estimate_is_printed_to_nearest():
    sets = PRESSURE.level_set(threshold=160, over=(18, 70))
    assert f"{float(sets.crossing):.4f}" == "51.9700"
    assert "estimate  [52.0, 70]" in sets.summary(digits=3)


@pytest.mark.parametrize("threshold", [0, F(1, 3), "-0.7"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_band_meets_the_threshold_at_the_sets_ends(threshold, kind):
    y = [-2.1, -1.2, 0.1, 0.9, 2.2, 2.8]
    sets = gc.level_set(range(1, 7), y, threshold=threshold, kind=kind)
    at_inner, at_outer = (sets.band.at(each[0].lo) for each in (sets.inner, sets.outer))
    assert at_inner[0].lo == at_outer[0].hi == F(threshold)
    assert float(at_inner[0].lo) == float(F(threshold))
    assert sets.band.contains((sets.inner[0].lo, threshold))


def test_a_tie_with_a_constant_whose_square_is_rational():
    options = {"over": (1.5, 1.5), "alpha": 0.1, "kind": "one-sided"}
    sets = gc.level_set([0, 1, 2, 3], [3, -3, -3, 3], threshold=-4, **options)
    assert list(sets.inner) == [gc.Interval(F(3, 2), F(3, 2))]
    # With a slope, the end is a root that falls on the end of over.
    tilted = gc.level_set([0, 1, 2, 3], [3, 7, 17, 33], threshold=11, **options)
    assert list(tilted.inner) == [gc.Interval(F(3, 2), F(3, 2))]
    assert "one point" in str(tilted)


def test_a_crossing_outside_the_default_interval_gets_a_note():
    sets = gc.level_set(MONTH, POTENCY, threshold=90)
    (note,) = sets.notes
    assert "crosses 90 at x = 51.58" in note
    assert "--over" in note
    several = gc.level_sets(MONTH, POTENCY, thresholds=[98, 90, 101], kind="one-sided")
    assert "crosses 90 at x = 51.58, 101 at x = -4.202, outside" in several.notes[0]
    assert gc.level_set(MONTH, POTENCY, threshold=98).notes == ()
    assert gc.level_set(MONTH, POTENCY, threshold=90, over=(0, 24)).notes == ()
    assert gc.level_set([0, 1, 2], [1, 2, 1], threshold=0).notes == ()


def test_rows_have_the_ends_as_numbers():
    frame = {"month": MONTH, "potency": POTENCY}
    one = gc.level_set("month", "potency", data=frame, threshold=98)
    row = one.to_dict()
    assert (row["inner_hi"], row["outer_hi"]) == (float(one.inner[0].hi), float(one.outer[0].hi))
    assert (row["n"], row["coverage"], row["crossing"]) == (7, 0.95, float(one.crossing))
    both = gc.level_sets("month", "potency", data=frame, thresholds=[98, 200]).to_dict()
    assert (both["threshold_2"], both["inner_pieces_1"], both["inner_pieces_2"]) == (200, 1, 0)
    assert math.isnan(both["inner_lo_2"])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PRESSURE.level_set(threshold=160), "Give over"),
        (lambda: PRESSURE.level_set(threshold=160, over=(70, 18)), "lower end to the higher"),
        (lambda: PRESSURE.level_set(threshold="x", over=(18, 70)), "threshold must be"),
        (lambda: PRESSURE.level_set(threshold=1, over=(18, 70), kind="x"), "'shelf-life'"),
        (lambda: PRESSURE.level_sets(thresholds=[], over=(18, 70)), "list of numbers"),
        (lambda: PRESSURE.level_sets(thresholds=160, over=(18, 70)), "list of numbers"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(gc.InputError, match=message):
        call()


@pytest.mark.parametrize("crossing", [0, 5])
def test_a_very_steep_line_needs_few_digits_of_the_constant(crossing, monkeypatch):
    enclose = critical._Critical.enclose

    def sparing(constant, bits):
        assert bits < 1000
        return enclose(constant, bits)

    monkeypatch.setattr(critical._Critical, "enclose", sparing)
    steep, covariance = 10**9000, [[0.25, -0.06], [-0.06, 0.02]]
    line = gc.LinearPredictor(
        intercept=-crossing * steep, slope=steep, covariance=covariance, link="logit"
    )
    sets = line.level_set(threshold=0.9, over=(0, 10))
    assert ("inner     [5.001, 10]" if crossing else "e-9000, 10]") in str(sets)
