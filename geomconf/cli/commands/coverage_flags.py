"""The methods' own flags of `geomconf coverage`, made from the options that their judges take."""

from importlib import import_module
from typing import Annotated, Any, NamedTuple

from geomconf.cli.flags import flag
from geomconf.regions.catalogue import declaration
from geomconf.simulation.judges.base import StudyOption
from geomconf.simulation.judges.catalogue import JUDGES, judge_of

# By the kind of a declared option. Any other is text, as is one that takes words such as "inf".
_TYPES = {"flag": bool, "count": int, "range": tuple[str, str]}


class _Use(NamedTuple):
    """What a flag is to one method."""

    method: str
    type: Any
    metavar: str | None
    help: str


def method_flags(without: tuple[str, ...]) -> dict[str, Any]:
    """Each option's annotation for typer, by its name."""
    uses: dict[str, list[_Use]] = {}
    for method in JUDGES:
        judge = judge_of(method)
        for name, option in zip(judge.option_names(), judge.options, strict=True):
            if name not in without:
                uses.setdefault(name, []).append(_use(method, option))
    return {name: _annotation(name, each) for name, each in uses.items()}


def _use(method: str, option: str | StudyOption) -> _Use:
    """An option of the method's own is described as the method's command describes it."""
    if isinstance(option, StudyOption):
        return _Use(method, bool if option.metavar is None else str, option.metavar, option.help)
    declared = next(each for each in declaration(method).options if each.name == option)
    own_flag = _flags_of(method)[_spelled(option)]
    kind = str if declared.words else _TYPES.get(declared.kind, str)
    return _Use(method, kind, own_flag.metavar, own_flag.help)


def _flags_of(method: str) -> dict[str, Any]:
    """Those of its command. Within Annotated, typer keeps a flag's first name as `default`."""
    module = method.replace("-", "_")
    command = getattr(import_module(f"geomconf.cli.commands.{module}"), module)
    listed = (annotation.__metadata__[0] for annotation in command.__annotations__.values())
    return {each.default: each for each in listed}


def _spelled(name: str) -> str:
    return f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}"


def _annotation(name: str, uses: list[_Use]) -> Any:
    """Methods that share a flag give it one kind of value, so the first one settles that."""
    meanings: dict[str, list[str]] = {}
    for use in uses:
        meanings.setdefault(use.help, []).append(use.method)
    text = " ".join(f"({', '.join(methods)}) {meaning}" for meaning, methods in meanings.items())
    return Annotated[uses[0].type | None, flag(_spelled(name), metavar=uses[0].metavar, help=text)]
