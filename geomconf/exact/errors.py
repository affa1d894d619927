"""The exceptions, warnings, and the checks of an argument that every layer needs."""

import inspect
import os
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, Set
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import islice
from typing import Any

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_listener: ContextVar[Callable[[str], object] | None] = ContextVar("listener", default=None)


class GeomconfError(Exception):
    """The base of every error that geomconf raises on purpose.

    Examples
    --------
    >>> import geomconf as gc
    >>> issubclass(gc.InputError, gc.GeomconfError), issubclass(gc.Undecided, gc.GeomconfError)
    (True, True)
    """


class InputError(GeomconfError, ValueError):
    """Data, an option or a file that cannot be used. The message names the cause.

    Examples
    --------
    >>> import geomconf as gc
    >>> try:
    ...     gc.trend_line([1, 2, 3], [1, 2])
    ... except gc.InputError as error:
    ...     print(error)
    x has 3 values and y has 2. Give one y for each x.
    """


class Undecided(GeomconfError):
    """Two values agree up to the precision cap, and no exact test tells them apart.

    Only a comparison raises it. Printing, `float` and `hash` never do.

    Examples
    --------
    >>> import geomconf as gc
    >>> a, b, c = (gc.miss_probability("one-sided", df=5, angle=t, critical=2) for t in (1, 2, 3))
    >>> try:
    ...     a + c == 2 * b  # equal, but built in different ways
    ... except gc.Undecided:
    ...     print("too close to call")
    too close to call
    """


def quote(value: object) -> str:
    """The user's value as it may stand in a message: escaped, and short."""
    try:
        text = repr(value[:80] if isinstance(value, str) else value)
    except (ValueError, RecursionError):  # Too many digits or levels for Python to print.
        return f"a very large {type(value).__name__}"
    return text if len(text) <= 60 else text[:57] + "..."


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """`value`, if it is one of `choices`."""
    if isinstance(value, str) and value in choices:
        return value
    listed = ", ".join(map(repr, choices))
    raise InputError(f"{name} must be one of {listed}, not {quote(value)}.")


def to_tuple(value: Any, length: int, wanted: str) -> tuple[Any, ...]:
    """The items of an ordered collection of this length. `wanted` opens the error's message."""
    items: tuple[Any, ...] = ()
    if not isinstance(value, str | bytes | Mapping | Set):
        with suppress(TypeError):
            items = tuple(islice(value, length + 1))
    if len(items) != length:
        raise InputError(f"{wanted}, not {quote(value)}.")
    return items


def warn(message: str) -> None:
    """A UserWarning that points at the first caller outside this package."""
    if (listener := _listener.get()) is not None:
        listener(message)
        return
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


@contextmanager
def warnings_to(listener: Callable[[str], object]) -> Iterator[None]:
    """Hand this thread's `warn` messages to a function, and leave other threads alone."""
    earlier = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(earlier)
