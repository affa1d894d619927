"""A numpydoc docstring as Markdown. griffe does the parsing."""

import inspect
from collections.abc import Iterator
from typing import Any

import griffe

_LISTS = {
    "parameters": "Parameters",
    "other parameters": "Other parameters",
    "attributes": "Attributes",
    "returns": "Returns",
    "yields": "Yields",
    "raises": "Raises",
    "warns": "Warns",
}


def sections(value: Any) -> list[Any]:
    text = inspect.cleandoc(value.__doc__ or "")
    return griffe.Docstring(text).parse("numpy", warnings=False) if text else []


def one_line(text: str) -> str:
    return " ".join(text.split())


def _item(item: Any) -> str:
    name, kind = getattr(item, "name", ""), item.annotation
    lead = f"`{name}`{f' ({kind})' * bool(kind)}" if name else str(kind)
    return f"{lead}: {one_line(item.description)}" if item.description else lead


def blocks(value: Any) -> Iterator[str]:
    """The paragraphs, lists and examples of a function or a class."""
    for section in sections(value):
        kind = section.kind.value
        if kind == "text":
            yield section.value
        elif kind == "examples":
            for part, text in section.value:
                yield f"```pycon\n{text}\n```" if part.value == "examples" else text
        elif kind == "admonition":
            yield f"**{section.title}.** {section.value.description}"
        elif len(section.value) == 1:
            yield f"**{_LISTS[kind]}:** {_item(section.value[0])}"
        else:
            yield f"**{_LISTS[kind]}**"
            yield "\n".join(f"- {_item(item)}" for item in section.value)


def bullet(label: str, member: Any) -> str:
    """A method or a property as one item of a list. Its examples are left to help()."""
    texts, details = [], []
    for section in sections(member):
        kind = section.kind.value
        if kind == "text":
            texts.append(one_line(section.value))
        elif kind == "admonition":
            texts.append(one_line(section.value.description))
        elif kind in _LISTS:
            lead = "" if "parameters" in kind else f"{_LISTS[kind]} "
            details += [f"    - {lead}{_item(item)}" for item in section.value]
    return "\n".join([f"- `{label}`{': ' * bool(texts)}{' '.join(texts)}", *details])
