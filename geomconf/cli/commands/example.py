"""`geomconf example`."""

from typing import Annotated, Any

import typer

from geomconf.cli.streams import write_data


def example(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME", help="wheat, nitrate, glucose, growth, potency or standards."
        ),
    ],
) -> None:
    """Print one of the manual's example tables, as CSV."""
    from geomconf import datasets

    chosen: Any = name.removesuffix(".csv")
    write_data(datasets.path(chosen).read_text(encoding="utf-8"))
