"""Running a program in any language on a case."""

import os
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geomconf.exact.errors import InputError, quote
from geomconf.files.json_text import parse_json
from geomconf.verification.cases.case import Case
from geomconf.verification.command_line import split

OUTPUT_BYTES = 10_000_000


class NoAnswer(Exception):
    """The implementation gave no usable candidate. The message says why."""


class TimedOut(NoAnswer):
    pass


@dataclass(frozen=True)
class Program:
    """A command line in which {} stands for the case's file. No shell ever sees it."""

    command: str
    timeout: float

    def _arguments(self, path: Path) -> list[str]:
        words = split(self.command)
        if not any("{}" in word for word in words):
            raise InputError("The command needs {} where the case's file goes: 'Rscript k.R {}'.")
        return [word.replace("{}", str(path)) for word in words]

    def __call__(self, case: Case) -> Any:
        with tempfile.TemporaryDirectory(prefix="geomconf-") as folder:
            path, out, err = (Path(folder, name) for name in ("case.json", "out", "err"))
            path.write_text(case.to_json())
            status = self._run(self._arguments(path), out, err)
            if status:
                last = err.read_text(errors="replace").strip().splitlines()[-2:]
                how = f"exited with status {status}" if status > 0 else f"died of signal {-status}"
                raise NoAnswer(f"the program {how}. {' '.join(last)[-300:]}".strip())
            try:
                return parse_json(out.read_bytes(), "its output")
            except InputError as error:
                raise NoAnswer(str(error)) from None

    def _run(self, arguments: list[str], out: Path, err: Path) -> int:
        with out.open("wb") as output, err.open("wb") as errors:
            try:
                process = subprocess.Popen(
                    arguments,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=errors,
                    start_new_session=True,
                )
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", error)
                raise InputError(f"Cannot run {quote(arguments[0])}: {cause}.") from None
        deadline = time.monotonic() + self.timeout
        try:
            while True:  # until the deadline at most
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.01)
                if out.stat().st_size + err.stat().st_size > OUTPUT_BYTES:
                    raise NoAnswer(f"the program printed more than {OUTPUT_BYTES:,} bytes.")
                if process.returncode is not None:
                    return process.returncode
                if time.monotonic() > deadline:
                    raise TimedOut(f"the program did not finish within {self.timeout:g} seconds.")
        finally:  # Its own children go with it.
            with suppress(OSError, AttributeError):
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
