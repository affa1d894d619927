"""Exact numbers: coercion, columns, proved reals, interval sets and rounding for print."""
