"""What a trend says of ties, cycles, persistence, spread and non-detects; and the command."""

import re

import numpy as np
import pandas as pd
import pytest

import geomconf as gc

MONTHS = pd.date_range("2000-01-01", periods=240, freq="MS")
STEPS = np.arange(240)
NOISE = np.random.default_rng(4).normal(size=280).round(3)
PERSISTENT = np.convolve(NOISE, 0.5 ** np.arange(41), "valid").round(3)
CYCLE = (5 * np.sin(STEPS * np.pi / 6)).round(3)


def only_note(*points, **options):
    (note,) = gc.trend_line(*points, **options).notes
    return note


def test_a_step_is_found_and_no_note_speaks_against_the_test():
    fit = gc.trend_line(range(20), [0] * 10 + [1] * 10)
    assert "No trend    rejected, p = 0.00001083 (Mann-Kendall, exact" in fit.summary()
    assert "about the slopes alone" in fit.notes[0] and "slopes include 0" in fit.notes[1]
    assert gc.trend_line(range(20), fit.data.y, resolution=1).mann_kendall == fit.mann_kendall


def test_a_yearly_cycle_is_named_and_seasons_cure_it():
    assert re.search(
        "yearly cycle.*too large.*--season month", only_note(MONTHS, CYCLE + NOISE[:240])
    )
    assert "yearly cycle" in only_note(1920 + STEPS / 12, CYCLE + NOISE[:240])
    assert "--season quarter" in only_note(MONTHS[1::3], (CYCLE + NOISE[:240])[1::3])
    assert not gc.trend_line(MONTHS, CYCLE + NOISE[:240], season="month").notes


def test_persistence_is_seen_within_seasons_and_the_period_named_cures_it():
    assert re.search("serial correlation.*--every year", only_note(MONTHS, PERSISTENT))
    note = only_note(MONTHS, CYCLE + PERSISTENT, season="month")
    assert re.search("within its season.*Seasons do not cure.*--every year", note)
    assert "--every 10 " in only_note(STEPS, PERSISTENT)
    assert not gc.trend_line(*gc.period_means(MONTHS, CYCLE + PERSISTENT)).notes


def test_seasons_that_share_their_year_must_not_share_their_errors():
    y = CYCLE + NOISE[:240] + NOISE[240:260].repeat(12)
    assert re.search("share their x.*--every 1 ", only_note(STEPS // 12, y, season=STEPS % 12))


def test_logarithms_are_advised_only_where_they_would_even_the_spread():
    y = (20 + STEPS) * (1 + NOISE[:240] / 10)
    assert re.search("spread.*grows.*--log y .*gc.log10", only_note(STEPS, y))
    assert re.search("spread.*shrinks.*--log y", only_note(-STEPS, y))
    assert re.search("spread.*not positive.*--quantile 0.5", only_note(STEPS, y - 100))
    assert "--log" not in only_note(STEPS, 500 - y)


def test_a_high_limit_is_said_to_weaken_the_test():
    y = [*(10 + NOISE[:39]).tolist(), "<11"]
    assert re.search(r"greatest limit, 11.*\d+ of the 39 detected", only_note(range(40), y))


def test_the_command_takes_seasons_nondetects_and_means(run, tmp_path):
    y = (8 + CYCLE + STEPS / 100 + NOISE[:240]).round(2)
    table = pd.DataFrame({"day": MONTHS, "y": np.maximum(y, 3), "flag": y < 3, "part": STEPS % 12})
    table["Month"] = table["part"]
    table.to_csv(path := tmp_path / "well.csv", index=False)
    given = "trend", path, "-x", "day", "-y", "y"
    fit = gc.trend_line("day", "y", season="month", censored="flag", data=table)
    for season in ("month", "part"):
        status, out, _ = run(*given, "--season", season, "--censored", "flag")
        assert status == 0 and f"S = {fit.mann_kendall.s:,}," in out
        assert f"Non-detects {(y < 3).sum()} of 240, with a limit of 3" in out
    assert (
        '20 rows used; x = "day"; y = "y, mean of each year"' in run(*given, "--every", "year")[1]
    )
    assert "Seasons     4" in run(*given, "--every", "quarter", "--season", "quarter")[1]
    assert "Seasons     12" in run(*given, "--every", "month", "--season", "month")[1]
    assert "belongs to no one month" in run(*given, "--every", "year", "--season", "month")[2]
    for flags in (("--season", "part"), ("--censored", "flag")):
        status, _, err = run(*given, "--every", "year", *flags)
        assert status == 2 and "--every takes means" in err


def test_replicates_that_share_their_error_are_named_with_a_cure_that_fits():
    x, y = STEPS[:60] // 3 * 5, NOISE[100:120].repeat(3) + NOISE[:60] / 3
    assert re.search(
        "share their x.*Take the mean at each x: --every 5 ", gc.trend_line(x, y).notes[-1]
    )
    ordered = gc.trend_line(STEPS[:60], y, order=x).notes[-1]
    assert "share their place in the order" in ordered and "--every" not in ordered


@pytest.mark.parametrize("n", [24, 25, 28, 37])
def test_a_cycle_is_found_in_two_or_three_years_and_a_part(n):
    assert "yearly cycle" in gc.trend_line(MONTHS[:n], (CYCLE + NOISE[:240] / 4)[:n]).notes[-1]


def test_no_period_is_advised_that_would_leave_too_few_means():
    notes = gc.trend_line(MONTHS[:60], NOISE[:60].cumsum().round(3), season="quarter").notes
    assert "too short for means" in notes[-1] and "--every" not in notes[-1]


def test_years_that_lack_a_season_are_said_to_invent_a_trend(tmp_path):
    kept = (STEPS < 120) | ~np.isin(STEPS % 12, (8, 9, 10))
    with pytest.warns(UserWarning, match="not all hold the same months"):
        fit = gc.trend_line(*gc.period_means(MONTHS[kept], (CYCLE + NOISE[:240])[kept]))
    gc.save(fit, tmp_path / "means.json")
    assert (
        fit.mann_kendall.rejected and "--season month" in gc.load(tmp_path / "means.json").notes[0]
    )
