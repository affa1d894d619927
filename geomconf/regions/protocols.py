"""The questions that results answer alike: every method's, a set of lines', and a set of x's.

They are base classes, since `isinstance` on a structural protocol would compute every property.
"""

from __future__ import annotations

from abc import abstractmethod
from fractions import Fraction
from typing import TYPE_CHECKING, Protocol

from geomconf.exact.arguments import NumberLike, PointLike
from geomconf.exact.columns.sample import Sample
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.real import Number
from geomconf.geometry.line import Line, LineLike
from geomconf.regions import own_units
from geomconf.regions.summary import Result

if TYPE_CHECKING:
    from geomconf.geometry.band import LinearBand
    from geomconf.geometry.plane_set import PlaneSet


class MethodResult(Result):
    """What a method of the catalogue returns."""

    if TYPE_CHECKING:  # A subclass gives each as a field or as a property.

        @property
        def method(self) -> str: ...
        @property
        def n(self) -> int | None: ...
        @property
        def data(self) -> Sample | None: ...
        @property
        def coverage(self) -> Number | None: ...

    @property
    def group(self) -> dict[str, str] | None:
        """The labels of its group, by their columns' names; None if it is for a whole table."""
        labels = () if self.data is None else self.data.x.labels.group
        return dict(labels) or None

    def _in_own_units(self, digits: int) -> list[str]:
        if self.data is None or not own_units.has_logarithms(self.data):
            return []
        row = self._row()
        line = row.get("intercept"), row.get("slope")
        return own_units.line_entry(self.data, *line, getattr(self, "slopes", None), digits)


class Verdict(Protocol):
    """The outcome of testing one line."""

    @property
    def rejected(self) -> bool: ...
    def summary(self, *, digits: int | None = None, notes: bool = True) -> str: ...


class LineSet(MethodResult):
    """A confidence region for a line's intercept and slope together."""

    if TYPE_CHECKING:

        @property
        def n(self) -> int: ...
        @property
        def data(self) -> Sample: ...
        @property
        def alpha(self) -> Fraction | None: ...
        @property
        def coverage(self) -> Number: ...
        @property
        def slopes(self) -> IntervalSet: ...
        @property
        def band(self) -> LinearBand: ...
        @property
        def shape(self) -> PlaneSet: ...

    @abstractmethod
    def intercepts(self, *, slope: NumberLike | None = None) -> IntervalSet: ...
    @abstractmethod
    def test(self, line: LineLike) -> Verdict: ...
    @abstractmethod
    def contains(self, line: LineLike) -> bool: ...
    @abstractmethod
    def contains_point(self, point: PointLike) -> bool: ...

    def __contains__(self, line: LineLike) -> bool:
        return self.contains(line)


class LineEstimate(MethodResult):
    """A result whose estimate is a line."""

    if TYPE_CHECKING:

        @property
        def data(self) -> Sample: ...
        @property
        def estimate(self) -> Line | None: ...

    @property
    def slope(self) -> Number | None:
        """The slope of `estimate`."""
        return None if self.estimate is None else self.estimate.slope

    @property
    def intercept(self) -> Number | None:
        """The intercept of `estimate`."""
        return None if self.estimate is None else self.estimate.intercept


class FittedLine(Protocol):
    @property
    def n(self) -> int | None: ...
    @property
    def data(self) -> Sample | None: ...


class OnFit(MethodResult):
    """A result that is drawn from a fitted line, and that covers with the chance 1 − alpha."""

    if TYPE_CHECKING:

        @property
        def fit(self) -> FittedLine: ...
        @property
        def alpha(self) -> Fraction: ...

    @property
    def n(self) -> int | None:
        """The number of points behind the fit, if that is known."""
        return self.fit.n

    @property
    def data(self) -> Sample | None:
        """The points; None if the fit was made without them."""
        return self.fit.data

    @property
    def coverage(self) -> Fraction:
        """1 − alpha. The summary says whether it is exact, a lower bound, or asymptotic."""
        return 1 - self.alpha


class XSet(OnFit):
    """A confidence set for x: where the mean passes a threshold, or what is behind a signal."""

    if TYPE_CHECKING:

        @property
        def estimate(self) -> IntervalSet | Fraction: ...
        @property
        def critical(self) -> Number: ...
