"""The views of the regions of lines: a boundary, Hemelrijk's, and those from ranks."""

import numpy as np
import pytest
import shapely

import geomconf as gc
from geomconf.exact.intervals import ends_of
from geomconf.figures.request import Request
from geomconf.figures.saving import figure_bytes
from tests.figures.drawn import (
    FIT,
    REGION,
    artist,
    draw,
    entries,
    floats,
    misses,
    part,
    seen,
    table,
    texts,
)

COMPARISON = gc.comparison_line("laboratory", "meter", data=table("glucose"))


def window(ax):
    xmin, xmax, ymin, ymax = ax.axis()
    return xmin, ymin, xmax, ymax


@pytest.mark.parametrize("result", [FIT, REGION, COMPARISON], ids=lambda each: type(each).__name__)
def test_the_band_is_the_exact_one(result):
    ax = draw(result)
    exact = result.band.to_shapely(window(ax))
    assert shapely.Polygon(ax.patches[0].get_xy()).symmetric_difference(exact).area < 1e-9
    assert {line.get_marker() for line in seen(ax)} >= {"<", ">"}


def test_the_boundary_and_its_support():
    ax = draw(FIT)
    assert part(ax, "support").tolist() == [[28.99, 1.53], [35.15, 1.77]]
    assert [y - 3 / 77 * x for x, y in part(ax, "boundary")] == pytest.approx([771 / 1925] * 2)


def test_k_with_its_vertices():
    ax = draw(FIT, view="parameters", labels=True)
    assert part(ax, "K (95%)")[:-1] == pytest.approx(floats(FIT.region.vertices))
    assert "3: (771/1925, 3/77)" in texts(ax)


def test_the_probability_plot():
    spots = draw(FIT, view="residuals").lines[-1].get_xydata()
    assert spots[:, 1] == pytest.approx(sorted(map(float, FIT.residuals)))
    assert spots[25, 0] == pytest.approx(np.log(2))


def test_the_diabolo_with_the_papers_letters():
    ax = draw(REGION, labels=True, strips=True)
    assert part(ax, "pivots").tolist() == [[20.34, 1.19], [48.31, 1.71]]
    corners = floats(vertex for each in REGION.diabolos[0].corners for vertex in each.vertices)
    assert np.unique(part(ax, "corners"), axis=0) == pytest.approx(np.unique(corners, axis=0))
    assert {"$T_1$", "$S_2$", "$U_1$", "$P_r$"} <= set(texts(ax))


def test_the_counts_outside_the_strip():
    ax = draw(REGION, view="directions")
    assert part(ax, "D")[:, 0] == pytest.approx([0, np.degrees(np.arctan(67 / 1885))])
    assert (part(ax, "count")[:, 1].max(), part(ax, "m = 9")[0, 1]) == (49, 9)
    angles = np.linspace(-0.9, 2.9, 30)
    counts = [REGION.outside_counts.at(np.tan(np.radians(angle))) for angle in angles]
    assert misses(ax, artist(ax, "count"), np.c_[angles, counts]) < 0.5


@pytest.mark.parametrize("region", [REGION, COMPARISON.region], ids=["open", "closed"])
def test_a_region_of_parameters_is_its_cells(region):
    ax = draw(region, view="parameters")
    exact = shapely.union_all([cell.to_shapely() for cell in region.cells])
    drawn = shapely.Polygon(ax.patches[0].get_xy())
    assert drawn.symmetric_difference(exact).area < exact.area / 200
    assert seen(ax)[0].get_linestyle() == ("--" if region is REGION else "-")


def test_only_what_can_be_seen_of_a_large_region_is_found():
    rng = np.random.default_rng(0)
    x = rng.uniform(0, 100, 3000).round(3)
    region = gc.line_region(x, (x + rng.normal(0, 3, 3000)).round(3))
    ax = draw(region, view="parameters")
    slopes = np.linspace(*map(float, ends_of(region.slopes)), 22)[1:-1]
    edges = floats(
        (end, slope) for slope in slopes for end in ends_of(region.intercepts(slope=slope))
    )
    assert misses(ax, seen(ax)[0], edges) < 1
    assert "cells" not in vars(region)


def test_many_counts_are_sampled():
    rng = np.random.default_rng(0)
    region = gc.line_region(*rng.normal(size=(2, 3000)).round(6))
    spots = part(draw(region, view="directions"), "count")[1:-1]
    exact = [region.outside_counts.at(slope) for slope in np.tan(np.radians(spots[:, 0]))]
    assert (len(spots) > 20, spots[:, 1].tolist()) == (True, exact)


def test_a_line_that_ties_exclude_is_a_gap_and_no_solid_line():
    x = np.tile(np.arange(20), 3)
    y = x + np.r_[np.zeros(20, int), np.tile([1, -1], 10), np.tile([-2, 0, 2, 0], 5)]
    region = gc.line_region([*x, -3, 22], [*y, 0, 25])
    assert not region.contains_point((19, 19))
    assert region.contains_point((19, 19.01))
    assert region.contains_point((19, 18.99))
    ax = draw(region)
    assert misses(ax, artist(ax, "excluded by ties"), [(19, 19)]) < 0.01
    assert {line.get_color() for line in seen(ax) if line.get_linestyle() == "-"} == {
        ax.get_facecolor()
    }
    assert "excluded by ties" not in entries(draw(REGION))


def test_a_comparison_shows_the_identity():
    ax = draw(COMPARISON)
    assert misses(ax, artist(ax, "y = x"), [(100, 100), (200, 200)]) < 0.01
    assert part(draw(COMPARISON, view="parameters"), "y = x").tolist() == [[0, 1]]
    far = gc.comparison_line(FIT.data.x, FIT.data.y)
    assert texts(draw(far, view="parameters")) == ["y = x lies far from the estimate."]
    x, y = map(np.asarray, (COMPARISON.data.x, COMPARISON.data.y))
    intercept, slope = map(float, COMPARISON.estimate.parameters)
    spots = draw(COMPARISON, view="residuals").lines[-1].get_xydata()
    assert spots == pytest.approx(np.c_[x, y - intercept - slope * x])


def test_too_few_points_for_a_joint_region():
    fit = gc.comparison_line([1, 2, 3, 4, 5], [1.1, 2.3, 2.8, 4.4, 5.2])
    ax = draw(fit)
    assert (entries(ax), texts(ax)) == (
        ["estimate", "y = x"],
        ["Too few points for a joint region."],
    )
    slopes = draw(fit, view="parameters").patches[0].get_xy()[:, 1]
    assert (slopes.min(), slopes.max()) == tuple(map(float, ends_of(fit.slopes)))


@pytest.mark.parametrize(
    ("view", "spot"), [("data", ",5) ("), ("parameters", "(5,0)"), ("directions", "(0,")]
)
def test_the_tested_line_is_brought_into_view(view, spot):
    request = Request(tested=(5, 0), coordinates="intercept")
    text = figure_bytes(REGION, "a.tikz", view, "single", request).decode()
    assert r"\addlegendentry{tested line}" in text
    assert spot in text.rsplit(r"\addplot", 1)[1]
