"""The declarations of a method comparison and of its joint region."""

from geomconf.exact.intervals import IntervalSet, set_text
from geomconf.regions import overview
from geomconf.regions.declaration import ALPHA, RESOLUTION, Declaration, Field, Option
from geomconf.regions.p_values import p_text
from geomconf.regions.ranks import declaring
from geomconf.regions.ranks.comparison import FORMS, Comparison, comparison_line


def _cells(fit: Comparison, digits: int | None) -> dict[str, str]:
    verdict = "too few points"
    if fit.has_region:
        verdict = "not rejected" if (0, 1) in fit else "rejected"
    cells = declaring.fit_cells(fit, digits)
    if _is_of_1983(fit):
        limits = IntervalSet([fit.intercept_limits])
        cells["intercept limits"] = set_text(limits, digits or overview.DIGITS)
    return {**cells, "y = x": verdict, "linearity": p_text(fit.linearity)}


def _is_of_1983(fit: Comparison) -> bool:
    return fit.form == "1983"


_X_RESOLUTION = Option("x_resolution", "rational", axis="x", is_step=True)
_FORM = Option("form", "choice", FORMS, default="equivariant")
# Records of the equivariant form are older than these keys, and keep their bytes.
_FIELDS_OF_1983 = (
    Field(
        "intercept_limits",
        "set",
        value=lambda fit: IntervalSet([fit.intercept_limits]),
        only_if=_is_of_1983,
    ),
    Field("linearity", "rational", only_if=_is_of_1983),
)


COMPARISON = Declaration(
    name="compare",
    result=Comparison,
    solve=comparison_line,
    options=(ALPHA, RESOLUTION, _X_RESOLUTION, _FORM),
    fields=(*declaring.FIT_FIELDS, *_FIELDS_OF_1983),
    cells=_cells,
)
DECLARATIONS = (COMPARISON, declaring.of_joint_region(COMPARISON))
