"""Every method, by name. A family is imported only when one of its methods is asked for."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from geomconf.exact.errors import InputError, one_of, quote

if TYPE_CHECKING:
    from geomconf.regions.declaration import Declaration

# The module of `regions` whose DECLARATIONS hold each method.
_HOMES = {
    "boundary": "zvara.methods",
    "line": "hemelrijk.methods",
    "direction": "hemelrijk.methods",
    "levelset": "normal.methods",
    "levelsets": "normal.methods",
    "band": "normal.methods",
    "fit": "normal.methods",
    "predictor": "normal.methods",
    "calibrate": "normal.methods",
    "trend": "ranks.methods",
    "compare": "ranks.comparison_methods",
    "trend-region": "ranks.methods",
    "compare-region": "ranks.comparison_methods",
    "quantile": "quantile.methods",
    "limits": "normal.methods",
    "shelf-life": "normal.shelf.methods",
}
METHODS = tuple(_HOMES)


def declaration(method: object) -> "Declaration":
    return _declaration(one_of("method", method, METHODS))


@cache
def _declaration(name: str) -> "Declaration":
    listed = import_module(f"geomconf.regions.{_HOMES[name]}").DECLARATIONS
    found: Declaration = next(each for each in listed if each.name == name)
    return found


def declaration_of(found: object) -> "Declaration":
    """That of a result's method."""
    from geomconf.regions.protocols import MethodResult
    from geomconf.regions.summary import Result

    if not isinstance(found, MethodResult):
        given = f"a {type(found).__name__}" if isinstance(found, Result) else quote(found)
        raise InputError(f"This needs the result of one of the methods, not {given}.")
    return declaration(found.method)
