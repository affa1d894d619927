"""Exact plane geometry: shapes, hulls, sweeps and levels. No statistics."""

from typing import TYPE_CHECKING

import lazy_loader

# Every shape's operators return these classes, which are themselves built from those shapes. So
# `shape.py` cannot import them, and finds them here on first use.
if TYPE_CHECKING:
    from geomconf.geometry.convex import ConvexSet as ConvexSet
else:
    __getattr__, _, _ = lazy_loader.attach(__name__, submod_attrs={"convex": ["ConvexSet"]})
