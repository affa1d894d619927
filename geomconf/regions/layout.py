"""The labelled lines of a summary, as text and as a table for notebooks."""

from collections.abc import Sequence
from html import escape
from itertools import dropwhile, takewhile

_LABEL_WIDTH = 12
_CELL = "text-align:left;vertical-align:top"
# Jupyter's own style would give <pre> the page's font, and break lines inside words.
_TEXT = (
    "margin:0;padding:0;border:0;background:none;white-space:pre-wrap;word-break:normal;"
    "font-family:var(--jp-code-font-family,monospace)"
)


class _Entry(str):
    """A line that starts with a label, or with the room for one."""

    __slots__ = ()


def entry(label: str, *lines: str) -> list[str]:
    """A labelled item of a summary."""
    return [
        _Entry(f"{label if i == 0 else '':<{_LABEL_WIDTH - 1}} {line}")
        for i, line in enumerate(lines)
    ]


def item_of(summary: str, label: str) -> list[str]:
    """The lines of a summary's item with this label."""
    lines = list(
        dropwhile(lambda line: not line.startswith(entry(label, "")[0]), summary.split("\n"))
    )
    return [*lines[:1], *takewhile(lambda line: line.startswith(" "), lines[1:])]


def to_html(lines: Sequence[str], notes: Sequence[str]) -> str:
    """A row for each item. Text stands in <pre>, where a notebook leaves $ signs alone."""
    title, *rest = lines
    items: list[tuple[str, list[str]]] = []
    for line in (*rest, *(each for note in notes for each in entry("Note", note))):
        label, text = "", line
        if isinstance(line, _Entry):
            cut = line.index(" ", _LABEL_WIDTH - 1)
            label, text = line[:cut].strip(), line[cut + 1 :]
        if label or not items:
            items.append((label, []))
        items[-1][1].append(text)
    rows = "".join(
        f'<tr><th style="{_CELL}">{escape(label)}</th><td style="{_CELL}">'
        f'<pre style="{_TEXT}">{escape(chr(10).join(texts))}</pre></td></tr>'
        for label, texts in items
    )
    head = f'<tr><th colspan="2" style="{_CELL}">{escape(title)}</th></tr>'
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{head}</thead><tbody>{rows}</tbody></table>"
    )
