"""The switch for the float filters.

A filter only skips exact work that it has proved needless, so answers are the same either way.
Set the environment variable GEOMCONF_FILTERS to "off" to check that.
"""

import os

enabled = os.environ.get("GEOMCONF_FILTERS") != "off"
