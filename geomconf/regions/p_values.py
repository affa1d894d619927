"""A p-value as text, the same in every summary."""

from fractions import Fraction

from geomconf.exact.printing import decimal_text
from geomconf.exact.real import Number


def p_text(p: Number, digits: int = 4, *, step: Fraction | None = None) -> str:
    """Such as "p = 0.02361". It is rounded up, so it never claims more than the data do.

    Give `step` if p has been rounded up to a multiple of it already. Where that has taken digits
    that would be shown, the text is a bound, such as "p <= 3e-10".
    """
    shown = decimal_text(p, digits, "up")
    if step is not None and p <= step * 10 ** (digits - 1):
        return f"p <= {shown}"
    return f"p = {shown}"
