"""commands.md, from the commands' own help."""

import inspect
from dataclasses import fields
from typing import Any

import typer

from geomconf.cli.analysis import Shared
from geomconf.cli.main import make_app
from geomconf.cli.reading import Reading
from geomconf.figures.tables.formats import to_markdown

_OPENING = """# Command reference

Results go to standard output; notes, errors and progress to standard error. The exit status is 0,
or 1 for a failed check, 2 for bad input or a failed write, 130 after Ctrl-C, and 141 if the reader
of the output has left. Rows count from 1. `python -m geomconf` is the same program.
`python -m docs.scripts.reference` rebuilds this page."""
_READING = {each.name for each in fields(Reading)}
_GROUPS = {
    "Reading a table": _READING,
    "Answers and output": {each.name for each in fields(Shared)} - _READING,
}


def commands_page() -> str:
    blocks, shared = [_OPENING], {}
    commands: dict[str, Any] = vars(typer.main.get_command(make_app()))["commands"]
    for name, command in commands.items():
        own, links = list(command.params), []
        for title, names in _GROUPS.items():
            if names <= {each.name for each in own}:
                shared[title] = [each for each in own if each.name in names]
                own = [each for each in own if each.name not in names]
                links.append(f"[{title.lower()}](#{title.lower().replace(' ', '-')})")
        blocks += [f"## geomconf {name}", inspect.cleandoc(command.help), _flag_table(own)]
        blocks += [f"It also takes the flags for {' and for '.join(links)}."] * bool(links)
    for title, parameters in shared.items():
        blocks += [f"## {title}", _flag_table(parameters)]
    return "\n\n".join(blocks) + "\n"


def _flag_table(parameters: list[Any]) -> str:
    rows = [["argument", "meaning"]]
    for each in parameters:
        names = [name for name in each.opts if name.startswith("-")]
        rows.append([f"{', '.join(names)} {each.metavar or ''}".strip(), each.help])
    return to_markdown(rows).rstrip()
