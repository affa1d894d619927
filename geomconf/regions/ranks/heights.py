"""A joint region's heights at one x, found without its band where that can be done."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from geomconf.exact.intervals import Interval, IntervalSet

if TYPE_CHECKING:
    from geomconf.regions.ranks.region import RankRegion


def heights_at(region: RankRegion, x: Fraction) -> IntervalSet:
    """`region.band.at(x)`. It takes O(n) steps if all points lie to one side of x.

    For points to the right, a steeper line through any of them is lower at x. So the steepest
    lines of the region reach lowest there, and the flattest reach highest.
    """
    (first, last), reach = region.data.x.range, region.fit.x_resolution / 2
    if len(region.slopes) != 1 or first - reach < x < last + reach:
        return region.band.at(x)
    flattest, steepest = region.slopes[0].lo, region.slopes[0].hi
    if not (isinstance(flattest, Fraction) and isinstance(steepest, Fraction)):
        return region.band.at(x)
    of_lowest, of_highest = (steepest, flattest) if x <= first else (flattest, steepest)
    lowest = region.intercepts(slope=of_lowest)[0].lo + of_lowest * x
    highest = region.intercepts(slope=of_highest)[0].hi + of_highest * x
    return IntervalSet([Interval(lowest, highest)])
