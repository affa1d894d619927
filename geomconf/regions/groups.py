"""`by_group`: one analysis for each group of rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from geomconf.exact.arguments import ColumnLike, Floats, FrameLike, Missing
from geomconf.exact.errors import GeomconfError, InputError, quote, warn
from geomconf.regions.group_notes import gathered
from geomconf.regions.group_tasks import GroupTask, group_tasks
from geomconf.regions.options import check_executor
from geomconf.regions.summary import Result

if TYPE_CHECKING:
    from concurrent.futures import Executor

Found = TypeVar("Found")
_MOST_CAUSES = 8  # that an error lists
_MOST_BATCHES = 256  # Enough to keep many workers busy, and few enough to send cheaply.


def by_group(
    method: Callable[..., Found],
    x: ColumnLike,
    y: ColumnLike,
    *,
    by: str | Sequence[str] | Iterable[Any],
    data: FrameLike | None = None,
    floats: Floats = "decimal",
    missing: Missing = "error",
    executor: Executor | None = None,
    **options: Any,
) -> dict[Any, Found]:
    """One analysis for each group of rows, such as each station or each batch.

    A group that cannot be analysed is left out, with a warning that says why. The coverage is for
    each group alone, and not for all of them together.

    Parameters
    ----------
    method : function
        One of the methods, such as `gc.trend_line`.
    x, y : list, array, Series, or a name in `data`
        The points of all groups.
    by : a name in `data`, a list of such names, or a label for each row
        What parts the rows. Labels are compared as text, so "1" and "01" are two groups.
    data : DataFrame or mapping, optional
        The table in which names are looked up.
    floats : {"decimal", "binary"}
        Whether a float means the decimal that it prints as, or its binary value.
    missing : {"error", "drop"}
        What to do about a row that lacks a value or a label.
    executor : concurrent.futures.Executor, optional
        Shares out the groups: a process pool, say, or Dask's `client.get_executor()`.
    **options
        The method's own. One that has a value for each row, such as `order`, is parted too.

    Returns
    -------
    dict
        Each group's result by its label, first seen first. With a list of names, a key is a tuple
        of labels. Each result has its labels as `group`.

    Examples
    --------
    >>> import geomconf as gc
    >>> table = {"well": list("AAAAABBBBB"), "year": [1, 2, 3, 4, 5] * 2}
    >>> table["iron"] = [3, 5, 6, 9, 11, 8, 7, 5, 4, 1]
    >>> fits = gc.by_group(gc.trend_line, "year", "iron", by="well", data=table)
    >>> print(fits["A"].slope, fits["B"].slope, fits["B"].group)
    2 -13/8 {'well': 'B'}
    """
    if not callable(method):
        raise InputError(f"method must be a function, such as gc.trend_line, not {quote(method)}.")
    check_executor(executor)
    if isinstance(method, partial):
        method, options = partial(method.func, *method.args), method.keywords | options

    tasks = group_tasks(method, x, y, by, options, data, floats=floats, missing=missing)
    found, failures = {}, []
    for task, outcome in zip(tasks, _outcomes(method, tasks, executor), strict=True):
        if isinstance(outcome, GeomconfError):
            failures.append((dict(task.x.labels.group), [str(outcome)]))
        else:
            found[task.key] = outcome
    causes = gathered(failures)
    if not found:
        raise InputError(" ".join(["No group could be analysed.", *causes[:_MOST_CAUSES]]))
    for cause in causes:
        warn(f"Left out {cause}")
    return found


def _outcomes(
    compute: Callable[..., Found], tasks: list[GroupTask], executor: Executor | None
) -> list[Found | GeomconfError]:
    if executor is None:
        return _attempts(compute, tasks, in_advance=False)
    size = len(tasks) // _MOST_BATCHES + 1
    futures = [
        executor.submit(_attempts, compute, tasks[start : start + size], True)
        for start in range(0, len(tasks), size)
    ]
    try:
        return [outcome for future in futures for outcome in future.result()]
    finally:
        for future in futures:
            future.cancel()


def _attempts(
    compute: Callable[..., Found], tasks: list[GroupTask], in_advance: bool
) -> list[Found | GeomconfError]:
    """Results put off their work. `in_advance` does that of the flat row now, in the worker."""
    outcomes: list[Found | GeomconfError] = []
    for task in tasks:
        try:
            found = compute(task.x, task.y, **task.keywords)
            if in_advance and isinstance(found, Result):
                found.to_dict()
        except GeomconfError as error:
            outcomes.append(error)
        else:
            outcomes.append(found)
    return outcomes
