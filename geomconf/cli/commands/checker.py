"""`geomconf checker`."""

from importlib.resources import files

from geomconf.cli.streams import write_data


def checker() -> None:
    """Print a program that checks any record, and shares no code with geomconf.

    Save it with `geomconf checker > checker.py`. Then run `python checker.py RECORD`. It needs
    only mpmath.
    """
    write_data((files("geomconf") / "checker.py").read_text(encoding="utf-8"))
