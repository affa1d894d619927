"""A sample's rows, parted into groups by their labels."""

from collections.abc import Sequence

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.columns.label_column import LabelColumn, rows_by_code
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote


def split(sample: Sample, by: Sequence[LabelColumn]) -> list[Sample]:
    """A sample for each combination of labels, first seen first.

    Each column of `by` has a label for every row, the dropped ones too. A row with a blank label
    is in no group.
    """
    names = _distinct_names(by)
    labelled = np.flatnonzero(~unlabelled(by))
    codes = np.zeros(len(labelled), dtype=np.intp)
    for column in by:  # Numbered anew at each step, so the product stays small.
        pairs = codes * len(column.levels) + column.codes[labelled]
        codes = np.unique(pairs, return_inverse=True)[1]
    members = sorted((labelled[places] for places in rows_by_code(codes)), key=lambda rows: rows[0])
    parts = []
    for rows in members:
        labels = [column[int(rows[0])] for column in by]
        parts.append(sample.part(rows, dict(zip(names, labels, strict=True))))
    return parts


def unlabelled(by: Sequence[LabelColumn]) -> Array:
    """Whether each row lacks one of its labels."""
    found: Array = np.logical_or.reduce([column.is_blank() for column in by])
    return found


def _distinct_names(by: Sequence[LabelColumn]) -> list[str]:
    plain = ["group"] if len(by) == 1 else [f"group {place + 1}" for place in range(len(by))]
    names = [column.name or name for column, name in zip(by, plain, strict=True)]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"The groups are by {quote(name)} twice. Give each column once.")
    return names
