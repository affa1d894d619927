import json
import math

import numpy as np
import pytest

import geomconf as gc
from geomconf.verification.candidate import rounded_answer
from tests.known import CASES, solve

X, Y = gc.datasets.wheat()
FIT = gc.boundary_line(X, Y, side="upper")
REGION = gc.line_region(X, Y)
SETS = gc.level_set(X, Y, threshold="1.5")
VERTICES = rounded_answer(FIT)["vertices"]
NAMED = {case["name"]: solve(case) for case in CASES}


def only(result, *keys):
    return {key: rounded_answer(result)[key] for key in keys}


def in_float32(value):
    return np.array(value, dtype=np.float32).tolist()


def plain_band(region, x):
    (piece,) = region.diabolos[0].plain.at(x)
    return {"band": [[x, float(piece.lo), float(piece.hi)]]}


def open_strip():
    """Points on the strip's edge count as outside, which fills in the one missing direction."""
    rays = rounded_answer(NAMED["lacks one single direction"])["slopes"]
    return {"slopes": [rays[0], [rays[1][0], math.inf]]}


def asymptotic():
    alpha = (FIT.classical_critical**49 * (50 - 49 * FIT.classical_critical)).bounds(20)[0]
    return only(gc.boundary_line(X, Y, side="upper", alpha=alpha), "vertices")


def narrowed(result):
    corners = np.array(rounded_answer(result)["vertices"])
    return {"vertices": corners + (corners.mean(axis=0) - corners) / 100}


CORNERED = NAMED["corners joined on both sides: the plain diabolo at 6 is only (9/5, 21/5)"]
RAYS, LIFTED = (
    NAMED["weak slope: two rays"],
    gc.boundary_line(X, [v + 10**12 for v in Y], side="upper"),
)
# Each planted fault: the exact result, the candidate, and the kind and effect to be found.
FAULTS = {
    "asymptotic constant": (FIT, asymptotic(), "value", "too small"),
    "asymptotic critical": (FIT, {"critical": 0.05 ** (1 / 51)}, "value", None),
    "wrong side": (
        FIT,
        only(gc.boundary_line(X, Y, side="lower"), "intercept", "slope"),
        "value",
        None,
    ),
    "dropped vertex": (FIT, {"vertices": VERTICES[:2] + VERTICES[3:]}, "structure", "too small"),
    "invented vertex": (FIT, {"vertices": [*VERTICES, [0.5, 0.037]]}, "structure", "too large"),
    "vertex inside": (FIT, {"vertices": [*VERTICES, np.mean(VERTICES, axis=0)]}, "structure", None),
    "swapped pairs": (FIT, {"vertices": [pair[::-1] for pair in VERTICES]}, "value", "too large"),
    "float32 vertices": (FIT, {"vertices": in_float32(VERTICES)}, "rounding", None),
    "NaN vertex": (FIT, {"vertices": [*VERTICES, [math.nan, 0]]}, "structure", None),
    "negative scale": (FIT, {"scale": -float(FIT.scale)}, "value", None),
    "shape behind an x offset": (
        NAMED["Unix time"],
        narrowed(NAMED["Unix time"]),
        "value",
        "too small",
    ),
    "shape behind a y offset": (LIFTED, {"intercept": 10**12 + 0.5}, "value", None),
    "m too large": (REGION, only(gc.line_region(X, Y, m=10, k=15), "slopes"), "value", "too small"),
    "k too small": (REGION, only(gc.line_region(X, Y, m=9, k=14), "band"), "value", "too large"),
    "open strip": (NAMED["lacks one single direction"], open_strip(), "structure", "too large"),
    "no corners": (CORNERED, plain_band(CORNERED, 6), "value", "too small"),
    "bounded": (NAMED["ends at the vertical"], {"slopes": [[-4, 1e300]]}, "structure", "too small"),
    "c2 for c2N": (
        SETS,
        only(gc.level_set(X, Y, threshold="1.5", kind="simultaneous"), "outer"),
        "value",
        "too large",
    ),
    "c1 for c2N": (
        SETS,
        only(gc.level_set(X, Y, threshold="1.5", kind="one-sided"), "inner"),
        "value",
        "too large",
    ),
    "lost ray": (RAYS, {"outer": rounded_answer(RAYS)["outer"][1:]}, "structure", "too small"),
    "n for n - 2": (SETS, {"sigma": float(SETS.fit.sigma) * (49 / 51) ** 0.5}, "value", None),
    "x_resolution left out": (
        gc.boundary_line(X, Y, side="upper", resolution=0.01, x_resolution=0.01),
        only(gc.boundary_line(X, Y, side="upper", resolution=0.01), "vertices"),
        "value",
        "too small",
    ),
    "float32 sets": (SETS, {"inner": in_float32(rounded_answer(SETS)["inner"])}, "rounding", None),
    "NaN end": (SETS, {"inner": [[math.nan, 48.31]]}, "structure", None),
}


@pytest.mark.parametrize("name", FAULTS)
def test_planted_faults_are_caught_with_true_witnesses(name):
    result, candidate, kind, effect = FAULTS[name]
    report = gc.verify(result, candidate)
    assert not report.ok
    assert any(each.kind == kind and effect in (None, each.effect) for each in report.findings)
    for finding in (each for each in report.findings if each.effect):
        witness = finding.witness
        if isinstance(witness, gc.Line | gc.Point):
            holds = (result if isinstance(witness, gc.Line) else result.band).contains(witness)
        else:
            holds = witness in getattr(result, finding.quantity)
        assert holds == (finding.effect == "too small")
    assert "FAILED" in str(report)
    assert json.loads(report.to_json())["findings"][0]["kind"] == report.findings[0].kind


def test_lost_area_is_a_share_of_k():
    (finding,) = gc.verify(FIT, {"vertices": VERTICES[1:]}).findings
    rest = gc.Polygon(FIT.region.vertices[1:])
    assert float(finding.amount) == pytest.approx(float(1 - rest.area / FIT.region.area))
