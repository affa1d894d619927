"""Rules that hold for all of the source."""

import ast
import inspect
from collections import Counter

import geomconf as gc
from docs.scripts import api_page
from tests.known import ROOT

SOURCES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "geomconf").rglob("*.py")}


def test_one_class_name_means_one_class():
    """The checker shares nothing with the engine, so it has names of its own."""
    trees = [ast.parse(text) for path, text in SOURCES.items() if path.name != "checker.py"]
    classes = [node for tree in trees for node in tree.body if isinstance(node, ast.ClassDef)]
    assert [name for name, n in Counter(node.name for node in classes).items() if n > 1] == []


def test_the_filters_of_warnings_are_left_alone():
    """They belong to the process, so changing them for a while is not safe among threads."""
    assert [path.name for path, text in SOURCES.items() if "catch_warnings(" in text] == []


def test_help_shows_the_names_of_argument_types():
    values = list(map(api_page.resolve, api_page.NAMES))
    members = [api_page.own_members(each).values() for each in values if inspect.isclass(each)]
    functions = filter(inspect.isfunction, [*values, *(one for each in members for one in each)])
    assert [f.__qualname__ for f in functions if "Decimal" in str(inspect.signature(f))] == []
    assert "ColumnLike" in str(inspect.signature(gc.trend_line))
