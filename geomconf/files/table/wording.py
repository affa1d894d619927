"""Phrases that the reader's notes and refusals share."""

from collections.abc import Iterable

from geomconf.exact.errors import quote

CHOOSE = "with -x and -y (in Python, x= and y=)"
DROP = '--missing drop (in Python, missing="drop")'
FILL_DOWN = "--fill-down (in Python, fill_down=True)"
IGNORE_MARKS = "--ignore-marks (in Python, ignore_marks=True)"
NONDETECTS = "--nondetects (in Python, nondetects=True)"
_SHOWN = 6


def runs(lines: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each run of consecutive lines."""
    found: list[tuple[int, int]] = []
    for line in sorted(lines):
        if found and line <= found[-1][1] + 1:
            found[-1] = found[-1][0], line
        else:
            found.append((line, line))
    return found


def run_text(first: int, last: int) -> str:
    return str(first) if first == last else f"{first} to {last}"


def lines_text(lines: Iterable[int], one: str, several: str) -> str:
    """The start of a sentence, such as "Lines 2 to 5, 9 are", with the verb that fits."""
    found = runs(lines)
    listed = ", ".join(run_text(*run) for run in found[:_SHOWN])
    if len(found) == 1 and found[0][0] == found[0][1]:
        return f"Line {listed} {one}"
    more = " and more" if len(found) > _SHOWN else ""
    return f"Lines {listed}{more} {several}"


def count_text(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def names_text(names: Iterable[str]) -> str:
    listed = list(names)
    shown = ", ".join(map(quote, listed[:20]))
    return f"{shown}, ..." if len(listed) > 20 else shown


def header_flag(line: int | None) -> str:
    return f"--header {line or 'none'} (in Python, header={line or False})"


def lines_flag(first: int, last: int | None = None) -> str:
    return f"--lines {first}:{last or ''} (in Python, lines=({first}, {last}))"
