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
_COMPARE = "geomconf compare glucose.csv"
# Each picture: its file, what it shows, and the command or the Python that makes it.
SECTIONS = {
    "Boundary line": [
        ("boundary", "The band, the line, and the points that hold it up.", _BOUNDARY),
        ("residuals", "Exponential errors give a straight plot.", f"{_BOUNDARY} --view residuals"),
        ("k", "K within M, with its exact vertices.", f"{_BOUNDARY} --view parameters --labels"),
    ],
    "Hemelrijk's region": [
        ("diabolo", "The diabolo, with its joined corners set apart.", _LINE),
        ("directions", "D is where the count is above m.", f"{_LINE} --view directions"),
        ("r", "R, which is not convex.", f"{_LINE} --view parameters"),
    ],
    "Trend and comparison": [
        (
            "trend",
            "A trend in time, with the band of its joint region.",
            "geomconf trend nitrate.csv",
        ),
        ("compare", "Two instruments, and the line on which they would agree.", _COMPARE),
        ("compare-region", "The joint region leaves out y = x.", f"{_COMPARE} --view parameters"),
    ],
    "Level sets, shelf life and calibration": [
        ("levelset", "The inner and outer sets, as bars along x.", _SETS),
        (
            "comparison",
            "The exact constant against the simultaneous one.",
            f"{_SETS} --view comparison",
        ),
        ("geometry", "Where the t vector must fall.", f"{_SETS} --view geometry"),
        (
            "shelf-life",
            "A shelf life for each batch.",
            "geomconf levelset potency.csv -x month -y potency --by batch --above 95"
            " --kind shelf-life",
        ),
        (
            "calibration",
            "The set is where the signal lies between the prediction limits.",
            "geomconf calibrate standards.csv --signal 0.4",
        ),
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
            names["figure"].savefig(name, metadata={"Date": None, "Creator": None})
        pyplot.close(names["figure"])
        blocks += [f"{caption}.", image]
    return blocks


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
            "## On your own Axes",
            "The [manual](figures.md#on-your-own-axes) has the lines.",
        ]
        blocks += _composed()
        tables = shutil.ignore_patterns("*.csv")
        shutil.copytree(".", target / "gallery", ignore=tables, dirs_exist_ok=True)
    (target / "gallery.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


if __name__ == "__main__":
    build(DOCS)
