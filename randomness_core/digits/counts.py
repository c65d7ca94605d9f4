"""Digits counted against the shares that they should have, by Pearson's chi-square."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import ClassVar

import numpy as np
from scipy import stats

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL, about, count, format_pvalue, percent
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Alternative, Evidence, Null
from ..engine.nulls.simulated import SimulatedNull
from ..engine.seeds import stream
from ..engine.simulation import choose_draws, simulate
from ..engine.test import Explanation
from ..notes import About, Note, Notes
from ..statistics.pearson import furthest_cell, pearson_statistic, share_to_move
from .kind import Column, DigitTest
from .written import Written

_LIMIT_HOLDS = 500  # the rarest first digit then expects over 20
MATHS = r"""With counts $O_d$ and expected counts $E_d = n\,%s$,

$$X^2=\sum_d\frac{(O_d-E_d)^2}{E_d}.$$

The p-value is twice the smaller tail, so counts that are too good are flagged too."""


@dataclass(frozen=True, eq=False)
class DigitsTaken:
    digits: Ints
    """Of each value, or -1 if it was left out."""
    labels: Ints
    """The digits that were counted, in order."""


@dataclass(frozen=True)
class DigitCounts(DigitTest):
    """`shares` ends at the digit 9."""

    shares: ClassVar[tuple[float, ...]]
    alternative: Alternative = "two-sided"

    @abstractmethod
    def digits(self, written: Written) -> Ints:
        """Of each value, or -1 to leave it out."""

    @abstractmethod
    def caveats(self, written: Written) -> tuple[str, Notes]:
        """Why the test does not suit these values, if it does not; and other notes."""

    def _counts(self, written: Written) -> Ints:
        return np.bincount(self.digits(written) + 1, minlength=11)[-len(self.shares) :]

    def statistics(self, batch: Sequence[Written], _: object) -> Floats:
        return _against_shares(np.array([self._counts(written) for written in batch]), self.shares)

    def null(self, column: Column) -> Null:
        n, df = int(self._counts(column.written).sum()), len(self.shares) - 1
        if n < _LIMIT_HOLDS:
            return _simulated(n, self.shares, self.alternative, choose_draws(column.draws), column.seed)

        def tails(x: Floats) -> tuple[Floats, Floats]:
            # Counts are whole, so a perfect match is not infinitely rare.
            return stats.chi2.cdf(x + 10 / n, df), stats.chi2.sf(x, df)

        return AnalyticNull(tails, (0, 30), self.alternative, "asymptotic")

    def explain(self, column: Column, evidence: Evidence) -> Explanation:
        written, df = column.written, len(self.shares) - 1
        counts = self._counts(written)
        labels, expected = np.arange(9 - df, 10), counts.sum() * np.array(self.shares)

        unsuitable, notes = self.caveats(written)
        if evidence.method == "asymptotic" and self.alternative == "two-sided":
            upper = format_pvalue(stats.chi2.sf(evidence.statistic, df))
            notes += (Note(About.METHOD, f"The upper tail alone, as most tools report, is {upper}."),)

        worst = furthest_cell(counts, expected)
        summary = (
            f"The furthest off is {labels[worst]}: {count(int(counts[worst]), 'value')} "
            f"({percent(counts[worst] / counts.sum())}), where about {about(expected[worst])} "
            f"({percent(self.shares[worst])}) are expected."
        )
        if evidence.pvalue <= FLAG_LEVEL and evidence.statistic < df - 1:
            summary = f"The counts are closer to perfect than chance allows. {summary}"

        effect = ""
        if evidence.statistic > df:
            moved = share_to_move(counts, expected)
            share = f"a trifling {percent(moved)}" if moved < 0.01 else percent(moved)
            effect = f"In all, {share} of the digits would have to change."
        details = DigitsTaken(self.digits(written).astype(np.int8), labels)
        return Explanation(summary, notes, details, effect, unsuitable, observed=counts, expected=expected)


def _against_shares(counts: Ints, shares: tuple[float, ...]) -> Floats:
    return pearson_statistic(counts, counts.sum(axis=-1, keepdims=True) * np.array(shares))


@lru_cache(32)
def _simulated(n: int, shares: tuple[float, ...], alternative: Alternative, draws: int, seed: int) -> SimulatedNull:
    rng = stream(seed, "digit null", n)
    statistics = simulate(
        partial(rng.multinomial, n, shares), lambda counts: _against_shares(counts, shares), draws, width=len(shares)
    )
    return SimulatedNull(statistics, alternative)
