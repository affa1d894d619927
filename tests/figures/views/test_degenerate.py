import numpy as np

from geomconf.figures.composition import compose
from geomconf.figures.page import lay_out
from geomconf.figures.request import Request
from tests.known import each_case, solve

VIEWS = {
    "boundary": ["data", "residuals", "parameters"],
    "line": ["data", "directions", "parameters"],
    "levelset": ["data", "comparison", "geometry", "residuals"],
}


@each_case()
def test_every_view_of_every_degenerate_case_stays_in_its_frame(case):
    result, request = solve(case), Request(labels=True, strips=True)
    for view in VIEWS[case["method"]]:
        page = lay_out(compose(result, view, request), request)
        (layer,) = page.picture.layers
        spots = np.concatenate(
            [[(page.frame.x.lo, page.frame.y.lo)]]
            + [part for mark, _ in layer.marks() for part in mark.trace(page.frame)]
        )
        assert np.abs(page.frame.shares(spots) - 0.5).max() <= 0.5 + 1e-9
        said = [*page.remarks, *(caption.words for caption in layer.captions(page.frame))]
        if case["name"] == "collinear" or (case["name"], view) == ("never reached", "data"):
            assert any("empty" in words.pieces[0] for words in said)
