"""Reading a file within the limits, and writing one whole or not at all."""

import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TypeAlias

from geomconf.exact import limits
from geomconf.exact.errors import InputError, quote
from geomconf.exact.printing import printable

Origin: TypeAlias = tuple[int, ...] | None


def to_path(value: Any) -> Path:
    if not isinstance(value, str | os.PathLike) or not str(value) or "\0" in str(value):
        raise InputError(f"{quote(value)} is not the name of a file.")
    return Path(os.path.expanduser(value))


def origin_of(file: Path | int) -> Origin:
    """What tells a regular file from all others, under any of its names."""
    with suppress(OSError):
        found = os.stat(file)
        if stat.S_ISREG(found.st_mode):
            return found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns
    return None


@contextmanager
def reporting(action: str, path: Any) -> Iterator[None]:
    """Turn the system's refusal into an InputError."""
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(f"Cannot {action} {printable(str(path))}: {cause}.") from None


def read_bytes(source: Any, *, is_table: bool = False) -> tuple[bytes, Origin]:
    """All of a path, an open file, or "-" for standard input."""
    if isinstance(source, str) and source == "-":
        if sys.stdin is None:
            raise InputError("Cannot read standard input: it is closed.")
        source = getattr(sys.stdin, "buffer", sys.stdin)
    if hasattr(source, "read"):
        with reporting("read", "the input"):
            return _read(source, is_table)
    with reporting("read", source), to_path(source).open("rb") as stream:
        return _read(stream, is_table)


def _read(stream: IO[Any], is_table: bool) -> tuple[bytes, Origin]:
    origin = None
    with suppress(OSError, AttributeError):
        origin = origin_of(stream.fileno())
    chunks: list[bytes] = []
    size, line, stated = 0, 0, origin[2] if origin else 0
    # A file of known size comes in one piece, which saves a copy. An endless one meets a limit.
    wanted = max(limits.LINE_BYTES // 4, stated if stated <= limits.FILE_BYTES else 0)
    while True:
        try:
            chunk = stream.read(limits.LINE_BYTES // 4 if chunks else wanted)
        except UnicodeError:
            raise InputError("The file was opened in the wrong encoding. Give its path.") from None
        if not chunk:
            return b"".join(chunks), origin
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunk)
        if max(size, stated) > limits.FILE_BYTES:
            raise InputError(f"The file has more than {limits.FILE_BYTES:,} bytes, the limit.")
        line = 0 if b"\n" in chunks[-1] or b"\r" in chunks[-1] else line + len(chunk)
        if is_table and line >= limits.LINE_BYTES and not is_workbook(chunks[0]):
            raise InputError(f"A line has more than {limits.LINE_BYTES:,} bytes, the limit.")


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def make_folder(name: Any) -> Path:
    with reporting("make the folder", name):
        to_path(name).mkdir(parents=True, exist_ok=True)
    return to_path(name)


def check_target(target: Any, *keep: Origin) -> Path:
    """The path, if writing it would replace none of the files to `keep`."""
    path = to_path(target)
    if (found := origin_of(path)) is not None and found in keep:
        raise InputError(
            f"{printable(str(target))} is the input, and will not be overwritten. "
            "Choose another name."
        )
    return path


def _open_descriptor(path: Path) -> int | None:
    """The descriptor that a name like /dev/fd/3 stands for, or that already prints to this file."""
    link = path.absolute()
    for _ in range(40):  # No system follows more links than this.
        if link.name.isdecimal() and os.path.realpath(link.parent) == os.path.realpath("/dev/fd"):
            return int(link.name)
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    origin = origin_of(path)
    return next((each for each in (1, 2) if origin and origin == origin_of(each)), None)


def write_whole(target: Any, content: bytes, *keep: Origin) -> None:
    """Write a new file beside the old one, and swap them only once it is complete."""
    path = check_target(target, *keep)
    with reporting("write", target):
        if (descriptor := _open_descriptor(path)) is not None:
            # Swapping the file behind it would lose what `>> log` was told to keep.
            for printed in filter(None, (sys.stdout, sys.stderr)):
                printed.flush()
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(content)
            return
        if path.exists() and not path.is_file():  # A pipe or a device cannot be swapped.
            path.write_bytes(content)
            return
        path = Path(os.path.realpath(path))
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError("it is read-only")
        draft = path.with_name(f".geomconf-{os.urandom(8).hex()}")
        try:
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if path.exists():
                shutil.copymode(path, draft)
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
