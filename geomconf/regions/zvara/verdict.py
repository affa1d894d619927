"""The test of a line (Theorem 4), with its reasons."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from geomconf.exact.printing import decimal_text, plain_text
from geomconf.exact.real import Number, Real
from geomconf.geometry.line import Line
from geomconf.regions import rows
from geomconf.regions.p_values import p_text
from geomconf.regions.summary import Result, rows_text
from geomconf.regions.zvara.support import Support


class Grounds(NamedTuple):
    """What a verdict's text is made from."""

    support: Support
    resolution: Fraction
    saving_step: Fraction | None  # the step of y, if as a resolution it would save the line


@dataclass(frozen=True, repr=False)
class BoundaryTest(Result):
    """The test of "this line is the boundary" (Theorem 4), from `BoundaryFit.test`.

    A point on the line never counts against it. Where rounding in y could be all that rejects the
    line, the summary says so.

    Attributes
    ----------
    line : Line
        The line that was tested.
    p_value : Real
        0 if a point is on the line's wrong side, or if the line is vertical.
    alpha : Fraction
        The level of the test.
    rejected : bool
        Whether `p_value` is below `alpha`, which is when the line is not in K.

    Examples
    --------
    >>> import geomconf as gc
    >>> fit = gc.boundary_line(*gc.datasets.wheat(), side="upper")
    >>> fit.test(("0.41", "0.039")).rejected
    False
    >>> fit.test(("0.3", "0.04"))
    Rejected: p = 0 (a point is on the wrong side of the line)
    the farthest, in row 25 (rows count from 1), lies 0.0764 above it
    """

    line: Line
    p_value: Real
    alpha: Fraction
    rejected: bool
    _grounds: Grounds = field(compare=False)

    def _row(self) -> dict[str, Any]:
        verdict = {"p_value": self.p_value, "alpha": self.alpha, "rejected": self.rejected}
        return rows.line_keys(self.line) | verdict

    def _describe(self, digits: int) -> list[str]:
        verdict = "Rejected" if self.rejected else "Not rejected"
        remark, *details = self._reasons(digits)
        lines = [f"{verdict}: {p_text(self.p_value, digits)}{remark}", *details]
        if self._grounds.saving_step:
            step = plain_text(self._grounds.saving_step)
            lines.append(
                f"Rounding may decide this: y is in steps of {step}, and with --resolution {step} "
                f"(in Python, resolution={step}) the line is not rejected."
            )
        return lines

    def _reasons(self, digits: int) -> list[str]:
        """A remark to follow the p-value, and further lines."""
        if self.line.is_vertical:
            return [" (a vertical line is no boundary of y)"]
        support, resolution, _ = self._grounds
        wrong, right = ("below", "above") if support.flip > 0 else ("above", "below")
        corner = support.first_touched(self.line.parameters[1])
        overshoot = -_clearance(support, self.line, *support.corner(corner))
        if overshoot > resolution / 2:
            beyond = ", which is more than rounding allows" if resolution else ""
            return [
                " (a point is on the wrong side of the line)",
                f"the farthest, in {rows_text(support.rows_on(corner, corner))} (rows count from "
                f"1), lies {decimal_text(overshoot, digits)} {wrong} it{beyond}",
            ]
        depth = _clearance(support, self.line, support.sample.x.mean, support.sample.y.mean)
        return [
            "",
            f"at alpha = {plain_text(self.alpha)}; on average the points lie "
            f"{decimal_text(depth, digits)} {right} the line, and "
            f"{decimal_text(support.scale, digits)} {right} the estimate",
        ]


def _clearance(support: Support, line: Line, x: Number, y: Number) -> Number:
    """How far a point lies from the line on the side where the points belong."""
    return support.flip * (y - line.at(x))
