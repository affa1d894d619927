"""A calibration: where a new signal lies between the prediction limits."""

import math
from fractions import Fraction

from geomconf.exact.intervals import ends_of
from geomconf.figures.request import Request
from geomconf.figures.scene import Dash, Scene, Style
from geomconf.figures.tracing.placement import finite
from geomconf.figures.views.fits import Curves, draw_fit, residuals, scene_for
from geomconf.figures.views.level_sets import draw_levels, drop_lines
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.normal import readings
from geomconf.regions.normal.calibration import Calibration, prediction_curves
from geomconf.regions.normal.critical import student_quantile
from geomconf.regions.normal.detection import NAMES, DetectionLimits
from geomconf.regions.summary import confidence_text

_DASHES: tuple[Dash, ...] = "solid", "dashed", "dashdotted"


def data(found: Calibration, request: Request, plane: Plane) -> Scene:
    ends, confidence = ends_of(found.set), confidence_text(found.alpha)
    # Where the set has no end, the frame goes some way beyond all the rest.
    over = (ends[0], ends[-1]) if len(finite(ends)) < len(ends) else ()
    scene = scene_for(found.fit, over, [*ends, found.estimate])
    start = Fraction(0) if isinstance(found.fit.weights, str) else -math.inf
    curves = Curves(prediction_curves(found), over=(start, math.inf), marked=finite(ends))
    curves.show(scene)
    curves.draw(scene, "prediction limits")
    draw_fit(scene, found.fit)
    draw_levels(scene, [found.signal], "signal")
    scene.bar(found.set, Style("accent", 2.6), f"{confidence} set")
    drop_lines(scene, ends, found.signal)
    estimate = Point(found.estimate, found.signal)
    scene.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
    scene.key.append(f"Dotted: the signal. Bars: {confidence} sets.")
    if ends and not finite(ends):
        scene.remarks.append("The set is the whole line.")
    return scene


def limits(found: DetectionLimits, request: Request, plane: Plane) -> Scene:
    """The construction of Hubaux and Vos, on the one-sided prediction limits."""
    fit, named = found.fit, {name: getattr(found, name) for name in NAMES}
    scene = scene_for(fit, more=[Fraction(0), *named.values()])
    one_sided = student_quantile(fit.df, found.alpha, sides=1)
    hyperbola = readings.prediction_curves(fit, one_sided, found.replicates, found.weight)
    curves = Curves(hyperbola, marked=[Fraction(0), *finite(named.values())])
    curves.show(scene)
    curves.draw(scene, "one-sided prediction limits")
    draw_fit(scene, fit)
    (decision,) = finite([found.decision])
    draw_levels(scene, [fit.intercept + fit.slope * decision], "critical signal")
    for (name, value), dash in zip(named.items(), _DASHES, strict=True):
        if value != math.inf:
            scene.lines([Line.vertical(*finite([value]))], Style("accent", 0.8, dash), name)
    scene.key.append("Upright lines: the limits of decision, detection and quantitation.")
    return scene


VIEWS = {"data": data, "residuals": residuals}
LIMIT_VIEWS = {"data": limits, "residuals": residuals}
