"""What doubles can hold."""

import math
import sys
from fractions import Fraction

from geomconf.exact.real import End, to_float

# An error is put down to rounding only up to this share of the size that it is an error in.
ROUNDING = Fraction(1, 1000)


def ulp(value: End) -> Fraction:
    """The spacing of doubles at a value; beyond their range, the greatest spacing."""
    return Fraction(math.ulp(min(abs(to_float(value)), sys.float_info.max)))


def is_double(value: Fraction) -> bool:
    return to_float(value) == value
