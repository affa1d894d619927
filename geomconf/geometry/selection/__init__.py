"""The slopes of all pairs of points, counted and selected without listing the pairs."""
