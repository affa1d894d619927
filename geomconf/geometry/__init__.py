"""Exact plane geometry: shapes, hulls, sweeps and levels. No statistics."""
