"""A record's `data` where it is a table of points: written from a sample, and read back."""

import hashlib
from collections.abc import Sequence
from typing import Any

from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.sample import Sample
from geomconf.files.records.column_text import canonical_column, column_texts, parse_rational_text
from geomconf.files.records.damage import damaged, require_keys
from geomconf.regions.declaration import Option

# What x or y may hold other than plain numbers. Each is a key only where it names one of them.
TRAITS = ("durations", "logarithms")


def digest(lines: str) -> str:
    return hashlib.sha256(f"{lines}\n".encode()).hexdigest()


def write_points(sample: Sample, texts: Sequence[list[str]] = ()) -> dict[str, Any]:
    """`texts` are x and y as a record spells them, for a caller who has them already."""
    xs, ys = texts or map(column_texts, (sample.x, sample.y))
    written = {
        "x": xs,
        "y": ys,
        "sha256": digest("\n".join(map(",".join, zip(xs, ys, strict=True)))),
        "names": [sample.x.name, sample.y.name],
        "dates": sample.x.is_dates,
        "dropped": list(sample.dropped),
    }
    for trait in TRAITS:
        if axes := [axis for axis in "xy" if getattr(getattr(sample, axis).labels, trait)]:
            written[trait] = axes
    return written


def read_points(data: Any, further_keys: Sequence[str]) -> tuple[Sample, dict[str, Any]]:
    """The sample, and what `write_points` makes of it."""
    keys = ("x", "y", "sha256", "names", "dates", "dropped")
    require_keys(data, "data", keys, (*TRAITS, *further_keys))
    names, dropped = data["names"], data["dropped"]
    for key in ("x", "y", "names", "dropped", *TRAITS):
        if not isinstance(data.get(key, []), list):
            raise damaged(f"data.{key} is not a list")
    if len(data["x"]) != len(data["y"]):
        raise damaged("data.x and data.y differ in length")
    if len(names) != 2 or not all(isinstance(name, str | None) for name in names):
        raise damaged("data.names is not two names")
    rows = range(len(data["x"]) + len(dropped))
    if not all(type(r) is int and r in rows for r in dropped) or dropped != sorted(set(dropped)):
        raise damaged("data.dropped is not a rising list of rows")

    columns, texts = [], []
    for axis, name in zip("xy", names, strict=True):
        column, spelled = _read_column(data[axis], f"data.{axis}")
        traits: dict[str, Any] = {trait: axis in data.get(trait, []) for trait in TRAITS}
        is_dates = axis == "x" and data["dates"] is True
        columns.append(column.labelled(Labels(name, is_dates, tuple(dropped), **traits)))
        texts.append(spelled)
    sample = Sample(columns[0], columns[1])
    return sample, write_points(sample, texts)


def read_further(option: Option, texts: Any, name: Any) -> Column | LabelColumn:
    """A further column. Its values stand among the options, and its name beside the data."""
    path = f"options.{option.name}"
    if not isinstance(texts, list) or not isinstance(name, str | None):
        raise damaged(f"{path} is not a list, or data.{option.name}_name is not a name")
    if option.kind != "labels":
        return _read_column(texts, path)[0].labelled(Labels(name))
    if not all(isinstance(each, str) for each in texts):
        raise damaged(f"{path} is not a list of labels in text")
    return LabelColumn.of(texts, name)


def _read_column(texts: list[Any], name: str) -> tuple[Column, list[str]]:
    """The column, and its texts in lowest terms."""
    if (column := canonical_column(texts)) is not None:
        return column, texts
    values = []
    for index, text in enumerate(texts):
        if (value := parse_rational_text(text)) is None:
            raise damaged(f'{name}[{index}] is not a rational in text, such as "3/77"')
        values.append(value)
    column = Column.from_fractions(values)
    return column, column_texts(column)
