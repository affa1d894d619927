"""Saving a result as a record, and opening one."""

from geomconf.files.records.storage import load, save

__all__ = ["load", "save"]
