"""What a study asks of a method."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any, NamedTuple

from numpy.random import Generator

from geomconf.exact.columns.sample import Sample
from geomconf.exact.real import Number
from geomconf.simulation.model import Model


class StudyOption(NamedTuple):
    """An option that the study adds to the method's, or to which it gives another meaning."""

    name: str
    metavar: str | None  # the flag's value, as its help shows it; None for a switch
    help: str


class Judge(ABC):
    """It is built on error-free data, which checks the options and fixes all that hangs on x."""

    # The keywords that it takes, each also a flag of `geomconf coverage`. A plain name is an option
    # of the method's declaration and a flag of its command, with the same meaning.
    options: tuple[str | StudyOption, ...]
    errors = "normal"  # the method's own law
    model: Model
    nominal: Number
    # How the true coverage stands to `nominal`: "exactly", "at least", or None with no promise.
    promise: str | None
    remarks: tuple[str, ...] = ()  # for the summary: what is judged, where that is not plain

    @abstractmethod
    def __init__(self, model: Model, /, **options: Any) -> None: ...

    @classmethod
    def option_names(cls) -> list[str]:
        return [each if isinstance(each, str) else each.name for each in cls.options]

    @staticmethod
    def x_scale(scale: Fraction, slope: Fraction) -> Fraction:
        """The default size of the errors in x."""
        return Fraction(0)

    @property
    def points(self) -> int:
        """How many one trial draws."""
        return len(self.model.x)

    @abstractmethod
    def trial(self, random: Generator) -> bool:
        """Whether a new sample's region holds the truth; InputError if the method refuses it."""


class SampleJudge(Judge):
    """A judge that needs nothing but the sample."""

    def trial(self, random: Generator) -> bool:
        return self.covers(self.model.draw(random))

    @abstractmethod
    def covers(self, sample: Sample) -> bool: ...


def promise_of(
    holds: bool, model: Model, resolution: Fraction, x_resolution: Fraction = Fraction(0)
) -> str | None:
    """For a method whose coverage is exact on unrounded data, if its other assumptions hold."""
    if not holds or resolution < model.rounding or x_resolution < model.x_rounding:
        return None
    return "at least" if resolution or x_resolution else "exactly"
