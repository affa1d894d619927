"""Rebuild gallery.md and its pictures: python -m docs.scripts.gallery"""

import contextlib
import doctest
import io
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

from matplotlib import pyplot, style

from geomconf.cli.main import main

DOCS = Path(__file__).parents[1]
_BOUNDARY, _LINE = "geomconf boundary wheat.csv --side upper", "geomconf line wheat.csv"
_SETS = "geomconf levelset wheat.csv --above 1.5"
_TREND, _COMPARE = "geomconf trend nitrate.csv", "geomconf compare glucose.csv"
# Each picture: its file, what it shows, and the command or the Python that makes it.
SECTIONS = {
    "Trend": [
        ("trend", "A trend in time, with the band of its joint region.", _TREND),
        ("seasons", "Each season has its own marker and level.", f"{_TREND} --season quarter"),
        (
            "nondetects",
            "Non-detects are drawn at their limit.",
            'lead = ["<1", 1.4, "<1", "<1", 1.9, 1.2, "<1", 2.6, 2.1, 3.3, 2.4, 3.8, 3.1, 4.4]\n'
            "fit = gc.trend_line(range(2010, 2024), lead)\n"
            'gc.save_figure(fit, {}, xlabel="year", ylabel="lead")',
        ),
    ],
    "Comparison of two methods": [
        ("compare", "Two instruments, and the line on which they would agree.", _COMPARE),
        (
            "differences",
            "The bias in percent, against an allowable bias of 5%.",
            f"{_COMPARE} --form 1983 --view differences --percent --allow 5%",
        ),
        ("compare-region", "The joint region leaves out y = x.", f"{_COMPARE} --view parameters"),
    ],
    "Shelf life and calibration": [
        (
            "shelf-life",
            "The shelf life ends where the first batch's bound meets the limit.",
            "geomconf shelf-life potency.csv -x month -y potency --batch batch --lower 95",
        ),
        (
            "calibration",
            "The set is where the signal lies between the prediction limits.",
            "geomconf calibrate standards.csv --signal 0.4",
        ),
        (
            "limits",
            "The limits of decision, detection and quantitation.",
            "geomconf calibrate standards.csv --limits --window 0 0 1 0.1",
        ),
    ],
    "The edge of a cloud": [
        (
            "quantile",
            "The line that nine yields in ten lie under.",
            "geomconf quantile harvest.csv --quantile 0.9",
        ),
        ("boundary", "A boundary line, its band, and the points that hold it up.", _BOUNDARY),
        ("residuals", "Exponential errors give a straight plot.", f"{_BOUNDARY} --view residuals"),
        (
            "k",
            "The confidence region K, within the set M of all lines above the points.",
            f"{_BOUNDARY} --view parameters --labels",
        ),
    ],
    "Hemelrijk's region": [
        ("diabolo", "The band of all lines that are not rejected: the diabolo.", _LINE),
        (
            "directions",
            "The acceptable directions, D, are those whose count is above m.",
            f"{_LINE} --view directions",
        ),
        (
            "r",
            "The joint region R for intercept and slope, which is not convex.",
            f"{_LINE} --view parameters",
        ),
    ],
    "Level sets": [
        ("levelset", "The inner and outer sets, as bars along x.", _SETS),
        (
            "comparison",
            "The exact constant against the simultaneous one.",
            f"{_SETS} --view comparison",
        ),
        ("geometry", "Where the t vector must fall.", f"{_SETS} --view geometry"),
        (
            "logistic",
            "A made-up logistic model, on the response's scale.",
            "V = [[0.3, -0.05], [-0.05, 0.012]]\n"
            'line = gc.LinearPredictor(intercept=-3, slope=0.8, covariance=V, link="logit")\n'
            "sets = line.level_set(threshold=0.9, over=(0, 10))\n"
            'gc.save_figure(sets, {}, xlabel="dose", ylabel="response")',
        ),
    ],
    "Reports and shapes": [
        (
            "report",
            "A candidate with one vertex out of place, seen from close by.",
            'fit = gc.boundary_line(x, y, side="upper")\n'
            "corners = [[float(a), float(b)] for a, b in fit.region.vertices]\n"
            "corners[3][1] += 1e-6\n"
            'gc.save_figure(gc.verify(fit, {{"vertices": corners}}), {})',
        ),
        (
            "shapes",
            "An open edge is dashed, and an arrow marks where a set goes on.",
            "sides = [gc.HalfPlane(-1, -1, -1), gc.HalfPlane(-1, 2, 1, closed=False)]\n"
            "triangle = gc.Polygon([(-1, 0), (0, 0), (-1, 2)])\n"
            "shapes = [gc.intersect(sides), triangle]\n"
            "gc.save_figure(shapes, {}, window=(-2, -1, 3, 3), labels=True)",
        ),
        (
            "plane-set",
            "A set with a hole, a slit, a missing point and a lone one. Open edges are dashed.",
            "square = gc.Polygon([(0, 0), (4, 0), (4, 4), (0, 4)])\n"
            "hole = gc.Polygon([(1, 1), (2, 1), (2, 2), (1, 2)])\n"
            "slit = gc.Polygon([(3, 1), (3, 3)])\n"
            "gc.save_figure((square - hole - slit - gc.Point(1, 3)) | gc.Point(5, 2), {})",
        ),
    ],
}
_START = "import geomconf as gc\n\nx, y = gc.datasets.wheat()"


def _entry(name: str, caption: str, recipe: str) -> str:
    """Make the picture in the working folder, and give its part of the page."""
    if recipe.startswith("geomconf"):
        text = f"{recipe} --plot {name}.svg"
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            try:
                main(text.split()[1:])
            except SystemExit as stopped:
                if stopped.code:
                    raise RuntimeError(f"{text} failed.") from None
        block = f"```sh\n{text}\n```"
    else:
        text = recipe.format(f'"{name}.svg"')
        exec(f"{_START}\n{text}", {})
        block = f"```python\n{text}\n```"
    return f"{caption}\n\n{block}\n\n![{caption}](gallery/{name}.svg)"


def _composed() -> list[str]:
    """Make the pictures of figures.md from the lines that it shows above each, and list them."""
    page, blocks = (DOCS / "figures.md").read_text(encoding="utf-8"), []
    pattern = r"```pycon\n([^`]*)```\n\n(!\[(.*)\]\(gallery/(.*)\))"
    names: dict[str, Any] = {}
    exec(_START, names)
    pyplot.switch_backend("agg")
    for shown, image, caption, name in re.findall(pattern, page):
        with style.context(["default", {"font.size": 8, "lines.linewidth": 1, "svg.hashsalt": ""}]):
            exec(doctest.script_from_examples(shown), names)
            if figure := names.pop("figure", None):  # The others save themselves.
                figure.savefig(name, metadata={"Date": None, "Creator": None})
                pyplot.close(figure)
        blocks += [f"{caption}.", image]
    return blocks


def _paper() -> None:
    """Make the pictures of paper.md by its own script, as SVG."""
    page = (DOCS / "paper.md").read_text(encoding="utf-8")
    (script,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    exec(re.sub(r'"(\w+)\.(pdf|tikz)"', r'"paper-\1.svg"', script), {})


def build(target: Path) -> None:
    blocks = [
        "# Gallery",
        "Each picture stands beside what makes it. [Figures](figures.md) has the options, and\n"
        "`python -m docs.scripts.gallery` rebuilds this page. All tables but wheat.csv\n"
        "are made up. The Python examples start with:",
        f"```python\n{_START}\n```",
    ]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for table in (DOCS.parent / "geomconf" / "data").glob("*.csv"):
            shutil.copy(table, ".")
        for title, entries in SECTIONS.items():
            blocks += [f"## {title}", *(_entry(*each) for each in entries)]
        blocks += [
            "## Panels, groups and logarithms",
            "[Figures](figures.md#panels) has the lines that make these.",
        ]
        blocks += _composed()
        _paper()
        tables = shutil.ignore_patterns("*.csv", "*.tex")
        shutil.copytree(".", target / "gallery", ignore=tables, dirs_exist_ok=True)
    (target / "gallery.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


if __name__ == "__main__":
    build(DOCS)
