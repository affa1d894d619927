"""Exact plane geometry: shapes, hulls, sweeps and levels. No statistics."""

from typing import TYPE_CHECKING

import lazy_loader

# Simple shapes return these classes, which are themselves built from those shapes. So `shape.py`
# and `point.py` cannot import them, and find them here on first use.
if TYPE_CHECKING:
    from geomconf.geometry.convex import ConvexSet as ConvexSet
    from geomconf.geometry.line import Line as Line
    from geomconf.geometry.plane_set import PlaneSet as PlaneSet
else:
    _HOMES = {"convex": ["ConvexSet"], "line": ["Line"], "plane_set": ["PlaneSet"]}
    __getattr__, _, _ = lazy_loader.attach(__name__, submod_attrs=_HOMES)
