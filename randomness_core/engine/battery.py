"""The engine: several tests held against one set of simulated samples, and their calibrated combination."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, Generic

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL
from ..result import Result
from .kind import Kind
from .nulls.combination import Combination, bonferroni
from .nulls.evidence import Null
from .nulls.simulated import BestOfSeveral, SimulatedNull, simulated_null
from .outcome import Outcome
from .seeds import check_seed
from .simulation import choose_draws, simulate
from .test import Batch, Data, Given, Shortcut, Test
from .threads import lazy

BORDERLINE = 0.01
"""A simulated p-value this near to 0.05 is worth finding again with more draws."""


class Battery(Generic[Given, Batch, Data]):
    """Tests of one kind, under one null hypothesis. Nothing is simulated until a p-value needs it.

    Up to the kind's size limit, all the tests meet the same simulated samples, so that their smallest p-value can be
    ranked among those samples' own. Above it they are combined by Bonferroni's bound, and only those with no null of
    their own are simulated.
    """

    def __init__(
        self,
        kind: Kind[Given, Batch, Data],
        given: Given,
        tests: tuple[Test[Given, Batch, Data], ...],
        seed: int,
        draws: int,
    ) -> None:
        self.kind = kind
        self.given = given
        self.tests = tests
        self.seed = seed
        self.draws = draws
        self.is_large = kind.is_large(given)
        self.weights = {test.name: test.weight(given) for test in tests}
        self._own_nulls = {test: null for test in tests if (null := test.null(given)) is not None}
        self._is_apart = np.array([test.is_set_apart for test in tests])
        if self._is_apart.all():
            self._is_apart[:] = False

    def null(self, test: Test[Given, Batch, Data]) -> Null:
        if test in self._own_nulls:
            return self._own_nulls[test]
        return self._simulated_nulls[test]

    def simulate_now(self) -> None:
        """For a caller that is about to share the battery among threads, each of which would otherwise simulate it."""
        for test in self.tests:
            self.null(test)
        if self._is_simulated_together:
            _ = self._combination

    def statistics(self, batch: Batch) -> list[Floats]:
        """For each test, its statistic on each sample."""
        return [test.statistics(batch, self.given) for test in self.tests]

    def pvalues(self, batch: Batch) -> Floats:
        """One overall p-value for each sample."""
        return self.combined_pvalues(self.statistics(batch))

    def combined_pvalues(self, statistics: list[Floats]) -> Floats:
        each = [self.null(test).pvalues(observed) for test, observed in zip(self.tests, statistics, strict=True)]
        if len(each) == 1:
            return each[0]
        if self.is_large:
            return bonferroni(np.column_stack(each), list(self.weights.values()))
        tie_breaks = [self._tie_break_pvalues(*row) for row in zip(self.tests, statistics, each, strict=True)]
        return self._combined(np.column_stack(each), np.column_stack(tie_breaks))

    def run(self, data: Data) -> Outcome:
        """Test the user's own sample."""
        results: dict[str, Result] = {}
        pvalues: list[float] = []
        tie_breaks: dict[str, float] = {}
        for test, observed in zip(self.tests, self.statistics(self.kind.as_batch(data)), strict=True):
            result = results[test.name] = self._result(test, data, observed[0])
            pvalue = np.array([result.pvalue])
            if test in self._own_nulls and self._is_simulated_together:
                # A null may interpolate for many samples. The data is then ranked as the simulated samples were.
                pvalue = self._own_nulls[test].pvalues(observed)
            pvalues.append(float(pvalue[0]))
            tie_breaks[test.name] = float(self._tie_break_pvalues(test, observed, pvalue)[0])

        if self.kind.is_impossible(data):
            return Outcome.impossible(self.kind, results)
        if len(self.tests) == 1:
            return Outcome.of_one_test(self.kind, *results.values())
        if self.is_large:
            return Outcome.by_bonferroni(self.kind, results, self.weights, tie_breaks)
        pvalue_of_all = float(self._combined(np.array(pvalues), np.array(list(tie_breaks.values()))))
        return Outcome.by_simulation(
            self.kind, results, self.weights, tie_breaks, pvalue_of_all, self.draws, self._share_together
        )

    def _combined(self, pvalues: Floats, tie_breaks: Floats) -> Floats:
        """Both have a test in each place of their last axis."""
        apart, weights = self._is_apart, np.array(list(self.weights.values()))
        together = self._combination.pvalues(pvalues[..., ~apart], tie_breaks[..., ~apart])
        if not apart.any():
            return together
        parts = np.concatenate([together[..., None], pvalues[..., apart]], axis=-1)
        return bonferroni(parts, [weights[~apart].sum(), *weights[apart]])

    @property
    def _share_together(self) -> float:
        weights = np.array(list(self.weights.values()))
        return float(weights[~self._is_apart].sum() / weights.sum())

    @property
    def _is_simulated_together(self) -> bool:
        return len(self.tests) > 1 and not self.is_large

    def _result(self, test: Test[Given, Batch, Data], data: Data, observed: Floats) -> Result:
        evidence = self.null(test).evidence(observed)
        if evidence.at_floor and (bound := test.bound(data, evidence.statistic)):
            # Below the floor only the bound can reject, so every false-alarm rate is kept.
            pvalue, name = bound
            if pvalue < evidence.pvalue:
                evidence = replace(evidence, pvalue=pvalue, bound_name=name)
        return test.result(data, evidence, self.seed)

    def _tie_break_pvalues(self, test: Test[Given, Batch, Data], statistics: Floats, pvalues: Floats) -> Floats:
        if test in self._own_nulls or not self.kind.uses_tie_breaks:
            return pvalues
        return self._simulated_nulls[test].tie_break_pvalues(statistics)

    @lazy
    def _combination(self) -> Combination:
        columns = []
        for test, statistics in self._null_statistics.items():
            if test in self._own_nulls:
                columns.append(self._own_nulls[test].pvalues(statistics))
            else:
                columns.append(self._simulated_nulls[test].pvalues_of_draws(tie_break=self.kind.uses_tie_breaks))
        return Combination(np.column_stack(columns), [self.weights[test.name] for test in self._null_statistics])

    @lazy
    def _null_statistics(self) -> dict[Test[Given, Batch, Data], Floats]:
        return self._simulate([test for test, apart in zip(self.tests, self._is_apart, strict=True) if not apart])

    @lazy
    def _simulated_nulls(self) -> dict[Test[Given, Batch, Data], SimulatedNull | BestOfSeveral]:
        tests = [test for test in self.tests if test not in self._own_nulls]
        if not self.is_large:
            return {test: simulated_null(self._null_statistics[test], test.alternative) for test in tests}

        # A test that names no shortcut is simulated at the data's full size. That may be slow, but is never wrong.
        shortcuts = {test: shortcut for test in tests if (shortcut := test.shortcut(self.given)) is not None}
        full_size = self._simulate([test for test in tests if test not in shortcuts])
        nulls = {test: simulated_null(statistics, test.alternative) for test, statistics in full_size.items()}
        for test, shortcut in shortcuts.items():
            statistics = self._smaller_battery(shortcut, shortcuts)._null_statistics[test]
            nulls[test] = simulated_null(statistics * shortcut.factor, test.alternative, shortcut.notes)
        return nulls

    def _smaller_battery(
        self, shortcut: Shortcut[Given], shortcuts: dict[Test[Given, Batch, Data], Shortcut[Given]]
    ) -> "Battery[Given, Batch, Data]":
        """Tests whose shortcuts lead to the same null hypothesis share one simulation."""
        sharing = [test for test, other in shortcuts.items() if other.smaller == shortcut.smaller]
        return battery_for(self.kind, shortcut.smaller, sharing, seed=self.seed, draws=self.draws)

    def _simulate(self, tests: Sequence[Test[Given, Batch, Data]]) -> dict[Test[Given, Batch, Data], Floats]:
        """Each test's statistics, on one set of samples from the null hypothesis."""
        if not tests:
            return {}
        sampler = self.kind.sampler(self.given, tests, self.seed)
        shapes: dict[Test[Given, Batch, Data], tuple[int, ...]] = {}

        def measure(drawn: Any) -> Floats:
            batch = sampler.to_batch(drawn)
            columns = [test.statistics(batch, self.given) for test in tests]
            shapes.update({test: column.shape[1:] for test, column in zip(tests, columns, strict=True)})
            return np.column_stack(columns)

        table = simulate(sampler.draw, measure, self.draws, width=sampler.width)

        # Split the table again. A test with several statistics has several of its columns.
        statistics, start = {}, 0
        for test in tests:
            stop = start + int(np.prod(shapes[test]))
            statistics[test] = table[:, start:stop].reshape(-1, *shapes[test]).copy()
            start = stop
        return statistics


def battery_for(
    kind: Kind[Given, Batch, Data],
    given: Given,
    tests: Sequence[Test[Given, Batch, Data]] | None = None,
    *,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Battery[Given, Batch, Data]:
    """By default it holds the tests of the kind's verdict, with the kind's usual number of draws."""
    chosen = kind.tests_in_verdict(given) if tests is None else tuple(tests)
    draws = kind.default_draws(given, chosen) if draws is None else choose_draws(draws)
    if not kind.is_worth_caching(given):
        return Battery(kind, given, chosen, seed, draws)
    return _cache_of(kind)(given, chosen, check_seed(seed), draws)


@cache
def _cache_of(kind: Kind[Given, Batch, Data]) -> Callable[..., Battery[Given, Batch, Data]]:
    """Each kind has its own, so that an analyst's work does not push out the simulations that a class is using."""
    return lru_cache(kind.cached_batteries)(partial(Battery, kind))


def forget_simulations() -> None:
    _cache_of.cache_clear()


def run_tests(
    kind: Kind[Given, Batch, Data],
    data: Data,
    tests: Sequence[Test[Given, Batch, Data]] | None = None,
    *,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Outcome:
    """Run the tests of the kind's verdict, or those given, on the user's data."""
    battery = battery_for(kind, kind.given(data), tests, seed=seed, draws=draws)
    outcome = battery.run(data)
    if draws is None:
        return _rerun_if_borderline(battery, data, outcome)
    return outcome


def run_one_test(
    kind: Kind[Given, Batch, Data],
    data: Data,
    test: Test[Given, Batch, Data],
    *,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    return run_tests(kind, data, [test], seed=seed, draws=draws).results[test.name]


def _rerun_if_borderline(battery: Battery[Given, Batch, Data], data: Data, outcome: Outcome) -> Outcome:
    """With a fixed seed, the error of a small simulation would be a standing bias in the false-alarm rate."""
    if outcome.method != "simulated" or abs(outcome.pvalue - FLAG_LEVEL) >= BORDERLINE:
        return outcome
    more = battery.kind.borderline_draws(battery.given)
    if more is None:
        return outcome
    return battery_for(battery.kind, battery.given, battery.tests, seed=battery.seed, draws=more).run(data)
