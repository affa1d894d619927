"""A column as the rationals of a record, such as "3/77", and back."""

import json
import math
import re
from fractions import Fraction
from typing import Any

import numpy as np

from geomconf.exact import limits
from geomconf.exact.columns import integers
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.rational import integer_text, parse_integer

_RATIONAL = re.compile(r"(-?\d+)(?:/([1-9]\d*))?", re.ASCII)
_BULK_BITS = 256  # Longer terms are rare, and go one by one past the limits on digits.


def column_texts(column: Column) -> list[str]:
    """Each value in lowest terms."""
    top, bottom = column.unit.as_integer_ratio()
    values = integers.combine(0, (top, column.integers()))
    if bottom >= integers.INT64_LIMIT:
        values = values.astype(object)
    common = np.gcd(values, bottom)
    terms = [(values // common).tolist(), (bottom // common).tolist()]
    if max(integers.largest(values), bottom).bit_length() > _BULK_BITS:
        terms = [list(map(integer_text, each)) for each in terms]
    return [f"{a}/{b}" if b not in (1, "1") else str(a) for a, b in zip(*terms, strict=True)]


def parse_rational_text(text: Any) -> Fraction | None:
    # A value at the limits of digits and of exponent is longer once written as a fraction.
    short = isinstance(text, str) and len(text) <= 8 * limits.DIGITS
    match = _RATIONAL.fullmatch(text) if short else None
    return Fraction(parse_integer(match[1]), parse_integer(match[2] or "1")) if match else None


def canonical_column(texts: list[Any]) -> Column | None:
    """The column, read in bulk, if `column_texts` of it is proved to give these very texts."""
    terms = _terms(texts)
    if terms is None or (np.gcd(*terms) != 1).any():
        return None
    tops, bottoms = terms
    common = 1
    for bottom in set(bottoms.tolist()):
        if (common := math.lcm(common, bottom)).bit_length() > _BULK_BITS:
            return None
    if integers.largest(tops).bit_length() > _BULK_BITS:
        return None
    # No value is past |top|/bottom + 1, which bounds the products without forming them.
    if (integers.largest(tops // bottoms) + 1) * common >= integers.INT64_LIMIT:
        tops, bottoms = tops.astype(object), bottoms.astype(object)
    return Column(tops * (common // bottoms), Fraction(1, common))


def _terms(texts: list[Any]) -> tuple[Array, Array] | None:
    """Tops and bottoms, if each text is a plain integer or has a plain bottom above 1."""
    try:
        joined = ",".join(texts).encode("ascii")
        if joined.translate(None, b"0123456789-/,") or b"-0" in joined:
            return None
        # JSON's own grammar refuses a leading zero, a stray sign and an empty term.
        listed = json.loads(b"[%s]" % joined.replace(b"/", b","))
    except (TypeError, ValueError):
        return None
    marks = b"," + joined.translate(None, b"0123456789-")  # One stands before each term.
    if b"//" in marks or marks.count(b",") != len(texts) or len(listed) != len(marks):
        return None
    try:
        terms = integers.pack(np.fromiter(listed, np.int64, len(listed)))
    except OverflowError:
        terms = np.array(listed, dtype=object)
    is_bottom = np.frombuffer(marks, np.uint8) == ord("/")
    bottoms = np.ones(len(texts), dtype=terms.dtype)
    bottoms[np.cumsum(~is_bottom)[is_bottom] - 1] = terms[is_bottom]
    return (terms[~is_bottom], bottoms) if (terms[is_bottom] > 1).all() else None
