"""An entry of the table of methods."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from geomconf.exact.rational import to_integer
from geomconf.geometry.shape import PointSet
from geomconf.regions.protocols import MethodResult
from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import FAMILIES, Family
from geomconf.verification.checks.answer import Answers
from geomconf.verification.checks.tolerance import Rule

Options: TypeAlias = dict[str, Any]
Verified: TypeAlias = MethodResult | PointSet


_USUAL_SIZES = (8, 30)


class Draw(NamedTuple):
    """A case's data, before its options are drawn."""

    dice: Dice
    family: str
    x: list[Any]
    y: list[Any]
    alpha: float
    given: Options  # the options that the user has fixed


@dataclass(frozen=True, kw_only=True)
class CaseRecipe:
    """How a method's stress cases are made. A seed keeps its cases, so no draw may change."""

    solve: Callable[..., Verified]  # of x, y and the options
    draw_options: Callable[[Draw], Options]
    option_names: tuple[str, ...]
    # The further options of the family "rounded", each of which is its step.
    step_names: tuple[str, ...] = ()
    # Options that a case has only if the user gives them. Each function turns what was given into
    # the case's value, as a number of seasons into a column, and may change the data to suit.
    further: Mapping[str, Callable[[Draw, Any], Any]] = field(default_factory=dict)
    families: Mapping[str, Family] = field(default_factory=FAMILIES.copy)
    # Those of a run that the user has not shaped. If there are none, it has the same as any other.
    default_families: tuple[str, ...] = ()
    # The least and the greatest number of points, given the options that the user has fixed.
    sizes: Callable[[Options], tuple[int, int]] = lambda given: _USUAL_SIZES
    has_points: bool = True  # or else x and y are two polygons
    # Whether a case of a family is worth running, given its result. Another is drawn if not.
    accepts: Callable[[str, Any], bool] = lambda family, solved: True
    # For shrinking: given the options, the rows wanted and how many there are, the rows to keep and
    # the options for them.
    shrink: Callable[[Options, list[int], int], tuple[list[int], Options]] | None = None

    @property
    def all_option_names(self) -> tuple[str, ...]:
        return (*self.option_names, *self.step_names, *self.further)


def as_given(draw: Draw, value: Any) -> Any:
    return value


def labels_in_turn(draw: Draw, count: Any) -> list[int]:
    """A column of seasons or batches: 0, 1, …, count − 1, 0, 1, and so on."""
    period = to_integer(count, "The number of seasons or batches", least=1)
    return [row % period for row in range(len(draw.x))]


def sizes_for_labels(count: Any) -> tuple[int, int]:
    """With so many seasons or batches, if any, each has at least four rows."""
    least, most = _USUAL_SIZES
    if count is None:
        return least, most
    labels = to_integer(count, "The number of seasons or batches", least=1)
    return max(least, 4 * labels), max(most, 6 * labels)


class Verifiable(NamedTuple):
    answers: Callable[[Any, Rule], Answers]  # of a result
    cases: CaseRecipe | None = None
