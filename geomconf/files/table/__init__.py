"""Reading a table, as people save them."""

from geomconf.files.table.reader import read_xy

__all__ = ["read_xy"]
