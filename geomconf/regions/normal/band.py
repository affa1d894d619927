"""A confidence band for the mean response over an interval of x."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, TypeAlias, TypeVar

import numpy as np

from geomconf.exact.arguments import AbscissaLike, ColumnLike, PointLike, WindowLike
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.intervals import IntervalSet
from geomconf.exact.real import End, Number, Real
from geomconf.geometry.abscissae import FloatArray, float_down, float_up, one_x, to_abscissae
from geomconf.geometry.point import to_point
from geomconf.regions import options
from geomconf.regions.normal import critical, miss, notes, outline, report, row, scope
from geomconf.regions.normal.hyperbola import Hyperbola
from geomconf.regions.normal.links import LINKS
from geomconf.regions.normal.scope import SHELF_LIFE
from geomconf.regions.protocols import OnFit

# So that a type checker knows the `fit` of a result from data for a LeastSquares.
if TYPE_CHECKING:
    import typing_extensions

    from geomconf.regions.normal.predictor import LinearPredictor

    Fit = typing_extensions.TypeVar(
        "Fit", bound=LinearPredictor, default=LinearPredictor, covariant=True
    )
else:
    Fit = TypeVar("Fit")

Sides: TypeAlias = Literal["both", "lower", "upper"]
SetKind: TypeAlias = Literal["exact", "simultaneous", "one-sided", "shelf-life"]

SIDES = ("both", "lower", "upper")
SET_KINDS = (*miss.KINDS, SHELF_LIFE)


@dataclass(frozen=True, repr=False)
class NormalBand(OnFit, Generic[Fit]):
    """A closed band for the mean response: the estimate ± c standard errors, through the link.

    `LinearPredictor.band` makes one, and each level set is cut from one. With the kinds "exact"
    and "shelf-life" the curves serve one level set, and are not a simultaneous band.

    Attributes
    ----------
    fit : LinearPredictor
        The line in its middle; for data, a `LeastSquares`.
    over : pair of Fractions or infinities
        The interval of x. Nothing is claimed outside it.
    alpha : Fraction
        The chance of missing.
    sides : {"both", "lower", "upper"}
        Which edges it has.
    kind : {"exact", "simultaneous", "one-sided", "shelf-life"}
        Which constant c is.

    References
    ----------
    Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
    regression.

    Examples
    --------
    >>> import geomconf as gc
    >>> band = gc.LeastSquares.fit(*gc.datasets.wheat()).band()
    >>> f"{band.at(30)[0].lo:.4f}"
    '1.3812'
    >>> lower, upper = band.limits([25, 30, 35])
    >>> upper.round(3)
    array([1.454, 1.515, 1.595])
    """

    method: ClassVar[str] = "band"
    fit: Fit
    over: tuple[End, End]
    alpha: Fraction
    sides: str
    kind: str

    @cached_property
    def angle(self) -> Real:
        """φ, from 0 for one point to π for the whole line. A shelf life's constant is for 0."""
        return Real(0) if self.kind == SHELF_LIFE else scope.angle_of(self.fit, self.over)

    @cached_property
    def critical(self) -> Real:
        """The constant c: how many standard errors lie between the estimate and an edge."""
        kind = "one-sided" if self.kind == SHELF_LIFE else self.kind
        return critical.solve(kind, self.fit.df, self.angle, self.alpha)

    @cached_property
    def _curves(self) -> Hyperbola:
        return Hyperbola.about(self.fit, self.critical)

    def at(self, x: AbscissaLike) -> IntervalSet:
        """The mean responses that the band allows at one x, exactly.

        With a link, an edge within 1e-280 of 0 or 1 may move outward, as far as that end.

        Parameters
        ----------
        x : number or date
            Within `over`. For many x, use `limits`.

        Returns
        -------
        IntervalSet
            One interval, on the response's scale.
        """
        return IntervalSet([LINKS[self.fit.link].image(*self._edges(self._within(one_x(x))))])

    def limits(self, xs: ColumnLike | AbscissaLike) -> tuple[FloatArray, FloatArray]:
        """The edges at many x as floats, rounded outward so that all of the band is between them.

        Parameters
        ----------
        xs : list, array or series of numbers or dates
            All within `over`.

        Returns
        -------
        lower, upper : arrays of floats
            Of the shape of `xs`, on the response's scale. An edge that a one-sided band lacks is
            the end of the response's range, such as infinity.
        """
        found, centre = to_abscissae(xs), self.fit.x_mean
        near, error = found.offsets(centre)
        lo, hi = (end if isinstance(end, float) else end - centre for end in self.over)
        with np.errstate(over="ignore"):  # Rounding keeps order, so these strict tests are proofs.
            inside = (near - error > float_up(lo)) & (near + error < float_down(hi))
        lower, upper = self._curves.float_edges(near, error)
        for places, readings in found.exactly(~(inside & np.isfinite(lower) & np.isfinite(upper))):
            self._within(readings[0])
            edges = list(map(self._edges, readings))
            lower[places] = min(float_down(pair[0]) for pair in edges)
            upper[places] = max(float_up(pair[1]) for pair in edges)
        if self.sides == "upper":
            lower.fill(-math.inf)
        elif self.sides == "lower":
            upper.fill(math.inf)
        lower, upper = LINKS[self.fit.link].float_image(lower, upper)
        return lower.reshape(found.shape), upper.reshape(found.shape)

    def _within(self, x: Number) -> Number:
        if not self.over[0] <= x <= self.over[1]:
            raise InputError(
                f"The band holds only for x in {scope.range_text(self.fit, self.over)}, and says "
                f"nothing at {scope.x_text(self.fit, x)}. Ask for a wider interval with over."
            )
        return x

    def _edges(self, x: Number) -> tuple[End, End]:
        """On the predictor's scale."""
        return (
            -math.inf if self.sides == "upper" else self._curves.edge(x, 1),
            math.inf if self.sides == "lower" else self._curves.edge(x, -1),
        )

    def contains(self, point: PointLike) -> bool:
        """Whether a point lies in the band or on its edge.

        Parameters
        ----------
        point : Point or pair
            An x within `over`, and a mean response.

        Returns
        -------
        bool
            Decided exactly.
        """
        x, y = to_point(point)
        return y in self.at(x)

    def __contains__(self, point: PointLike) -> bool:
        return self.contains(point)

    def to_shapely(self, window: WindowLike | None = None, *, tolerance: float = 1e-6) -> Any:
        """The band as a polygon of floats, whose corners lie on its edges.

        No side is further from its edge, vertically, than `tolerance` times the height of what is
        in the window. With the identity link that is proved, and the polygon holds all of the
        band. With another link it is checked at three points of each side.

        Parameters
        ----------
        window : (xmin, ymin, xmax, ymax), optional
            The closed rectangle to clip to. It is needed if the band is unbounded.
        tolerance : float
            From 1e-10 to 1.

        Returns
        -------
        shapely geometry
            On the response's scale. A window can leave it empty, or in several parts.
        """
        return outline.to_shapely(self, window, tolerance)

    def sympy_edges(self) -> tuple[Any, Any]:
        """The lower and the upper edge, as expressions in the symbol x."""
        import sympy

        from geomconf.exact.real.symbolic import X, to_sympy

        fit, link = self.fit, LINKS[self.fit.link]
        growth = to_sympy(fit.covariance[1][1]) * (X - to_sympy(fit.x_mean)) ** 2
        least = to_sympy(fit.covariance[1][1] * fit.x_variance)
        half = to_sympy(self.critical) * sympy.sqrt(least + growth)
        middle = to_sympy(fit.intercept) + to_sympy(fit.slope) * X
        lowest, highest = to_sympy(link.responses.lo), to_sympy(link.responses.hi)
        return (
            lowest if self.sides == "upper" else link.sympy_response(middle - half),
            highest if self.sides == "lower" else link.sympy_response(middle + half),
        )

    def to_sympy(self) -> Any:
        """A condition on the symbols x and y."""
        import sympy

        from geomconf.exact.real.symbolic import X, Y, to_sympy

        (lower, upper), (lo, hi) = self.sympy_edges(), map(to_sympy, self.over)
        pairs = (lower, Y), (Y, upper), (lo, X), (X, hi)
        return sympy.And(*(a <= b for a, b in pairs if a != -sympy.oo and b != sympy.oo))

    _sympy_ = to_sympy

    def _latex(self, printer: Any) -> str:
        return str(printer.doprint(self.to_sympy()))

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (*self.fit.notes, *notes.beyond_data(self))

    def _describe(self, digits: int) -> list[str]:
        return report.describe_band(self, digits)

    def _row(self) -> dict[str, Any]:
        return row.band_row("band", self) | {"sides": self.sides}


def make_band(fit: Any, *, over: Any, alpha: Any, sides: str, kind: str) -> NormalBand[Any]:
    """Any band, from a user's or a record's options."""
    sides, kind = one_of("sides", sides, SIDES), one_of("kind", kind, SET_KINDS)
    band = NormalBand(fit, scope.to_over(fit, over, kind), options.to_alpha(alpha), sides, kind)
    _ = band.critical  # An alpha that no constant has is refused now, and not on first use.
    return band
