"""Rebuild gallery.md and its pictures: python -m docs.scripts.gallery"""

import contextlib
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).parents[1]
_BOUNDARY, _LINE = "geomconf boundary wheat.csv --side upper", "geomconf line wheat.csv"
_SETS = "geomconf levelset wheat.csv --above 1.5"
# Each picture: its file, what it shows, and the command or the Python that makes it.
SECTIONS = {
    "Boundary line": [
        ("boundary", "The band, the line, and the points that hold it up.", _BOUNDARY),
        ("residuals", "Exponential errors give a straight plot.", f"{_BOUNDARY} --view residuals"),
        ("k", "K within M, with its exact vertices.", f"{_BOUNDARY} --view parameters --labels"),
        (
            "k-sliver",
            "The same K by intercept, where it is a sliver.",
            f"{_BOUNDARY} --view parameters --coordinates intercept",
        ),
    ],
    "Distribution-free region": [
        ("diabolo", "The diabolo, with its joined corners set apart.", _LINE),
        (
            "diabolo-labelled",
            "With the paper's letters and the extreme strips.",
            f"{_LINE} --labels --strips --width double",
        ),
        ("directions", "D is where the count is above m.", f"{_LINE} --view directions"),
        ("r", "R, which is not convex.", f"{_LINE} --view parameters"),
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
            "band",
            "A band alone.",
            "band = gc.LeastSquares.fit(x, y).band()\ngc.save_figure(band, {})",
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
            "gc.save_figure([gc.intersect(sides), triangle], {}, window=(-2, -1, 3, 3))",
        ),
    ],
}
_START = "import geomconf as gc\n\nx, y = gc.datasets.wheat()"


def _entry(name: str, caption: str, recipe: str) -> str:
    """Make the picture in the working folder, and give its part of the page."""
    if recipe.startswith("geomconf"):
        text = f"{recipe} --plot {name}.svg"
        subprocess.run([sys.executable, "-m", *text.split()], check=True, capture_output=True)
        block = f"```sh\n{text}\n```"
    else:
        text = recipe.format(f'"{name}.svg"')
        subprocess.run([sys.executable, "-c", f"{_START}\n{text}"], check=True)
        block = f"```python\n{text}\n```"
    return f"{caption}\n\n{block}\n\n![{caption}](gallery/{name}.svg)"


def build(target: Path) -> None:
    blocks = [
        "# Gallery",
        "Every view, beside what makes it. [Figures and tables](figures.md) has the options, and\n"
        "`python -m docs.scripts.gallery` rebuilds this page. The Python examples start with:",
        f"```python\n{_START}\n```",
    ]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copy(DOCS.parent / "geomconf" / "data" / "wheat.csv", ".")
        for title, entries in SECTIONS.items():
            blocks += [f"## {title}", *(_entry(*each) for each in entries)]
        shutil.copytree(
            ".", target / "gallery", ignore=lambda *_: ["wheat.csv"], dirs_exist_ok=True
        )
    (target / "gallery.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


if __name__ == "__main__":
    build(DOCS)
