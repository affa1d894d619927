import pytest

from geomconf.simulation.judges.base import StudyOption
from geomconf.simulation.judges.zvara import BoundaryJudge
from tests.known import WHEAT


def test_the_command_takes_a_table(run):
    status, out, _ = run("coverage", "line", WHEAT, "--repeats", 20, "--errors", "cauchy")
    assert status == 0
    assert "51 points" in out
    assert "exactly 95.24%" in out


@pytest.mark.parametrize(
    "flags",
    [
        ["line"],
        ["line", "--n", 5],
        ["line", "--n", 9, "--sharp"],
        ["levelset", "--n", 9, "--scale", 0],
        ["boundary", "--n", 9, "--errors", "odd"],
    ],
)
def test_bad_studies(run, flags):
    assert run("coverage", *flags)[:2] == (2, "")


@pytest.mark.parametrize(
    ("flags", "text"),
    [
        ("line", "--pivots observed"),
        ("line --pivots observed", "no promise"),
        ("trend", "the joint region"),
        ("trend --x-scale 3", "--order true"),
        ("trend --x-scale 3 --order true --slopes-only", "the slopes alone, with the order known"),
        ("compare --slope 2", "1 in y and 0.5 in x"),
        ("levelset --kind shelf-life", "stays below 6.5 for the shelf life"),
        ("calibrate --unknown 2 --replicates 3", "at x = 2, from 3 readings"),
        ("levelset --resolution 0 --over 2 9 --below 4", "at least 95%"),
        ("compare --form 1983 --intercept-limits", "the paper's limits"),
        ("calibrate --replicates inf", "its true mean"),
        ("quantile --quantile 0.5 --alpha 0.3", "exactly"),
        ("shelf-life --slope -1 --model separate --batches 2", "all 2 batches"),
        ("line -m 1 -k 1", "exactly"),
        ("boundary --side upper --sharp", "exactly 95%"),
        ("boundary --x-rounding 0.1 --x-resolution 0.1", "at least 95%"),
    ],
)
def test_every_study_has_its_flags(run, flags, text):
    status, out, _ = run("coverage", *flags.split(), "--n", 12, "--repeats", 3)
    assert status == 0
    assert text in out


def test_a_judge_s_new_option_becomes_a_flag(run, monkeypatch):
    seen, build = [], BoundaryJudge.__init__

    def with_option(judge, model, tide_gauge):
        seen.append(tide_gauge)
        build(judge, model)

    monkeypatch.setattr(BoundaryJudge, "options", (StudyOption("tide_gauge", "T", "Which one."),))
    monkeypatch.setattr(BoundaryJudge, "__init__", with_option)
    assert run("coverage", "boundary", "--n", 9, "--repeats", 1, "--tide-gauge", "0.1")[0] == 0
    assert seen == ["0.1"]


@pytest.mark.parametrize("text", ["dose\n{}\n", "dose,note\n{},low\n"])
def test_a_table_needs_no_y(run, tmp_path, text):
    head, row = text.splitlines(keepends=True)
    (tmp_path / "x.csv").write_text(head + "".join(row.format(x) for x in range(9)))
    status, out, _ = run("coverage", "line", tmp_path / "x.csv", "--repeats", 2)
    assert status == 0
    assert "9 points" in out
