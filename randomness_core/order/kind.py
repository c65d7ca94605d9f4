"""The order of some values, whatever their distribution, as a kind of data."""

from collections.abc import Sequence

import numpy as np

from ..common.arrays import Ints
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.test import Test
from .series import SIMULATED_VALUES, Levels, Series

_BUDGET = 4e6  # values shuffled


class OrderTest(Test[Levels, Ints, Series]):
    """A batch has a series in each row, with each value given by its place among the distinct values."""


class Order(Kind[Levels, Ints, Series]):
    name = "order"
    title = "Order"
    samples_called = "shuffles"
    when_large = f"Above {SIMULATED_VALUES:,} values"
    cached_batteries = 32
    microseconds_per_value = 1 / 8

    def given(self, series: Series) -> Levels:
        return series.levels

    def as_batch(self, series: Series) -> Ints:
        return series.places[None]

    def sampler(self, levels: Levels, tests: Sequence[object], seed: int) -> Sampler[Ints]:
        rng = stream(seed, "order null")
        places = np.repeat(np.arange(len(levels.counts)), levels.counts)
        return Sampler(lambda rows: rng.permuted(np.tile(places, (rows, 1)), axis=1), width=2 * levels.n)

    def default_draws(self, levels: Levels, tests: Sequence[object]) -> int:
        return affordable_draws(levels.n, _BUDGET, least=999 if levels.n <= SIMULATED_VALUES else 199)

    def is_large(self, levels: Levels) -> bool:
        return levels.long

    def is_worth_caching(self, levels: Levels) -> bool:
        return levels.n <= SIMULATED_VALUES  # a long series that is still shuffled may hold millions of levels

    def standard_given(self, n: int, bias: float) -> Levels:
        return Levels.of(np.ones(n, int))

    def samples_as_batch(self, samples: np.ndarray, levels: Levels) -> Ints:
        return samples.argsort().argsort()


ORDER = Order()
