import runpy
import shlex
import shutil
import subprocess

import pytest

import geomconf as gc
from tests.known import ROOT

EXAMPLES = ROOT / "docs" / "examples"
HAS_R = shutil.which("Rscript") and not subprocess.call(
    ["Rscript", "-e", "library(jsonlite)"], stderr=subprocess.DEVNULL
)


@pytest.mark.parametrize(
    ("name", "method"),
    [("scipy_boundary", "boundary"), ("numpy_line", "line"), ("statsmodels_levelset", "levelset")],
)
def test_the_worked_examples_pass_on_ordinary_data(name, method):
    implementation = runpy.run_path(EXAMPLES / f"{name}.py")[method]
    report = gc.stress(method, implementation, cases=10, families="ordinary")
    assert report.ok, report


@pytest.mark.skipif(not HAS_R, reason="needs Rscript with jsonlite")
def test_the_example_in_r():
    command = shlex.join(["Rscript", str(EXAMPLES / "boundary.R"), "{}"])
    report = gc.stress("boundary", command, cases=3, timeout=60)
    assert report.ok, report


LIBRARIES = runpy.run_path(EXAMPLES / "libraries.py")


@pytest.mark.parametrize("name", ["kendalltau", "theilslopes", "linregress", "hull", "overlay"])
def test_sound_libraries_raise_no_alarm(name):
    function = LIBRARIES[name]
    few = {"cases": 6, "families": ["ordinary", "ties"], "conventions": "allow"}
    gc.assert_verified(gc.stress(implementation=function, **LIBRARIES["RUNS"][function], **few))
