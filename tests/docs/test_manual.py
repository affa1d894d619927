import doctest
import re
import shlex
import shutil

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


@pytest.mark.parametrize("page", [ROOT / "README.md", DOCS / "index.md"], ids=["readme", "index"])
def test_each_question_leads_to_a_command_that_runs(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"\? \| `geomconf (.*?)`", page.read_text())
    assert len(commands) == 7
    for words in map(str.split, commands):
        (tmp_path / words[1]).write_text(run("example", words[1].removesuffix(".csv"))[1])
        status, out, _ = run(*words)
        assert (status, "Coverage" in out) == (0, True)


def test_the_gallery_builds(tmp_path):
    gallery.build(tmp_path)
    assert (tmp_path / "gallery.md").read_text() == (DOCS / "gallery.md").read_text()
    built, kept = (
        {each.name for each in (folder / "gallery").iterdir()} for folder in (tmp_path, DOCS)
    )
    assert built == kept
