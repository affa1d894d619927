"""A test case: data as floats, and a method's options as plain values."""

import json
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from geomconf.verification.methods.entry import Options, Verified
from geomconf.verification.methods.table import RECIPES

MethodName: TypeAlias = Literal[
    "boundary",
    "line",
    "levelset",
    "trend",
    "compare",
    "shelf-life",
    "calibrate",
    "fit",
    "limits",
    "quantile",
    "hull",
    "overlay",
]
# These mean the decimal that was typed. Other options are on the data's scale, and are read alike.
_DECIMAL_OPTIONS = ("alpha", "quantile", "resolution", "x_resolution")


@dataclass(frozen=True)
class Case:
    """One input for an implementation."""

    method: str
    family: str
    x: tuple[Any, ...]  # numbers; for an overlay, x and y are the vertices of the two polygons
    y: tuple[Any, ...]
    options: Options
    floats: str = "binary"  # what a float of the data means
    is_even: bool = False  # whether x must stay 0, 1, 2, …

    def solve(self) -> Verified:
        options = dict(self.options)
        if self.floats == "binary":
            on_data_scale = options.keys() - _DECIMAL_OPTIONS
            options |= {name: _exactly(options[name]) for name in on_data_scale}
        return RECIPES[self.method].solve(self.x, self.y, floats=self.floats, **options)

    def without(self, rows: range) -> "Case":
        """The case less these rows, as far as its options allow."""
        recipe = RECIPES[self.method]
        kept, options = [i for i in range(len(self.x)) if i not in rows], dict(self.options)
        if recipe.shrink is not None:
            kept, options = recipe.shrink(options, kept, len(self.x))
        columns = [name for name in recipe.further if isinstance(options.get(name), list)]
        if columns and self.is_even and rows.stop < len(self.x):
            return self  # Code that takes only y counts on the seasons coming in turn.
        for name in columns:
            options[name] = [options[name][i] for i in kept]
        x, y = (tuple(column[i] for i in kept) for column in (self.x, self.y))
        if self.is_even:
            x = tuple(map(float, range(len(x))))
        return replace(self, x=x, y=y, options=options)

    def to_json(self) -> str:
        document: dict[str, Any] = {"x": self.x, "y": self.y, "options": self.options}
        return float_json(document if self.floats == "binary" else document | {"floats": "decimal"})


def _exactly(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_exactly, value))
    return Fraction(value) if isinstance(value, float) and math.isfinite(value) else value


def float_json(document: dict[str, Any]) -> str:
    """JSON has no infinity or NaN, so those are text."""

    def spelled(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: spelled(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return list(map(spelled, value))
        return str(value) if isinstance(value, float) and not math.isfinite(value) else value

    lines = (f'  "{key}": {json.dumps(spelled(value))}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
