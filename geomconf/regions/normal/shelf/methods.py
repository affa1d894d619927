"""The declaration of a shelf life over batches."""

from collections.abc import Mapping
from typing import NamedTuple

from geomconf.exact.printing import printable
from geomconf.exact.real import End, Number
from geomconf.regions.declaration import ALPHA, Declaration, Field, N, Option
from geomconf.regions.layout import entry
from geomconf.regions.normal.shelf import report
from geomconf.regions.normal.shelf.batches import MODELS, shortest
from geomconf.regions.normal.shelf.life import ShelfLife, shelf_life
from geomconf.regions.normal.shelf.report import life_text
from geomconf.regions.overview import EACH_ALONE

_DIGITS = 4


class _BatchEntry(NamedTuple):
    batch: str
    intercept: Number
    slope: Number
    life: End | None


def _entries(found: ShelfLife) -> list[_BatchEntry]:
    return [
        _BatchEntry(label, *line.parameters, found.lives[label])
        for label, line in found.lines.items()
    ]


def _cells(found: ShelfLife, digits: int | None) -> dict[str, str]:
    life = life_text(found.life, digits or _DIGITS)
    is_one = len(found.lives) == 1
    return {
        "batches": f"{len(found.lives):,}",
        "model": "one line" if is_one else found.model,
        "shelf life": f"{life} (extrapolated)" if report.is_extrapolated(found) else life,
        "batch": "" if found.model == "pooled" else printable(shortest(found.lives)),
        "with separate lines": life_text(report.separate_life(found), digits or _DIGITS),
    }


def _conclusion(groups: Mapping[str, ShelfLife], digits: int | None) -> list[str]:
    shown, worst = digits or _DIGITS, shortest({name: each.life for name, each in groups.items()})
    lines = [f"{life_text(groups[worst].life, shown)}, for {worst}"]
    if any(map(report.is_extrapolated, groups.values())):
        lines += report.CAP
    coverage = report.coverage_lines(list(groups.values()), shown)
    return [*entry("Shortest", *lines), *entry("Coverage", *coverage, EACH_ALONE)]


_LIFE = Field("life", "end", may_be_null=True)
_BATCH_FIELDS = (
    Field("batch", "text"),
    Field("intercept", "rational"),
    Field("slope", "rational"),
    _LIFE,
)
SHELF_LIFE = Declaration(
    name="shelf-life",
    result=ShelfLife,
    solve=shelf_life,
    options=(
        Option("lower", "rational", may_be_null=True, axis="y"),
        Option("upper", "rational", may_be_null=True, axis="y"),
        Option("model", "choice", MODELS, may_be_null=True, value=lambda found: found.given_model),
        ALPHA,
        Option("batch", "labels", may_be_null=True),
    ),
    fields=(
        N,
        Field("coverage", "rational", may_be_null=True),
        Field("p_slopes", "number", may_be_null=True),
        Field("p_intercepts", "number", may_be_null=True),
        Field("model", "text"),
        Field("start", "rational"),
        _LIFE,
        Field("batches", _BATCH_FIELDS, is_list=True, value=_entries),
    ),
    cells=_cells,
    conclusion=_conclusion,
    looks_at_other_columns=True,
)
DECLARATIONS = (SHELF_LIFE,)
