"""Passes over a large table, shared between threads. NumPy works outside the GIL."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

BLOCK_ROWS = 1 << 16  # With fewer, the threads spend their time waiting for the GIL.
_MOST_THREADS = 2  # Each holds the arrays of a block, which count against the memory.


def in_threads(work: Callable[[Item], Answer], blocks: Sequence[Item]) -> Iterator[Answer]:
    """As `map`. One block starts no thread. An interrupt waits for a block, so each is short."""
    count = min(len(blocks), os.cpu_count() or 1, _MOST_THREADS)
    if count < 2:
        yield from map(work, blocks)
        return
    from concurrent.futures import ThreadPoolExecutor  # Small tables start sooner without it.

    with ThreadPoolExecutor(count) as pool:
        yield from pool.map(work, blocks)
