import numpy as np

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.figures.drawn import FIT, SETS, X, Y, draw, part, texts


def test_a_report_is_zoomed_on_the_disagreement():
    corners = rounded_answer(FIT)["vertices"]
    corners[2][0] -= 1e-6
    ax = draw(gc.verify(FIT, {"vertices": corners}), coordinates="height")
    assert 1e-6 < np.ptp(ax.get_xlim()) < 1e-4
    assert len(part(ax, "witness")) == 1


def test_reports_of_the_other_methods():
    trend, found = gc.trend_line(X, Y), gc.calibrate(X, Y, signal=1.5, replicates=40)
    ax = draw(gc.verify(trend, {"slopes": [[0.012, 0.03]]}))
    assert (ax.get_xlabel(), part(ax, "candidate")[-1, 0]) == ("slope", 0.03)
    ax = draw(gc.verify(found, {"set": [[30, float(found.set[0].hi)]]}))
    assert (ax.get_xlabel(), part(ax, "exact")[0, 0]) == ("area", float(found.set[0].lo))


def test_a_wrong_set_and_a_wrong_number():
    ax = draw(gc.verify(SETS, {"outer": [[30, 48.31]]}))
    assert (part(ax, "candidate")[0, 0], texts(ax)) == (30, ["outer: too small"])
    assert part(draw(gc.verify(FIT, {"slope": 0.04})), "wrong")[0, 0] > 10


def test_every_kind_of_key_can_be_drawn(tmp_path):
    x, y = gc.datasets.wheat()
    fit, region = gc.LeastSquares.fit(x, y), gc.line_region(x, y)
    square = gc.Polygon([(0, 0), (2, 0), (2, 2), (0, 2)])
    reports = [
        gc.verify(fit, {"prediction": [[30, 1, 1.5]]}),
        gc.verify(region, {"angles": [[0, 0.03]], "vertices": [[0, 0]]}),
        gc.verify(gc.comparison_line(x, y), {"bias": [[30, 0, -1, 1]], "intercept_limits": [0, 1]}),
        gc.verify(square, [(0, 0), (2, 0), (0, 2)]),
        gc.verify(square, "POLYGON ((0 0, 3 0, 0 2, 0 0))"),
    ]
    for report in reports:
        gc.save_figure(report, tmp_path / "report.tex")
        assert "addplot" in (tmp_path / "report.tex").read_text()
