"""The one way to declare a test. docs/architecture.md goes through the steps."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from ..notes import About, Note, Notes
from ..result import Lesson, Result, detail_fields, note_fields
from .nulls.evidence import Alternative, Evidence, Null, check_alternative, floor_note

Given = TypeVar("Given")
"""The null hypothesis, with the size of the data: for flips, their number and the coin's bias."""
Batch = TypeVar("Batch")
"""Many samples at once, real or simulated: for flips, an array with a sequence in each row."""
Data = TypeVar("Data")
"""The user's own sample, with all that is needed to describe it in words."""


@dataclass(frozen=True)
class Explanation:
    """What a test says about one sample. The p-value is not here, since only the engine gives that."""

    summary: str
    """A sentence in the data's own numbers."""
    notes: Notes = ()
    details: object = None
    """A dataclass of material for charts."""
    effect: str = ""
    """A sentence on the size of the departure, if the test has its own measure of it."""
    unsuitable: str = ""
    """Why the test does not suit this data, if it does not. The verdict then leaves it out."""
    statistic: float | None = None
    observed: Any = None
    expected: Any = None
    """Set any of these three if the summary speaks of something other than the statistic that was tested."""


@dataclass(frozen=True)
class Shortcut(Generic[Given]):
    """Says that a test's null distribution is that of a smaller sample, multiplied by `factor`."""

    smaller: Given
    factor: float = 1.0
    notes: Notes = ()


@dataclass(frozen=True)
class Test(ABC, Generic[Given, Batch, Data]):
    """An instance is a test with its options. Subclass the base of your kind of data, such as `CoinTest`.

    A test needs `name`, `lesson`, `statistics` and `explain`. With only those, it is simulated on samples of the data's
    own size, which is right at any size. The other methods make it quicker, or change its part in the verdict.
    """

    name: ClassVar[str]
    lesson: ClassVar[Lesson]
    is_set_apart: ClassVar[bool] = False
    """For a slow test with a null of its own: it joins the verdict by Bonferroni's bound, and is never simulated."""
    alternative: Alternative = "greater"

    def __post_init__(self) -> None:
        check_alternative(self.alternative)

    @abstractmethod
    def statistics(self, batch: Batch, given: Given, /) -> np.ndarray:
        """One for each sample in the batch; or a row of several, of which the most significant is used."""

    @abstractmethod
    def explain(self, data: Data, evidence: Evidence, /) -> Explanation:
        """Put what the test saw into words."""

    def null(self, given: Given, /) -> Null | None:
        """The statistic's exact or asymptotic distribution. With None, it is simulated."""
        return None

    def shortcut(self, given: Given, /) -> Shortcut[Given] | None:
        """How to simulate the null of a large sample more cheaply. It is asked only above the kind's size limit."""
        return None

    def bound(self, data: Data, statistic: float, /) -> tuple[float, str] | None:
        """An upper bound on the p-value, and its name. It is asked only if no simulated sample was as extreme."""
        return None

    def weight(self, given: Given, /) -> float:
        """Its share of the verdict's false alarms, relative to the other tests. At 0 it is left out."""
        return 1.0

    def cost(self, given: Given, /) -> float:
        """The time that one sample's statistic takes, as a number of simulated normal values. Only slow tests say."""
        return 0.0

    def variants(self) -> "dict[str, tuple[str, Test[Given, Batch, Data]]]":
        """The forms that Explore offers: a title and a test, under the name that links use."""
        return {self.name: (self.lesson.full_title, self)}

    def result(self, data: Data, evidence: Evidence, seed: int | None = None) -> Result:
        return build_result(self.name, self.lesson, evidence, self.explain(data, evidence), seed)


def build_result(
    name: str, lesson: Lesson, evidence: Evidence, explanation: Explanation, seed: int | None = None
) -> Result:
    """Every `Result` is made here."""
    notes: list[Note] = []
    if explanation.unsuitable:
        notes.append(Note(About.UNSUITABLE_TEST, explanation.unsuitable))
    notes += explanation.notes
    notes += evidence.notes
    if evidence.at_floor and evidence.draws:
        notes.append(floor_note(evidence.draws, bound_name=evidence.bound_name))

    statistic = evidence.statistic if explanation.statistic is None else explanation.statistic
    return Result(
        name=name,
        statistic=statistic,
        pvalue=evidence.pvalue,
        method=evidence.method,
        summary=explanation.summary,
        observed=statistic if explanation.observed is None else explanation.observed,
        expected=evidence.expected if explanation.expected is None else explanation.expected,
        null=evidence.distribution,
        draws=evidence.draws,
        seed=seed if evidence.draws else None,
        is_upper_bound=evidence.at_floor,
        lesson=lesson,
        in_verdict=not explanation.unsuitable,
        effect=explanation.effect,
        **note_fields(notes),
        **detail_fields(explanation.details),
    )
