"""The digits of a column of numbers, as a kind of data."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..engine.battery import run_one_test
from ..engine.kind import Kind, Sampler
from ..engine.nulls.evidence import Null
from ..engine.seeds import stream
from ..engine.test import Test
from ..result import Result
from .written import Written


class Column(NamedTuple):
    """A column, and how to simulate. It is its own null hypothesis, since honest columns share no one distribution."""

    written: Written
    seed: int = DEFAULT_SEED
    draws: int | None = None


class DigitTest(Test[Column, Sequence[Written], Column]):
    """A batch is a list of columns."""

    @abstractmethod
    def null(self, column: Column, /) -> Null:
        """Every test of digits brings its own, because there is no way to simulate an honest column."""


class Digits(Kind[Column, Sequence[Written], Column]):
    name = "digits"
    title = "Digits"
    verdict_key = None  # which tests count depends on each column, so the lab cannot run the verdict on a batch
    microseconds_per_value = 1 / 4

    def given(self, column: Column) -> Column:
        return column

    def as_batch(self, column: Column) -> Sequence[Written]:
        return [column.written]

    def sampler(self, column: Column, tests: Sequence[object], seed: int) -> Sampler[Sequence[Written]]:
        raise NotImplementedError("Columns of digits cannot be simulated. Give the test a null of its own.")

    def is_large(self, column: Column) -> bool:
        return True  # at any size, as the tests cannot be simulated together

    def standard_given(self, n: int, bias: float) -> Column:
        return Column(_whole_amounts(honest_amounts(stream(DEFAULT_SEED, "digit column"), (1, n))[0]))

    def samples_as_batch(self, samples: np.ndarray, column: Column) -> Sequence[Written]:
        return [_whole_amounts(amounts) for amounts in samples]


DIGITS_OF_NUMBERS = Digits()


def honest_amounts(rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
    """Whole numbers, spread evenly over four orders of magnitude, so that they follow Benford's law."""
    return np.floor(10 ** rng.uniform(3, 7, shape))


def _whole_amounts(amounts: Floats) -> Written:
    return Written(amounts, places=np.zeros(len(amounts), int), final=(amounts % 10).astype(int))


def run_test(test: DigitTest, column: Column) -> Result:
    return run_one_test(DIGITS_OF_NUMBERS, column, test, seed=column.seed)
