"""Messages about groups, each said once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from geomconf.exact.columns import grouping
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import quote
from geomconf.exact.printing import printable
from geomconf.regions.summary import group_text

_NAMED = 8  # Past this many groups, a message counts the rest.


def unlabelled_notes(sample: Sample, by: Sequence[LabelColumn]) -> list[str]:
    rows = np.flatnonzero(grouping.unlabelled(by)).tolist() if by else []
    if not rows:
        return []
    names = " or ".join(printable(column.name or "label") for column in by)
    return [f"Rows with no {names} were dropped: {len(rows):,} ({sample.where(rows)})."]


def gathered(messages: Iterable[tuple[Mapping[str, str], Sequence[str]]]) -> list[str]:
    """Each message once, after the groups that it is about."""
    about: dict[str, list[Mapping[str, str]]] = {}
    for group, texts in messages:
        for text in texts:
            about.setdefault(text, []).append(group)
    return [f"{_groups_text(groups)}: {text}" for text, groups in about.items()]


def _groups_text(groups: list[Mapping[str, str]]) -> str:
    first, *others = groups[:_NAMED]
    if len(first) == 1:
        labels = (quote(label) for group in others for label in group.values())
        text = ", ".join([group_text(first), *labels])
    else:
        text = "; ".join(map(group_text, [first, *others]))
    return text if len(groups) <= _NAMED else f"{text} and {len(groups) - _NAMED:,} more"
