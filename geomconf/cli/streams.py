"""Standard output and error, guarded so that no write fails or is cut short in silence."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

_SPELLINGS = {
    "−": "-",
    "–": "-",
    "±": "+/-",
    "·": "*",
    "×": "x",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "∞": "inf",
    "∪": "U",
    "√": "sqrt",
    "²": "^2",
    "′": "'",
    "″": "''",
    "…": "...",
    "§": "section ",
    "λ": "lambda",  # Unicode's own name for it has no b.
    "\u0304": "bar",
    "\u0302": "hat",
}


class WriteFailed(BaseException):
    """Not an Exception, since click and rich catch those and choose an exit status themselves."""

    def __init__(self, name: str, cause: OSError) -> None:
        super().__init__(f"Cannot write to {name}: {cause.strerror or cause}.")
        self.reader_left = isinstance(cause, BrokenPipeError)


class _Guarded(io.TextIOBase):
    def __init__(self, stream: TextIO | None, name: str) -> None:
        self._stream, self._name = stream, name

    @contextmanager
    def _watching(self) -> Iterator[TextIO]:
        if self._stream is None:
            raise WriteFailed(self._name, OSError("it is closed"))
        try:
            yield self._stream
        except OSError as error:
            # What is still buffered would fail again when Python exits, with another status.
            with suppress(OSError), open(os.devnull, "w") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
            raise WriteFailed(self._name, error) from None

    def write(self, text: str) -> int:
        with self._watching() as stream:
            return stream.write(text)

    def flush(self) -> None:
        if self._stream is not None:
            with self._watching() as stream:
                stream.flush()

    def close(self) -> None:
        """The stream is only borrowed."""

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return getattr(self._stream, "encoding", None) or "utf-8"

    def use_utf8(self) -> None:
        if isinstance(self._stream, io.TextIOWrapper) and not self.isatty():
            self.flush()
            self._stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _spelled(character: str) -> str:
    name = unicodedata.name(character, "")
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if name.startswith("GREEK") and len(words := name.split()) == 4:
        return words[3].lower() if words[1] == "SMALL" else words[3].capitalize()
    bare = unicodedata.normalize("NFKD", character)[0]
    if bare.isascii() and (character.isalpha() or name.startswith("SUBSCRIPT")):
        return bare
    return character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: Any) -> tuple[str, int]:
    """What the console's encoding lacks, in plain letters: pi, alpha, <=."""
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _prepared(stream: TextIO | None) -> TextIO | None:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if isinstance(stream.buffer, io.FileIO):
        # Unbuffered, Python drops the rest of a write that the system took only in part.
        stream = open(stream.fileno(), "w", 1, stream.encoding, closefd=False)  # noqa: SIM115
    assert isinstance(stream, io.TextIOWrapper)
    stream.reconfigure(errors="geomconf-spell-out", newline="\n")
    return stream


@contextmanager
def guarded_streams() -> Iterator[None]:
    codecs.register_error("geomconf-spell-out", _spell_out)
    before = sys.stdout, sys.stderr
    sys.stdout = _Guarded(_prepared(sys.stdout), "standard output")
    # Whoever closes standard error wants no notes.
    sys.stderr = _Guarded(_prepared(sys.stderr) or io.StringIO(), "standard error")
    try:
        yield
    finally:
        sys.stdout, sys.stderr = before


def write_data(text: str) -> None:
    """Print what a program will read: in UTF-8 if it goes to a file or a pipe, so none is lost."""
    if isinstance(sys.stdout, _Guarded):
        sys.stdout.use_utf8()
    sys.stdout.write(text)
