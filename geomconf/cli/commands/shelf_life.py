"""`geomconf shelf-life`."""

from typing import TYPE_CHECKING, Annotated

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.flags import flag

if TYPE_CHECKING:
    from geomconf.files.table.reader import Table


@with_shared
def shelf_life(
    shared: Shared,
    batch: Annotated[
        str | None,
        flag("--batch", metavar="COL", help="The column of batches. Without it, there is one."),
    ] = None,
    lower: Annotated[
        str | None, flag("--lower", metavar="L", help="The mean must stay at least L.")
    ] = None,
    upper: Annotated[
        str | None,
        flag("--upper", metavar="U", help="It must stay at most U. With both, it is two-sided."),
    ] = None,
    model: Annotated[
        str | None,
        flag(
            "--model",
            metavar="MODEL",
            help="Overrule the tests: separate, common-slope, pooled or alone.",
        ),
    ] = None,
    alpha: flags.Alpha = None,
    view: Annotated[
        str | None, flag("--view", metavar="VIEW", help="The figure: data or residuals.")
    ] = None,
) -> None:
    """A shelf life over batches, with the tests for pooling them (ICH Q1E)."""
    options = flags.given(batch=batch, lower=lower, upper=upper, model=model, alpha=alpha)
    analyse(shared, Analysis("shelf-life", options, view=view, table_notes=pooling_notes))


def pooling_notes(table: "Table") -> list[str]:
    from geomconf.regions.normal import pooling

    return pooling.notes(pooling.column_among(table.unused, table.first_labels or None))
