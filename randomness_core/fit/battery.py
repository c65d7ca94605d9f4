"""Run one or several tests of fit against a shared null, and combine them."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from ..arrays import Floats
from ..errors import whole_number
from ..ranking import Ranking, rank
from ..result import Result
from ..simulation import Combination, affordable_draws, bonferroni, choose_draws, simulate, stream
from ..values import ValuesLike
from ..wording import FLAG_LEVEL, format_pvalue
from .null_model import SIMULATED_VALUES, NullModel, unround
from .reference import Dist
from .sample import Sample, prepare
from .spec import FitTest

_BUDGET = 1.2e7
_OTHER_SEEDS = 20


class Battery:
    """Tests of samples of one size. Nothing is simulated until a p-value needs it."""

    def __init__(self, tests: tuple[FitTest, ...], model: NullModel, draws: int | None, seed: int) -> None:
        self.tests, self.n, self.seed = tests, model.n, seed
        self.formulas = {test: test.formula(model.n, model.fitted) for test in tests}
        self.model = replace(model, n=min(model.n, SIMULATED_VALUES))
        self.reduced = self.model.n < self.n
        cost = self.model.cost + sum(test.cost(self.model.n) for test in tests)
        self.draws = choose_draws(draws, affordable_draws(cost, _BUDGET, least=1999))

    @cached_property
    def _null(self) -> dict[FitTest, Floats]:
        tests = tuple(test for test in self.tests if not (self.reduced and self.formulas[test]))
        null = zip(tests, _simulated(tests, self.model, self.draws, self.seed), strict=True)
        return {test: statistics * (test.scale(self.model.n) / test.scale(self.n)) for test, statistics in null}

    @cached_property
    def rankings(self) -> dict[FitTest, Ranking]:
        return {test: rank(null, test.alternative) for test, null in self._null.items() if not self.formulas[test]}

    @cached_property
    def _combination(self) -> Combination:
        own = [self.pvalues(t, null) if self.formulas[t] else self.rankings[t].own() for t, null in self._null.items()]
        return Combination.calibrate(np.column_stack(own))

    def pvalues(self, test: FitTest, statistics: Floats) -> Floats:
        formula = self.formulas[test]
        return formula.pvalues(statistics, test.alternative) if formula else self.rankings[test].pvalues(statistics)

    def statistics(self, u: Floats) -> list[Floats]:
        return [test.statistics(u) for test in self.tests]

    def overall(self, statistics: list[Floats]) -> Floats:
        """One p-value for each sample."""
        pairs = list(zip(self.tests, statistics, strict=True))
        pvalues = [self.pvalues(*pair) for pair in pairs]
        if self.reduced or len(pairs) == 1:
            return bonferroni(np.column_stack(pvalues))
        sharp = [
            exact if self.formulas[test] else self.rankings[test].sharp(observed)
            for (test, observed), exact in zip(pairs, pvalues, strict=True)
        ]
        return self._combination.pvalues(np.column_stack(pvalues), np.column_stack(sharp))

    def result(self, test: FitTest, sample: Sample, observed: Floats) -> Result:
        """`observed` is the sample's statistic, or its several."""
        choice = 0
        if formula := self.formulas[test]:
            fields, notes = formula.evidence(float(observed), test.alternative), formula.notes
            fields["seed"] = self.seed if sample.rounding else None
        else:
            fields, choice = self.rankings[test].evidence(observed)
            fields["seed"], notes = self.seed, self.rankings[test].floor_notes(observed)
            if self.reduced:
                notes += (f"The null was simulated at {self.model.n:,} values and scaled to this size.",)
        if sample.outside:
            fields, notes = fields | {"pvalue": 0.0, "method": "exact"}, ()
        told = test.explain(sample, fields["statistic"], fields["expected"], choice)
        fields |= {"observed": fields["statistic"], "summary": told.summary, "details": told.details}
        return Result(name=test.name, notes=notes + told.notes, **fields)

    def seed_notes(self, sample: Sample, pvalue: float) -> tuple[str, ...]:
        """A warning, if other un-roundings often fall on the other side of the 5% line."""
        if not sample.rounding or pvalue < 1e-12 or (sample.high - sample.low).max() * sample.n**2 < 0.1:
            return ()
        rng, tries = stream(self.seed, "other unroundings"), int(np.clip(3e6 // sample.n, 3, _OTHER_SEEDS))
        others = simulate(
            lambda rows: self.overall(self.statistics(unround(rng, sample.low, sample.high, rows))), tries, width=self.n
        )
        opposite = int(((others <= FLAG_LEVEL) != (pvalue <= FLAG_LEVEL)).sum())
        if opposite < max(2, 0.15 * tries):
            return ()
        return (
            f"The verdict turns on the seed: {opposite} of {tries} other un-roundings give the opposite answer at "
            f"the 5% level (their median p-value is {format_pvalue(float(np.median(others)))}).",
        )


def _simulated(tests: tuple[FitTest, ...], model: NullModel, draws: int, seed: int) -> list[Floats]:
    rng = stream(seed, "fit null", model.n)
    widths: list[int] = []

    def batch(rows: int) -> Floats:
        u = model.draw(rng, rows)
        parts = [test.statistics(u).reshape(rows, -1) for test in tests]
        widths[:] = [part.shape[1] for part in parts]
        return np.hstack(parts)

    table = simulate(batch, draws, width=model.n + len(model.edges))
    return [part[:, 0] if part.shape[1] == 1 else part for part in np.hsplit(table, np.cumsum(widths)[:-1])]


_remembered = lru_cache(32)(Battery)


def battery(tests: tuple[FitTest, ...], model: NullModel, draws: int | None, seed: int) -> Battery:
    """A `Battery`, remembered."""
    return _remembered(
        tests, model, draws if draws is None else choose_draws(draws), whole_number(seed, "seed", least=0)
    )


def run_test(
    test: FitTest, x: ValuesLike, dist: Dist, resolution: float | None, seed: int, draws: int | None
) -> Result:
    sample = prepare(x, dist, resolution, seed)
    alone = battery((test,), sample.model, draws, seed)
    result = alone.result(test, sample, test.statistics(sample.u[None])[0])
    return replace(result, notes=sample.notes + result.notes + alone.seed_notes(sample, result.pvalue))
