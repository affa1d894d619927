"""gc.log10 and --log."""

import json
import re
from fractions import Fraction as F

import mpmath
import numpy as np
import pandas as pd
import pytest

import geomconf as gc
from geomconf.exact.columns.logarithms import antilogarithm

BODY = np.round(np.geomspace(0.5, 4000, 25), 2)
BRAIN = np.round(8 * BODY**0.75 * np.exp(np.random.default_rng(1).normal(0, 0.1, 25)), 2)
FRAME = pd.DataFrame({"body": BODY, "brain": BRAIN})
LOGS = gc.log10(FRAME.body), gc.log10(FRAME.brain)


@pytest.fixture
def table(tmp_path):
    FRAME.to_csv(tmp_path / "animals.csv", index=False)
    return tmp_path / "animals.csv"


def numbers_after(text, words):
    line = text.partition(words)[2].partition("\n")[0]
    return [float(each) for each in re.findall(r"-?\d+\.?\d*(?:e[+-]\d+)?", line)]


def test_each_logarithm_is_the_nearest_of_15_places():
    random = np.random.default_rng(2)
    values = [F(int(a), int(b)) for a, b in random.integers(1, 10**6, (40, 2))]
    values += [F(10) ** 300, F(1, 1000), 1 + F(1, 10**40)]
    with mpmath.workdps(120):
        # Within 10^-45 of half way, where the first precision cannot tell.
        near = int(10 ** (45 + mpmath.mpf(1001) / (2 * 10**15)))
        values += [F(near), F(near + 1)]
        exact = [mpmath.log10(mpmath.mpf(each.numerator) / each.denominator) for each in values]
        expected = [F(int(mpmath.nint(each * 10**15)), 10**15) for each in exact]
    assert gc.log10(values) == [gc.log10(each) for each in values] == expected
    assert expected[-1] - expected[-2] == F(1, 10**15)


def test_the_way_back_rounds_as_it_is_told():
    lo, hi = (antilogarithm(F(1, 2), way) for way in ("down", "up"))
    assert lo**2 < 10 < hi**2 < lo**2 + F(1, 10**28)


def test_a_power_law_reads_in_the_datas_own_units(run, table):
    fit = gc.LeastSquares.fit(*LOGS)
    slope, intercept = np.polyfit(np.log10(BODY), np.log10(BRAIN), 1)
    assert numbers_after(str(fit), "brain = ") == pytest.approx([10**intercept, slope], rel=1e-5)
    out = run("trend", table, "--log", "xy")[1]
    assert 'x = log10 of "body"' in out
    assert numbers_after(out, "body is in") == pytest.approx(
        list(map(float, gc.trend_line(*LOGS).slopes[0])), rel=1e-5
    )


def test_growth_reads_as_a_percentage_per_year():
    days = np.datetime64("2000-01-01") + 1461 * np.arange(8)
    text = str(gc.trend_line(days, gc.log10([F(11, 10) ** (4 * i) for i in range(8)])))
    assert numbers_after(text, "changes by ") == pytest.approx([10])
    assert "% per year" in text


@pytest.mark.parametrize(
    ("command", "compute"),
    [
        ("boundary --side upper", lambda *data: gc.boundary_line(*data, side="upper")),
        ("quantile --quantile 0.5", lambda *data: gc.quantile_line(*data, quantile=0.5)),
        ("line", gc.line_region),
        ("trend", gc.trend_line),
        ("compare", gc.comparison_line),
        ("calibrate --signal 50", lambda *data: gc.calibrate(*data, signal=gc.log10(50))),
        (
            "levelset --above 50 --over 0 100",
            lambda *data: gc.level_set(*data, threshold=gc.log10(50), over=("-inf", 2)),
        ),
    ],
)
def test_every_command_takes_logarithms_and_its_record_remembers(command, compute, run, table):
    record = table.with_suffix(".json")
    assert run(*command.split(), table, "--log", "xy", "--save", record)[0] == 0
    assert json.loads(record.read_text())["data"]["logarithms"] == ["x", "y"]
    assert gc.load(record).summary(notes=False) == compute(*LOGS).summary(notes=False)


def test_at_takes_and_gives_the_datas_own_units(run, table):
    lo, hi = numbers_after(run("trend", table, "--log", "xy", "--at", 100)[1], "at x = 100:")
    exact = gc.trend_line(*LOGS).band.at(2)[0]
    assert [lo, hi] == pytest.approx([10 ** float(end) for end in exact], rel=1e-5)


def test_a_resolution_allows_for_the_rounding_of_every_row(run, table):
    _, out, err = run("trend", table, "--log", "y", "--resolution", "0.01", "--json")
    step = F(json.loads(out)["options"]["resolution"])
    moves = np.log10(BRAIN) - np.log10(BRAIN - 0.005)
    assert moves.max() <= step / 2 <= 1.01 * moves.max()
    assert "in logarithms" in err


def test_a_value_with_no_logarithm_is_named(run, table):
    with pytest.raises(gc.InputError, match=r"'a' has a value of 0 or less.* 0 in row 3"):
        gc.log10(pd.Series([1, None, 0, 4], name="a"))
    FRAME.assign(brain=[None, *BRAIN[1:5], -1, *BRAIN[6:]]).to_csv(table, index=False)
    status, _, err = run("trend", table, "--log", "y", "--missing", "drop")
    assert (status, "-1 in line 7" in err) == (2, True)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (0, "no logarithm"),
        (["<1", 2], "non-detect"),
        ("body", "not its name"),
        (LOGS[0], "already"),
        (np.arange(3).astype("M8[D]"), "dates"),
    ],
    ids=["zero", "non-detect", "name", "twice", "dates"],
)
def test_what_has_no_logarithm_is_refused(values, message):
    with pytest.raises(gc.InputError, match=message):
        gc.log10(values)


def test_gaps_stay_gaps():
    holed = FRAME.assign(body=FRAME.body.mask(FRAME.index == 3), brain=[None, *BRAIN[1:]])
    x, y = gc.log10(holed.body), gc.log10(holed.brain)
    with pytest.raises(gc.InputError, match=r"y\[0\] is missing"):
        gc.trend_line(x, y)
    fit, whole = gc.trend_line(x, y, missing="drop"), holed.dropna()
    assert fit == gc.trend_line(gc.log10(whole.body), gc.log10(whole.brain))
    assert (fit.data.dropped, "Power law" in str(fit)) == ((0, 3), True)


def test_logarithms_with_gaps_are_floats_in_a_frame():
    frame = pd.DataFrame({"a": [10, None, 1000]})
    np.testing.assert_array_equal(frame.assign(b=gc.log10(frame.a)).b, [1, np.nan, 3])


def test_series_with_other_indexes_still_warn():
    with pytest.warns(UserWarning, match="different indexes"):
        gc.trend_line(LOGS[0], gc.log10(FRAME.brain[::-1]))
    with pytest.warns(UserWarning, match="different indexes"):
        gc.trend_line(BODY, FRAME.brain, censored=(FRAME.brain < 9)[::-1])


def test_a_slope_against_logarithms_of_durations_is_not_per_day():
    fit = gc.trend_line(gc.log10(np.arange(1, 26).astype("m8[h]")), BRAIN)
    assert ("per day" in str(fit), "per year" in gc.table({"a": fit})) == (False, False)


def test_a_short_series_changes_by_a_percentage_per_day():
    days = np.datetime64("2020-01-01") + np.arange(10)
    fit = gc.trend_line(days, gc.log10([100, 52, 24, 13, 6.1, 3.2, 1.5, 0.8, 0.41, 0.19]))
    assert numbers_after(str(fit), "changes by ") == pytest.approx([-50], abs=1)
    assert max(map(len, gc.table({"a": fit}).splitlines())) < 120


def test_findings_do_not_give_logarithms_under_the_plain_name(run, table):
    out = run("calibrate", table, "--log", "xy", "--signal", 50)[1]
    assert ("log10(body) is estimated" in out, "log10(50)" in out) == (True, True)


def test_a_boundary_on_logarithms_warns_that_rounding_is_hidden():
    assert "logarithms hide it" in str(gc.boundary_line(*LOGS, side="upper"))
    assert "logarithms hide it" not in str(gc.boundary_line(*LOGS, side="upper", resolution=0.001))
