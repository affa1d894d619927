"""What the reader's tests share."""

import io
import warnings
from fractions import Fraction as F

import geomconf as gc
from tests.known import WHEAT

CLEAN = WHEAT.read_text()
ROWS = [line.split(",") for line in CLEAN.splitlines()[1:]]
EXPECTED = tuple([F(row[j]) for row in ROWS] for j in (0, 1))


def read_noted(source, **options):
    """x, y, and the notes as one text."""
    if isinstance(source, str | bytes):
        source = io.BytesIO(source.encode() if isinstance(source, str) else source)
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        x, y = gc.read_xy(source, **options)
    return x, y, " ".join(str(note.message) for note in notes)


def read(source, **options):
    return read_noted(source, **options)[:2]
