"""`shelf_life`: until when the mean of every batch stays within its limits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing, NumberLike
from geomconf.exact.columns.label_column import label_text
from geomconf.exact.columns.sample import Sample, to_sample
from geomconf.exact.errors import InputError, one_of
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction
from geomconf.exact.real import End, Number, Real
from geomconf.geometry.line import Line
from geomconf.regions import options, rows
from geomconf.regions.normal import critical, pooling
from geomconf.regions.normal.shelf import report
from geomconf.regions.normal.shelf.batches import (
    MODELS,
    UNNAMED,
    Batches,
    BatchLine,
    BatchModel,
    FTest,
    shortest,
    tested_model,
)
from geomconf.regions.protocols import MethodResult

Value = TypeVar("Value")


class _ByBatch(dict[str, Value]):
    """Its keys are text, and a numbered batch is found by its number too."""

    def __missing__(self, key: object) -> Value:
        if not super().__contains__(label_text(key)):
            raise KeyError(key)
        return self[label_text(key)]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(label_text(key))

    def get(self, key: object, default: Any = None) -> Any:
        return super().get(label_text(key), default)


@dataclass(frozen=True, repr=False)
class ShelfLife(MethodResult):
    """The result of `shelf_life`: each batch's life under one model, and the least of them.

    A life is a length of x, counted from `start`. It is None if even the start fails, and infinite
    if the bound never meets a limit. Dicts by batch have the labels as text, first seen first.
    Data with no batch column are the one batch "all".

    Attributes
    ----------
    data : Sample
        The points.
    lower, upper : Fraction or None
        The limits.
    alpha : Fraction
        The chance that a confidence bound misses.
    given_model : str or None
        The model that overruled the tests, if one did.

    Examples
    --------
    >>> import geomconf as gc
    >>> month, batch = [0, 6, 12, 18] * 2, list("AAAABBBB")
    >>> potency = [100.2, 99.2, 98.1, 97.4, 101.0, 99.9, 99.3, 98.2]
    >>> found = gc.shelf_life(month, potency, batch=batch, lower=95)
    >>> found.model, f"{found.lives['B']:.1f}", f"{found.lives_under('separate')['B']:.1f}"
    ('common-slope', '36.2', '35.5')
    """

    method: ClassVar[str] = "shelf-life"
    data: Sample
    lower: Fraction | None
    upper: Fraction | None
    alpha: Fraction
    given_model: str | None
    _digits = 4

    @property
    def n(self) -> int:
        """The number of points, in all batches."""
        return len(self.data)

    @property
    def start(self) -> Fraction:
        """The least x of all rows, from which every life counts."""
        return self.data.x.range[0]

    @property
    def life(self) -> End | None:
        """The shelf life: the least of `lives`."""
        return self.lives[shortest(self.lives)]

    @cached_property
    def lives(self) -> dict[str, End | None]:
        """Each batch's life under `model`."""
        return self.lives_under(self.model)

    @property
    def lines(self) -> dict[str, Line]:
        """Each batch's fitted line under `model`."""
        return _ByBatch({label: fit.line for label, fit in self._batches.lines(self.model).items()})

    @cached_property
    def model(self) -> str:
        """The model that was given, or else the one that the guideline's tests choose."""
        return self.given_model or tested_model(self.p_slopes, self.p_intercepts)

    @property
    def p_slopes(self) -> Number | None:
        """The p-value of the F test that all batches have one slope; None for one batch."""
        return self._tests["slopes"].p if self._tests else None

    @property
    def p_intercepts(self) -> Number | None:
        """That of the test for one intercept, given one slope; None for one batch."""
        return self._tests["intercepts"].p if self._tests else None

    @property
    def coverage(self) -> Fraction | None:
        """1 − alpha at least, for one batch, and for "separate" or "alone" where that was given.

        It is None for a model that the tests chose, or that takes batches to be alike.
        """
        holds = not self._tests or self.given_model in ("separate", "alone")
        return 1 - self.alpha if holds else None

    def lives_under(self, model: BatchModel | str) -> dict[str, End | None]:
        """Each batch's life under any of the models.

        Parameters
        ----------
        model : {"separate", "common-slope", "pooled", "alone"}
            As in `shelf_life`.

        Returns
        -------
        dict
            By batch.
        """
        lines = self._batches.lines(one_of("model", model, MODELS))
        lives = {line: self._life_on(line) for line in set(lines.values())}
        return _ByBatch({label: lives[line] for label, line in lines.items()})

    def _life_on(self, line: BatchLine) -> End | None:
        """The run of x, from the start, in which the confidence bounds are within the limits."""
        curves, ends = line.curves(critical_of(self, line)), []
        for limit, way in ((self.lower, 1), (self.upper, -1)):
            if limit is not None:
                clear = curves.clear_of(limit, way)
                if self.start not in clear:
                    return None
                ends.append(clear.hi)
        end = min(ends)
        return end if isinstance(end, float) else end - self.start

    @cached_property
    def _batches(self) -> Batches:
        return Batches(self.data)

    @cached_property
    def _tests(self) -> dict[str, FTest]:
        if len(self._batches.each) == 1:
            return {}
        return {"slopes": self._batches.slope_test(), "intercepts": self._batches.intercept_test()}

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions, each a sentence or two."""
        return (*pooling.notes_on(self), *report.notes(self, self._batches))

    def _in_own_units(self, digits: int) -> list[str]:
        return []  # The summary gives the limits in y's own units, and x is never a logarithm.

    def _describe(self, digits: int) -> list[str]:
        return report.describe(self, self._batches, self._tests, digits)

    def _row(self) -> dict[str, Any]:
        names = ("lower", "upper", "model", "p_slopes", "p_intercepts", "start", "life")
        return {
            **rows.head(self.method, self.n, self.alpha, self.coverage),
            "batches": len(self.lives),
            **{name: getattr(self, name) for name in names},
            "shortest_batch": UNNAMED if self.model == "pooled" else shortest(self.lives),
            "separate_life": report.separate_life(self),
        }


def critical_of(found: ShelfLife, line: BatchLine) -> Real:
    sides = 1 if found.lower is None or found.upper is None else 2
    return critical.student_quantile(line.df, found.alpha, sides)


def shelf_life(
    x: ColumnLike,
    y: ColumnLike,
    *,
    batch: str | Iterable[Any] | None = None,
    lower: NumberLike | None = None,
    upper: NumberLike | None = None,
    model: BatchModel | None = None,
    alpha: NumberLike = 0.05,
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
) -> ShelfLife:
    """The shelf life of the ICH Q1E guideline, over one batch or several.

    A batch's life ends where the confidence bound of its mean first meets a limit. Two F tests at
    the level 0.25 say how much the batches share: separate lines if their slopes differ, else a
    common slope if their intercepts differ, and else one pooled line. The shelf life is the least
    of the batches' lives. A model that tests chose does not keep 1 − alpha; "separate" does.

    Parameters
    ----------
    x, y : columns of numbers, or names in `data`
        The time in storage, and what was measured. Each batch needs at least two times.
    batch : a label for each row, or a name in `data`, optional
        Without it, all rows are one batch.
    lower, upper : number, optional
        The limits of the specification. Give one, or both for a two-sided bound. Where y is
        `gc.log10` of the data, give `gc.log10` of the limits.
    model : {"separate", "common-slope", "pooled", "alone"}, optional
        Overrules the tests. The first three have one variance for all batches, and "alone" fits
        each batch with its own.
    alpha : number
        The chance that a confidence bound misses.
    data : DataFrame or mapping, optional
        Where named columns are found.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its bits.
    missing : {"error", "drop"}
        What to do about a row with a missing value.

    Returns
    -------
    ShelfLife
        With `life`, `lives`, `model`, `p_slopes` and `p_intercepts`.

    References
    ----------
    International Council for Harmonisation (2003). Q1E: Evaluation of stability data, Appendix B.

    Examples
    --------
    >>> import geomconf as gc
    >>> month, batch = [0, 6, 12, 18] * 2, list("AAAABBBB")
    >>> potency = [100.2, 99.2, 98.1, 97.4, 101.0, 99.9, 99.3, 98.2]
    >>> found = gc.shelf_life(month, potency, batch=batch, lower=95)
    >>> f"{found.life:.1f} months; p = {found.p_slopes:.2f} for the slopes"
    '30.9 months; p = 0.62 for the slopes'
    """
    sample = to_sample(x, y, data=data, floats=floats, missing=missing, labels={"batch": batch})
    if sample.x.labels.logarithms:
        raise InputError("A shelf life is a length of time, so x cannot be logarithms. Only y may.")
    found = ShelfLife(
        sample,
        *_to_limits(lower, upper),
        options.to_alpha(alpha),
        None if model is None else one_of("model", model, MODELS),
    )
    batches = sample.label_column("batch")
    # With batches, the labels of dropped rows are gone, so the rest no longer line up with `data`.
    if batches is None or not sample.dropped:
        pooling.remember(found, pooling.column_in(data, (x, y, batch), within=batches))
    _ = found.lives  # What cannot be fitted is refused now, and not on first use.
    return found


def _to_limits(lower: Any, upper: Any) -> tuple[Fraction | None, Fraction | None]:
    least = None if lower is None else to_fraction(lower, "lower")
    most = None if upper is None else to_fraction(upper, "upper")
    if least is None and most is None:
        raise InputError(
            "A shelf life needs a limit. Pass --lower L, --upper U or both (in Python, lower= and "
            "upper=)."
        )
    if least is not None and most is not None and least >= most:
        raise InputError(
            f"The lower limit, {plain_text(least)}, must be under the upper limit, "
            f"{plain_text(most)}. Are they in the wrong order?"
        )
    return least, most
