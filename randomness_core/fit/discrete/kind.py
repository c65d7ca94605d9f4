"""Whole numbers held against a discrete distribution, as a kind of data."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from ...common.arrays import Floats
from ...engine.kind import Kind, Sampler
from ...engine.seeds import stream
from ...engine.simulation import affordable_draws
from ...engine.test import Test
from .model import CountModel, Tallies

LAB_MEAN = 3
"""Of the Poisson distribution that the power lab tests against."""

_BUDGET = 4e5  # cells times draws


@dataclass(frozen=True, eq=False)
class WholeNumbers:
    """The user's values, counted into their model's cells. `outside` holds any that the model cannot give."""

    model: CountModel
    tallies: Tallies
    outside: Floats


class DiscreteTest(Test[CountModel, Tallies, WholeNumbers]):
    """A batch holds each sample's counts by cell, and what the distribution fitted to that sample expects."""


class Discrete(Kind[CountModel, Tallies, WholeNumbers]):
    """A sample is drawn as its counts, which costs the same at any size. So there is no size limit."""

    name = "discrete"
    title = "Counts of events"

    def given(self, data: WholeNumbers) -> CountModel:
        return data.model

    def as_batch(self, data: WholeNumbers) -> Tallies:
        return data.tallies

    def sampler(self, model: CountModel, tests: Sequence[object], seed: int) -> Sampler[Tallies]:
        rng = stream(seed, "discrete null", model.key)
        return Sampler(partial(rng.multinomial, model.n, model.chances), len(model.chances), model.refitted)

    def default_draws(self, model: CountModel, tests: Sequence[object]) -> int:
        cost_of_a_cell = model.family.size if model.family else 0.2  # refitting is most of the work
        return affordable_draws(len(model.chances) * cost_of_a_cell, _BUDGET, least=1999)

    def is_impossible(self, data: WholeNumbers) -> bool:
        return len(data.outside) > 0

    def standard_given(self, n: int, bias: float) -> CountModel:
        return CountModel.of(np.zeros(n), scipy.stats.poisson(LAB_MEAN), bins=None)

    def samples_as_batch(self, samples: np.ndarray, model: CountModel) -> Tallies:
        return model.refitted(model.counts_in(samples))


DISCRETE = Discrete()
