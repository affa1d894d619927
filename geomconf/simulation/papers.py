"""The three papers reproduced: each printed value beside ours, as a Markdown page."""

import math
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any
from urllib.parse import quote

from geomconf.datasets import wheat
from geomconf.exact.printing import decimal_text, percent_text
from geomconf.figures.saving import save_figure
from geomconf.figures.tables.formats import to_markdown
from geomconf.figures.tables.papers import designs
from geomconf.files import disk
from geomconf.regions.hemelrijk.probabilities import p1, p2
from geomconf.regions.hemelrijk.region import line_region
from geomconf.regions.normal.band import SetKind
from geomconf.regions.summary import Result
from geomconf.regions.zvara.fit import boundary_line
from geomconf.simulation import printed
from geomconf.simulation.study import CoverageStudy, simulate_coverage

_KINDS: tuple[SetKind, ...] = ("exact", "simultaneous")
STUDIES = 2 * len(printed.ZVARA_COVERAGES) + len(_KINDS) + 1
_REFERENCES = """\
- Hemelrijk, J. (1949). Construction of a confidence region for a line. *Indagationes
  Mathematicae* 11 (5).
- Zvára, K. (1995). Confidence band for regression line with exponential distribution of errors.
  *Kybernetika* 31 (1), 31–44.
- Wan, F., Liu, W. and Bretz, F. Exact two-sided confidence sets for a level set in simple linear
  regression."""


def reproduce(figures: Any, **study: Any) -> str:
    """The page. Figures go to the folder `figures`, and `study` to `simulate_coverage`."""
    folder = disk.make_folder(figures)
    blocks = [
        "# The papers, reproduced",
        "Does geomconf give the numbers of the three papers that it is built on? This page sets "
        "each printed value beside ours, and explains where they differ.",
        f"`geomconf papers` writes it. Each simulation draws {study['repeats']:,} samples from "
        f"seed {study['seed']}. It gives the share that were covered, with its exact 95% interval.",
        *_hemelrijk(folder, study),
        *_zvara(folder, study),
        *_level_sets(folder, study),
        "## References",
        _REFERENCES,
    ]
    return "\n\n".join(block.rstrip("\n") for block in blocks) + "\n"


def _figure(folder: Path, name: str, result: Result, **options: Any) -> str:
    path = folder / (name.lower().replace(" ", "-").replace("á", "a") + ".svg")
    save_figure(result, path, **options)
    return f"![{name}]({quote(path.as_posix())})"


def _share(study: CoverageStudy) -> str:
    lo, hi = study.interval
    return (
        f"{percent_text(study.share, 'nearest')} ({percent_text(lo)} to {percent_text(hi, 'up')})"
    )


def _hemelrijk(folder: Path, study: dict[str, Any]) -> Iterator[str]:
    rows, exceptions = [["n", "chance", "printed", "ours"]], []
    for n, lines in printed.HEMELRIJK.items():
        for chance, line in zip((p1, p2), lines, strict=True):
            ours = [chance(n, index) for index in range(len(line.split()))]
            rows.append([str(n), chance.__name__, line, " ".join(decimal_text(p, 3) for p in ours)])
            for index, (text, value) in enumerate(zip(line.split(), ours, strict=True)):
                scale = 10 ** (len(text) - 2)
                if math.ceil(value * scale) != Fraction(text) * scale:
                    limit = "m" if chance is p1 else "k"
                    exceptions.append(f"{chance.__name__} at n = {n} and {limit} = {index}")
    region = line_region(range(13), printed.DIAGRAM, m=1, k=1)
    yield "## Hemelrijk (1949)"
    yield "The paper gives a region for a line when x and y both have errors, of any law."
    yield "### The table of p1 and p2"
    yield (
        "p1 is the chance that the test of the slope rejects the true line, and p2 is that for the "
        "test of the intercept. They grow with the tests' limits m and k. Each row lists them for "
        "the limits 0, 1, 2 and so on."
    )
    yield to_markdown(rows)
    yield (
        f"The printed entries are rounded up, but for {len(exceptions)} that are rounded to "
        f"nearest: {'; '.join(exceptions)}. Under the table, (m+1)(m+1) is a misprint for "
        "(m+1)(m+2)."
    )
    yield "### The diagram"
    yield (
        "For n = 13 and m = k = 1 the paper prints 0.043 as the chance of missing. That is the sum "
        f"of two rounded entries. The exact chance is {1 - region.coverage} = "
        f"{decimal_text(1 - region.coverage, 3)}. With Cauchy errors in both variables, the region "
        "covered "
        f"{_share(simulate_coverage('line', range(13), m=1, k=1, errors='cauchy', **study))}, "
        f"against {percent_text(region.coverage)}. The paper gives no coordinates, so these 13 "
        "points are made up."
    )
    yield _figure(folder, "Hemelrijk diagram", region, labels=True, strips=True, width="double")
    yield (
        "The test of the slope rests on two chosen points, the pivots. Suppose that errors in x "
        "pick the wrong two with chance q. The paper's §4.4 then bounds the chance of missing by "
        "p1 + q − p1·q. Its proof treats that choice as independent of the errors, and the bound "
        "can fail for a large q. We use p1 + q, which always holds."
    )


def _zvara(folder: Path, study: dict[str, Any]) -> Iterator[str]:
    constants = [["n", "asymptotic, printed", "ours", "cA, printed", "ours"]]
    for n, (classical, exact) in printed.ZVARA_CONSTANTS.items():
        fit = boundary_line(range(n), range(n), side="lower")
        ours = [decimal_text(value, 7) for value in (fit.classical_critical, fit.critical)]
        constants.append([str(n), classical, ours[0], exact, ours[1]])
    coverages = [["design", "nominal", "printed", "by formula", "by simulation"]]
    for name, x in designs().items():
        for alpha, text in zip(("0.1", "0.05"), printed.ZVARA_COVERAGES[name], strict=True):
            own = study | {"seed": STUDIES * study["seed"] + len(coverages)}
            found = simulate_coverage("boundary", x, alpha=alpha, **own)
            shares = (
                percent_text(1 - Fraction(alpha)),
                f"{text}%",
                percent_text(found.nominal, "nearest"),
            )
            coverages.append([name, *shares, _share(found)])
    fit = boundary_line(*wheat(), side="upper")
    values = [*fit.estimate.parameters, fit.scale]
    example = zip(
        ("intercept", "slope", "mean error, tA"), ("0.401", "0.0390", "0.214"), values, strict=True
    )
    yield "## Zvára (1995)"
    yield "The paper gives a region, called K, for a boundary line with exponential errors."
    yield "### Table 1: the constants"
    yield "These set the size of a 95% region: first the older, asymptotic one, then Zvára's cA."
    yield to_markdown(constants)
    yield "### Table 2: the coverage of K for n = 20"
    yield "A design is one of the paper's ways to place the 20 values of x."
    yield to_markdown(coverages)
    yield (
        "The printed values come from 5,000 samples each, so they too vary by about 0.4 points. "
        "Design R is random and not printed: ours is another draw. Each of our rows has a seed of "
        "its own, so about one interval in twenty will miss the formula."
    )
    yield "### The wheat example"
    rows = [[name, text, f"{value} = {decimal_text(value)}"] for name, text, value in example]
    yield to_markdown([["quantity", "printed", "ours"], *rows])
    yield "The paper's theory is for a lower boundary, but this example is an upper one."
    yield (
        _figure(folder, "Zvára figure 1", fit)
        + "\n"
        + _figure(folder, "Zvára figure 2", fit, view="residuals")
    )


def _level_sets(folder: Path, study: dict[str, Any]) -> Iterator[str]:
    fit, names = printed.PRESSURE, {"xlabel": "age", "ylabel": "blood pressure"}
    exact, wide = (fit.level_set(threshold=160, over=(18, 70), kind=kind) for kind in _KINDS)
    example: list[tuple[str, str, Any]] = [
        ("intercept", "110.04", fit.intercept),
        ("slope", "0.96", fit.slope),
        ("R squared", "0.7447", fit.r_squared),
        ("sigma", "8.479", fit.sigma),
        ("simultaneous constant", "2.514", wide.critical),
        ("its inner set starts at", "56.10", wide.inner[0].lo),
        ("its outer set starts at", "48.44", wide.outer[0].lo),
        ("exact constant", "2.327", exact.critical),
        ("its inner set starts at", "55.75", exact.inner[0].lo),
        ("its outer set starts at", "48.70", exact.outer[0].lo),
        ("percent narrower", "7.5", 100 * (1 - exact.critical / wide.critical)),
    ]
    worst = [["kind", "theory", "by simulation"]]
    for kind in _KINDS:
        found = simulate_coverage("levelset", range(18, 71), slope="1e-9", kind=kind, **study)
        worst.append([kind, "tends to 95%" if kind == "exact" else "more than 95%", _share(found)])
    yield "## Wan, Liu and Bretz"
    yield (
        "The paper asks at which x a line's mean passes a threshold. It surely does so in the "
        "inner set, and may do so in the outer set. The exact constant gives closer sets than the "
        "older one, from a simultaneous band."
    )
    yield "### The blood pressure example"
    yield "At which ages from 18 to 70 is the mean blood pressure at least 160?"
    rows = [[name, text, decimal_text(value)] for name, text, value in example]
    yield to_markdown([["quantity", "printed", "ours"], *rows])
    yield (
        "The paper cuts the sets' ends off at two decimals, which makes its inner sets a little "
        "too large. Its 7.5% is 7.45%. We work from the fit's summary, so no points are drawn."
    )
    yield "\n".join(
        [
            _figure(folder, "Level set figure 1", exact, view="geometry"),
            _figure(folder, "Level set figure 2b", wide, **names),
            _figure(folder, "Level set figure 2c", exact, **names),
            _figure(folder, "Level set figure 2d", exact, view="comparison", **names),
        ]
    )
    yield "### The worst case"
    yield (
        "Coverage is least for a nearly flat line that crosses the threshold. Here x runs from 18 "
        "to 70, the slope is 1e-9 standard deviations a year, and the line crosses at 44."
    )
    yield to_markdown(worst)
