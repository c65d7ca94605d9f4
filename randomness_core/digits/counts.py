"""Digits counted against the shares that they should have, by Pearson's chi-square."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import ClassVar, NamedTuple

import numpy as np
from scipy import stats

from ..common.arrays import Floats, Ints
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL, about, count, format_pvalue, percent
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.simulated import Alternative, Ranking
from ..engine.simulation import choose_draws, simulate, stream
from ..engine.test import Null, Test, told
from ..result import Aside, Result
from .written import Written

_LIMIT_HOLDS = 500  # the rarest first digit then expects over 20
MATHS = r"""With counts $O_d$ and expected counts $E_d = n\,%s$,

$$X^2=\sum_d\frac{(O_d-E_d)^2}{E_d}.$$

The p-value is twice the smaller tail, so counts that are too good are flagged too."""


class Column(NamedTuple):
    """What a test of digits is given. It brings its own null, since honest columns share no one distribution."""

    written: Written
    seed: int = DEFAULT_SEED
    draws: int | None = None


def run_test(test: Test, column: Column) -> Result:
    null = test.null(column)
    assert null is not None
    return test.explain(column.written, test.found(null, test.statistics([column.written], column)[0], column.seed))


@dataclass(frozen=True)
class DigitCounts(Test):
    """`shares` ends at the digit 9."""

    shares: ClassVar[tuple[float, ...]]
    alternative: Alternative = "two-sided"

    def digits(self, written: Written) -> Ints:
        """Of each value, or -1 to leave it out."""
        raise NotImplementedError

    def caveats(self, written: Written) -> tuple[str, tuple[str, ...]]:
        """Why the test does not suit these values, if it does not; and other notes."""
        raise NotImplementedError

    def _counts(self, written: Written) -> Ints:
        return np.bincount(self.digits(written) + 1, minlength=11)[-len(self.shares) :]

    def statistics(self, batch: Sequence[Written], _: object = None) -> Floats:
        return _pearson(np.array([self._counts(written) for written in batch]), self.shares)

    def null(self, column: Column) -> Null:
        n, df = int(self._counts(column.written).sum()), len(self.shares) - 1
        if n < _LIMIT_HOLDS:
            return _simulated(n, self.shares, self.alternative, choose_draws(column.draws), column.seed)

        def tails(x: Floats) -> tuple[Floats, Floats]:
            # Counts are whole, so a perfect match is not infinitely rare.
            return stats.chi2.cdf(x + 10 / n, df), stats.chi2.sf(x, df)

        return AnalyticNull(tails, (0, 30), self.alternative, "asymptotic")

    def explain(self, written: Written, found: Result) -> Result:
        counts, df, (doubt, notes) = self._counts(written), len(self.shares) - 1, self.caveats(written)
        labels, expected = np.arange(9 - df, 10), counts.sum() * np.array(self.shares)
        notes = (doubt,) * bool(doubt) + notes + found.notes
        if found.method == "asymptotic" and self.alternative == "two-sided":
            upper = format_pvalue(stats.chi2.sf(found.statistic, df))
            notes += (Aside(f"The upper tail alone, as most tools report, is {upper}."),)
        worst = int(np.argmax(np.abs(counts - expected) / np.sqrt(expected)))
        summary = (
            f"The furthest off is {labels[worst]}: {count(int(counts[worst]), 'value')} "
            f"({percent(counts[worst] / counts.sum())}), where about {about(expected[worst])} "
            f"({percent(self.shares[worst])}) are expected."
        )
        if found.pvalue <= FLAG_LEVEL and found.statistic < df - 1:
            summary = f"The counts are closer to perfect than chance allows. {summary}"
        moved = float(np.abs(counts - expected).sum() / 2 / counts.sum())
        effect = f"In all, {'a trifling ' * (moved < 0.01)}{percent(moved)} of the digits would have to change."
        found = replace(found, observed=counts, expected=expected, notes=notes)
        return told(
            found,
            summary,
            digits=self.digits(written).astype(np.int8),
            labels=labels,
            applies=not doubt,
            effect=effect * (found.statistic > df),
        )


def _pearson(counts: Ints, shares: tuple[float, ...]) -> Floats:
    expected = counts.sum(axis=-1, keepdims=True) * np.array(shares)
    return ((counts - expected) ** 2 / expected).sum(axis=-1)


@lru_cache(32)
def _simulated(n: int, shares: tuple[float, ...], alternative: Alternative, draws: int, seed: int) -> Ranking:
    rng = stream(seed, "digit null", n)
    statistics = simulate(
        partial(rng.multinomial, n, shares), lambda counts: _pearson(counts, shares), draws, width=len(shares)
    )
    return Ranking(statistics, alternative)
