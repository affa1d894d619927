"""The fault of one cell, before its line and column are known."""


class BadCell(Exception):
    """The cell at `index` of a column cannot be read. `reason` completes a sentence about it."""

    def __init__(self, index: int, reason: str, role: str | None = None) -> None:
        self.index, self.reason = index, reason
        self.role = role  # of its column, once that is known
