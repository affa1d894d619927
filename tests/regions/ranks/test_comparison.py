import csv
import math
from fractions import Fraction as F

import pytest

import geomconf as gc
from tests.known import ROOT

UNBOUNDED = [1, 1, 1, 2, 2, 2, 3, 3, 3, 3], [1, 2, 3, 2, 3, 4, 3, 4, 5, 6]


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bias_of_an_unbounded_band_beyond_the_floats(sign):
    fit, level = gc.comparison_line(*UNBOUNDED), sign * F(10) ** 400
    ends, band = fit.bias(level).set[0], fit.band.at(level)[0]
    near, far = (0, 1) if sign > 0 else (1, 0)
    assert (ends[near], ends[far]) == (band[near] - level, sign * math.inf)


def test_swapping_the_methods_need_not_invert_a_mean_of_two_slopes():
    x, y = [1, 2, 3, 4, 5], [1, 2, 4, 8, 9]
    one, other = gc.comparison_line(x, y), gc.comparison_line(y, x)
    assert (one.estimate.slope, 1 / other.estimate.slope) == (F(13, 6), F(28, 13))
    assert (one.slopes.lo, one.slopes.hi) == (1 / other.slopes.hi, 1 / other.slopes.lo)


GLUCOSE = ROOT / "geomconf" / "data" / "glucose.csv"


def test_the_bias_in_percent_is_of_the_level():
    fit = gc.comparison_line(*gc.read_xy(GLUCOSE))
    units, percent = fit.bias(125), fit.bias(125, percent=True)
    assert percent.estimate == units.estimate * F(4, 5)
    assert list(percent.set[0]) == [end * F(4, 5) for end in units.set[0]]
    with pytest.raises(gc.InputError, match="above 0"):
        fit.bias(0, percent=True)


def test_on_logarithms_the_bias_is_that_of_the_original_values(run, tmp_path):
    x = [2**k for k in range(12)]
    y = [F(11, 10) * value for value in x]
    estimate, _ = gc.comparison_line(gc.log10(x), gc.log10(y)).bias(gc.log10(50), percent=True)
    assert float(estimate) == pytest.approx(10, rel=1e-9)
    table = tmp_path / "pairs.csv"
    table.write_text("x,y\n" + "".join(f"{a},{float(b)}\n" for a, b in zip(x, y, strict=True)))
    _, out, _ = run("compare", table, "--log", "xy", "--at", 50, "--allow", 4, "--csv")
    (row,) = csv.DictReader(out.splitlines())
    assert (float(row["bias"]), row["verdict"]) == (pytest.approx(5, rel=1e-9), "beyond")


@pytest.mark.parametrize(
    ("ends", "verdict"),
    [
        ((-3, 3), "within"),
        ((1, 4), "not settled"),
        ((3, 4), "not settled"),
        ((-9, 9), "not settled"),
        ((4, math.inf), "beyond"),
        ((-5, -4), "beyond"),
    ],
)
def test_a_verdict_needs_the_whole_set(ends, verdict):
    assert gc.Bias(ends[0], gc.IntervalSet([gc.Interval(*ends)])).verdict(3) == verdict


@pytest.mark.parametrize(
    ("allow", "allowed", "verdicts"),
    [
        (["5%"], [3.5, 12], ["not settled", "not settled"]),
        (["6"], [6, 6], ["not settled", "beyond"]),
        (["6", "10 %"], [7, 24], ["within", "within"]),
        (["8", "1%"], [8, 8], ["within", "beyond"]),
    ],
)
def test_each_level_has_a_row_with_its_verdict(run, allow, allowed, verdicts):
    flags = [word for each in allow for word in ("--allow", each)]
    _, out, _ = run("compare", GLUCOSE, "--at", 70, "--at", 240, "--csv", *flags)
    rows = list(csv.DictReader(out.splitlines()))
    assert [float(row["allowed"]) for row in rows] == allowed
    assert [row["verdict"] for row in rows] == verdicts
    bias = gc.comparison_line(*gc.read_xy(GLUCOSE)).bias(240, percent=True)
    assert float(rows[1]["bias_percent_hi"]) == float(bias.set.hi)


def test_a_level_outside_the_data_is_called_so(run):
    _, out, _ = run("compare", GLUCOSE, "--at", "126.0", "--at", 900, "--at", "1970-04-11")
    assert "at x = 126.0: y - x" in out
    assert "at x = 1970-04-11: y - x" in out
    assert "at x = 900 (outside the data): y - x" in out


@pytest.mark.parametrize(
    "flags",
    [
        "--allow 5%",
        "--at 9 --allow=-1",
        "--at 9 --allow %",
        "--at 9 --allow 1 --allow 2",
        "--percent",
    ],
)
def test_bad_allowances(run, flags):
    assert run("compare", GLUCOSE, *flags.split())[:2] == (2, "")


def test_a_plain_level_for_a_fit_on_logarithms_warns():
    fit = gc.comparison_line(*map(gc.log10, gc.read_xy(GLUCOSE)))
    with pytest.warns(UserWarning, match="level's logarithm"):
        fit.bias(126, percent=True)
