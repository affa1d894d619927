"""The released home of `LineTest`, kept so that programs can import it from here."""

from geomconf.regions.hemelrijk.verdict import LineTest

__all__ = ["LineTest"]
