"""`geomconf compare`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError

if TYPE_CHECKING:
    from geomconf.regions.ranks.comparison import Comparison


@with_shared
def compare(
    shared: Shared,
    form: Annotated[
        str | None,
        flag(
            "--form",
            metavar="equivariant|1983",
            help="Laboratories report the form of 1983; equivariant by default.",
        ),
    ] = None,
    alpha: flags.Alpha = None,
    resolution: flags.Resolution = "0",
    x_resolution: flags.XResolution = "0",
    at: Annotated[
        list[str] | None,
        flag("--at", metavar="X", help="Print the band and the bias at this x. May be repeated."),
    ] = None,
    allow: Annotated[
        list[str] | None,
        flag(
            "--allow",
            metavar="BIAS",
            help="The allowable bias, such as 5% or 3. Give both for whichever is greater.",
        ),
    ] = None,
    test: flags.Test = None,
    view: Annotated[
        str | None,
        flag(
            "--view", metavar="VIEW", help="The figure: data, differences, residuals or parameters."
        ),
    ] = None,
    percent: Annotated[
        bool, flag("--percent", help="Draw the differences in percent of the level.")
    ] = False,
    coordinates: flags.Coordinates = None,
) -> None:
    """Whether two ways of measuring agree (Passing and Bablok)."""
    from geomconf.regions.ranks.comparison_levels import to_allowance

    if to_allowance(allow) and not at and view != "differences":
        raise InputError("--allow judges the bias at decision levels. Give each with --at X.")
    if percent and view != "differences":
        raise InputError("--percent is for the figure of --view differences. Give that too.")
    options = flags.given(form=form, alpha=alpha, resolution=resolution, x_resolution=x_resolution)
    analysis = Analysis("compare", options, at=at, test=test, view=view)
    analysis.looks = {"coordinates": coordinates}
    if view == "differences":
        analysis.looks |= {"percent": percent, "allow": allow}
    if at:
        analysis.answers = partial(_bias_lines, at, allow)
        analysis.rows = partial(_bias_rows, at, allow)
    analyse(shared, analysis)


def _bias_lines(
    levels: list[str], allow: list[str] | None, fit: "Comparison", digits: int
) -> list[str]:
    from geomconf.regions.layout import entry
    from geomconf.regions.ranks.comparison_levels import level_biases

    lines = []
    for as_typed, bias in zip(levels, level_biases(fit, levels, allow, "--at"), strict=True):
        lines += bias.lines(as_typed, digits)
    return entry("Bias", *lines)


def _bias_rows(
    levels: list[str], allow: list[str] | None, fit: "Comparison"
) -> list[dict[str, Any]]:
    """The fit's flat row once for each level, with the bias there."""
    from geomconf.regions.ranks.comparison_levels import level_biases
    from geomconf.regions.rows import to_plain

    shared = fit.to_dict()
    return [
        shared | {key: to_plain(value) for key, value in bias.row().items()}
        for bias in level_biases(fit, levels, allow, "--at")
    ]
