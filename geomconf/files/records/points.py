"""A record's `data` where it is a table of points: written from a sample, and read back."""

import hashlib
from collections.abc import Sequence
from typing import Any

from geomconf.exact.columns.column import Column, Labels
from geomconf.exact.columns.sample import Sample
from geomconf.files.records.column_text import canonical_column, column_texts, parse_rational_text
from geomconf.files.records.damage import damaged, require_keys


def digest(lines: str) -> str:
    return hashlib.sha256(f"{lines}\n".encode()).hexdigest()


def write_points(sample: Sample, texts: Sequence[list[str]] = ()) -> dict[str, Any]:
    """`texts` are x and y as a record spells them, for a caller who has them already."""
    xs, ys = texts or map(column_texts, (sample.x, sample.y))
    return {
        "x": xs,
        "y": ys,
        "sha256": digest("\n".join(map(",".join, zip(xs, ys, strict=True)))),
        "names": [sample.x.name, sample.y.name],
        "dates": sample.x.is_dates,
        "dropped": list(sample.dropped),
    }


def read_points(data: Any) -> tuple[Sample, dict[str, Any]]:
    """The sample, and what `write_points` makes of it."""
    require_keys(data, "data", "x y sha256 names dates dropped", "order_name")
    names, dropped = data["names"], data["dropped"]
    for key in ("x", "y", "names", "dropped"):
        if not isinstance(data[key], list):
            raise damaged(f"data.{key} is not a list")
    if len(data["x"]) != len(data["y"]):
        raise damaged("data.x and data.y differ in length")
    if len(names) != 2 or not all(isinstance(name, str | None) for name in names):
        raise damaged("data.names is not two names")
    rows = range(len(data["x"]) + len(dropped))
    if not all(type(r) is int and r in rows for r in dropped) or dropped != sorted(set(dropped)):
        raise damaged("data.dropped is not a rising list of rows")
    (x, x_texts), (y, y_texts) = (_read_column(data[key], f"data.{key}") for key in "xy")
    sample = Sample(
        x.labelled(Labels(names[0], data["dates"] is True, tuple(dropped))),
        y.labelled(Labels(names[1], False, tuple(dropped))),
    )
    return sample, write_points(sample, (x_texts, y_texts))


def read_order(texts: Any, data: dict[str, Any]) -> Column:
    """A trend's order. Its values stand among the options, and its name beside the data."""
    name = data.get("order_name")
    if not isinstance(texts, list) or not isinstance(name, str | None):
        raise damaged("options.order is not a list, or data.order_name is not a name")
    return _read_column(texts, "options.order")[0].labelled(Labels(name))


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
