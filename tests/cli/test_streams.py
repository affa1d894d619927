import json
import os
import subprocess
import sys

import pytest

from tests.known import WHEAT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses a shell and /dev/full")
BOUNDARY = 'boundary "$WHEAT" --side upper'


def shell(line, folder, **environment):
    names = {"PYTHON": sys.executable, "WHEAT": str(WHEAT), "PYTHONDONTWRITEBYTECODE": "1"}
    script = f'set -o pipefail; geomconf() {{ "$PYTHON" -m geomconf "$@"; }}; {line}'
    env = os.environ | names | environment
    return subprocess.run(["bash", "-c", script], cwd=folder, env=env, capture_output=True)


@pytest.mark.parametrize(
    "target", ["/dev/stdout >> log", "/dev/fd/3 3>> log", "log >> log", "link 2>> log"]
)
def test_saving_to_an_open_descriptor_keeps_the_log(target, tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    (tmp_path / "link").symlink_to("/dev/stderr")
    assert shell(f"geomconf {BOUNDARY} --save {target}", tmp_path).returncode == 0
    assert (tmp_path / "log").read_text().startswith('earlier\n{\n  "format": "geomconf/1"')


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"geomconf {BOUNDARY} > /dev/full", "No space left on device"),
        ("geomconf --help > /dev/full", "No space left on device"),
        ("geomconf --version >&-", "it is closed"),
        (f"ulimit -f 1; geomconf {BOUNDARY} --json > out", "File too large"),
    ],
)
def test_a_failed_write_is_one_message_and_status_2(line, cause, unbuffered, tmp_path):
    done = shell(line, tmp_path, PYTHONUNBUFFERED=unbuffered)
    assert done.stderr.decode() == f"Error: Cannot write to standard output: {cause}.\n"
    assert done.returncode == 2


def test_a_lost_note_is_status_2_and_a_closed_error_stream_spoils_no_output(tmp_path):
    assert shell(f"geomconf {BOUNDARY} 2> /dev/full", tmp_path).returncode == 2
    done = shell(f"geomconf {BOUNDARY} --json 2>&-", tmp_path)
    assert (done.returncode, json.loads(done.stdout)["method"]) == (0, "boundary")


@pytest.mark.parametrize("arguments", [["--help"], ["line", WHEAT], ["example", "wheat"]])
def test_a_closed_pipe_is_silent_and_never_status_1(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "geomconf", *arguments]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_closed_input_is_bad_input(tmp_path):
    done = shell("geomconf line - <&-", tmp_path)
    assert (done.returncode, b"standard input" in done.stderr) == (2, True)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_narrow_console_gets_symbols_in_plain_letters(encoding, tmp_path):
    line = f"geomconf table levelset --df 5 --angle pi && geomconf {BOUNDARY}"
    text = shell(line, tmp_path, PYTHONIOENCODING=encoding).stdout.decode(encoding)
    assert "pi" in text
    assert ("Zvára" if encoding == "cp1252" else "Zvara") in text
    assert "\\" not in text


def test_running_out_of_memory_is_one_message(run, monkeypatch):
    def greedy(*_):
        raise MemoryError

    monkeypatch.setattr("geomconf.cli.outcomes.for_sample", greedy)
    status, out, err = run("trend", WHEAT)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "not enough memory" in err
