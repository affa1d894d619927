"""`geomconf trend`."""

from typing import Annotated, Any

import geomconf as gc
from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag
from geomconf.exact.errors import InputError


@with_shared
def trend(
    shared: Shared,
    alpha: flags.Alpha = None,
    season: Annotated[
        str | None,
        flag(
            "--season",
            metavar="COL|month|quarter",
            help="Compare only within seasons: the seasonal Kendall test.",
        ),
    ] = None,
    censored: Annotated[
        str | None,
        flag("--censored", metavar="COL", help="Flags the non-detects, whose y is their limit."),
    ] = None,
    every: Annotated[
        str | None,
        flag(
            "--every",
            metavar="PERIOD",
            help='Analyse means, if errors persist: year, month, "5 years" or a length of x.',
        ),
    ] = None,
    order: Annotated[
        str | None,
        flag("--order", metavar="COL", help="The true order of x, such as time, if x has errors."),
    ] = None,
    resolution: flags.Resolution = "0",
    at: flags.At = None,
    test: flags.Test = None,
    view: flags.FitView = None,
    coordinates: flags.Coordinates = None,
) -> None:
    """A trend, for errors of any law (Mann-Kendall; Theil and Sen)."""
    options = flags.given(
        alpha=alpha, order=order, resolution=resolution, season=season, censored=censored
    )
    if every is not None and (order is not None or censored is not None):
        raise InputError("--every takes means, which have no --order and no --censored flag.")

    def of_means(x: Any, y: Any, season: Any = None, **others: Any) -> Any:
        if not isinstance(season, str | None):
            raise InputError(
                "--every takes means, which have no season in a column. With dates in x, use "
                "--season month or quarter, where no column has that name."
            )
        return gc.trend_line(*gc.period_means(x, y, every=every), season=season, **others)

    analysis = Analysis(
        "trend",
        options,
        compute=None if every is None else of_means,
        at=at,
        test=test,
        view=view,
        looks={"coordinates": coordinates},
    )
    analyse(shared, analysis)
