"""What every set of lines offers."""

from fractions import Fraction

from geomconf.regions.protocols import LineSet
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.bands import BandAnswer
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.scalars import ChanceAnswer
from geomconf.verification.checks.sets import SetAnswer, SetMeaning

_CLOSED = SetMeaning()


def line_set_answers(
    lines: LineSet, tolerances: Tolerances, meaning: SetMeaning = _CLOSED
) -> Answers:
    at_zero = tolerances.height(Fraction(0))
    return {
        "slopes": lambda: SetAnswer(lines.slopes, tolerances.slope, meaning),
        "intercepts": lambda: SetAnswer(lines.intercepts(), at_zero, meaning),
        "band": lambda: BandAnswer(lines.band.at, tolerances, lines.data, meaning),
        "coverage": lambda: ChanceAnswer(lines.coverage, tolerances.pure),
    }
