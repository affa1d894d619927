"""The zip archive of an xlsx or ods workbook, within the limits, and with some parts replaced."""

import copy
import io
import zipfile
from collections.abc import Mapping

from geomconf.exact import limits
from geomconf.exact.errors import InputError


def unpack(content: bytes) -> dict[str, bytes]:
    too_large = InputError(
        f"The workbook unpacks to more than {limits.WORKBOOK_BYTES:,} bytes, the limit. "
        "Save the table as CSV."
    )
    parts = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise too_large
        for part in archive.infolist():
            # One byte more than is declared shows a false size.
            longer = copy.copy(part)
            longer.file_size += 1
            with archive.open(longer) as stream:
                parts[part.filename] = stream.read(longer.file_size)
            if len(parts[part.filename]) > part.file_size:
                raise too_large
    return parts


def pack(parts: Mapping[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return stream.getvalue()


def check_extent(rows: int, columns: int) -> None:
    """Refuse what would fill the memory: calamine holds a sheet whole, empty cells too."""
    if rows * columns > limits.WORKBOOK_CELLS:
        raise InputError(
            f"A sheet spans more than {limits.WORKBOOK_CELLS:,} cells, the limit. "
            "Delete the cells that lie far from the table."
        )
