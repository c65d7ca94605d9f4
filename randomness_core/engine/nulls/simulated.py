"""Simulated null distributions: for either tail of one statistic, or for the best of several statistics."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...notes import Notes
from ...result import NullDistribution
from .combination import Combination
from .evidence import Alternative, Evidence
from .upper_tail import UpperTail

# The lower tail of a statistic is the upper tail of its negative.
_SIGNS = {"greater": (1,), "less": (-1,), "two-sided": (1, -1)}


class SimulatedNull:
    """Simulated draws of one statistic.

    All data beyond the last draw gets the same p-value, the floor of 1 / (1 + draws). A *tie-break* p-value goes on
    falling there, so that a combination of tests can tell such data apart. It is a guess, and is never reported.
    """

    def __init__(self, statistics: Floats, alternative: Alternative = "greater", notes: Notes = ()) -> None:
        self.statistics = statistics
        self.draws = len(statistics)
        self.notes = notes
        self._tails = {sign: UpperTail(sign * statistics) for sign in _SIGNS[alternative]}
        self._median = float(np.median(statistics))

    def pvalues(self, observed: ArrayLike) -> Floats:
        values = np.asarray(observed)
        return _two_sided_if_both([tail.pvalues(sign * values) for sign, tail in self._tails.items()])

    def tie_break_pvalues(self, observed: Floats) -> Floats:
        return _two_sided_if_both(
            [tail.pvalues(sign * observed) * tail.rarity_beyond(sign * observed) for sign, tail in self._tails.items()]
        )

    def pvalues_of_draws(self, *, tie_break: bool) -> Floats:
        """Each draw's p-value among the others, which is what a `Combination` is calibrated on."""
        each_tail = []
        for tail in self._tails.values():
            pvalues = tail.pvalues_of_draws()
            if tie_break:
                pvalues = pvalues * tail.rarity_beyond(tail.statistics, skip_largest=True)
            each_tail.append(pvalues)
        return _two_sided_if_both(each_tail)

    def evidence(self, observed: ArrayLike) -> Evidence:
        statistic = float(np.asarray(observed))
        return Evidence(
            statistic=statistic,
            pvalue=float(self.pvalues(statistic)),
            method="simulated",
            expected=self._median,
            distribution=self._histogram(statistic),
            draws=self.draws,
            at_floor=self.is_beyond_every_draw(statistic),
            notes=self.notes,
        )

    def is_beyond_every_draw(self, statistic: float) -> bool:
        return any(tail.count_at_least(sign * statistic) == 0 for sign, tail in self._tails.items())

    def _histogram(self, observed: float) -> NullDistribution:
        if len(self._tails) == 2:
            bars = self._tails[1].histogram(observed)
            typical = self._tails[1].typical_values(bars)
            return replace(bars, extreme=self.pvalues(typical) <= self.pvalues(observed))
        if 1 in self._tails:
            return self._tails[1].histogram(observed)
        mirrored = self._tails[-1].histogram(-observed)
        return NullDistribution(-mirrored.values[::-1], mirrored.probabilities[::-1], mirrored.extreme[::-1])


class BestOfSeveral:
    """For a test that tries several statistics, a column each: its p-value allows for choosing the most significant."""

    def __init__(self, statistics: Floats, notes: Notes = ()) -> None:
        self._each = [SimulatedNull(np.ascontiguousarray(column), notes=notes) for column in statistics.T]
        self._combination = Combination(np.column_stack([null.pvalues_of_draws(tie_break=True) for null in self._each]))
        self._scores = SimulatedNull(np.exp(self._combination.null.statistics))

    def _pvalue_of_each(self, observed: Floats) -> Floats:
        columns = [null.tie_break_pvalues(observed[..., place]) for place, null in enumerate(self._each)]
        return np.stack(columns, axis=-1)

    def _score(self, observed: Floats) -> Floats:
        """One number for all the statistics: about 1 over the smallest p-value."""
        return np.exp(self._combination.surprise(self._pvalue_of_each(observed)))

    def pvalues(self, observed: Floats) -> Floats:
        return self._scores.pvalues(self._score(observed))

    def tie_break_pvalues(self, observed: Floats) -> Floats:
        return self._scores.tie_break_pvalues(self._score(observed))

    def pvalues_of_draws(self, *, tie_break: bool) -> Floats:
        return self._scores.pvalues_of_draws(tie_break=tie_break)

    def evidence(self, observed: Floats) -> Evidence:
        """It shows the most significant statistic, with the p-value of the whole test."""
        best, score = int(np.argmin(self._pvalue_of_each(observed))), float(self._score(observed))
        return replace(
            self._each[best].evidence(observed[best]),
            pvalue=float(self._scores.pvalues(score)),
            at_floor=self._scores.is_beyond_every_draw(score),
            choice=best,
        )


def simulated_null(statistics: Floats, alternative: Alternative, notes: Notes = ()) -> SimulatedNull | BestOfSeveral:
    """`statistics` has a row for each draw, and a column for each statistic if the test has several."""
    if statistics.ndim == 2:
        return BestOfSeveral(statistics, notes)
    return SimulatedNull(statistics, alternative, notes)


def _two_sided_if_both(each_tail: list[Floats]) -> Floats:
    if len(each_tail) == 1:
        return each_tail[0]
    return np.minimum(2 * np.minimum(*each_tail), 1.0)
