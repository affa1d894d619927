"""An entry of the table of methods."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from geomconf.regions.protocols import MethodResult
from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import FIRST_FAMILIES, SECOND_FAMILIES
from geomconf.verification.checks.answer import Answers

Options: TypeAlias = dict[str, Any]


class Draw(NamedTuple):
    """A case's data, before its options are drawn."""

    dice: Dice
    family: str
    x: list[float]
    y: list[float]
    alpha: float


@dataclass(frozen=True, kw_only=True)
class CaseRecipe:
    """How a method's stress cases are made. A seed keeps its cases, so none of this may change."""

    solve: Callable[..., MethodResult]  # of x, y and the options
    draw_options: Callable[[Draw], Options]
    option_names: tuple[str, ...]
    # The further options of the family "rounded", each of which is its step.
    step_names: tuple[str, ...] = ()
    default_families: tuple[str, ...] = (*FIRST_FAMILIES, *SECOND_FAMILIES)
    # Whether a case of a family is worth running, given its result. Another is drawn if not.
    accepts: Callable[[str, Any], bool] = lambda family, solved: True
    # For shrinking: given the options, the rows wanted and how many there are, the rows to keep and
    # the options for them.
    shrink: Callable[[Options, list[int], int], tuple[list[int], Options]] | None = None


class Verifiable(NamedTuple):
    answers: Callable[[Any, Fraction], Answers]  # of a result and rtol
    cases: CaseRecipe | None = None
