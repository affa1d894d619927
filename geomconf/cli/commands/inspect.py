"""`geomconf inspect`."""

from geomconf.cli import flags
from geomconf.cli.reading import Reading, with_reading


@with_reading
def inspect(reading: Reading, file: flags.File) -> None:
    """Show how a table would be read: each line's role, and each column's name and values.

    It works on files that the other commands refuse, and then says why they do.
    """
    from geomconf.files.table.inspection import inspect_table

    print(inspect_table(file, **reading.options()))
