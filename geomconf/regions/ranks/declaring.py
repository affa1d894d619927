"""What the declarations of the rank methods share."""

from typing import Any

from geomconf.exact.intervals import set_text
from geomconf.exact.printing import percent_text
from geomconf.regions import overview
from geomconf.regions.declaration import BAND, COVERAGE, INTERCEPTS, SLOPES, Declaration, Field, N
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion

_M = Field("m", "count")
REGION_FIELDS = (_M, Field("k", "count"), COVERAGE, SLOPES, INTERCEPTS, BAND)
FIT_FIELDS = (
    N,
    Field("estimate", "line", may_be_null=True),
    _M,
    COVERAGE,
    SLOPES,
    Field("region", REGION_FIELDS, may_be_null=True, value=lambda fit: _region_of(fit)),
)


def _region_of(fit: RankFit) -> RankRegion | None:
    return fit.region if fit.has_region else None


def fit_cells(fit: RankFit, digits: int | None) -> dict[str, str]:
    """The slopes stand beside their own coverage, and the joint region's intercepts after it."""
    shown = digits or overview.DIGITS
    joint = set_text(fit.intercepts(), shown) if fit.has_region else "none"
    return {
        **overview.estimate_cells(fit, digits),
        "slopes": set_text(fit.slopes, shown),
        "coverage": percent_text(fit.coverage),
        "joint intercepts": joint,
    }


def of_joint_region(fit: Declaration) -> Declaration:
    """The declaration of a rank method's `region`, which is a result of its own."""

    def solve(x: Any, y: Any, **options: Any) -> RankRegion:
        found = fit.solve(x, y, **options)
        assert isinstance(found, RankFit)
        return found.region

    return Declaration(
        name=f"{fit.name}-region",
        result=RankRegion,
        solve=solve,
        options=fit.options,
        fields=REGION_FIELDS,
        cells=overview.line_cells,
        holder=lambda region: region.fit,
    )
