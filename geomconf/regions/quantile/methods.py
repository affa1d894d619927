"""The declaration of the quantile line."""

from geomconf.regions import overview
from geomconf.regions.declaration import (
    ALPHA,
    BAND,
    COVERAGE,
    INTERCEPTS,
    RESOLUTION,
    SLOPES,
    Declaration,
    Field,
    N,
    Option,
)
from geomconf.regions.quantile.fit import QuantileFit, quantile_line

QUANTILE = Declaration(
    name="quantile",
    result=QuantileFit,
    solve=quantile_line,
    options=(Option("quantile", "rational"), ALPHA, RESOLUTION),
    fields=(
        N,
        Field("halves", "count", is_list=True),
        Field("ranks", "rows", is_list=True),
        Field("estimate", "line"),
        COVERAGE,
        SLOPES,
        INTERCEPTS,
        BAND,
    ),
    cells=overview.line_cells,
)
DECLARATIONS = (QUANTILE,)
