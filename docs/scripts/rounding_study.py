"""Print the tables of rounded-data.md: python -m docs.scripts.rounding_study"""

import statistics
from dataclasses import replace
from fractions import Fraction

import geomconf as gc
from geomconf.figures.tables.formats import to_markdown
from geomconf.regions.hemelrijk.notes import rounding_notes

X = gc.datasets.wheat()[0]
WHEAT = {"intercept": "771/1925", "slope": "3/77", "scale": "6013/28050"}
FLAT = {"slope": 0, "x_scale": 0}
SAMPLES = 200  # for the widths, and for how often the note appears


def percent(study: gc.CoverageStudy) -> str:
    return f"{float(study.share):.1%}"


def cure() -> list[list[str]]:
    rows = [["model", "step", "as given", "with resolution", "band's width"]]
    for name, method, step, model, options in (
        ("boundary, the wheat fit", "boundary", "0.01", WHEAT, {"side": "upper"}),
        ("the same, sharp", "boundary", "0.01", WHEAT, {"side": "upper", "sharp": True}),
        ("line, flat, normal errors", "line", "0.5", FLAT, {}),
        ("the same", "line", "1", FLAT, {}),
    ):
        solve = gc.boundary_line if method == "boundary" else gc.line_region
        studies = [
            gc.simulate_coverage(method, X, rounding=step, resolution=h, **model, **options)
            for h in (0, step)
        ]
        rounded = studies[0]._model
        ratios = []
        for index in range(SAMPLES):
            samples = rounded.draw(0, index), replace(rounded, rounding=0).draw(0, index)
            bands = (
                solve(sample.x, sample.y, resolution=h, **options).band.at(X.mean).hull()[0]
                for sample, h in zip(samples, (step, 0), strict=True)
            )
            wide, narrow = (float(band.hi - band.lo) for band in bands)
            ratios.append(wide / narrow)
        rows.append([name, step, *map(percent, studies), f"×{statistics.median(ratios):.2f}"])
    return rows


def rule() -> list[list[str]]:
    steps = [Fraction(1, parts) for parts in (100, 50, 20, 10, 5, 2)]
    rows = [["n", *(f"σ/{step.denominator}" for step in steps)]]
    for n in (13, 51, 200, 1000):
        region, cells = gc.line_region(range(n), range(n)), []
        for step in steps:
            study = gc.simulate_coverage("line", range(n), rounding=step, **FLAT)
            samples = (study._model.draw(0, index) for index in range(SAMPLES))
            noted = sum(len(rounding_notes(sample, region.pivots)) for sample in samples)
            cells.append(f"{percent(study)} ({noted / SAMPLES:.0%})")
        rows.append([str(n), *cells])
    return rows


if __name__ == "__main__":
    print(to_markdown(cure()), to_markdown(rule()), sep="\n")
