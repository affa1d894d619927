"""The answers of results on logarithms, taken back to the data's own units."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geomconf.exact.printing import printable
from geomconf.regions.layout import entry
from geomconf.regions.own_units import has_logarithms, value_text, values_text

if TYPE_CHECKING:
    from geomconf.regions.normal.calibration import Calibration
    from geomconf.regions.normal.sets import LevelSet

_LABEL = "Own units"


def of_sets(each_threshold: Sequence[LevelSet], digits: int) -> list[str]:
    lines = []
    for sets in each_threshold:
        data = sets.data
        if data is None or not has_logarithms(data):
            return []
        way = "least" if sets.direction == "above" else "most"
        claim = f"{printable(data.y.name or 'y')} at {way} {value_text(sets.threshold, data.y, 12)}"
        if data.y.labels.logarithms:
            claim += " (its geometric mean)"
        if data.x.labels.logarithms:
            inner = values_text(sets.inner, data.x, digits, inward=True)
            outer = values_text(sets.outer, data.x, digits)
            claim += f": inner {inner}, outer {outer} of {printable(data.x.name or 'x')}"
            if sets.crossing is not None:
                claim += f"; crossing at {value_text(sets.crossing, data.x, digits)}"
        lines.append(claim)
    return entry(_LABEL, *lines)


def of_calibration(found: Calibration, digits: int) -> list[str]:
    data = found.data
    if data is None or not has_logarithms(data):
        return []
    return entry(
        _LABEL,
        f"the signal {value_text(found.signal, data.y, max(digits, 6))} gives "
        f"{printable(data.x.name or 'x')} = {value_text(found.estimate, data.x, digits)}, in "
        f"{values_text(found.set, data.x, digits)}",
    )
