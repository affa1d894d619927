import ast
import doctest
import itertools
import re
import shlex
import shutil
import statistics

import pytest

import geomconf as gc
from docs.scripts import gallery
from tests.known import ROOT, WHEAT

DOCS = ROOT / "docs"
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(DOCS.glob("*.md")))
    if re.search("```(pycon|console)", page.read_text()) and page.name != "api.md"
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_example(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    for table in WHEAT.parent.glob("*.csv"):
        shutil.copy(table, tmp_path)
    names = dict(zip("xy", gc.datasets.wheat(), strict=True), gc=gc)
    for kind, block in re.findall(r"```(pycon|console)\n(.*?)```", page.read_text(), re.DOTALL):
        if kind == "pycon":
            example, said = (
                doctest.DocTestParser().get_doctest(block, names, page.name, None, 0),
                [],
            )
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(example, out=said.append, clear_globs=False).failed, "".join(said)
            names = example.globs
        else:
            for command, expected in re.findall(
                r"^\$ geomconf (.*)\n((?:[^$].*\n|\n)*)", block, re.MULTILINE
            ):
                status, out, _ = run(*shlex.split(command))
                assert status == 0
                assert doctest.OutputChecker().check_output(expected, out, doctest.ELLIPSIS), out


def test_each_question_leads_to_a_command_that_runs(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"\? \| `geomconf (.*?)`", (DOCS / "index.md").read_text())
    assert len(commands) == 8
    for words in map(str.split, commands):
        (tmp_path / words[1]).write_text(run("example", words[1].removesuffix(".csv"))[1])
        status, out, _ = run(*words)
        assert (status, "Coverage" in out) == (0, True)


def test_floats_do_get_the_readmes_six_samples_wrong():
    x, y = (
        ast.literal_eval(f"[{each}]")
        for each in re.search(
            r"x, y = \[(.*?)\], \[(.*?)\]", (ROOT / "README.md").read_text()
        ).groups()
    )
    pairs = itertools.combinations(zip(x, y, strict=True), 2)
    slopes = sorted(slope for (a, b), (c, d) in pairs if (slope := (d - b) / (c - a)) != -1)
    shift = sum(slope < -1 for slope in slopes)
    assert statistics.median(slopes[2 * shift :]) == pytest.approx(1)


def test_the_gallery_builds(tmp_path):
    gallery.build(tmp_path)
    assert (tmp_path / "gallery.md").read_text() == (DOCS / "gallery.md").read_text()
    built, kept = (
        {each.name for each in (folder / "gallery").iterdir()} for folder in (tmp_path, DOCS)
    )
    assert built == kept
