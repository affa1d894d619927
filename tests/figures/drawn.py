"""Reading back what stands on an Axes, through the Axes' own transform."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.figure import Figure

import geomconf as gc

X, Y = gc.datasets.wheat()
FIT, REGION = gc.boundary_line(X, Y, side="upper"), gc.line_region(X, Y)
SETS = gc.level_set(X, Y, threshold="1.5")
HOSTILE = r"$5 & 10% a_b^c \input{/x} <b> ]~# µ é $"

needs_tex = pytest.mark.skipif(
    not (shutil.which("kpsewhich") and shutil.which("pdftotext") and shutil.which("dvipng"))
    or bool(subprocess.call(["kpsewhich", "pgfplots.sty"], stdout=subprocess.DEVNULL)),
    reason="needs pdflatex, pgfplots, dvipng and pdftotext",
)


def table(name):
    return pd.read_csv(gc.datasets.path(name), comment="#")


def batches(**options):
    groups = table("potency").groupby("batch")
    return [gc.level_set("month", "potency", data=rows, **options) for _, rows in groups]


def axes(**options):
    return Figure().add_subplot(**options)


def draw(result, **options):
    return gc.plot(result, ax=axes(), **options)


def artist(ax, label):
    (found,) = (each for each in (*ax.lines, *ax.patches) if each.get_label() == label)
    return found


def part(ax, label):
    return artist(ax, label).get_path().vertices


def entries(ax):
    return ax.get_legend_handles_labels()[1]


def texts(ax):
    ax.figure.draw_without_rendering()
    return [each.get_text() for each in ax.texts if each.get_text() and each.get_visible()]


def seen(ax):
    return [line for line in ax.lines if np.isfinite(line.get_ydata()).any()]


def floats(points):
    return np.array([[float(x), float(y)] for x, y in points])


def pixels(ax, points):
    ax.get_xlim()  # Automatic limits are settled when they are asked for.
    return ax.transData.transform(points)


def misses(ax, line, points):
    """The greatest distance in pixels from these points of the data's plane to a drawn line."""
    spots = line.get_transform().transform(line.get_xydata())
    runs = np.split(spots, np.flatnonzero(np.isnan(spots[:, 0])))
    drawn = shapely.MultiLineString([run[np.isfinite(run[:, 0])] for run in runs])
    return shapely.distance(drawn, shapely.points(pixels(ax, points))).max()


def filled(ax, patch):
    path = patch.get_transform().transform_path(patch.get_path())
    return shapely.union_all([shapely.Polygon(ring).buffer(0) for ring in path.to_polygons()])


def pdf_text(folder, name):
    subprocess.run(["pdflatex", "-halt-on-error", name], cwd=folder, check=True, input=b"")
    return subprocess.check_output(["pdftotext", f"{name}.pdf", "-"], cwd=folder, text=True)
