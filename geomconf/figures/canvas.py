"""The old home of `Request`."""

from geomconf.figures.request import Request as Request
