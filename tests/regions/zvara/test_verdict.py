import pickle
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from tests.strategies import grids, rationals

sides = st.sampled_from(["lower", "upper"])
WHEAT = gc.boundary_line(*gc.datasets.wheat(), side="upper")


@given(grids(), sides, st.booleans(), st.sampled_from([0, 1]), rationals, rationals)
def test_contains_agrees_with_the_p_value(data, side, sharp, h, intercept, slope):
    fit = gc.boundary_line(*data, side=side, alpha="0.2", sharp=sharp, resolution=h)
    for line in [(intercept, slope), fit.estimate.parameters, *fit.region.vertices]:
        inside = fit.region.contains(line)
        assert fit.contains(line) == inside == (fit.p_value(line) >= F(1, 5))
        assert fit.contains_point((1, line[0] + line[1])) or not inside


@given(grids(), sides, st.sampled_from([0, 1]), rationals, rationals)
def test_every_way_to_ask_agrees(data, side, h, intercept, slope):
    fit = gc.boundary_line(*data, side=side, alpha="0.2", resolution=h)
    for line in [(intercept, slope), fit.estimate.parameters, *fit.region.vertices]:
        test, inside = fit.test(line), fit.region.contains(line)
        assert (line in fit) == inside == (not test.rejected)
        assert inside == (line[0] in fit.intercepts(slope=line[1]))
        assert str(test).startswith("Not rejected" if inside else "Rejected")
        assert test.p_value == fit.p_value(line)
    least_intercept, least_slope, most_intercept, most_slope = fit.region.bounds
    assert list(fit.slopes) == [gc.Interval(least_slope, most_slope)]
    assert list(fit.intercepts()) == [gc.Interval(least_intercept, most_intercept)]
    assert not fit.intercepts(slope=most_slope + F(1, 10**30))


def test_a_rejection_by_rounding_names_the_resolution():
    text = str(WHEAT.test(("0.397", "0.039")))
    assert "row 19 (rows count from 1), lies 0.00239 above" in text
    assert "resolution=0.01" in text
    rounded = gc.boundary_line(*gc.datasets.wheat(), side="upper", resolution="0.01")
    assert ("0.397", "0.039") in rounded
    for line in [("0.3", "0.04"), ("0.6", "0.04"), WHEAT.estimate, gc.Line.vertical(3)]:
        assert "resolution" not in str(WHEAT.test(line))


def test_a_test_is_a_row_and_pickles():
    test = pickle.loads(pickle.dumps(WHEAT.test(("0.3", "0.04"))))
    expected = {"intercept": 0.3, "slope": 0.04, "p_value": 0, "alpha": 0.05, "rejected": True}
    assert test.to_dict() == expected


def test_a_vertical_line_has_no_intercepts():
    with pytest.raises(gc.InputError, match="finite slope"):
        WHEAT.intercepts(slope=float("inf"))
