"""What the doubts look at: the columns as they were read, and their neighbours."""

from dataclasses import dataclass

from geomconf.exact.columns.column import Column
from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import quote
from geomconf.files.table.cells import tidy
from geomconf.files.table.guess.layout import Layout
from geomconf.files.table.options import Options
from geomconf.files.table.rows.body import Body


@dataclass(frozen=True)
class Evidence:
    layout: Layout
    body: Body
    options: Options
    chosen: dict[str, int]  # each role's place in the table
    columns: dict[str, Column]  # the values of each role that holds numbers
    keep: Array  # whether each row of the body is among those values

    def name(self, role: str) -> str:
        return quote(self.layout.label(self.chosen[role]))

    def first_cells(self, column: int) -> list[str]:
        return list(map(tidy, self.layout.cells(column)))

    @property
    def unused(self) -> list[int]:
        return [j for j in range(self.layout.width) if j not in self.chosen.values()]
