"""A calibration: where a new signal lies between the prediction limits."""

from geomconf.exact.intervals import ends_of
from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.placement import finite
from geomconf.figures.views.fits import Curves, draw_fit, residuals, scene_for
from geomconf.figures.views.level_sets import draw_levels, drop_lines
from geomconf.figures.views.parameter_plane import Plane
from geomconf.geometry.point import Point
from geomconf.regions.normal.calibration import Calibration, prediction_curves
from geomconf.regions.summary import confidence_text


def data(found: Calibration, request: Request, plane: Plane) -> Scene:
    ends, confidence = ends_of(found.set), confidence_text(found.alpha)
    # Where the set has no end, the frame goes some way beyond all the rest.
    over = (ends[0], ends[-1]) if len(finite(ends)) < len(ends) else ()
    scene = scene_for(found.fit, over, [*ends, found.estimate])
    curves = Curves(prediction_curves(found), marked=finite(ends))
    curves.show(scene)
    curves.draw(scene, "prediction limits")
    draw_fit(scene, found.fit)
    draw_levels(scene, [found.signal], "signal")
    scene.bar(found.set, Style("accent", 2.6), f"{confidence} set")
    drop_lines(scene, ends, found.signal)
    estimate = Point(found.estimate, found.signal)
    scene.dots([estimate], Style("accent", 2.2, marker="diamond"), "estimate")
    scene.key.append(f"Dotted: the signal. Bars: {confidence} sets.")
    if not finite(ends):
        scene.remarks.append("The set is the whole line.")
    return scene


VIEWS = {"data": data, "residuals": residuals}
