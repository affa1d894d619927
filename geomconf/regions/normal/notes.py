"""The notes of bands and level sets. A fit's own come first, from the fit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geomconf.exact.printing import plain_text
from geomconf.regions.normal import report, scope

if TYPE_CHECKING:
    from geomconf.regions.normal.band import NormalBand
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
        f"{plain_text(each.threshold)} at {report.x_name(fit)} = {report.point_text(fit, x, 4)}"
        for each in sets
        if (x := each.crossing) is not None and not over[0] <= x <= over[1]
    ]
    if not outside:
        return []
    listed = ", ".join(outside[:_MOST_CROSSINGS])
    if len(outside) > _MOST_CROSSINGS:
        listed += ", ..."
    return [
        f"The fitted line crosses {listed}, outside the default interval "
        f"{scope.range_text(fit, over)}. To look further, pass --over LO HI (in Python, over=)."
    ]
