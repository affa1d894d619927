"""What became of each simulated sample. It is kept, so that a test can replay a few of them."""

import json
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from docs.scripts.assumptions.case import Case

TABLE_FAMILIES = ("boundary", "quantile", "line", "trend", "comparison", "normal")
FAMILIES = (*TABLE_FAMILIES, "rules")
SAMPLES = 1000
_FOLDER = Path(__file__).with_name("saved")


class Outcome(NamedTuple):
    covered: bool
    noted: bool
    cured: bool

    @property
    def digit(self) -> str:
        """Its three answers, as the bits of one digit."""
        return str(int("".join("1" if answer else "0" for answer in self), 2))

    @classmethod
    def from_digit(cls, digit: str) -> "Outcome":
        return cls(*(bit == "1" for bit in f"{int(digit):03b}"))


Outcomes = dict[str, list[Outcome]]  # by the case's name; the place in the list is the seed


def cases_of(family: str) -> list[Case]:
    return list(import_module(f"docs.scripts.assumptions.{family}").cases())


def outcome(case: Case, seed: int) -> Outcome:
    sample = case.sample(seed)
    found = case.solve(*sample)
    cured = case.cured is not None and case.covers(case.cured(*sample))
    return Outcome(bool(case.covers(found)), bool(found.notes), bool(cured))


def simulate(family: str, samples: int) -> Outcomes:
    return {
        case.name: [outcome(case, seed) for seed in range(samples)] for case in cases_of(family)
    }


def save(family: str, outcomes: Outcomes) -> None:
    digits = {name: "".join(each.digit for each in listed) for name, listed in outcomes.items()}
    text = json.dumps(digits, ensure_ascii=False, indent=0) + "\n"
    (_FOLDER / f"{family}.json").write_text(text, encoding="utf-8")


def load(family: str) -> Outcomes:
    digits = json.loads((_FOLDER / f"{family}.json").read_text(encoding="utf-8"))
    return {name: list(map(Outcome.from_digit, text)) for name, text in digits.items()}
