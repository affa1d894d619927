"""The `geomconf` command. Its modules import the engine only once they run, to start quickly."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

import geomconf
from geomconf.cli.terminal import tell
from geomconf.exact.errors import GeomconfError

COMMANDS = "boundary line levelset replay verify stress coverage table papers".split()


def make_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        name="geomconf",
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_top)
    for name in names:
        app.command()(getattr(import_module(f"geomconf.cli.{name}"), name))
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print(f"geomconf {geomconf.__version__}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact confidence regions for a straight line.

    The exit status is 0, or 1 for a failed check, or 2 for bad input.
    """


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    tell(f"Note: {message}")


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    named = [name for name in arguments[:1] if name in COMMANDS]  # The others cost time to build.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", newline="\n")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _show_warning
            try:
                make_app(named or COMMANDS)(arguments, prog_name="geomconf")
            finally:
                sys.stdout.flush()
    except GeomconfError as error:
        tell(f"Error: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:  # The reader has left, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
