"""Measurements held against a continuous distribution, as a kind of data."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..common.arrays import Floats
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.test import Shortcut, Test
from ..notes import About, Note
from .null_model import SIMULATED_VALUES, NullModel
from .sample import Sample

_BUDGET = 1.2e7  # simulated normal values


class FitTest(Test[NullModel, Floats, Sample]):
    """A batch has a sample in each row, sorted and on the probability scale, where honest values are uniform."""

    def scale(self, n: int) -> float | None:
        """The factor that gives the statistic the same null distribution at every large size, if there is one.

        A test that names one is simulated on a smaller sample. With None it is simulated at full size, which is slower.
        """
        return None

    def shortcut(self, model: NullModel) -> Shortcut[NullModel] | None:
        at_smaller_size, at_full_size = self.scale(SIMULATED_VALUES), self.scale(model.n)
        if at_smaller_size is None or at_full_size is None:
            return None
        note = Note(About.METHOD, f"The null was simulated at {SIMULATED_VALUES:,} values and scaled to this size.")
        return Shortcut(replace(model, n=SIMULATED_VALUES), at_smaller_size / at_full_size, (note,))


class Values(Kind[NullModel, Floats, Sample]):
    name = "values"
    title = "One column"
    when_large = f"Above {SIMULATED_VALUES:,} values"
    cached_batteries = 32

    def given(self, sample: Sample) -> NullModel:
        return sample.model

    def as_batch(self, sample: Sample) -> Floats:
        return sample.u[None]

    def sampler(self, model: NullModel, tests: Sequence[object], seed: int) -> Sampler[Floats]:
        rng = stream(seed, "fit null", model.n)
        width = model.n + len(model.edges) if model.rounding else model.n // 2
        return Sampler(partial(model.draw, rng), width, lambda drawn: model.scaled(*drawn))

    def default_draws(self, model: NullModel, tests: Sequence[Test[NullModel, Floats, Sample]]) -> int:
        simulated = replace(model, n=min(model.n, SIMULATED_VALUES))
        cost = simulated.cost + sum(test.cost(simulated) for test in tests)
        return affordable_draws(cost, _BUDGET, least=1999)

    def is_large(self, model: NullModel) -> bool:
        return model.n > SIMULATED_VALUES

    def is_impossible(self, sample: Sample) -> bool:
        return sample.outside > 0

    def standard_given(self, n: int, bias: float) -> NullModel:
        return NullModel(n)

    def samples_as_batch(self, samples: np.ndarray, model: NullModel) -> Floats:
        return samples


VALUES = Values()
