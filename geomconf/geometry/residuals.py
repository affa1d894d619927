"""How far each point of a sample lies from a line."""

import math
from fractions import Fraction

from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError
from geomconf.exact.real import Number
from geomconf.geometry.line import Line

# Residuals from the columns' frames err by under 2^−48 (see hull.py). If their mean size passes
# this, that is under a millionth of it.
_CLEAR = 2.0**-28


def linear_form(sample: Sample, a: Number, b: Number, c: Number) -> tuple[Array, Fraction]:
    """a·x + b·y + c at every point, as whole numbers and the positive unit that they count."""
    if not (isinstance(a, Fraction) and isinstance(b, Fraction) and isinstance(c, Fraction)):
        raise InputError("This needs a line or a point with rational coordinates.")
    factors = a * sample.x.unit, b * sample.y.unit, c
    common = math.lcm(*(factor.denominator for factor in factors))
    p, q, r = (factor.numerator * (common // factor.denominator) for factor in factors)
    values = integers.combine(r, (p, sample.x.integers()), (q, sample.y.integers()))
    return values, Fraction(1, common)


def residuals(sample: Sample, line: Line) -> tuple[Array, Fraction]:
    """y − line(x); for a vertical line, the distance to its right."""
    if line.x is not None:
        return linear_form(sample, Fraction(1), Fraction(0), -line.x)
    intercept, slope = line.parameters
    return linear_form(sample, -slope, Fraction(1), -intercept)


def residual_column(sample: Sample, line: Line, sign: int = 1) -> Column:
    values, unit = residuals(sample, line)
    return Column(sign * values, unit)


def rough_residuals(sample: Sample, line: Line) -> tuple[Array, Fraction]:
    """y − line(x) as floats times a scale, for checks and never for results.

    The line is rational and passes through a point of the sample. Each residual is right to a
    millionth of their mean size, whatever the offsets.
    """
    (intercept, slope), x, y = line.parameters, sample.x, sample.y
    assert isinstance(intercept, Fraction) and isinstance(slope, Fraction)
    a, b = -slope * x.unit * x.frame.divisor, y.unit * y.frame.divisor
    c = y.unit * y.frame.centre - slope * x.unit * x.frame.centre - intercept
    scale = max(abs(a), b)
    floats = float(a / scale) * x.frame.floats + float(b / scale) * y.frame.floats
    floats += float(c / scale)
    if abs(floats).mean() > _CLEAR:
        return floats, scale
    values, unit = residuals(sample, line)
    divisor = 1 << integers.largest(values).bit_length()
    return integers.quotients(values, divisor), unit * divisor
