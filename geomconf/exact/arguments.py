"""The types of the public arguments, so that an editor and mypy can say what each takes."""

import datetime as dt
import os
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, SupportsFloat, TypeAlias

import numpy as np


class SupportsArray(Protocol):
    def __array__(self) -> np.ndarray[Any, Any]: ...


class SupportsColumns(Protocol):
    def __getitem__(self, name: Any, /) -> Any: ...


class SupportsGeometry(Protocol):
    """A shapely or a sympy shape."""

    @property
    def bounds(self) -> Any: ...


NumberLike: TypeAlias = int | float | str | Fraction | Decimal | SupportsFloat
AbscissaLike: TypeAlias = NumberLike | dt.date | dt.timedelta | np.datetime64 | np.timedelta64
ColumnLike: TypeAlias = Iterable[AbscissaLike | None] | SupportsArray | str  # text names a column
FrameLike: TypeAlias = SupportsColumns
RangeLike: TypeAlias = tuple[AbscissaLike, AbscissaLike] | Sequence[AbscissaLike] | SupportsArray
PointLike: TypeAlias = Sequence[AbscissaLike] | SupportsArray | SupportsGeometry
WindowLike: TypeAlias = Sequence[AbscissaLike] | SupportsArray  # (xmin, ymin, xmax, ymax)
PathLike: TypeAlias = str | os.PathLike[str]

Side: TypeAlias = Literal["lower", "upper"]
Floats: TypeAlias = Literal["decimal", "binary"]
Missing: TypeAlias = Literal["error", "drop"]
