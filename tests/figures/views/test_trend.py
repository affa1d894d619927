"""Seasons and non-detects in the figures of a trend."""

import numpy as np

import geomconf as gc
from tests.figures.drawn import artist, draw, entries

X = np.arange(12)
Y = [f"<{v}" if x == 4 else v for x, v in zip(X, (2 + X + 10 * (X % 2)).tolist(), strict=True)]
FIT = gc.trend_line(X, Y, season=["dry", "wet"] * 6)


def test_each_season_and_the_nondetects_have_their_own_marker():
    ax = draw(FIT)
    assert entries(ax) == ["estimate", "dry", "wet", "non-detect"]
    assert len({artist(ax, name).get_marker() for name in ("dry", "wet", "non-detect")}) == 3
    assert [len(artist(ax, name).get_xdata()) for name in ("dry", "wet", "non-detect")] == [5, 6, 1]


def test_residuals_are_from_each_seasons_own_line():
    ax = draw(FIT, view="residuals")
    drawn = np.concatenate([artist(ax, name).get_ydata() for name in ("dry", "wet")])
    assert np.ptp(drawn) == 0 and drawn[0] == 0
