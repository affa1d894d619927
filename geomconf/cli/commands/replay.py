"""`geomconf replay`."""

import typer

from geomconf.cli import flags
from geomconf.cli.terminal import progress


def replay(record: flags.Record) -> None:
    """Compute a saved result again, and compare it with its record.

    A record holds no notes. They are worked out again from its data, and printed.
    """
    from geomconf.files.records import storage as records
    from geomconf.regions.summary import abridged

    with progress("Computing"):
        loaded, differences = records.replay(record)
        results = loaded if isinstance(loaded, list) else [loaded]
        summaries = [] if differences else [each.summary() for each in results]
    if differences:
        print("The record differs from what its data give:")
        print(*abridged(differences, 20, "differences"), sep="\n")
        raise typer.Exit(1)
    print(*summaries, sep="\n\n")
    print("\nA record holds no notes: any above were worked out again from its data.")
    print("The record matches in every field.")
