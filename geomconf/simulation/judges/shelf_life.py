"""The judge of a shelf life over batches."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.random import Generator

from geomconf.exact.columns.column import Column
from geomconf.exact.errors import InputError
from geomconf.exact.limits import ROWS
from geomconf.exact.printing import plain_text
from geomconf.exact.rational import to_fraction, to_integer
from geomconf.geometry.line import Line
from geomconf.regions.normal.shelf.life import shelf_life
from geomconf.regions.normal.shelf.report import limits_text
from geomconf.simulation.judges.base import Judge, StudyOption
from geomconf.simulation.judges.normal import is_normal
from geomconf.simulation.model import Model


class ShelfLifeJudge(Judge):
    """Every batch is measured at the study's x. The claim fails if any mean leaves its limits."""

    options = (
        StudyOption("batches", "K", "How many batches are measured at each x; 3 by default."),
        StudyOption("slope_gap", "D", "What the last batch's slope has more than the others'."),
        StudyOption("intercept_gap", "D", "What its intercept has more than the others'."),
        "lower",
        "upper",
        "model",
        "alpha",
    )

    def __init__(
        self,
        model: Model,
        /,
        batches: Any = 3,
        slope_gap: Any = 0,
        intercept_gap: Any = 0,
        **options: Any,
    ) -> None:
        count = to_integer(batches, "batches", least=1)
        if count * len(model.x) > ROWS:
            raise InputError(f"The batches have more than {ROWS:,} rows in all, the limit.")
        intercept, slope = model.line.parameters
        gaps = to_fraction(intercept_gap, "intercept_gap"), to_fraction(slope_gap, "slope_gap")
        odd = replace(model, line=Line(intercept=intercept + gaps[0], slope=slope + gaps[1]))
        if "lower" not in options and "upper" not in options:
            options["upper" if slope > 0 else "lower"] = model.line.at(model.middle)
        self.model, self._batches = model, [*[model] * (count - 1), odd]
        options["batch"] = np.repeat(np.arange(count), len(model.x))
        self._options = options
        means = _joined([batch.mean for batch in self._batches])
        # With no errors the bounds are the true lines, so this is the true shelf life.
        exact: dict[str, Any] = options | {"model": "separate"}
        self._truth = shelf_life(_joined([model.x] * count), means, **exact)
        asked = shelf_life(self._truth.data.x, means, **self._options)
        self.nominal = 1 - asked.alpha
        is_sound = asked.coverage is not None or (asked.given_model and not any(gaps))
        self.promise = "at least" if is_sound and is_normal(model) else None
        self.remarks = (
            f"that all {count:,} batches' means stay {limits_text(asked)} for the shelf life,",
            f"under the model {asked.given_model or 'that the tests choose'}",
        )
        if any(gaps):
            a, b = map(plain_text, odd.line.parameters)
            self.remarks += (f"The last batch has the intercept {a} and the slope {b}.",)

    @property
    def points(self) -> int:
        return self._truth.n

    def trial(self, random: Generator) -> bool:
        drawn = [batch.draw(random) for batch in self._batches]
        x, y = _joined([each.x for each in drawn]), _joined([each.y for each in drawn])
        found, truth = shelf_life(x, y, **self._options), self._truth
        if found.life is None:  # Nothing is claimed.
            return True
        return truth.life is not None and found.life <= truth.life + truth.start - found.start


def _joined(columns: list[Column]) -> Column:
    values: list[Fraction] = [value for column in columns for value in column]
    return Column.from_fractions(values)
