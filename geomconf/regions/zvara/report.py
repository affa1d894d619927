"""The summary, the notes and the flat row of a boundary fit."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from geomconf.exact.intervals import set_text
from geomconf.exact.printing import (
    decimal_text,
    exact_text,
    percent_text,
    plain_text,
    short_fraction,
    telling_digits,
)
from geomconf.geometry.point import Point
from geomconf.regions import rows, summary
from geomconf.regions.halves import highest_quantile, in_left_half
from geomconf.regions.layout import entry
from geomconf.regions.summary import confidence_text
from geomconf.regions.zvara.spacings import LEVEL, Spacings

if TYPE_CHECKING:
    from geomconf.regions.zvara.fit import BoundaryFit

COVERAGE_ROWS = 2000  # Above this n, a summary leaves out the exact coverage.
_LISTED = 12  # the most vertices in a summary
_NOT_EXPONENTIAL = "The residuals do not look exponential"
_EDGE_QUANTILES = [Fraction(percent, 100) for percent in (95, 90, 80, 75, 70, 60)]


def notes(fit: BoundaryFit, spacings: Spacings | None) -> tuple[str, ...]:
    found = summary.dropped_notes(fit.data)
    if len(fit.optima) > 1:
        found.append(
            "The estimate is not unique, because the mean of x is at a corner of the hull. Every "
            "line between the two optima fits equally well; the estimate is their midpoint."
        )
    if not fit.scale:
        found.append("All points lie on one line, which exponential errors would never give.")
    if not fit.resolution and fit.data.y.labels.logarithms:
        found.append(
            "Rounding in y costs a boundary its coverage, and logarithms hide it. If y is coarsely "
            "rounded, give its step with --resolution (in Python, resolution=, in logarithms)."
        )
    elif not fit.resolution and 10 * fit.n * fit.data.y.step > 8 * fit.scale * fit.alpha:
        found.append(summary.rounding_note(fit.data.y.step))
    if spacings and spacings.p_value(_rounding(fit, fit.x_resolution)) < LEVEL:
        found.append(_law_note(fit, spacings))
    return tuple(found)


def _rounding(fit: BoundaryFit, x_step: Fraction) -> Fraction:
    """The step in y that has the effect of all the rounding, with x rounded to `x_step`."""
    slope = fit.estimate.parameters[1]
    assert isinstance(slope, Fraction)
    return max(fit.resolution, fit.data.y.step) + abs(slope) * x_step


def _law_note(fit: BoundaryFit, spacings: Spacings) -> str:
    note = (
        f"{_NOT_EXPONENTIAL}, so the coverage may be far lower than stated. Look at --view "
        f'residuals (in Python, view="residuals"). {_quantile_advice(fit)}'
    )
    step = fit.data.x.step
    if step > fit.x_resolution and spacings.p_value(_rounding(fit, step)) >= LEVEL:
        note += f" Or, if x was rounded, pass --x-resolution {plain_text(step)}."
    return note


def _quantile_advice(fit: BoundaryFit) -> str:
    """The outermost of the usual quantiles that these x allow."""
    left = int(in_left_half(fit.data.x).sum())
    highest = highest_quantile(min(left, fit.n - left), fit.alpha)
    share = next((each for each in _EDGE_QUANTILES if each <= highest), None)
    if share is None:
        return "With more points, `geomconf quantile` would give an edge for errors of any law."
    q = plain_text(share if fit.side == "upper" else 1 - share)
    return (
        f"For an edge that holds for errors of any law, use `geomconf quantile --quantile {q}` "
        f"(in Python, gc.quantile_line with quantile={q})."
    )


def failed_check(fit: BoundaryFit) -> bool:
    """Whether a note says that the errors do not look exponential."""
    return any(note.startswith(_NOT_EXPONENTIAL) for note in fit.notes)


def row(fit: BoundaryFit) -> dict[str, Any]:
    coverage = fit.coverage if _knows_coverage(fit) else 1 - fit.alpha
    own = "side sharp scale critical resolution x_resolution effective_resolution".split()
    return {
        **rows.head("boundary", fit.n, fit.alpha, coverage),
        **rows.line_keys(fit.estimate),
        **rows.set_keys("slope", fit.slopes),
        **rows.set_keys("intercept", fit.intercepts()),
        **{name: getattr(fit, name) for name in own},
    }


def describe(fit: BoundaryFit, spacings: Spacings | None, digits: int) -> list[str]:
    wide = summary.offset_digits(fit.data, digits)
    lines = [
        f"{fit.side.capitalize()} boundary line with exponential errors (Zvára 1995)",
        *summary.data_entry(fit.data),
        *entry("Estimate", *summary.line_texts(fit.estimate, wide)),
    ]
    if len(fit.optima) > 1:
        lines += entry("Optima", *(summary.line_texts(end, wide)[0] for end in fit.optima))
    constant = "sharp c" if fit.sharp else "cA"
    return [
        *lines,
        *entry("Scale", f"tA = {exact_text(fit.scale, digits)}"),
        *entry(
            "Critical",
            f"{constant} = {exact_text(fit.critical, digits)} at alpha = {plain_text(fit.alpha)} "
            f"(the asymptotic constant is {decimal_text(fit.classical_critical, digits)})",
        ),
        *entry("Slopes", set_text(fit.slopes, digits)),
        *entry("Intercepts", set_text(fit.intercepts(), digits)),
        *entry("Region", *_vertices(fit, wide)),
        *entry("Coverage", *_coverage(fit)),
        *entry("Assumes", *_assumptions(fit)),
        *(entry("Check", _check(fit, spacings)) if spacings else []),
    ]


def _vertices(fit: BoundaryFit, digits: int) -> list[str]:
    vertices = fit.region.vertices
    shown = max(digits, *(telling_digits(each, 3) for each in zip(*vertices, strict=True)))
    listed = vertices[:_LISTED]
    intercepts, slopes = ([decimal_text(each[i], shown) for each in listed] for i in (0, 1))
    touches = list(map(summary.rows_text, fit.vertex_rows[:_LISTED]))
    on_cut = ["" if fit.cut.slack(vertex) else "on the cut" for vertex in listed]
    exactly = [_fractions(vertex) or cut for vertex, cut in zip(listed, on_cut, strict=True)]
    table = [["intercept", *intercepts], ["slope", *slopes]]
    if all(exactly):
        table += [["exactly", *exactly], ["touches", *touches]]
    else:  # Some fractions are too long to read, so the decimals stand alone.
        both = ("; ".join(filter(None, pair)) for pair in zip(touches, on_cut, strict=True))
        table.append(["touches", *both])
    more = [f"... and {len(vertices) - _LISTED:,} more"] if len(vertices) > _LISTED else []
    title = "a single line" if len(vertices) == 1 else f"a polygon with {len(vertices):,} vertices"
    lines = summary.columns(list(zip(*table, strict=True)))
    return [f"K, {title} (rows count from 1)", *lines, *more]


def _fractions(vertex: Point) -> str | None:
    a, b = map(short_fraction, vertex)
    return a and b and f"({a}, {b})"


def _knows_coverage(fit: BoundaryFit) -> bool:
    return fit.sharp or fit.n <= COVERAGE_ROWS


def _coverage(fit: BoundaryFit) -> list[str]:
    nominal, known = confidence_text(fit.alpha), _knows_coverage(fit)
    steps = [
        f"{role} rounded to steps of {plain_text(step)}"
        for role, step in (("y", fit.resolution), ("x", fit.x_resolution))
        if step
    ]
    if steps:
        least = percent_text(fit.coverage) if known else nominal
        lines = [f"at least {least}, with {' and '.join(steps)}"]
        if fit.x_resolution:
            lines.append(f"(an effective resolution of {plain_text(fit.effective_resolution)})")
        return lines
    if fit.sharp:
        return [f"exactly {nominal} for these x and unrounded data"]
    if known:
        return [f"{percent_text(fit.coverage)} for these x and unrounded data (nominal {nominal})"]
    return [f"at least {nominal} for unrounded data"]


def _assumptions(fit: BoundaryFit) -> list[str]:
    place = "above" if fit.side == "lower" else "below"
    return [
        f"independent exponential errors of one scale, all {place} the line;",
        "no error in x but its rounding"
        if fit.x_resolution
        else "exact x (if x was rounded, give --x-resolution; in Python, x_resolution)",
    ]


def _check(fit: BoundaryFit, spacings: Spacings) -> str:
    plain, allowing = (spacings.p_value(s) for s in (Fraction(0), _rounding(fit, fit.x_resolution)))
    text = f"{_p_text(plain)} for exponential errors, from the residuals' spacings"
    if plain < LEVEL <= allowing:
        text += f"; {_p_text(allowing)} with rounding allowed for"
    return text


def _p_text(p: float) -> str:
    """Two digits. A p-value under the level never prints as the level."""
    if p < 0.001:
        return "p < 0.001"
    return f"p = {min(p, 0.049) if p < LEVEL else p:#.2g}"
