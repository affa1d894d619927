"""Rebuild api.md and commands.md from the source: python -m docs.scripts.reference"""

from pathlib import Path

from docs.scripts.api_page import api_page
from docs.scripts.commands_page import commands_page

PAGES = {"api.md": api_page, "commands.md": commands_page}

if __name__ == "__main__":
    for name, build in PAGES.items():
        (Path(__file__).parents[1] / name).write_text(build(), encoding="utf-8")
