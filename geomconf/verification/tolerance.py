from geomconf.verification.checks.tolerance import Axes as Axes
