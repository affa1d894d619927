"""Limits on input, far above real use. They keep a hostile file from exhausting the machine."""

DIGITS = 10_000  # of one number as written, and of a column's common denominator
EXPONENT = 10_000  # of ten, in either direction
COLUMN_DIGITS = 2_000_000_000  # rows times the digits of the widest, over the common denominator
ROWS = 20_000_000
FILE_BYTES = 1_000_000_000
LINE_BYTES = 1_000_000
WORKBOOK_BYTES = 400_000_000  # once unpacked
WORKBOOK_CELLS = 30_000_000  # of a sheet, from its first cell to its last
COUNT = 10**4300  # No count reaches this, since Python would not print it.
