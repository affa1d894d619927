"""Angular sweeps: counts of points as a line turns about a centre."""
