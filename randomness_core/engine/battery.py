"""Several tests against one set of null draws, and their calibrated combination."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..result import Result
from .nulls.simulated import Ranking, rank
from .simulation import Combination, bonferroni
from .test import Null, Test, told
from .threads import lazy

Measure = Callable[[Any], Floats]
"""From a batch of samples to a row of numbers for each."""


def over_draws(tests: Sequence[Test], given: Any, simulate: Callable[[Measure], Floats]) -> list[Floats]:
    """Each test's statistics, on the one set of draws that `simulate` measures."""
    shapes: list[tuple[int, ...]] = []

    def measure(batch: Any) -> Floats:
        parts = [test.statistics(batch, given) for test in tests]
        shapes[:] = [part.shape[1:] for part in parts]
        return np.column_stack(parts)

    table = simulate(measure)
    parts = np.hsplit(table, np.cumsum([np.prod(shape, dtype=int) for shape in shapes])[:-1])
    return [part.reshape(-1, *shape) for part, shape in zip(parts, shapes, strict=True)]


class Battery:
    """`simulated(tests)` gives their null statistics, and is not called until a p-value needs it.

    With `bound`, the tests are combined by Bonferroni's bound, and those with a null of their own are not simulated.
    """

    def __init__(
        self,
        tests: Sequence[Test],
        given: Any,
        simulated: Callable[[Sequence[Test]], list[Floats]],
        seed: int,
        *,
        bound: bool = False,
    ) -> None:
        self.tests, self.given, self.seed, self.bound, self._simulated = tests, given, seed, bound, simulated
        self.own_nulls = {test: null for test in tests if (null := test.null(given))}

    @lazy
    def weights(self) -> dict[str, float]:
        return {test.name: test.weight(self.given) for test in self.tests}

    @lazy
    def _draws(self) -> dict[Test, Floats]:
        tests = [test for test in self.tests if not (self.bound and test in self.own_nulls)]
        return dict(zip(tests, self._simulated(tests), strict=True))

    @lazy
    def _rankings(self) -> dict[Test, Ranking]:
        return {test: rank(null, test.alternative) for test, null in self._draws.items() if test not in self.own_nulls}

    @lazy
    def _combination(self) -> Combination:
        own = [
            self.own_nulls[test].pvalues(null) if test in self.own_nulls else self._rankings[test].own()
            for test, null in self._draws.items()
        ]
        return Combination.calibrate(np.column_stack(own), list(self.weights.values()))

    def null(self, test: Test) -> Null:
        return self.own_nulls.get(test) or self._rankings[test]

    def statistics(self, batch: Any) -> list[Floats]:
        return [test.statistics(batch, self.given) for test in self.tests]

    def overall(self, statistics: list[Floats]) -> Floats:
        """One p-value for each sample."""
        pairs = list(zip(self.tests, statistics, strict=True))
        pvalues = np.column_stack([self.null(test).pvalues(observed) for test, observed in pairs])
        if len(pairs) == 1:
            return pvalues[:, 0]
        if self.bound:
            return bonferroni(pvalues, list(self.weights.values()))
        sharp = [
            exact if test in self.own_nulls else self._rankings[test].sharp(observed)
            for (test, observed), exact in zip(pairs, pvalues.T, strict=True)
        ]
        return self._combination.pvalues(pvalues, np.column_stack(sharp))

    def found(self, test: Test, observed: Floats) -> Result:
        found = test.found(self.null(test), observed, self.seed)
        return found if test in self.own_nulls else told(found, "", sharp=float(self._rankings[test].sharp(observed)))

    def result(self, test: Test, data: Any, observed: Floats) -> Result:
        return test.explain(data, self.found(test, observed))

    def run(self, data: Any, sample: np.ndarray) -> tuple[float, dict[str, Result]]:
        """The overall p-value and each result. `sample` is `data` as one row of a batch."""
        statistics = self.statistics(sample[None])
        pairs = zip(self.tests, statistics, strict=True)
        return float(self.overall(statistics)[0]), {test.name: self.result(test, data, row[0]) for test, row in pairs}
