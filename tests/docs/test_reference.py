import doctest
import inspect

import pytest

import geomconf as gc
from docs.scripts import api_page, docstrings, reference
from tests.known import ROOT

each_name = pytest.mark.parametrize("name", api_page.NAMES)


@pytest.mark.parametrize("page", reference.PAGES)
def test_the_reference_is_current(page):
    assert (ROOT / page).read_text(encoding="utf-8") == reference.PAGES[page]()


def test_the_reference_lists_all_that_is_exported():
    listed = {name.partition(".")[0] for name in (*api_page.NAMES, *api_page.ALIASES)}
    assert listed == set(gc.__all__)


def described(value, kinds):
    found = [s.value for s in docstrings.sections(value) if s.kind.value in kinds]
    return {getattr(item, "name", "").lstrip("*") for items in found for item in items}


def parameters(function):
    return set(inspect.signature(function).parameters) - {"self", "cls"}


@each_name
def test_help_explains_every_parameter_and_member(name):
    value, listing = api_page.resolve(name), ("parameters", "other parameters")
    if inspect.isfunction(value) or name in api_page.BUILT:
        assert described(value, listing) == parameters(value)
    if inspect.isfunction(value):
        returns_nothing = inspect.signature(value).return_annotation in (None, "None")
        assert returns_nothing or described(value, ["returns"])
        return
    for label, member in api_page.own_members(value).items():
        assert member.__doc__, label
        if callable(member):
            assert described(member, listing) == parameters(member), label


@each_name
def test_every_docstring_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    value, said = api_page.resolve(name), []
    assert ">>> " in value.__doc__
    members = api_page.own_members(value).values() if inspect.isclass(value) else ()
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for each in (value, *members):
        example = doctest.DocTestParser().get_doctest(each.__doc__ or "", {}, name, None, 0)
        assert not runner.run(example, out=said.append).failed, "".join(said)
