"""The first pass over a stream: an accumulator for each test."""

from collections.abc import Sequence
from typing import Any, Self

from ..result import Result
from .gaps import Rescan
from .kind import Plan, StreamTest
from .scale import Block
from .survey import Survey


class Tally:
    """A survey of the values, and the accumulator of each test that has one for this plan."""

    def __init__(self, tests: Sequence[StreamTest[Any]], plan: Plan) -> None:
        self.tests, self.plan, self.survey = tests, plan, Survey()
        self.weights = {test.name: test.weight(plan) for test in tests}
        self.parts = [part for test in tests if (part := test.accumulator(plan))]

    @property
    def n(self) -> int:
        return self.survey.n

    def update(self, block: Block) -> None:
        self.survey.update(block)
        for part in self.parts:
            part.update(block)

    def twin(self) -> "Tally":
        other = Tally(self.tests, self.plan)
        pairs = zip(self.parts, other.parts, strict=True)
        other.parts = [mine.twin() if hasattr(mine, "twin") else fresh for mine, fresh in pairs]
        return other

    def merge(self, other: Self) -> Self:
        self.survey.merge(other.survey)
        for mine, theirs in zip(self.parts, other.parts, strict=True):
            mine.merge(theirs)
        return self

    def results(self, rescan: Rescan | None = None) -> dict[str, Result]:
        """So far. Without `rescan`, tests that need a second pass are left out."""
        self.survey.check()
        return {result.name: result for part in self.parts if (result := part.result(self.survey, rescan))}
