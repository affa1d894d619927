"""`geomconf replay`."""

import typer

from geomconf.cli import flags
from geomconf.cli.terminal import progress


def replay(record: flags.Record) -> None:
    """Compute a saved result again, and compare it with its record."""
    from geomconf.files.records import storage as records
    from geomconf.regions.summary import abridged

    with progress("Computing"):
        result, differences = records.replay(record)
        results = [] if differences else result if isinstance(result, list) else [result]
        summary = "\n\n".join(each.summary(notes=False) for each in results)
    if differences:
        print("The record differs from what its data give:")
        print(*abridged(differences, 20, "differences"), sep="\n")
        raise typer.Exit(1)
    print(f"{summary}\n\nThe record matches in every field.")
