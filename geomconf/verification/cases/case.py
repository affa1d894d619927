"""A test case: data that doubles hold exactly, and a method's options as plain values."""

import json
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from geomconf.exact.errors import InputError
from geomconf.files import disk
from geomconf.files.json_text import parse_json
from geomconf.regions.hemelrijk.probabilities import greatest_k
from geomconf.regions.hemelrijk.region import line_region
from geomconf.regions.normal.fit import level_set
from geomconf.regions.zvara.fit import boundary_line

METHODS: dict[str, Any] = {"boundary": boundary_line, "line": line_region, "levelset": level_set}
_OPTIONS = {
    "boundary": {"side", "alpha"},
    "line": {"m", "k", "pivots"},
    "levelset": {"threshold", "over", "alpha", "kind", "direction"},
}


@dataclass(frozen=True)
class Case:
    method: str
    family: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    options: dict[str, Any]

    def solve(self) -> Any:
        """The exact result, with every float at its binary value."""
        options = {name: _exactly(value) for name, value in self.options.items()}
        return METHODS[self.method](self.x, self.y, floats="binary", **options)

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


def read_case(method: str, path: Any) -> Case:
    found = parse_json(disk.read_bytes(path)[0], "The case")
    try:
        x, y = (tuple(map(float, found[key])) for key in "xy")
        options = dict(found["options"])
        if "over" in options:
            options["over"] = list(map(float, options["over"]))
    except (TypeError, KeyError, ValueError, OverflowError):
        raise InputError("A case must hold x and y, as lists of numbers, and options.") from None
    if set(options) != _OPTIONS[method]:
        wanted = ", ".join(sorted(_OPTIONS[method]))
        raise InputError(f"A case for {method} must have the options {wanted}.")
    return Case(method, "repeated", x, y, options)
