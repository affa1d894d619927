"""The declarations of a method comparison and of its joint region."""

from geomconf.regions.declaration import ALPHA, RESOLUTION, Declaration, Option
from geomconf.regions.ranks import declaring
from geomconf.regions.ranks.comparison import Comparison, comparison_line


def _cells(fit: Comparison, digits: int | None) -> dict[str, str]:
    verdict = "too few points"
    if fit.has_region:
        verdict = "not rejected" if (0, 1) in fit else "rejected"
    return {**declaring.fit_cells(fit, digits), "y = x": verdict}


COMPARISON = Declaration(
    name="compare",
    result=Comparison,
    solve=comparison_line,
    options=(ALPHA, RESOLUTION, Option("x_resolution", "rational")),
    fields=declaring.FIT_FIELDS,
    cells=_cells,
)
DECLARATIONS = (COMPARISON, declaring.of_joint_region(COMPARISON))
