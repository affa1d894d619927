"""The declaration of the boundary line."""

from geomconf.exact.real import Real
from geomconf.regions import overview
from geomconf.regions.declaration import ALPHA, BAND, RESOLUTION, Declaration, Field, N, Option
from geomconf.regions.zvara.fit import BoundaryFit, boundary_line

# Above this n, a record leaves out the exact coverage. It is apart from the summary's limit, which
# is free to change: this one is part of the format.
_COVERAGE_ROWS = 2000


def _recorded_coverage(fit: BoundaryFit) -> Real | None:
    return fit.coverage if fit.sharp or fit.n <= _COVERAGE_ROWS else None


BOUNDARY = Declaration(
    name="boundary",
    result=BoundaryFit,
    solve=boundary_line,
    options=(
        Option("side", "choice", ("lower", "upper")),
        ALPHA,
        Option("sharp", "flag"),
        RESOLUTION,
        Option("x_resolution", "rational", axis="x", is_step=True, default=0),
    ),
    fields=(
        N,
        Field("estimate", "line"),
        Field("optima", "line", is_list=True),
        Field("scale", "rational"),
        Field("critical", "real"),
        Field("classical_critical", "real"),
        Field("coverage", "real", may_be_null=True, value=_recorded_coverage),
        Field("region", "polygon"),
        Field("vertex_rows", "rows", is_list=True),
        Field("support_rows", "rows"),
        Field("feasible", "convex_set"),
        BAND,
        Field("effective_resolution", "rational", only_if=lambda fit: fit.x_resolution),
    ),
    cells=overview.line_cells,
)
DECLARATIONS = (BOUNDARY,)
