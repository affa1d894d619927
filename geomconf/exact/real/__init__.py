"""`Real`, the constants that it is built on, and their comparison.

Each module imports only from those before it:

    balls       Arb's precision and enclosures
    decision    the choice between an enclosure, an exact test and giving up
    constant    what a number must know of itself; `roots` and `algebraic` solve equations
    quotient    arithmetic on ratios of polynomials in one constant
    algebra     exact tests across several constants and square roots
    comparison  signs, and which values are rational
    digits      bounds, floats and decimals; `formats` lays those out
    arrays      NumPy's protocols; `symbolic` has sympy's
    number      the class `Real`; `parts` has what the engine asks of it
    functions   π, roots and powers
    conversion  a user's number in
"""

from geomconf.exact.rational import to_float
from geomconf.exact.real.conversion import to_end, to_number
from geomconf.exact.real.number import End, Number, Real
from geomconf.exact.real.parts import (
    bare_constant,
    closed_form,
    definition,
    enclosure,
    finite_float,
    near_fraction,
    simplest,
)

__all__ = [
    "End",
    "Number",
    "Real",
    "bare_constant",
    "closed_form",
    "definition",
    "enclosure",
    "finite_float",
    "near_fraction",
    "simplest",
    "to_end",
    "to_float",
    "to_number",
]
