import json
import shlex
import sys

import pytest

import geomconf as gc
from geomconf.verification import command_line


def python(code):
    return shlex.join([sys.executable, "-S", "-c", code, "{}"])


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("raise SystemExit('no luck')", "status 1. no luck"),
        ("print('hello')", "not JSON"),
        ("print('[1]')", "must be a mapping"),
        ("import time; time.sleep(60)", "did not finish"),
        ("while True: print('y' * 100000)", "printed more than"),
    ],
)
def test_a_misbehaving_program_is_a_finding_and_the_run_goes_on(code, message):
    timeout = 0.2 if "sleep" in code else 30
    report = gc.stress("boundary", python(code), cases=2, families="ties", timeout=timeout)
    assert report.families["ties"]["failure"] == 2
    assert message in report.findings[0].message


def test_the_printed_command_repeats_the_failure_and_no_shell_reads_paths(
    run, tmp_path, monkeypatch
):
    odd = tmp_path / "a b; $(touch pwned)"
    odd.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(odd))
    monkeypatch.chdir(tmp_path)
    code = "import json, sys; print(json.dumps(dict(sigma=json.load(open(sys.argv[1]))['x'][0])))"
    status, out, _ = run(
        "stress", "levelset", "--run", python(code), "--cases", 1, "--save-to", odd, "--json"
    )
    (failure,) = json.loads(out)["failures"]
    again = run(*shlex.split(failure["command"])[1:])
    assert (status, again[0], "sigma [value]" in again[1]) == (1, 1, True)
    assert list(tmp_path.iterdir()) == [odd]


@pytest.fixture
def on_windows(monkeypatch):
    monkeypatch.setattr(command_line, "_on_windows", lambda: True)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (
            r'"C:\Program Files\R\Rscript.exe" k.R "{}"',
            [r"C:\Program Files\R\Rscript.exe", "k.R", "{}"],
        ),
        (r'k.exe --case="{}" \\host\share\a', ["k.exe", "--case={}", r"\\host\share\a"]),
        (r"C:\O'Brien\k.exe 'a b' {}", [r"C:\O'Brien\k.exe", "a b", "{}"]),
        (r'py -c "print(\"a b\")" "" "C:\a b\\"', ["py", "-c", 'print("a b")', "", "C:\\a b\\"]),
    ],
)
def test_windows_loses_the_quotes_and_keeps_the_backslashes(on_windows, command, words):
    assert command_line.split(command) == words
    assert command_line.split(command_line.join(words)) == words


def test_windows_refuses_an_open_quote(on_windows):
    with pytest.raises(gc.InputError, match="closing"):
        command_line.split('k.exe "{}')


def test_a_quoted_program_runs_by_the_rules_of_windows(on_windows):
    command = f'"{sys.executable}" -S -c "print(\'[1]\')" "{{}}"'
    assert "must be a mapping" in gc.stress("line", command, cases=1).findings[0].message
