"""Tables for papers."""

from geomconf.figures.tables.requests import table

__all__ = ["table"]
