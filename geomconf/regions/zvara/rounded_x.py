"""Rounding in x, as further rounding in y.

For a true slope β, rounding x to steps of g moves each point by at most |β|g/2 from the line. So
where the errors alone would pass the test at the x as given, the true line passes it for the
resolution h + g|β|. Then c·t(β) ≤ tA + h + g|β|, with t(β) the depth of the line of slope β that
touches the hull. That bounds |β|.
"""

from bisect import bisect_left
from fractions import Fraction

from geomconf.exact.errors import InputError
from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.real import Number, Real
from geomconf.regions.zvara.support import Support

_DIGITS = 3  # The bound on the slope is rounded up to these, so that the resolution is rational.


def effective_resolution(support: Support, c: Real, h: Fraction, g: Fraction) -> Fraction:
    """h + g·B, with B the greatest |β| that passes, rounded up. O(log n) once the hull is known."""
    bounds = (_farthest(support, c, h, g, way) for way in (1, -1))
    return h + g * max(Real(bound).bounds(_DIGITS)[1] for bound in bounds)


def _farthest(support: Support, c: Real, h: Fraction, g: Fraction, way: int) -> Number:
    """The greatest u ≥ 0 that passes, or else 0, for the slope β = way·flip·u.

    The excess c·t(β) − (tA + h + g·u) is convex in u. It bends at the slope of each edge, and
    between two edges it rises at a rate that is set by the corner which they share.
    """
    sample, flip, allowed = support.sample, support.flip, support.scale + h
    edges = range(support.edge_count)[::way]

    def corner_after(edge: int) -> tuple[Number, Number]:
        """Where the excess for the corner that follows an edge starts, at u = 0, and its rate."""
        x, y = support.corner(edge + 1 if way > 0 else edge)
        return c * flip * (sample.y.mean - y) - allowed, c * way * (x - sample.x.mean) - g

    def fails(edge: int) -> bool:
        u = way * flip * support.edge_parameters(edge)[1]
        return c * support.depth(edge) > allowed + g * u

    last_rate = corner_after(edges[-1])[1]
    if last_rate < 0 or (last_rate == 0 and not fails(edges[-1])):
        raise _too_coarse(support, c, g)
    rising = edges[bisect_left(edges, True, key=lambda edge: corner_after(edge)[1] > 0) :]
    passing = rising[: bisect_left(rising, True, key=fails)]
    if not passing:
        return Fraction(0)
    start, rate = corner_after(passing[-1])
    return max(-start / rate, Fraction(0))


def _too_coarse(support: Support, c: Real, g: Fraction) -> InputError:
    x = support.sample.x
    limit = c * min(abs(end - x.mean) for end in x.range)
    return InputError(
        f"x_resolution = {plain_text(g)} is too coarse to bound the slope: rounding alone could "
        f"explain ever steeper lines. For these x it must be below "
        f"{decimal_text(limit, _DIGITS, 'down')}. Give x with more digits, or over a wider range."
    )
