"""How a method is declared. Records, groups, the schema and the commands follow from that."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from geomconf.exact.columns.sample import Sample
from geomconf.regions.protocols import MethodResult

# A further column has a value for each row: a number, a label, or a flag that is 0 or 1.
ColumnKind: TypeAlias = Literal["column", "labels", "flags"]
OptionKind: TypeAlias = Literal["rational", "count", "flag", "choice", "rationals", "rows", "range"]
COLUMN_KINDS = ("column", "labels", "flags")
ALWAYS: Any = object()


@dataclass(frozen=True)
class Option:
    """A keyword of a method's function, which is also a key among its record's options."""

    name: str
    kind: OptionKind | ColumnKind
    # The texts that it takes: a choice's, or those that stand in for a value, as "1/x" or "inf" do.
    words: tuple[str, ...] = ()
    may_be_null: bool = False
    # An option that came after its method is written only where it differs from this default, so
    # that older records keep their bytes.
    default: Any = ALWAYS
    # Its value in a result. By default that is the sample's column, or else the attribute.
    value: Callable[[Any], Any] | None = None
    # The axis that it is measured along, so that --log converts it: as a position, or as a step.
    axis: Literal["x", "y"] | None = None
    is_step: bool = False

    @property
    def is_column(self) -> bool:
        return self.kind in COLUMN_KINDS


@dataclass(frozen=True)
class Field:
    """A key of a record's result."""

    name: str
    # A kind of value that docs/scripts/schema.py defines, such as "set"; or a part's own fields.
    kind: "str | tuple[Field, ...]"
    is_list: bool = False
    may_be_null: bool = False
    value: Callable[[Any], Any] | None = None  # By default it is the attribute.
    only_if: Callable[[Any], object] | None = None  # The key is written only where this is true.


def _itself(found: MethodResult) -> Any:
    return found


def _alone(found: MethodResult) -> Sequence[MethodResult]:
    return [found]


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """All that the layers above need to know of a method."""

    name: str  # as `result.method` gives it
    result: type[MethodResult]
    solve: Callable[..., MethodResult]  # of x, y and the options
    options: tuple[Option, ...]
    fields: tuple[Field, ...]
    # A result's cells in the table of groups, by heading, to so many digits or its own default.
    cells: Callable[[Any, int | None], dict[str, str]]
    # What to say under that table, given each group's result by the words that name the group.
    conclusion: Callable[[Mapping[str, Any], int | None], list[str]] | None = None
    # The results that get a row each in such tables, as the sets for several thresholds do.
    parts: Callable[[Any], Sequence[MethodResult]] = _alone
    # Whether its notes look at the columns of `data` that it does not use, such as one of batches.
    looks_at_other_columns: bool = False
    # Whose attributes the options are, as a joint region's are its fit's.
    holder: Callable[[Any], Any] = _itself
    # Solves from a record's options, where those differ from the keywords of `solve`.
    reopen: Callable[[Sample, dict[str, Any]], MethodResult] | None = None
    # Solves from a line that has no points, such as a published fit; and gives that line back.
    solve_from_fit: Callable[[Any, dict[str, Any]], MethodResult] | None = None
    fit: Callable[[Any], Any] | None = None

    @property
    def columns(self) -> tuple[Option, ...]:
        return tuple(option for option in self.options if option.is_column)


ALPHA = Option("alpha", "rational")
RESOLUTION = Option("resolution", "rational", axis="y", is_step=True)
N = Field("n", "count")
COVERAGE = Field("coverage", "rational")
SLOPES = Field("slopes", "set")
INTERCEPTS = Field("intercepts", "set", value=lambda lines: lines.intercepts())
BAND = Field("band", "band")
