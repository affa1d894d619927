"""The public surface as plain facts. python -m tests.compatibility.surface pins the new ones."""

import dataclasses
import inspect
import json
from pathlib import Path

import typer

import geomconf as gc
from docs.scripts.api_page import BUILT
from geomconf.cli.main import make_app

PINNED = Path(__file__).with_name("pinned.json")
_PROTOCOLS = "__iter__ __len__ __getitem__ __contains__ __and__ __float__ __array__".split()
_PROTOCOLS += "__or__ __sub__ __xor__ __invert__ __mul__".split()


def _parameters(function):
    facts = []
    listed = inspect.signature(function).parameters.values()
    for position, each in enumerate(p for p in listed if p.name not in ("self", "cls")):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            facts.append("*" if each.kind is each.VAR_POSITIONAL else "**")
            continue
        if each.kind is not each.KEYWORD_ONLY:
            facts.append(f"position {position}: {each.name}")
        required = each.default is each.empty
        facts += [
            each.name,
            f"requires {each.name}" if required else f"{each.name}={each.default!r}",
        ]
    return facts


def _members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("geomconf")]
    names = [name for base in own for name in vars(base)]
    names += [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return sorted({name for name in names if name[0] != "_" or name in _PROTOCOLS})


def python_facts(name, value):
    if inspect.isfunction(value):
        return {name: _parameters(value)}
    if not inspect.isclass(value) or not value.__module__.startswith("geomconf"):
        return {name: []}
    facts = {name: [f"has {member}" for member in _members(value)]}
    facts[name] += [
        f"is a {base.__name__}" for base in value.__mro__ if issubclass(base, Exception)
    ]
    facts[name] += [f"item {i}: {field}" for i, field in enumerate(getattr(value, "_fields", ()))]
    facts[name] += _parameters(value) if value.__name__ in BUILT else []
    for member in _members(value):
        found = getattr(value, member, None)
        if member[0] != "_" and callable(found):
            facts[f"{name}.{member}"] = _parameters(found)
    return facts


def command_facts():
    facts = {}
    for name, command in vars(typer.main.get_command(make_app()))["commands"].items():
        listed = facts[f"geomconf {name}"] = []
        arguments = [each for each in command.params if not each.opts[0].startswith("-")]
        for each in command.params:
            names = [f"argument {arguments.index(each)}"] if each in arguments else each.opts
            values = 0 if getattr(each, "is_flag", False) else each.nargs
            listed += [f"{flag} takes {values}" for flag in names]
            listed += [f"{names[0]} repeats"] * each.multiple + [
                f"requires {names[0]}"
            ] * each.required
    return facts


def current():
    subjects = {f"gc.{name}": getattr(gc, name) for name in gc.__all__}
    for name, function in inspect.getmembers(gc.datasets, inspect.isfunction):
        if function.__module__ == gc.datasets.__name__:
            subjects[f"gc.datasets.{name}"] = function
    found = (python_facts(*each) for each in subjects.items())
    return {name: facts for each in found for name, facts in each.items()} | command_facts()


def breaks(pinned, now):
    """What a program written against `pinned` could trip over. Requiring less is no break."""
    for name, facts in pinned.items():
        if name not in now:
            yield f"{name} is gone"
            continue
        for fact in facts:
            if fact not in now[name] and not fact.startswith("requires "):
                yield f"{name} lost: {fact}"
        for fact in now[name]:
            if fact not in facts and fact.startswith("requires "):
                yield f"{name} now {fact}"


def write(facts):
    lines = (f"  {json.dumps(name)}: {json.dumps(facts[name])}" for name in sorted(facts))
    PINNED.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    if broken := list(breaks(json.loads(PINNED.read_text()), current())):
        raise SystemExit("\n".join(broken))
    write(current())
