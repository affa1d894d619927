"""The declarations of a trend and of its joint region."""

from geomconf.regions.declaration import ALPHA, RESOLUTION, Declaration, Option
from geomconf.regions.ranks import declaring
from geomconf.regions.ranks.trend import Trend, trend_line

TREND = Declaration(
    name="trend",
    result=Trend,
    solve=trend_line,
    options=(ALPHA, Option("order", "column", may_be_null=True), RESOLUTION),
    fields=declaring.FIT_FIELDS,
    cells=declaring.fit_cells,
)
DECLARATIONS = (TREND, declaring.of_joint_region(TREND))
