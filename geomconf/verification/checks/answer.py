"""What one key of a candidate stands for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from geomconf.verification.report import Ledger

Candidate: TypeAlias = Mapping[str, Any]  # by key, as `Answer.read` gave it


@dataclass(frozen=True)
class Answer(ABC):
    """An exact number, set or line, with its tolerance."""

    exact: Any
    # Given a wrong value, a sentence that says more about it, or "".
    remark: Callable[[Any], str] | None = field(default=None, kw_only=True)

    @abstractmethod
    def read(self, value: object, key: str) -> Any:
        """The candidate's value, in exact numbers. InputError if it has another form."""

    @abstractmethod
    def compare(self, key: str, candidate: Candidate) -> Ledger:
        """How the candidate's value differs from this one."""

    @abstractmethod
    def rounded(self) -> Any:
        """This answer as a candidate would hold it, in the nearest doubles."""

    def check(self, key: str, candidate: Candidate) -> Ledger:
        ledger = self.compare(key, candidate)
        if ledger.findings and self.remark is not None:
            ledger.explain(self.remark(candidate[key]))
        return ledger


# By key. Each is made on demand, since some take long or do not exist for few points.
Answers: TypeAlias = dict[str, Callable[[], Answer]]
