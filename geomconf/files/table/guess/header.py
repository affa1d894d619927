"""Which of the lines above the first row holds the names, and which hold units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomconf.files.table.cells import BLANK, SPOILT, TEXT, has_failed, is_rule, name_key
from geomconf.files.table.guess.names import Names, Naming, is_units
from geomconf.files.table.guess.shape import Seen
from geomconf.files.table.wording import header_flag


class Header(NamedTuple):
    seen: Seen
    names: list[str]
    doubt: str = ""
    is_tentative: bool = False  # a comment's words, which may be any remark


@dataclass(frozen=True)
class Search:
    naming: Naming
    widest: int  # the cells of the longest row

    def _usual_kinds(self, seen: Seen) -> str:
        return "".join(seen.kinds[j : j + 1] or BLANK for j in sorted(self.naming.shape.values))

    def names(self, seen: Seen) -> Names | None:
        """The line's names, if it could be a header without the user saying so."""
        shape, cells = self.naming.shape, seen.row.cells
        if seen.values if seen.is_remark else seen.values & shape.values:
            return None
        if is_rule(cells) or seen.is_announcement:
            return None
        worded = {j for j, kind in enumerate(seen.kinds) if kind in (TEXT, SPOILT)}
        worded -= {j for j in shape.values & worded if has_failed(cells[j])}
        is_over_values = len(worded & shape.values) >= shape.least
        is_whole = len(cells) == shape.cells and bool(worded & shape.values)
        if len(worded) < shape.least or not (is_over_values or is_whole or self._is_spaced):
            return None
        if self._is_spaced and len(cells) == shape.cells and not worded & shape.values:
            return None
        return self.naming.fit(seen, self.widest)

    @property
    def _is_spaced(self) -> bool:
        return self.naming.delimiter == " "

    def has_wanted(self, names: Sequence[str]) -> bool:
        wanted = self.naming.wanted
        return bool(wanted) and wanted <= set(map(name_key, names))

    def header(self, above: Sequence[Seen]) -> Header | None:
        """The line that the user's names pick, or else the nearest that is not units."""
        start = max((i + 1 for i, seen in enumerate(above) if seen.is_announcement), default=0)
        above = above[start:]
        found = {i: names for i, seen in enumerate(above) if (names := self.names(seen))}
        for i in reversed(found):
            if self.has_wanted(found[i].names):
                return Header(above[i], *found[i])
        plain = {i: names for i, names in found.items() if not above[i].is_remark}
        if plain and not self._ends_titles(above, found, max(plain)):
            return self._plain_header(above, plain)
        return self._commented_header(above, {i: n for i, n in found.items() if i not in plain})

    def _ends_titles(self, above: Sequence[Seen], found: dict[int, Names], index: int) -> bool:
        """Whether prose follows this line, and then a comment that names the columns."""
        between = (seen for seen in above[index + 1 : max(found)] if not seen.is_remark)
        return any(set(seen.kinds) == {TEXT} and not is_units(seen) for seen in between)

    def _plain_header(self, above: Sequence[Seen], found: dict[int, Names]) -> Header:
        # Cells like "2.5 mV" are bad data under a header, and names only where there is no other.
        clean = [
            i
            for i in found
            if TEXT in self._usual_kinds(above[i]) or self._is_spaced_name(i, above)
        ]
        index = max(found)
        if clean and not _follows_blank(above, index):
            index = max(clean)
        index = self._above_units(above, found, index)
        seen, (names, doubt) = above[index], found[index]
        if index not in clean:
            doubt = (
                f"Line {seen.line} was taken for the header, though its cells begin with numbers. "
                f"If it is a row of data, correct it. To confirm it, give {header_flag(seen.line)}."
            )
        elif index - 1 in found and self._is_rival(above[index - 1], seen):
            upper = above[index - 1].line
            doubt = (
                f"Line {seen.line} was taken for the header, and line {upper} for a title. "
                f"If line {upper} holds the names, give {header_flag(upper)}."
            )
        return Header(seen, names, doubt)

    def _is_spaced_name(self, index: int, above: Sequence[Seen]) -> bool:
        return self._is_spaced and SPOILT not in above[index].kinds

    def _is_rival(self, upper: Seen, lower: Seen) -> bool:
        """Whether the line just above reads as a header too, and not as prose or a setting."""
        cells = upper.row.cells
        is_prose = any(len(cell.split()) > 2 or ":" in cell or "=" in cell for cell in cells)
        is_alike = len(cells) == len(lower.row.cells) and upper.kinds == lower.kinds
        return upper.row.end + 1 == lower.line and is_alike and not (is_prose or self._is_spaced)

    def _above_units(self, above: Sequence[Seen], found: dict[int, Names], index: int) -> int:
        """The nearest line of names that is no row of units under another such line."""
        top = index
        for upper in reversed(range(index)):
            if not is_units(above[upper + 1], above[upper], all_known=True):
                break
            names = found.get(upper)
            if names and not names.doubt and len(names.names) == len(found[index].names):
                top = upper
        return top

    def _commented_header(self, above: Sequence[Seen], found: dict[int, Names]) -> Header | None:
        if not found:
            return None
        index = self._above_units(above, found, max(found))
        is_last = all(is_rule(s.row.cells) or is_units(s) for s in above[index + 1 :])
        if not self._is_spaced and all(seen.is_remark for seen in above[:index]):
            return Header(above[index], *found[index])
        return Header(above[index], *found[index], is_tentative=True) if is_last else None

    def units(self, header: Seen, below: Sequence[Seen], notes: list[str]) -> Iterator[Seen]:
        """The rows of units among those that lie between the header and the first full row."""
        upper = header
        for seen in below:
            if seen.is_remark:
                continue
            if not (is_units(seen, upper) or seen.is_announcement or _names_index(header, seen)):
                kinds = self._usual_kinds(seen)
                if seen.values or TEXT not in kinds or BLANK in kinds or SPOILT in kinds:
                    return
                if len(seen.kinds) != len(header.kinds):
                    return
                notes.append(
                    f"Line {seen.line} holds no number, and was taken for a row of units. If it "
                    "is a row of data, correct it."
                )
            upper = seen
            yield seen


def _follows_blank(above: Sequence[Seen], index: int) -> bool:
    return index > 0 and above[index - 1].row.end + 1 < above[index].line


def _names_index(header: Seen, seen: Seen) -> bool:
    """Whether the line is pandas' own for the name of an index, under a header that has none."""
    is_unnamed = header.row.text[:1] == " " and seen.row.text[:1] not in ("", " ")
    return is_unnamed and seen.kinds == TEXT and header.row.end + 1 == seen.line
