"""The summary and the notes of a boundary fit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from geomconf.exact.printing import (
    decimal_text,
    exact_text,
    percent_text,
    plain_text,
    short_fraction,
    telling_digits,
)
from geomconf.regions import summary
from geomconf.regions.summary import confidence_text, entry

if TYPE_CHECKING:
    from geomconf.regions.zvara.fit import BoundaryFit

COVERAGE_ROWS = 2000  # Above this n, a summary leaves out the exact coverage.


def notes(fit: BoundaryFit) -> tuple[str, ...]:
    found = summary.dropped_notes(fit.data)
    if len(fit.optima) > 1:
        found.append(
            "The estimate is not unique, because the mean of x is at a corner of the hull. Every "
            "line between the two optima fits equally well; the estimate is their midpoint."
        )
    if not fit.scale:
        found.append("All points lie on one line, which exponential errors would never give.")
    if not fit.resolution and 10 * fit.n * fit.data.y.step > 8 * fit.scale * fit.alpha:
        found.append(summary.rounding_note(fit.data.y.step))
    return tuple(found)


def describe(fit: BoundaryFit, digits: int) -> list[str]:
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
        *entry("Region", *_vertices(fit, wide)),
        *entry("Coverage", _coverage(fit)),
        *entry(
            "Assumes",
            f"exact x, and independent exponential errors of one scale, all "
            f"{'above' if fit.side == 'lower' else 'below'} the line",
        ),
    ]


def _vertices(fit: BoundaryFit, digits: int) -> list[str]:
    vertices = fit.region.vertices
    shown = max(digits, *(telling_digits(each, 3) for each in zip(*vertices, strict=True)))
    table = [("intercept", "slope", "exactly", "touches")]
    for vertex, rows in zip(vertices[:12], fit.vertex_rows, strict=False):
        a, b = map(short_fraction, vertex)
        exactly = f"({a}, {b})" if a and b else "on the cut" if not fit.cut.slack(vertex) else ""
        intercept, slope = (decimal_text(value, shown) for value in vertex)
        table.append((intercept, slope, exactly, summary.rows_text(rows)))
    more = [f"... and {len(vertices) - 12:,} more"] if len(vertices) > 12 else []
    title = "a single line" if len(vertices) == 1 else f"a polygon with {len(vertices):,} vertices"
    return [f"K, {title} (rows count from 1)", *summary.columns(table), *more]


def _coverage(fit: BoundaryFit) -> str:
    nominal = confidence_text(fit.alpha)
    known = fit.sharp or fit.n <= COVERAGE_ROWS
    if fit.resolution:
        least = percent_text(fit.coverage) if known else nominal
        return f"at least {least}, with y rounded to steps of {plain_text(fit.resolution)}"
    if fit.sharp:
        return f"exactly {nominal} for these x and unrounded data"
    if known:
        return f"{percent_text(fit.coverage)} for these x and unrounded data (nominal {nominal})"
    return f"at least {nominal} for unrounded data"
