"""`geomconf compare`."""

from typing import TYPE_CHECKING, Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag

if TYPE_CHECKING:
    from geomconf.regions.ranks.comparison import Comparison


@with_shared
def compare(
    shared: Shared,
    alpha: flags.Alpha = None,
    resolution: flags.Resolution = "0",
    x_resolution: flags.XResolution = "0",
    at: Annotated[
        list[str] | None,
        flag("--at", metavar="X", help="Print the band and the bias at this x. May be repeated."),
    ] = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    coordinates: flags.Coordinates = None,
) -> None:
    """Whether two ways of measuring agree (Passing and Bablok)."""
    options = flags.given(alpha=alpha, resolution=resolution, x_resolution=x_resolution)

    def biases(fit: "Comparison", digits: int) -> list[str]:
        return _bias_lines(fit, at or [], digits)

    looks = {"coordinates": coordinates}
    analyse(
        shared,
        Analysis("compare", options, at=at, test=test, view=view, looks=looks, answers=biases),
    )


def _bias_lines(fit: "Comparison", levels: list[str], digits: int) -> list[str]:
    from geomconf.exact.dates import to_abscissa
    from geomconf.exact.intervals import set_text
    from geomconf.exact.printing import decimal_text, printable
    from geomconf.regions.layout import entry

    lines = []
    for level in levels:
        estimate, allowed = fit.bias(to_abscissa(level, "--at"))
        bias = f"y - x = {decimal_text(estimate, digits)}, in {set_text(allowed, digits)}"
        lines.append(f"at x = {printable(level)}: {bias}")
    return entry("Bias", *lines)
