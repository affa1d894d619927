"""`geomconf boundary`."""

from typing import Annotated, Any

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Shared, analyse, with_shared
from geomconf.cli.flags import flag


@with_shared
def boundary(
    shared: Shared,
    side: Annotated[
        str,
        flag(
            "--side",
            metavar="lower|upper",
            help="lower if the points lie above the line, upper if below.",
        ),
    ],
    alpha: flags.Alpha = None,
    sharp: flags.Sharp = False,
    resolution: flags.Resolution = "0",
    test: flags.Test = None,
    view: Annotated[
        str | None,
        flag("--view", metavar="VIEW", help="The figure: data, residuals or parameters."),
    ] = None,
    labels: Annotated[
        bool, flag("--labels", help="List the exact vertices in the view parameters.")
    ] = False,
    coordinates: flags.Coordinates = None,
) -> None:
    """A line that bounds the data, with exponential errors (Zvára)."""

    def compute(x: Any, y: Any) -> Any:
        level = "0.05" if alpha is None else alpha
        return gc.boundary_line(x, y, side=side, alpha=level, sharp=sharp, resolution=resolution)

    def answer(fit: Any) -> list[str]:
        from geomconf.exact.printing import decimal_text
        from geomconf.regions.summary import entry

        if test is None:
            return []
        p = fit.p_value(test)
        why = "" if p else " (a point is on the wrong side of the line)"
        verdict = "Not rejected" if fit.contains(test) else "Rejected"
        return entry("Test", f"{verdict}: p = {decimal_text(p, shared.digits or 6)}{why}")

    analyse(shared, compute, view, answer, labels=labels, coordinates=coordinates)
