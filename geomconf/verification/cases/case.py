"""A test case: data that doubles hold exactly, and a method's options as plain values."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

from geomconf.regions.hemelrijk.probabilities import greatest_k
from geomconf.regions.hemelrijk.region import line_region
from geomconf.regions.normal.fit import calibrate, level_set
from geomconf.regions.ranks.comparison import comparison_line
from geomconf.regions.ranks.trend import trend_line
from geomconf.regions.zvara.fit import boundary_line

MethodName: TypeAlias = Literal[
    "boundary", "line", "levelset", "trend", "compare", "shelf-life", "calibrate"
]


class Method(NamedTuple):
    solve: Callable[..., Any]
    options: str
    steps: str = ""  # the further options of a case with rounded data


METHODS = {
    "boundary": Method(boundary_line, "side alpha", "resolution x_resolution"),
    "line": Method(line_region, "m k pivots", "resolution"),
    "levelset": Method(level_set, "threshold over alpha kind direction"),
    "trend": Method(trend_line, "alpha", "resolution"),
    "compare": Method(comparison_line, "alpha", "resolution x_resolution"),
    "shelf-life": Method(partial(level_set, kind="shelf-life"), "threshold over alpha direction"),
    "calibrate": Method(calibrate, "signal replicates alpha"),
}


@dataclass(frozen=True)
class Case:
    """One input for an implementation."""

    method: str
    family: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    options: dict[str, Any]

    def solve(self) -> Any:
        """The exact result, with every float at its binary value."""
        options = {name: _exactly(value) for name, value in self.options.items()}
        return METHODS[self.method].solve(self.x, self.y, floats="binary", **options)

    def without(self, rows: range) -> "Case":
        """The case less these rows, but with its pivots, and with m and k kept in range."""
        pivots = self.options.get("pivots", ())
        kept = [i for i in range(len(self.x)) if i not in rows or i in pivots]
        options = dict(self.options)
        if pivots:
            gone = len(self.x) - len(kept)
            options["m"] = max(0, min(options["m"], len(kept) - 3, options["m"] - gone // 3))
            options["k"] = max(0, min(options["k"], greatest_k(len(kept))))
            options["pivots"] = list(map(kept.index, pivots))
        x, y = (tuple(column[i] for i in kept) for column in (self.x, self.y))
        return replace(self, x=x, y=y, options=options)

    def to_json(self) -> str:
        return float_json({"x": self.x, "y": self.y, "options": self.options})


def _exactly(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_exactly, value))
    return Fraction(value) if isinstance(value, float) and math.isfinite(value) else value


def float_json(document: dict[str, Any]) -> str:
    """JSON has no infinity, so that is text."""

    def spelled(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: spelled(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return list(map(spelled, value))
        return str(value) if isinstance(value, float) and math.isinf(value) else value

    lines = (f'  "{key}": {json.dumps(spelled(value))}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
