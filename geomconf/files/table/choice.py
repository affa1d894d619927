"""Which columns are x and y, and the further ones that were named."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.files.table.cells import name_key, tidy
from geomconf.files.table.date_parts import arrange, part_role
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.options import Options, Wanted
from geomconf.files.table.values.advice import spoilt_value
from geomconf.files.table.values.date_cells import looks_like_time, looks_like_worded_time
from geomconf.files.table.wording import CHOOSE, names_text

_INDEX_NAMES = ("", "Unnamed: 0")  # R's and pandas' index has no name.


def choose_columns(layout: Layout, options: Options, needs_y: bool) -> dict[str, int]:
    """The column of x, of y if it is needed or named, and of each other role that was given.

    Where x joins several columns, it stands for the first, and the others have `part_role`s.
    """
    given = {role: name for role, name in options.columns.items() if name is not None}
    absent = [role for role, wanted in options.further.items() if _is_absent(layout, wanted)]
    chosen = {r: _find_column(layout, name) for r, name in given.items() if r not in absent}
    of_text = [role for role in chosen if options.holds_text(role)]
    parts = _parts_of_x(layout, options)
    pairs = [("x", "y"), *product("xy", of_text)]
    if parts:  # The months in x may well be the seasons too.
        pairs = [*product(parts, ["y"]), *product("y", of_text)]
    chosen |= parts
    for one, other in pairs:
        if one in chosen and chosen[one] == chosen.get(other):
            name = quote(layout.label(chosen[one]))
            raise InputError(f"{one} and {other} are both {name}. Choose two columns.")
    open_roles = [role for role in ("x", "y") if role not in chosen]
    if not needs_y and "x" in chosen:
        open_roles = []
    if open_roles:
        free = _free_columns(layout, chosen, len(open_roles), options)
        if not needs_y and len(free) == 1:
            open_roles = ["x"]
        chosen |= _assign(layout, open_roles, free, options)
    roles = ("x", "y") if needs_y or "y" in given else ("x",)
    return {role: chosen[role] for role in (*roles, *parts, *options.further) if role in chosen}


def has_column(layout: Layout, name: Any) -> bool:
    return name_key(str(name)) in {name_key(layout.label(j)) for j in range(layout.width)}


def _is_absent(layout: Layout, wanted: Wanted) -> bool:
    """Whether a name that need not be a column's is none."""
    return wanted.may_be_absent and not has_column(layout, wanted.name)


def _parts_of_x(layout: Layout, options: Options) -> dict[str, int]:
    if not options.x_parts:
        return {}
    # Between spaces, a date and its time are one cell already.
    if has_column(layout, whole := " ".join(map(str, options.x_parts))):
        return {"x": _find_column(layout, whole)}
    columns = [_find_column(layout, name) for name in options.x_parts]
    (_, first), *others = arrange(layout, columns, options.date_format).items()
    return {"x": first} | {part_role(part): column for part, column in others}


def _free_columns(
    layout: Layout, chosen: dict[str, int], needed: int, options: Options
) -> list[int]:
    free = [j for j in layout.numeric if j not in chosen.values()]
    if len(free) < needed:  # Then a further column of numbers, such as an order, is x itself.
        others = [
            j
            for role, j in chosen.items()
            if role not in options.further or options.holds_text(role)
        ]
        free = [j for j in layout.numeric if j not in others]
    named = [j for j, name in enumerate(layout.names) if name not in _INDEX_NAMES]
    return [j for j in free if j >= named[0]] if named and len(free) > needed else free


def _assign(
    layout: Layout, roles: Sequence[str], free: Sequence[int], options: Options
) -> dict[str, int]:
    if len(free) > len(roles):
        listed = names_text(map(layout.label, layout.numeric))
        raise InputError(f"More than two columns hold numbers: {listed}. Choose two {CHOOSE}.")
    if len(free) < len(roles):
        listed = names_text(map(layout.label, layout.numeric)) or "none"
        raise InputError(
            f"Fewer than two columns hold numbers for x and y: {listed}. Choose two {CHOOSE}; "
            f"`geomconf inspect FILE` shows what each holds.{_spoilt_column(layout)}"
        )
    if len(roles) == 2:
        times = [holds_times(layout.cells(j), options.date_format) for j in free]
        if times == [False, True] or [name_key(layout.label(j)) for j in free] == ["y", "x"]:
            free = free[::-1]
    return dict(zip(roles, free, strict=True))


def _spoilt_column(layout: Layout) -> str:
    """A sentence on the first column of text that is meant to hold values."""
    for j in range(layout.width):
        cells = [tidy(cell) for cell in layout.cells(j)] if j not in layout.numeric else []
        spoilt = [cell for cell in cells if spoilt_value(cell)]
        if 2 * len(spoilt) > len(cells):
            return f" In {quote(layout.label(j))}, {quote(spoilt[0])} {spoilt_value(spoilt[0])}."
    return ""


def holds_times(cells: Sequence[str], date_format: str | None) -> bool:
    """Whether most of the cells are dates or lengths of time."""
    found = (looks_like_time(c, date_format) or looks_like_worded_time(c) for c in map(tidy, cells))
    return 2 * sum(found) > len(cells)


def _find_column(layout: Layout, name: Any) -> int:
    if isinstance(name, str):
        same = [j for j, each in enumerate(layout.names) if each == name]
        key = name_key(name)
        same = same or [j for j in range(layout.width) if name_key(layout.label(j)) == key]
        # Wide tables repeat their first column at the right edge.
        if any(layout.cells(j) != layout.cells(same[0]) or not name for j in same[1:]):
            raise InputError(
                f"Columns {same[0] + 1} and {same[1] + 1} are both called {quote(name)}. "
                f"Give one's number {CHOOSE}."
            )
        if same:
            return same[0]
        number = key.removeprefix("column ")
        if number.isdecimal() and len(number) < 9 and 1 <= int(number) <= layout.width:
            return int(number) - 1
    elif isinstance(name, int | np.integer) and type(name) is not bool and 0 <= name < layout.width:
        return int(name)
    listed = names_text(map(layout.label, range(layout.width)))
    cure = " If its name is on another line, give --header LINE (in Python, header=)."
    if not isinstance(name, str):
        cure = " In Python an int counts them from 0, and a name is text."
    elif layout.header is not None and not layout.roles.keys() - {layout.header.seen.line}:
        cure = ""
    raise InputError(f"There is no column {quote(name)}. The columns are {listed}.{cure}")
