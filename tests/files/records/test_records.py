import hashlib
import io
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F

import jsonschema
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.errors import warn
from geomconf.files.records import storage
from geomconf.files.records.contents import to_record, to_text
from geomconf.regions.catalogue import METHODS, declaration
from geomconf.simulation.printed import PRESSURE
from tests.known import ROOT, WHEAT, each_case, solve
from tests.strategies import hard_data

FIXTURES = ROOT / "tests" / "files" / "format-1"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads((ROOT / "geomconf" / "data" / "record-1.schema.json").read_text())
)


def text_of(result):
    return to_text(to_record(result))


def load(text):
    return gc.load(io.StringIO(text))


def assert_round_trip(result, more_notes=0):
    text = text_of(result)
    SCHEMA.validate(json.loads(text))
    again = load(text)
    assert (again, text_of(again)) == (result, text)
    assert again.summary(notes=False) == result.summary(notes=False)
    assert set(again.notes) >= set(result.notes)
    assert len(again.notes) == len(result.notes) + more_notes


each_fixture = pytest.mark.parametrize("method", sorted(each.stem for each in FIXTURES.iterdir()))


def test_every_method_has_a_fixture():
    assert {json.loads(each.read_text())["method"] for each in FIXTURES.iterdir()} == set(METHODS)


@each_fixture
def test_records_of_format_1_open_for_good(method):
    """These files are never written again: they stand for what users have saved."""
    text = (FIXTURES / f"{method}.json").read_text()
    SCHEMA.validate(json.loads(text))
    assert text_of(load(text)) == text


@each_case()
def test_known_cases_round_trip(case):
    """A record does not say that a default was spelled out, so the default's caution comes back."""
    spelled_out = case["name"] in ("wheat, the defaults at alpha 1/20", "never reached")
    assert_round_trip(solve(case), more_notes=spelled_out)


@given(hard_data(8, 10), st.sampled_from(range(14)))
def test_save_then_load_changes_nothing(data, which):
    fit = gc.LeastSquares.fit(*data)
    data_step = fit.data.x.step
    rising = [2 * x + data_step * F(i % 3, 5) for i, x in enumerate(fit.data.x)]
    makers = [
        lambda: gc.boundary_line(*data, side="upper", sharp=True, resolution="1/3"),
        lambda: gc.line_region(*data),
        lambda: gc.direction_region(*data, m=2),
        lambda: fit.level_set(threshold=data[1][0], over=("-inf", "inf"), kind="simultaneous"),
        lambda: fit.level_sets(thresholds=data[1][:2], direction="below"),
        lambda: fit.band(sides="lower"),
        lambda: fit,
        lambda: gc.boundary_line(*data, side="lower", x_resolution=data_step / 10**6),
        lambda: fit.level_set(threshold=data[1][0], kind="shelf-life", direction="below"),
        lambda: gc.calibrate(data[0], rising, signal=data[1][0], replicates=2),
        lambda: gc.trend_line(*data, alpha="0.4", resolution="1/3"),
        lambda: gc.trend_line(*data, order=range(len(data[0]))).region,
        lambda: gc.comparison_line(data[0], rising, x_resolution="1/7"),
        lambda: gc.comparison_line(data[0], rising).region,
    ]
    assert_round_trip(makers[which]())


def test_dates_gaps_summaries_and_long_numbers_survive():
    days = np.array([0, 1, 3, "NaT", 7], "M8[D]")
    assert_round_trip(gc.boundary_line(days, [1, 0, 2, 5, 9], side="lower", missing="drop"))
    assert_round_trip(PRESSURE.level_set(threshold=160, over=(18, 70)))
    assert_round_trip(gc.boundary_line([0, 1, "1e9000"], ["1e-9000", 0, 1], side="lower"))
    assert load(text_of(gc.line_region(range(16_000), range(16_000)))).k == 7836


def test_predictors_and_named_orders_survive():
    line = gc.LinearPredictor(
        intercept=-3,
        slope=1,
        covariance=[[0.25, -0.06], [-0.06, 0.02]],
        link="probit",
        df=7,
        x_range=(0, 4),
        names=("1/2", None),
        source="3",
    )
    for result in (
        line,
        line.band(),
        line.level_set(threshold=0.9),
        PRESSURE.calibrate(signal=150),
    ):
        assert_round_trip(result)
    table = {"a": [1, 3, 2, 4, 6, 5, 7], "b": [1, 2, 3, 5, 4, 7, 9], "t": [1, 2, 3, None, 5, 6, 7]}
    assert_round_trip(gc.trend_line("a", "b", order="t", data=table, missing="drop"))


def test_a_list_is_an_array_of_records(tmp_path):
    results = [PRESSURE, gc.line_region(*gc.datasets.wheat())]
    gc.save(results, path := tmp_path / "both.json")
    assert gc.load(path) == results
    with pytest.raises(gc.InputError, match=r"\[1\]\.result\.m is 8"):
        load(path.read_text().replace('"m": 9', '"m": 8'))


def test_the_hash_and_the_numbers_are_as_documented():
    record = to_record(gc.boundary_line([0, 1, 2], [1, "0.5", 1], side="lower", alpha="0.19"))
    assert record["data"]["sha256"] == hashlib.sha256(b"0,1\n1,1/2\n2,1\n").hexdigest()
    assert record["result"]["critical"] == {"lo": "0.1", "hi": "0.1", "form": "1/10"}


@pytest.mark.parametrize("method", ["boundary", "line", "levelset"])
def test_bytes_do_not_depend_on_the_process_or_on_earlier_questions(method):
    result = gc.load(FIXTURES / f"{method}.json")
    gc.Real(result.band.at(30)[0].lo).bounds(300)
    code = "import sys, geomconf as gc; gc.save(gc.load(sys.argv[1]), '/dev/stdout')"
    environment = os.environ | {"PYTHONHASHSEED": "7", "LC_ALL": "C", "GEOMCONF_FILTERS": "off"}
    command = [sys.executable, "-c", code, FIXTURES / f"{method}.json"]
    assert subprocess.check_output(command, env=environment) == text_of(result).encode()


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda text: text[:-40], "cut short"),
        (lambda text: "[" * 100_000, "nested too deeply"),
        (lambda text: "[]", "not a geomconf record"),
        (lambda text: text.replace("geomconf/1", "geomconf/2"), "Upgrade"),
        (lambda text: text.replace("6013/28050", "6013/28051"), r"result\.scale"),
        (lambda text: text.replace('"674/25"', '"675/26"'), r"data\.sha256"),
        (lambda text: text.replace('"674/25"', '"__import__(1)"'), r"data\.x\[0\]"),
        (lambda text: text.replace('"n": 51', '"n": 51, "n": 51'), "twice"),
        (lambda text: text.replace('"sharp"', '"floats"'), "lacks the key 'sharp'"),
    ],
)
def test_damaged_records(edit, message):
    with pytest.raises(gc.InputError, match=message):
        load(edit((FIXTURES / "boundary.json").read_text()))


@each_fixture
def test_any_field_of_a_wrong_type_is_an_input_error(method):
    record = json.loads((FIXTURES / f"{method}.json").read_text())
    for part in (record, record["options"], record["data"]):
        for key, kept in list(part.items()):
            for wrong in ([[], {}], {"a": 1}, 1.5):
                part[key] = wrong
                with pytest.raises(gc.InputError):
                    load(json.dumps(record))
            part[key] = kept


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "fit.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(gc.InputError, match="No space left"):
        gc.save(PRESSURE, path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_the_input_is_never_overwritten(tmp_path):
    table, link = tmp_path / "wheat.csv", tmp_path / "link.json"
    table.write_text(WHEAT.read_text())
    link.symlink_to(table)
    with pytest.raises(gc.InputError, match="is the input"):
        gc.save(gc.LeastSquares.fit(*gc.read_xy(table)), link)
    assert gc.read_xy(table)[0][0] == F("26.96")


def test_durations_keep_their_unit():
    fit = gc.trend_line(np.arange(9).astype("m8[h]"), [1, 3, 2, 5, 4, 7, 6, 9, 8])
    assert_round_trip(fit)
    assert "per day" in str(load(text_of(fit)))
    assert to_record(fit)["data"]["durations"] == ["x"]


def test_a_count_too_long_to_print_is_refused():
    with pytest.raises(gc.InputError, match="4,300 digits"):
        PRESSURE.calibrate(signal=150, replicates=10**5000)
    record = json.loads((FIXTURES / "calibrate.json").read_text())
    record["options"]["replicates"] = "1" + "0" * 5000
    with pytest.raises(gc.InputError, match="4,300 digits"):
        load(json.dumps(record))


def test_loading_is_quiet_and_leaves_other_threads_their_warnings(monkeypatch):
    with pytest.warns(UserWarning, match="You probably meant"):
        text = text_of(gc.boundary_line([0, 1, 2], [1, 0, 1], side="lower", alpha=0.9))
    rebuild = storage.rebuild

    def while_another_warns(record):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(warn, "elsewhere").result()
        return rebuild(record)

    monkeypatch.setattr(storage, "rebuild", while_another_warns)
    with pytest.warns(UserWarning) as said:
        load(text)
    assert [str(each.message) for each in said] == ["elsewhere"]


@pytest.mark.parametrize("method", METHODS)
def test_the_manual_lists_every_option_and_field(method):
    lines = (ROOT / "docs" / "records.md").read_text().splitlines()
    (row,) = (
        line for line in lines if f"`{method}`" in line.partition(" | ")[0] and line[0] == "|"
    )
    declared = declaration(method)
    options = () if "those of the fit" in row else declared.options
    assert [each.name for each in (*options, *declared.fields) if each.name not in row] == []
