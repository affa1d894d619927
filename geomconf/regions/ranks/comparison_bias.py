"""The bias of one method against the other at a level, and whether it is allowable."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError
from geomconf.exact.intervals import Interval, IntervalSet
from geomconf.exact.printing import plain_text
from geomconf.exact.real import End, Number, to_number
from geomconf.regions import own_units

BiasVerdict: TypeAlias = Literal["within", "beyond", "not settled"]


class Bias(NamedTuple):
    """How much more the second method reads than the first, y − x, at one x.

    Attributes
    ----------
    estimate : Fraction
        On the estimated line.
    set : IntervalSet
        Over all lines of the joint region. So its coverage holds for every x at once.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.comparison_line([1, 2, 2, 3, 3, 4, 5, 5, 6, 8], [1, 2, 3, 2, 3, 4, 5, 5, 7, 8])
    >>> fit.bias(4)
    Bias(estimate=Fraction(0, 1), set=IntervalSet([-4/5, 3/2]))
    >>> fit.bias(4).verdict(2), fit.bias(4, percent=True).verdict(25)
    ('within', 'not settled')
    """

    estimate: Number
    set: IntervalSet

    def verdict(self, allowed: NumberLike) -> BiasVerdict:
        """Whether the bias is shown to be allowable, or shown not to be.

        Parameters
        ----------
        allowed : number
            The greatest allowable bias, either way. It is in percent if the bias is.

        Returns
        -------
        {"within", "beyond", "not settled"}
            "within" if all of `set` lies from −allowed to allowed, ends included, and "beyond" if
            none of it does.
        """
        most = to_number(allowed, "allowed")
        if most < 0:
            raise InputError(f"allowed is a size, so it cannot be {plain_text(most)}.")
        allowable = IntervalSet([Interval(-most, most)])
        if self.set.issubset(allowable):
            return "within"
        return "not settled" if self.set.intersection(allowable) else "beyond"


def converted(bias: Bias, rising: Callable[[Number], Number]) -> Bias:
    """Its image under a rising linear function.

    An infinite end takes part in no arithmetic, which would turn exact numbers into floats.
    """

    def image(end: End) -> End:
        return end if isinstance(end, float) else rising(end)

    pieces = (Interval(image(piece.lo), image(piece.hi)) for piece in bias.set)
    return Bias(rising(bias.estimate), IntervalSet(pieces))


def in_percent(bias: Bias, level: Number) -> Bias:
    if level <= 0:
        raise InputError(f"A bias in percent needs a level above 0, not {plain_text(level)}.")
    return converted(bias, lambda difference: 100 * difference / level)


def logarithms_in_percent(bias: Bias) -> Bias:
    """A difference of logarithms is the logarithm of the ratio y/x."""
    estimate = own_units.percent_change(bias.estimate)
    if isinstance(estimate, float):
        raise InputError(
            "These data are logarithms, so give the logarithm of a level, such as gc.log10(126)."
        )
    return Bias(estimate, own_units.percent_changes(bias.set))
