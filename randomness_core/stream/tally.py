"""The first pass over a stream: an accumulator for each test."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from ..engine.test import Test
from ..result import Result
from .gaps import Rescan
from .scale import Block, Scale
from .survey import Survey


@dataclass(frozen=True)
class Plan:
    """What a test of streams is given. `length` is a guess, or None if there can be no second pass."""

    scale: Scale
    chunk_size: int
    length: float | None = None


class Tally:
    """A test's accumulator also has `result(survey, rescan)`. Either may be None, to leave the test out."""

    def __init__(self, tests: Sequence[Test], plan: Plan) -> None:
        self.tests, self.plan, self.survey = tests, plan, Survey()
        self.weights = {test.name: test.weight(plan) for test in tests}
        self.parts = [part for test in tests if (part := test.accumulator(plan))]

    @property
    def n(self) -> int:
        return self.survey.n

    def update(self, block: Block) -> None:
        for part in (self.survey, *self.parts):
            part.update(block)

    def twin(self) -> "Tally":
        other = Tally(self.tests, self.plan)
        pairs = zip(self.parts, other.parts, strict=True)
        other.parts = [mine.twin() if hasattr(mine, "twin") else fresh for mine, fresh in pairs]
        return other

    def merge(self, other: Self) -> Self:
        for mine, theirs in zip((self.survey, *self.parts), (other.survey, *other.parts), strict=True):
            mine.merge(theirs)
        return self

    def results(self, rescan: Rescan | None = None) -> dict[str, Result]:
        """So far. Without `rescan`, tests that need a second pass are left out."""
        self.survey.check()
        return {result.name: result for part in self.parts if (result := part.result(self.survey, rescan))}
