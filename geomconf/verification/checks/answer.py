"""What one key of a candidate stands for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from geomconf.exact.errors import InputError
from geomconf.verification.report import Ledger

Candidate: TypeAlias = Mapping[str, Any]  # by key, as `Answer.read` gave it


class Convention(NamedTuple):
    """Another way to define an answer, which other software follows on purpose."""

    name: str
    exact: Any  # the answer by that definition
    caution: str = ""
    # Whether the rest of a candidate agrees with it, where one number could match by chance.
    fits: Callable[[Candidate], bool] = lambda candidate: True


@dataclass(frozen=True)
class Answer(ABC):
    """An exact number, set or line, with its tolerance."""

    exact: Any
    # These two are called only for a value that differs. The commonest convention comes first.
    conventions: Callable[[], Iterable[Convention]] = field(default=tuple, kw_only=True)
    # Given that value, a sentence that says more about it, or "".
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

    def explains(self, key: str, candidate: Candidate) -> bool:
        """Whether the candidate's value is this one."""
        return not self.compare(key, candidate).findings

    def check(self, key: str, candidate: Candidate) -> Ledger:
        """As `compare`, with a convention told from a fault."""
        ledger = self.compare(key, candidate)
        if not ledger.findings:
            return ledger
        if convention := self._convention_followed(key, candidate):
            ledger.put_down_to(convention.name)
            ledger.explain(convention.caution)
        if self.remark is not None:
            ledger.explain(self.remark(candidate[key]))
        return ledger

    def _convention_followed(self, key: str, candidate: Candidate) -> Convention | None:
        with suppress(InputError):  # The remaining conventions do not exist for these data.
            for convention in self.conventions():
                other = replace(self, exact=convention.exact)
                if other.explains(key, candidate) and convention.fits(candidate):
                    return convention
        return None


# By key. Each is made on demand, since some take long or do not exist for few points.
Answers: TypeAlias = dict[str, Callable[[], Answer]]
