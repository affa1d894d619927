"""`geomconf calibrate`."""

from typing import Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError


@with_shared
def calibrate(
    shared: Shared,
    signal: Annotated[
        list[str],
        flag("--signal", metavar="Y", help="The unknown sample's reading, or their mean."),
    ],
    replicates: Annotated[
        int, flag("--replicates", metavar="R", help="How many readings that is; 1 by default.")
    ] = 1,
    alpha: flags.Alpha = None,
    view: Annotated[
        str | None, flag("--view", metavar="VIEW", help="The figure: data or residuals.")
    ] = None,
) -> None:
    """The x of an unknown sample, from its signal and a table of standards."""
    if len(signal) > 1:  # Otherwise the last one would win in silence.
        raise InputError(
            "Give --signal once. For several readings of one sample, give their mean, with their "
            "count as --replicates. For several samples, run the command for each."
        )
    options = flags.given(signal=signal[0], replicates=replicates, alpha=alpha)
    analyse(shared, Analysis("calibrate", options, view=view))
