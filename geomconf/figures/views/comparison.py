"""The views of a method comparison: those of any rank region, with y = x marked."""

from fractions import Fraction

from geomconf.figures.request import Request
from geomconf.figures.scene import Scene, Style
from geomconf.figures.tracing.placement import padded
from geomconf.figures.views import ranks
from geomconf.figures.views.differences import IDENTITY, NO_DIFFERENCE, differences
from geomconf.figures.views.parameter_plane import Plane
from geomconf.regions.ranks.comparison import Comparison
from geomconf.regions.ranks.region import RankRegion

_NEAR = Fraction(5)  # times the region's size


def data(result: Comparison | RankRegion, request: Request, plane: Plane) -> Scene:
    scene = ranks.data(result, request, plane)
    scene.lines([IDENTITY], NO_DIFFERENCE, "y = x")
    scene.wanted.append(IDENTITY)
    scene.key.append("Dotted: y = x.")
    return scene


def parameters(result: Comparison | RankRegion, request: Request, plane: Plane) -> Scene:
    """y = x is brought into view, unless the region would then be too small to see."""
    scene = ranks.parameters(result, request, plane)
    identity = plane.point(IDENTITY.parameters)
    scene.dots([identity], Style("muted", 2.2, marker="ring"), "y = x")
    (xmin, xmax), (ymin, ymax) = (padded(each.values, _NEAR) for each in (scene.x, scene.y))
    if xmin <= identity.x <= xmax and ymin <= identity.y <= ymax:
        scene.show([identity])
        scene.key.append("Ring: y = x.")
    else:
        scene.remarks.append("y = x lies far from the estimate.")
    return scene


VIEWS = {
    "data": data,
    "differences": differences,
    "parameters": parameters,
    "residuals": ranks.residuals,
}
