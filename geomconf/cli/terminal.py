"""Notes and progress, on standard error."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

PATIENCE = 2.0  # seconds of work before progress shows


def tell(message: str) -> None:
    sys.stdout.flush()
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Show a bar on a terminal if the work lasts. The function yielded counts finished steps."""
    done, bars = 0, list[Any]()

    def advance(steps: int) -> None:
        nonlocal done
        done += steps
        for bar in bars:
            bar.update(bar.task_ids[0], completed=done)

    def show() -> None:
        from rich import progress as parts
        from rich.console import Console

        count = [parts.MofNCompleteColumn(), parts.TimeRemainingColumn()] if total else []
        bar = parts.Progress(
            parts.TextColumn(title),
            parts.BarColumn(),
            *(count or [parts.TimeElapsedColumn()]),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        bar.add_task(title, total=total, completed=done)
        bar.start()
        bars.append(bar)

    timer = threading.Timer(PATIENCE, show)
    timer.daemon = True
    if sys.stderr.isatty():
        timer.start()
    try:
        yield advance
    finally:
        timer.cancel()
        if timer.ident is not None:
            timer.join()
        for bar in bars:
            bar.stop()
