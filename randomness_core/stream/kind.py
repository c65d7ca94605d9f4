"""A stream too long for memory, as a kind of data. Each test gathers its evidence a block at a time."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol, cast

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..distributions.reference import STANDARD_UNIFORM
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.test import Data, Test
from ..result import Result
from .gaps import Rescan
from .scale import Block, Scale
from .survey import Survey

_LAB_CHUNKS = 5


@dataclass(frozen=True)
class Plan:
    """What a test of streams is given. `length` is a guess, or None if there can be no second pass."""

    scale: Scale
    chunk_size: int
    length: float | None = None


class Gatherer(Protocol):
    """One test's evidence so far. It is an `Accumulator`, so blocks may come in any order and on any thread."""

    def update(self, block: Block) -> None: ...

    def merge(self, other: Any) -> Any: ...

    def result(self, survey: Survey, rescan: Rescan | None, /) -> Result | None:
        """None leaves the test out, as when it needs a second pass and there is no `rescan`."""


class StreamTest(Test[Plan, Floats, Data]):
    """The verdict comes from its `accumulator`, which must bring a null that holds at any length.

    `statistics` serves the power lab only. Its batch has a short stream in each row, on the probability scale.
    """

    @abstractmethod
    def accumulator(self, plan: Plan, /) -> Gatherer | None:
        """None leaves the test out of this stream's verdict."""


class Stream(Kind[Plan, Floats, Any]):
    name = "stream"
    title = "A stream"
    when_large = "In a stream"
    microseconds_per_value = 1 / 15

    def given(self, data: object) -> Plan:
        raise NotImplementedError("A stream is never all at hand. See `report_on`.")

    def as_batch(self, data: object) -> Floats:
        raise NotImplementedError("A stream is never all at hand. See `report_on`.")

    def sampler(self, plan: Plan, tests: Sequence[object], seed: int) -> Sampler[Floats]:
        rng, n = stream(seed, "stream null"), int(plan.length or 0)
        return Sampler(lambda rows: rng.random((rows, n)), width=n)

    def is_large(self, plan: Plan) -> bool:
        return True

    def standard_given(self, n: int, bias: float) -> Plan:
        uniform = Scale.of(np.linspace(0, 1, 2), STANDARD_UNIFORM, resolution=0, seed=DEFAULT_SEED)
        return Plan(uniform, chunk_size=n // _LAB_CHUNKS, length=n)

    def samples_as_batch(self, samples: np.ndarray, plan: Plan) -> Floats:
        return samples


STREAM = Stream()


def stream_tests(plan: Plan) -> tuple[StreamTest[Any], ...]:
    return cast("tuple[StreamTest[Any], ...]", STREAM.tests_in_verdict(plan))
