"""Run a study's trials, here or on an executor, in bounded memory."""

from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from itertools import islice
from typing import NamedTuple

from geomconf.exact.errors import InputError
from geomconf.simulation.judges.base import Judge
from geomconf.simulation.model import stream

_BATCH_POINTS = 10_000  # drawn in one task
_WAITING_POINTS = 20_000_000  # in the tasks that an executor holds at a time


class Tally(NamedTuple):
    done: int
    covered: int
    refused: int


def run_trials(
    judge: Judge, repeats: int, seed: int, executor: Executor | None
) -> Generator[Tally, None, None]:
    """A tally for each batch, as it ends. Close the generator to cancel those that wait."""
    size = _BATCH_POINTS // judge.points + 1
    batches = (range(start, min(start + size, repeats)) for start in range(0, repeats, size))
    if executor is None:
        yield from (_tally(judge, seed, batch) for batch in batches)
        return
    room = max(_WAITING_POINTS // (size * judge.points), 8)
    waiting: set[Future[Tally]] = set()
    try:
        while True:  # Each turn ends a batch, and there are finitely many.
            for batch in islice(batches, room - len(waiting)):
                waiting.add(executor.submit(_tally, judge, seed, batch))
            if not waiting:
                return
            ended, waiting = wait(waiting, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in ended)
    finally:
        for future in waiting:
            future.cancel()


def _tally(judge: Judge, seed: int, batch: range) -> Tally:
    covered = refused = 0
    for index in batch:
        try:
            covered += judge.trial(stream(seed, index))
        except InputError:
            refused += 1
    return Tally(len(batch), covered, refused)
