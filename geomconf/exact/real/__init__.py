"""`Real`, the constants that it is built on, and their comparison."""

from geomconf.exact.real.number import (
    End,
    Number,
    Real,
    bare_constant,
    closed_form,
    definition,
    enclosure,
    finite_float,
    near_fraction,
    simplest,
    to_end,
    to_float,
    to_number,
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
