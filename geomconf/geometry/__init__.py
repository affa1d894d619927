"""Exact plane geometry: shapes, hulls, sweeps and levels. No statistics."""

# `a & b` needs ConvexSet, whichever two shapes a program has loaded: see `shape.Convex`.
from geomconf.geometry import convex as convex
