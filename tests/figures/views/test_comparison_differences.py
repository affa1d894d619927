import pickle

import numpy as np
import pytest
import shapely

import geomconf as gc
from tests.figures.drawn import artist, draw, filled, misses, pixels, seen, table, texts

ROWS = table("glucose")
X, Y = ROWS["laboratory"].to_numpy(), ROWS["meter"].to_numpy()
FIT = gc.comparison_line(X, Y, form="1983")
LEVELS = [80, 126, 177, 240]


def dots(ax):
    return max((line.get_xydata() for line in seen(ax) if line.get_linestyle() == "None"), key=len)


@pytest.mark.parametrize("percent", [False, True])
def test_the_bias_and_its_band_are_those_of_the_result(percent):
    ax = draw(FIT, view="differences", percent=percent)
    assert dots(ax)[:, 1] == pytest.approx((Y - X) * (100 / X if percent else 1))
    biases = {level: FIT.bias(level, percent=percent) for level in LEVELS}
    estimates = [(level, float(bias.estimate)) for level, bias in biases.items()]
    assert misses(ax, artist(ax, "bias"), estimates) < 0.2
    ends = [(level, float(end)) for level, bias in biases.items() for end in bias.set[0]]
    edge = filled(ax, ax.patches[0]).boundary
    assert shapely.distance(edge, shapely.points(pixels(ax, ends))).max() < 0.2
    pickle.dumps(ax.figure)


@pytest.mark.parametrize(
    ("percent", "heights"), [(False, [6, 6.3, 8.85, 12]), (True, [7.5, 5, 5, 5])]
)
def test_the_allowance_is_the_greater_of_the_two(percent, heights):
    ax = draw(FIT.region, view="differences", percent=percent, allow=[6, "5%"])
    limits = [(x, way * y) for x, y in zip(LEVELS, heights, strict=True) for way in (1, -1)]
    assert misses(ax, artist(ax, "allowable: 6 or 5%"), limits) < 0.2


def test_logarithms_are_drawn_in_percent_of_the_original_levels():
    ax = draw(gc.comparison_line(gc.log10(X), gc.log10(Y)), view="differences", allow=6)
    assert dots(ax) == pytest.approx(np.column_stack([X, 100 * (Y - X) / X]))
    assert misses(ax, artist(ax, "allowable: 6"), [(100, 6), (200, -3)]) < 0.2


def test_what_cannot_be_drawn_is_said():
    ax = draw(
        gc.comparison_line([-1, 0, 3, 4, 5], [-1, 1, 3, 5, 6]), view="differences", percent=True
    )
    words = " ".join(" ".join(texts(ax)).split())
    assert "no percentage: 2" in words and "Too few points" in words
    with pytest.raises(gc.InputError, match="above 0"):
        draw(gc.comparison_line(-X, -Y), view="differences", percent=True)


def test_an_unbounded_band_runs_out_of_the_frame():
    fit = gc.comparison_line([1, 1, 1, 2, 2, 2, 3, 3, 3, 3], [1, 2, 3, 2, 3, 4, 3, 4, 5, 6])
    ax = draw(fit, view="differences", window=(0, -9, 9, 99))
    band = filled(ax, ax.patches[0])
    assert band.contains(shapely.Point(*pixels(ax, (8, 98))))
    assert not band.contains(shapely.Point(*pixels(ax, (8, -8))))
