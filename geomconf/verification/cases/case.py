"""A test case: data that doubles hold exactly, and a method's options as plain values."""

import json
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from geomconf.regions.protocols import MethodResult
from geomconf.verification.methods.table import RECIPES

MethodName: TypeAlias = Literal[
    "boundary", "line", "levelset", "trend", "compare", "shelf-life", "calibrate"
]


@dataclass(frozen=True)
class Case:
    """One input for an implementation."""

    method: str
    family: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    options: dict[str, Any]

    def solve(self) -> MethodResult:
        """The exact result, with every float at its binary value."""
        options = {name: _exactly(value) for name, value in self.options.items()}
        return RECIPES[self.method].solve(self.x, self.y, floats="binary", **options)

    def without(self, rows: range) -> "Case":
        """The case less these rows, as far as its options allow."""
        kept, options = [i for i in range(len(self.x)) if i not in rows], self.options
        if (shrink := RECIPES[self.method].shrink) is not None:
            kept, options = shrink(options, kept, len(self.x))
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
