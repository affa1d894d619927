"""Several unknown samples in one run of `geomconf calibrate`. Each is a group of its own."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from geomconf.cli.analysis import Shared
from geomconf.cli.terminal import tell
from geomconf.exact.columns.column import Column
from geomconf.exact.columns.grouping import split
from geomconf.exact.columns.label_column import LabelColumn
from geomconf.exact.columns.logarithms import log10
from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote, warn
from geomconf.exact.grid import round_digits
from geomconf.exact.rational import to_fraction
from geomconf.files.table.cells import name_key
from geomconf.files.table.options import Wanted
from geomconf.files.table.reader import Table, column_names, read_table
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import calibrate
from geomconf.regions.normal.shelf.f_law import f_tail
from geomconf.regions.normal.weights import RULES
from geomconf.regions.summary import dropped_notes, group_text

Labels = tuple[str, ...]
_SCATTER_LEVEL = Fraction(1, 1000)
_LABEL_NAMES = ("sample", "label", "id", "name")
# The flags that say how both tables were saved. The others choose parts of the standards' table.
_SHARED_READING = ("decimal", "encoding", "missing", "na_values", "totals", "ignore_marks")


class _Unknown(NamedTuple):
    line: Labels | None  # its labels under --by; None to read it off every line
    label: str
    readings: Column
    options: dict[str, Any]  # the others of `calibrate` that are its own


class Unknowns:
    """Those of a repeated --signal, which are numbered from 1, or those of --samples."""

    def __init__(
        self, shared: Shared, signals: Sequence[str], path: str | None, weights: str | None
    ) -> None:
        self._shared, self._signals, self._path, self._weights = shared, signals, path, weights
        self._by_group: dict[Labels, _Unknown] = {}

    def parts(self, table: Table) -> list[Sample]:
        """The standards once for each unknown, with its label as their group."""
        if self._path is None:
            unknowns = [
                _Unknown(None, str(place), Column.from_fractions([to_fraction(each, "signal")]), {})
                for place, each in enumerate(self._signals, 1)
            ]
        else:
            unknowns = self._read(self._path, table)
        lines = split(table.sample, table.by) if table.by else [table.sample]
        standards = {_labels(each): each for each in lines}
        found = []
        for unknown in unknowns:
            for line in standards if unknown.line is None else [unknown.line]:
                if line not in standards:
                    raise InputError(
                        f"The sample {quote(unknown.label)} is of {', '.join(map(quote, line))}, "
                        "which has no standards."
                    )
                sample = standards[line]
                group = dict(sample.x.labels.group)
                group["unknown" if "sample" in group else "sample"] = unknown.label
                found.append(sample.part(np.arange(len(sample) + len(sample.dropped)), group))
                self._by_group[tuple(group.values())] = unknown
        return found

    def calibrate(self, x: Column, y: Column, **options: Any) -> Calibration:
        unknown = self._by_group[_labels(Sample(x, y))]
        readings = log10(unknown.readings) if y.labels.logarithms else unknown.readings
        found = calibrate(x, y, signal=readings.mean, **options | unknown.options)
        if _scatter_too_much(readings, found):
            warn(
                "Its readings scatter far more than the standards do. If they are no replicates, "
                "but differ in analyte or dilution, give each a label of its own, or use --by."
            )
        return found

    def _read(self, path: str, standards: Table) -> list[_Unknown]:
        if path == "-":
            raise InputError("--samples needs a file. Only the standards can be standard input.")
        given = self._shared.options()
        reading = {name: given[name] for name in _SHARED_READING if name in given}
        by = list(self._shared.by or ())
        try:
            names = column_names(path, **reading)
            weights = _find(names, [self._weights]) if standards.sample.further else None
            signal, label = _choose(names, standards.sample.y.name, [*by, weights])
            further = {} if weights is None else {"weight": Wanted(weights, "column")}
            labelled = [*by, *([] if label is None else [label])]
            table = read_table(path, further, labelled, needs_y=False, x=signal, **reading)
            _check_guess(table, signal, label, standards.sample.y.name)
            if label is None:
                rows = len(table.sample) + len(table.sample.dropped)
                table.by.append(LabelColumn.of(range(1, rows + 1)))
            return _unknowns_of(table)
        except InputError as error:
            raise InputError(f"In --samples {quote(path)}: {error}") from None


def _labels(sample: Sample) -> Labels:
    return tuple(label for _, label in sample.x.labels.group)


def _find(names: Sequence[str], wanted: Sequence[str | None]) -> str | None:
    keys = {name_key(name): name for name in names}
    return next((keys[name_key(each)] for each in wanted if each and name_key(each) in keys), None)


def _choose(
    names: Sequence[str], y_name: str | None, taken: Sequence[str | None]
) -> tuple[str, str | None]:
    """The column of the signals, and that of the labels if there is one."""
    free = [name for name in names if _find([name], taken) is None]
    signal, label = _find(free, [y_name, "signal"]), _find(free, _LABEL_NAMES)
    others = [name for name in free if name not in (signal, label)]
    if signal is None and (len(others) == 1 or (label is None and len(others) == 2)):
        signal = others.pop()
    if label is None and len(others) == 1:
        label = others.pop()
    if signal is None or (label is None and others):
        raise InputError(
            f"It needs a column of signals, named {quote(y_name or 'signal')}, and one of labels, "
            f"named 'sample'. Its columns are {', '.join(map(quote, names[:12]))}."
        )
    return signal, label


def _check_guess(table: Table, signal: str, label: str | None, y_name: str | None) -> None:
    """Numbers are taken for labels only if they are whole, and the signals are known by name."""
    is_signal_named = _find([signal], [y_name, "signal"]) is not None
    if label is None or _find([label], [*_LABEL_NAMES, "vial", "tube"]) is not None:
        return
    labels = [each for each in table.by[-1].levels if each]
    if all(re.fullmatch(r"[-+]?[\d.,]+", each) for each in labels):
        if not is_signal_named or not all(map(str.isdecimal, labels)):
            raise InputError(
                f"Both {quote(signal)} and {quote(label)} hold numbers, so either may be readings. "
                f"Give one reading to a row, in a column named {quote(y_name or 'signal')}, and "
                "name the column of labels 'sample'."
            )
        warn(f"In --samples, rows with the same {quote(label)} were taken for one sample.")


def _scatter_too_much(readings: Column, found: Calibration) -> bool:
    """The F test of their variance against what the line expects of one reading there."""
    fit, count = found.fit, len(readings)
    expected = fit.variance / (found.weight or 1)
    if isinstance(fit.weights, str):
        expected *= abs(found.estimate) ** RULES[fit.weights]
    if count < 2 or not expected:
        return False
    variance = sum((each - readings.mean) ** 2 for each in readings) / Fraction(count - 1)
    ratio = round_digits(variance / expected, 6, "down")
    return ratio > 1 and f_tail(ratio, count - 1, fit.df) < _SCATTER_LEVEL


def _unknowns_of(table: Table) -> list[_Unknown]:
    """Each label's readings, with their count and their weight."""
    readings = table.sample
    for note in dropped_notes(readings):
        tell(f"Note: In --samples, {note}")
    found = []
    for part in split(readings, table.by):
        if not len(part):
            continue
        options: dict[str, Any] = {"replicates": len(part)}
        if (weights := part.column("weight")) is not None:
            options["weight"] = _one_weight(part, weights)
        *line, label = _labels(part)
        found.append(_Unknown(tuple(line), label, part.x, options))
    return found


def _one_weight(part: Sample, weights: Column) -> Fraction:
    least, greatest = weights.range
    if least != greatest:
        raise InputError(
            f"The readings of {group_text(dict(part.x.labels.group))} have different weights. "
            "Replicates are of one sample, so give them one weight."
        )
    return least
