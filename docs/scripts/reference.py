"""Rebuild api.md, commands.md and the records' schema: python -m docs.scripts.reference"""

from pathlib import Path

from docs.scripts.api_page import api_page
from docs.scripts.commands_page import commands_page
from docs.scripts.schema import schema_text

PAGES = {
    "docs/api.md": api_page,
    "docs/commands.md": commands_page,
    "geomconf/data/record-1.schema.json": schema_text,
}

if __name__ == "__main__":
    for name, make in PAGES.items():
        (Path(__file__).parents[2] / name).write_text(make(), encoding="utf-8")
