"""Tables for papers."""

from geomconf.figures.tables.papers import table

__all__ = ["table"]
