"""`geomconf trend`."""

from functools import partial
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
    options = flags.given(alpha=alpha, order=order, resolution=resolution, censored=censored)
    compute = None
    if every is None:
        options |= flags.given(season=season)
    elif order is None and censored is None and season in (None, "month", "quarter"):
        compute = partial(_trend_of_means, every, season)
    else:
        raise InputError(
            "--every takes means, which have no --order, no --censored flag and no season in a "
            "column. With dates in x, --season month or quarter goes with it."
        )
    looks = {"coordinates": coordinates}
    analysis = Analysis("trend", options, compute=compute, at=at, test=test, view=view, looks=looks)
    analyse(shared, analysis)


def _trend_of_means(every: str, season: str | None, x: Any, y: Any, **options: Any) -> Any:
    from geomconf.regions.ranks import periods

    if season is not None and x.is_dates:
        periods.require_within_season(periods.to_period(every, x), season)
    return gc.trend_line(*gc.period_means(x, y, every=every), season=season, **options)
