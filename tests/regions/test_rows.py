"""What every result shares: its flat row, its table in a notebook, and the questions it answers."""

from xml.etree import ElementTree

import pandas as pd
import pytest

import geomconf as gc
from geomconf.regions import catalogue

NAME = "<b>$x$ & y</b>"
DATA = dict(zip((NAME, "weight"), map(list, gc.datasets.wheat()), strict=True))
GIVEN = {"x": NAME, "y": "weight", "data": DATA}
OF_LINES = [
    gc.boundary_line(side="upper", **GIVEN),
    gc.line_region(**GIVEN),
    gc.trend_line(**GIVEN),
    gc.trend_line(**GIVEN).region,
    gc.comparison_line(**GIVEN),
]
RESULTS = [
    *OF_LINES,
    gc.direction_region(**GIVEN),
    gc.level_set(threshold=9, **GIVEN),
    gc.level_sets(thresholds=[1, 2], **GIVEN),
    gc.calibrate(signal=1.5, **GIVEN),
    gc.LeastSquares.fit(**GIVEN).band(),
]


def kind(result):
    return type(result).__name__


def test_rows_of_all_methods_make_one_frame_of_numbers():
    rows = [each.to_dict() for each in RESULTS]
    assert {type(value) for row in rows for value in row.values()} <= {float, int, str}
    frame = pd.DataFrame(rows)
    shared = ["n", "coverage", "intercept", "slope", "slope_lo", "slope_hi"]
    assert set(shared) <= set(frame.select_dtypes("number"))
    assert set(frame.n) == {51}
    assert frame.coverage.between(0.95, 0.97).all()


@pytest.mark.parametrize("result", OF_LINES, ids=kind)
def test_regions_of_lines_answer_alike(result):
    row, far = result.to_dict(), (100, 100)
    assert [row["slope_lo"], row["slope_hi"]] == list(map(float, result.slopes[0]))
    assert [row["intercept_lo"], row["intercept_hi"]] == list(map(float, result.intercepts()[0]))
    near = getattr(result, "estimate", None) or gc.trend_line(**GIVEN).estimate
    assert (near in result, result.contains(near), result.test(near).rejected) == (
        True,
        True,
        False,
    )
    assert (far in result, result.contains(far), result.test(far).rejected) == (False, False, True)


@pytest.mark.parametrize("result", RESULTS, ids=kind)
def test_the_table_in_a_notebook_holds_the_summary_as_text(result):
    table = ElementTree.fromstring(result._repr_html_())
    assert NAME in "".join(table.itertext())
    assert " ".join(table.itertext()).split() == str(result).replace("Note:", "Note").split()


@pytest.mark.parametrize("result", RESULTS, ids=kind)
def test_every_result_answers_alike(result):
    assert type(result) is catalogue.declaration(result.method).result
    assert (result.n, len(result.data), result.group) == (51, 51, None)
    assert 0.95 <= result.coverage < 0.97


@pytest.mark.parametrize("result", OF_LINES, ids=kind)
def test_every_set_of_lines_answers_for_a_point(result):
    assert (result.contains_point((30, 1.6)), result.contains_point((30, 9))) == (
        (30, 1.6) in result.band,
        False,
    )


@pytest.mark.parametrize("result", OF_LINES[::2], ids=kind)
def test_an_estimated_line_gives_its_slope_and_intercept(result):
    assert gc.Line(intercept=result.intercept, slope=result.slope) == result.estimate


def test_a_trends_row_has_the_joint_slopes_and_coverage_beside_its_intercepts():
    fit = gc.trend_line(**GIVEN)
    row, joint = fit.to_dict(), fit.region.to_dict()
    for key in ("slope_lo", "slope_hi", "coverage"):
        assert row[f"joint_{key}"] == joint[key] != row[key]
