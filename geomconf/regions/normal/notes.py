"""The notes of bands and level sets. A fit's own come first, from the fit."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from geomconf.exact.printing import printable
from geomconf.regions.normal import report, scope
from geomconf.regions.own_units import value_text

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand
    from geomconf.regions.normal.predictor import LinearPredictor
    from geomconf.regions.normal.sets import LevelSet

_MOST_CROSSINGS = 4


def beyond_data(band: NormalBand) -> list[str]:
    """A shelf life's interval is endless by default, so its finding says this of its own end."""
    seen = band.fit.x_range
    if seen is None or band.kind == scope.SHELF_LIFE:
        return []
    if seen[0] <= band.over[0] and band.over[1] <= seen[1]:
        return []
    return ["The interval reaches beyond the data, where nothing shows that the mean is straight."]


def crossings_outside(sets: Sequence[LevelSet]) -> list[str]:
    """A set that stops at the end of a default interval is easily taken to stop for a reason."""
    fit, over = sets[0].fit, sets[0].over
    if not isinstance(over, scope.DefaultOver):
        return []
    outside = [
        f"{report.y_text(fit, each.threshold)} at {_x_text(fit, x)}"
        for each in sets
        if (x := each.crossing) is not None and not over[0] <= x <= over[1]
    ]
    if not outside:
        return []
    listed = ", ".join(outside[:_MOST_CROSSINGS])
    if len(outside) > _MOST_CROSSINGS:
        listed += ", ..."
    interval = scope.range_text(fit, over)
    if fit.data is not None and fit.data.x.labels.logarithms:
        interval = "[{}, {}]".format(*(value_text(end, fit.data.x, 12) for end in over))
    return [
        f"The fitted line crosses {listed}, outside the default interval "
        f"{interval}. To look further, pass --over LO HI (in Python, over=)."
    ]


def _x_text(fit: LinearPredictor, x: Fraction) -> str:
    """In the data's own units, which --over takes too."""
    if fit.data is not None and fit.data.x.labels.logarithms:
        return f"{printable(fit.names[0] or 'x')} = {value_text(x, fit.data.x, 4)}"
    return f"{report.x_name(fit)} = {report.point_text(fit, x, 4)}"
