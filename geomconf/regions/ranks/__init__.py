"""Regions from the ranks of all pairs: Theil and Sen's trend, Passing and Bablok's comparison."""
