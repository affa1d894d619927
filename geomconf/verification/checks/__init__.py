"""Comparing one key of a candidate with the exact answer, within a tolerance."""
