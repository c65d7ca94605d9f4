"""Run one or several tests of fit against a shared null. A batch holds sorted samples on the probability scale."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, format_pvalue
from ..distributions.reference import Dist
from ..engine.battery import Battery, Measure, over_draws
from ..engine.simulation import affordable_draws, choose_draws, simulate, stream
from ..engine.test import Test
from ..errors import whole_number
from ..result import Aside, Result
from ..rounding.intervals import unround
from .null_model import SIMULATED_VALUES, NullModel
from .sample import Sample, prepare

_BUDGET = 1.2e7
_OTHER_SEEDS = 20


class FitBattery(Battery):
    """Above `SIMULATED_VALUES`, nulls are simulated at that size and scaled."""

    def __init__(self, tests: tuple[Test, ...], model: NullModel, draws: int | None, seed: int) -> None:
        super().__init__(tests, model, self._scaled_draws, seed, bound=model.n > SIMULATED_VALUES)
        self._drawn = drawn = replace(model, n=min(model.n, SIMULATED_VALUES))
        cost = drawn.cost + sum(test.cost(drawn) for test in tests)
        self.draws = choose_draws(draws, affordable_draws(cost, _BUDGET, least=1999))

    def _scaled_draws(self, tests: Sequence[Test]) -> list[Floats]:
        model, rng = self._drawn, stream(self.seed, "fit null", self._drawn.n)

        def measured(measure: Measure) -> Floats:
            width = model.n + len(model.edges) if model.rounding else model.n // 2
            return simulate(
                partial(model.draw, rng), lambda drawn: measure(model.scaled(*drawn)), self.draws, width=width
            )

        null = zip(tests, over_draws(tests, model, measured), strict=True)
        return [statistics * (test.scale(model.n) / test.scale(self.given.n)) for test, statistics in null]

    def result(self, test: Test, sample: Sample, observed: Floats) -> Result:
        found = self.found(test, observed)
        if sample.rounding:
            found = replace(found, seed=self.seed)
        if sample.outside:
            found = replace(found, pvalue=0.0, method="exact", notes=())
        elif self.bound and found.draws:
            scaled = Aside(f"The null was simulated at {self._drawn.n:,} values and scaled to this size.")
            found = replace(found, notes=(*found.notes, scaled))
        return test.explain(sample, found)

    def seed_notes(self, sample: Sample, pvalue: float) -> tuple[str, ...]:
        """A warning, if other un-roundings often fall on the other side of the 5% line."""
        if not sample.rounding or pvalue < 1e-12 or (sample.high - sample.low).max() * sample.n**2 < 0.1:
            return ()
        rng, tries = stream(self.seed, "other unroundings"), int(np.clip(3e6 // sample.n, 3, _OTHER_SEEDS))
        others = simulate(
            lambda rows: rng.random((rows, sample.n)),
            lambda shares: self.overall(self.statistics(unround(sample.low, sample.high, shares))),
            tries,
            width=sample.n,
        )
        opposite = int(((others <= FLAG_LEVEL) != (pvalue <= FLAG_LEVEL)).sum())
        if opposite < max(2, 0.15 * tries):
            return ()
        return (
            f"The verdict turns on the seed: {opposite} of {tries} other un-roundings give the opposite answer at "
            f"the 5% level (their median p-value is {format_pvalue(float(np.median(others)))}).",
        )


_remembered = lru_cache(32)(FitBattery)


def battery(tests: tuple[Test, ...], model: NullModel, draws: int | None, seed: int) -> FitBattery:
    """A `FitBattery`, remembered."""
    return _remembered(
        tests, model, draws if draws is None else choose_draws(draws), whole_number(seed, "seed", least=0)
    )


def run_test(
    test: Test, x: ValuesLike, dist: Dist, resolution: float | None, rounding: Direction, seed: int, draws: int | None
) -> Result:
    sample = prepare(x, dist, resolution, seed, rounding)
    alone = battery((test,), sample.model, draws, seed)
    result = alone.run(sample, sample.u)[1][test.name]
    return replace(result, notes=sample.notes + result.notes + sample.related + alone.seed_notes(sample, result.pvalue))
