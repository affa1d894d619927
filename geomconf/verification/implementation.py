"""Calling the user's function on a case."""

import copy
import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError
from geomconf.verification.cases.case import Case
from geomconf.verification.methods.entry import Options
from geomconf.verification.program import NoAnswer


@dataclass(frozen=True)
class Function:
    """A function of x, y and those options that it has a parameter for."""

    function: Callable[..., Any]
    # The options that it was not told, each with up to two of the values that it had.
    untold: dict[str, set[str]] = field(default_factory=dict)

    def __call__(self, case: Case) -> Any:
        options = copy.deepcopy(self._options_taken(case))
        try:
            return self.function(np.array(case.x), np.array(case.y), **options)
        except (Exception, SystemExit) as error:
            first = (str(error).strip().splitlines() or [""])[0][:300]
            raise NoAnswer(f"it raised {type(error).__name__}: {first}") from None

    def _options_taken(self, case: Case) -> Options:
        try:
            signature = inspect.signature(self.function)
        except ValueError:  # A compiled function may not tell.
            return case.options
        taken = case.options
        if all(each.kind != each.VAR_KEYWORD for each in signature.parameters.values()):
            names = signature.parameters
            taken = {name: value for name, value in case.options.items() if name in names}
        try:
            signature.bind(case.x, case.y, **taken)
        except TypeError as error:
            call = ", ".join(["x", "y", *(f"{name}=..." for name in case.options)])
            raise InputError(f"The function cannot be called as f({call}): {error}.") from None
        for name in case.options.keys() - taken.keys():
            seen = self.untold.setdefault(name, set())
            if len(seen) < 2:
                seen.add(repr(case.options[name]))
        return taken

    @property
    def notes(self) -> list[str]:
        """On options that differ from case to case, and that the function cannot know."""
        names = sorted(name for name, values in self.untold.items() if len(values) > 1)
        if not names:
            return []
        return [
            f"The function has no parameter for {', '.join(names)}, which the cases vary. If its "
            f"answer depends on that, add one, or fix the value: options={{{names[0]!r}: ...}}."
        ]
