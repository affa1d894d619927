from fractions import Fraction as F
from itertools import accumulate, pairwise

import numpy as np
import pytest
import scipy.stats

import geomconf as gc
from geomconf.figures.request import Request
from geomconf.figures.views import zvara
from geomconf.figures.views.parameter_plane import Plane
from geomconf.regions.zvara.spacings import Spacings
from geomconf.regions.zvara.support import Support


def has_law_note(x, y, **options):
    notes = gc.boundary_line(x, y, side="lower", **options).notes
    return any("exponential" in note for note in notes)


def draws(repeats, n, errors):
    random = np.random.default_rng(0)
    return ((random.uniform(0, 10, n), errors(random, n)) for _ in range(repeats))


def exponential(random, n):
    return random.exponential(size=n)


def test_the_rounding_note_follows_its_rule():
    x, y = gc.datasets.wheat()
    assert "--resolution 0.01" in gc.boundary_line(x, y, side="upper").notes[0]
    assert not gc.boundary_line(x, y, side="upper", resolution="0.01").notes
    assert not gc.boundary_line(x, [y[0] + F(1, 10**6), *y[1:]], side="upper").notes


def test_the_check_against_its_definition():
    fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    ordered = [0, *sorted(fit.residuals)[2:]]
    m = len(ordered) - 1
    totals = list(accumulate((m - i) * (b - a) for i, (a, b) in enumerate(pairwise(ordered))))
    shares = float(sum(totals[:-1]) / totals[-1])
    expected = scipy.stats.norm.sf(shares, (m - 1) / 2, ((m - 1) / 12) ** 0.5)
    assert Spacings(Support(fit.data, -1)).p_value() == pytest.approx(expected, rel=1e-9)
    assert "p = 0.18 for exponential errors" in str(fit)


@pytest.mark.parametrize(
    ("offset", "slope", "scale"), [(10**30, 0, 1), (0, 10**20, 1), (0, 0, F(1, 10**400))]
)
def test_the_check_ignores_offsets_and_scales(offset, slope, scale):
    x, y = gc.datasets.wheat()
    moved = [scale * (b + slope * a + offset) for a, b in zip(x, y, strict=True)]
    assert "p = 0.18 for" in str(gc.boundary_line([a + offset for a in x], moved, side="upper"))


def test_the_note_is_rare_for_the_right_law_and_usual_for_others():
    assert 2 <= sum(has_law_note(x, x + e) for x, e in draws(200, 51, exponential)) <= 20
    for law in (lambda r, n: r.gamma(2, size=n), lambda r, n: abs(r.normal(size=n))):
        assert all(has_law_note(x, x + e) for x, e in draws(10, 300, law))


def test_the_note_names_the_cures():
    ((x, e),) = draws(1, 300, lambda r, n: r.gamma(2, size=n))
    (note,) = gc.boundary_line(x, x + e, side="lower").notes
    assert all(word in note for word in ("exponential", "residuals", "quantile"))


@pytest.mark.parametrize("step", [0.25, 1])
def test_rounding_alone_does_not_set_it_off(step):
    def rounded(values):
        return np.round(values / step) * step

    fired = 0
    for x, e in draws(10, 2000, exponential):
        fired += has_law_note(x, rounded(x + e)) + has_law_note(x, rounded(0.45 * step + e))
        fired += has_law_note(rounded(x), x + e, x_resolution=step)
    assert fired <= 1
    assert "with rounding allowed for" in str(gc.boundary_line(x, rounded(x + e), side="lower"))
    assert f"--x-resolution {step}" in gc.boundary_line(rounded(x), x + e, side="lower").notes[0]


def test_few_or_collinear_points_get_no_check():
    assert "Check" not in str(gc.boundary_line(range(4), [1, 0, 2, 5], side="lower"))
    assert "Check" not in str(gc.boundary_line(range(9), range(9), side="lower"))


def test_the_summary_has_ranges_and_no_long_fractions():
    x, y = gc.datasets.wheat()
    text = str(gc.boundary_line(x, y, side="upper"))
    assert "[0.0311796, 0.0406782]" in text
    assert "[0.362607, 0.691616]" in text
    assert "x_resolution" in text
    logs = str(gc.boundary_line(np.log10(x), np.log10(y), side="upper"))
    assert "/" not in logs
    assert "exactly" not in logs
    assert "row 25; on the cut" in logs


def test_the_flat_row():
    row = gc.boundary_line(*gc.datasets.wheat(), side="upper").to_dict()
    assert (row["method"], row["n"], row["slope"]) == ("boundary", 51, 3 / 77)
    found = [row[key] for key in ("slope_lo", "slope_hi", "intercept_lo", "coverage")]
    assert found == pytest.approx([0.0311797, 0.0406781, 0.362607, 0.965338], rel=1e-5)


@pytest.mark.parametrize(
    ("n", "side", "q"), [(60, "upper", 0.8), (100, "lower", 0.1), (500, "upper", 0.95)]
)
def test_other_errors_are_sent_to_a_quantile_that_suits_n(n, side, q):
    y = np.random.default_rng(1).normal(size=n)
    fit = gc.boundary_line(range(n), y, side=side)
    assert f"geomconf quantile --quantile {q}`" in fit.notes[-1]
    assert gc.quantile_line(range(n), y, quantile=q).coverage > 0.95
    for view in (zvara.data, zvara.parameters):
        assert view(fit, Request(), Plane()).remarks == [
            "Errors not exponential: 95% may not hold."
        ]
