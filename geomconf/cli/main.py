"""The `geomconf` command. Its modules import the engine only once they run, to start quickly."""

import atexit
import gc
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Annotated, Any

import typer

import geomconf
from geomconf.cli.streams import WriteFailed, guarded_streams
from geomconf.cli.terminal import tell
from geomconf.exact.errors import GeomconfError, warn, warnings_to

COMMANDS = (
    "boundary quantile line trend compare levelset shelf-life calibrate inspect example "
    "replay checker verify stress coverage table papers"
).split()


def make_app(names: Sequence[str] = COMMANDS, all_flags: bool = True) -> typer.Typer:
    """Flags that follow from the methods' declarations load the engine, so they can be left out."""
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
        module = import_module(f"geomconf.cli.commands.{name.replace('-', '_')}")
        if all_flags and hasattr(module, "with_all_flags"):
            app.command(name)(module.with_all_flags())
        else:
            app.command(name)(getattr(module, name.replace("-", "_")))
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


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """Print each warning once, as a note. Those of other libraries too, such as a missing glyph."""
    told: set[str] = set()

    def note(message: Warning | str, *_: Any, **__: Any) -> None:
        if str(message) not in told:
            told.add(str(message))
            tell(f"Note: {message}")

    earlier, warnings.showwarning = warnings.showwarning, note
    try:
        with warnings_to(note):
            yield
    finally:
        warnings.showwarning = earlier


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        arguments = sys.argv[1:]
        # The process is ours and is short. Looking for cycles of garbage, above all as Python
        # exits, would take a third of a small command's time.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    with guarded_streams():
        try:
            _run(arguments)
        except WriteFailed as failure:
            if failure.reader_left:  # As `head` does. A shell gives this status to SIGPIPE.
                sys.exit(141)
            with suppress(WriteFailed):
                tell(f"Error: {failure}")
            sys.exit(2)
        except KeyboardInterrupt:
            sys.exit(130)


def _note_repeated_flags(parameters: Sequence[Any], arguments: list[str]) -> None:
    words = [word.partition("=")[0] for word in arguments]
    for each in parameters:
        takes_one = not (each.multiple or getattr(each, "is_flag", True))
        if takes_one and sum(word in each.opts for word in words) > 1:
            warn(f"{each.opts[0]} was given more than once, and only the last one counts.")


def _run(arguments: list[str]) -> None:
    named = [name for name in arguments[:1] if name in COMMANDS]  # The others cost time to build.
    try:
        with _warnings_as_notes():
            app = typer.main.get_command(make_app(named or COMMANDS, all_flags=bool(named)))
            for name in named:
                _note_repeated_flags(vars(app)["commands"][name].params, arguments)
            app(arguments, prog_name="geomconf")
    except GeomconfError as error:
        tell(f"Error: {error}")
        sys.exit(2)
    except MemoryError:
        tell("Error: There is not enough memory for this. Give fewer rows, or shorter numbers.")
        sys.exit(2)
    finally:
        sys.stdout.flush()
