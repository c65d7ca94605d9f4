"""The one way to declare a kind of data: how to draw it, how to batch it, and where simulation stops."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic

import numpy as np

from .catalogue import listed
from .simulation import DEFAULT_DRAWS
from .test import Batch, Data, Given, Test


def _unchanged(drawn: Any) -> Any:
    return drawn


@dataclass(frozen=True)
class Sampler(Generic[Batch]):
    """Draws samples under the null hypothesis.

    `draw(rows)` uses the generator, and so runs on one thread. `to_batch` finishes the work, and runs on any core.
    `width` is about how many doubles one sample takes, which sets the number of rows in a batch.
    """

    draw: Callable[[int], Any]
    width: int
    to_batch: Callable[[Any], Batch] = _unchanged


class Kind(ABC, Generic[Given, Batch, Data]):
    """All that the engine and the power lab need to know about one kind of data. Each has one instance."""

    name: ClassVar[str]
    """Its key in the catalogue and in links."""
    title: ClassVar[str]
    samples_called: ClassVar[str] = "simulated samples"
    """As in "None of 9,999 shuffles was as extreme"."""
    when_large: ClassVar[str] = ""
    """When `is_large` holds, in the words that open a note: "Above 4,096 flips"."""
    uses_tie_breaks: ClassVar[bool] = True
    """Whether data beyond a test's last draw is ranked by a tie-break p-value; see `SimulatedNull`."""
    cached_batteries: ClassVar[int] = 0
    """How many simulations to keep. They help only where different data sets have an equal `Given`."""

    @abstractmethod
    def given(self, data: Data, /) -> Given:
        """The null hypothesis for this data."""

    @abstractmethod
    def as_batch(self, data: Data, /) -> Batch:
        """The data as a batch of one sample."""

    @abstractmethod
    def sampler(self, given: Given, tests: Sequence[Test[Given, Batch, Data]], seed: int, /) -> Sampler[Batch]:
        """The same arguments must give the same samples."""

    def default_draws(self, given: Given, tests: Sequence[Test[Given, Batch, Data]], /) -> int:
        return DEFAULT_DRAWS

    def borderline_draws(self, given: Given, /) -> int | None:
        """More draws, for a second look at a p-value near 0.05. With None there is no second look."""
        return None

    def is_large(self, given: Given, /) -> bool:
        """Whether simulating all the tests together is too slow, so that Bonferroni's bound combines them instead."""
        return False

    def is_worth_caching(self, given: Given, /) -> bool:
        """The exact nulls of a large sample take too much memory to keep."""
        return self.cached_batteries > 0 and not self.is_large(given)

    def is_impossible(self, data: Data, /) -> bool:
        """Whether the null hypothesis cannot give this data at all, which settles the verdict."""
        return False

    def tests(self) -> tuple[Test[Given, Batch, Data], ...]:
        return listed(self.name)

    def tests_in_verdict(self, given: Given) -> tuple[Test[Given, Batch, Data], ...]:
        return tuple(test for test in self.tests() if test.weight(given) > 0)

    # The power lab runs a kind's tests on many samples from a source (see power/sources.py). It needs what follows.

    verdict_key: ClassVar[str | None] = "all"
    """What links call the whole verdict, which the lab offers beside the single tests."""
    verdict_title: ClassVar[str] = "All tests together"
    microseconds_per_value: ClassVar[float] = 1 / 25
    microseconds_per_cost: ClassVar[float] = 1 / 25
    """Rough times, for a value and for a unit of `Test.cost`. They decide which studies are too long to run."""

    @abstractmethod
    def standard_given(self, n: int, bias: float, /) -> Given:
        """The null hypothesis that all the lab's samples of size `n` share. Only coins have a `bias`."""

    @abstractmethod
    def samples_as_batch(self, samples: np.ndarray, given: Given, /) -> Batch:
        """A source's samples, one in each row, in the form that the tests take."""
