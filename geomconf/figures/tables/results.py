"""A result's own vertices and sets, as rows of text."""

from typing import Any

from geomconf.exact.errors import InputError, one_of
from geomconf.exact.intervals import IntervalSet, piece_texts
from geomconf.exact.printing import Speller, decimal_text, plain_text, short_fraction
from geomconf.files.records.contents import method_of, sample_of
from geomconf.regions.summary import offset_digits, x_speller

_PARTS = {
    "boundary": ["vertices"],
    "line": ["sets", "vertices"],
    "direction": ["sets"],
    "levelset": ["sets"],
    "levelsets": ["sets"],
}


def result_rows(result: Any, part: str | None, digits: int) -> list[list[str]]:
    method, data = method_of(result), sample_of(result)
    if method not in _PARTS:
        raise InputError("A fit or a band alone has no vertices and no sets to tabulate.")
    part = _PARTS[method][0] if part is None else one_of("part", part, _PARTS[method])
    wide, spell = digits if data is None else offset_digits(data, digits), x_speller(data)
    x, y = (data.x.name or "x", data.y.name or "y") if data else ("x", "y")
    if method == "boundary":
        rows = [["intercept", "slope", "exact intercept", "exact slope", "rows"]]
        for vertex, touched in zip(result.region.vertices, result.vertex_rows, strict=True):
            exact = (short_fraction(value) or "" for value in vertex)
            counted = " ".join(str(row + 1) for row in touched)
            rows.append([*(decimal_text(value, wide) for value in vertex), *exact, counted])
        return rows
    if part == "vertices":
        rows = [["piece", "edge", x, y, f"exact {x}", f"exact {y}"]]
        for number, piece in enumerate(result.band.pieces, 1):
            for edge in piece:
                for a, b in edge.vertices:
                    exact = (short_fraction(value) or "" for value in (a, b))
                    near = spell(a, wide, "nearest"), decimal_text(b, wide)
                    rows.append([str(number), edge.side, *near, *exact])
        return rows
    if method in ("line", "direction"):
        sets = {"slopes": result.slopes} | (
            {"intercepts": result.intercepts()} if method == "line" else {}
        )
        found = [row for name in sets for row in _set_rows(name, sets[name], digits, decimal_text)]
        return [["set", "from", "to"], *found]
    rows = [[f"mean {y}", "set", f"{x} from", f"{x} to"]]
    for each in result if method == "levelsets" else [result]:
        claim = (
            f"at {'least' if each.direction == 'above' else 'most'} {plain_text(each.threshold)}"
        )
        for name in ("inner", "estimate", "outer"):
            rows += ([claim, *row] for row in _set_rows(name, getattr(each, name), digits, spell))
    return rows


def _set_rows(name: str, values: IntervalSet, digits: int, spell: Speller) -> list[list[str]]:
    ends = [piece_texts(piece, digits, name == "inner", spell) for piece in values]
    return [[name, *pair] for pair in ends or [("empty", "")]]
