"""Two ways to make one p-value from several, both of which keep the false-alarm rate."""

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...common.wording import SMALLEST_PVALUE
from .upper_tail import UpperTail

_TIE_BREAK_SHARE = 1e-4  # small enough that the other p-values matter only when the smallest ones tie


class Combination:
    """The min-p method: the smallest weighted p-value, ranked against the smallest in each simulated sample.

    `null_pvalues` has a row for each sample and a column for each test. A test with a larger weight gets a larger
    share of the false alarms.
    """

    def __init__(self, null_pvalues: Floats, weights: ArrayLike | None = None) -> None:
        shares = _weights_for(null_pvalues, weights)
        self.weights = shares / shares.sum()
        self.null = UpperTail(self.surprise(null_pvalues))

    def surprise(self, pvalues: Floats) -> Floats:
        """The combined statistic: minus the log of the smallest weighted p-value."""
        logs = np.log(np.maximum(pvalues, SMALLEST_PVALUE))
        return -(logs - np.log(self.weights)).min(axis=-1) - _TIE_BREAK_SHARE * logs.sum(axis=-1)

    def pvalues(self, pvalues: ArrayLike, tie_break_pvalues: Floats | None = None) -> Floats:
        """Combine along the last axis. If the simulated samples were given tie-break p-values, the data needs them too.

        Beyond the last draw, Bonferroni's bound takes over. That keeps every level: above the floor of
        1 / (1 + draws) nothing changes, and below it only the bound can reject.
        """
        observed = np.asarray(pvalues, dtype=float)
        ranked_by = observed if tie_break_pvalues is None else tie_break_pvalues
        ranked = self.null.pvalues(self.surprise(ranked_by))
        at_floor = ranked <= 1 / (1 + self.null.draws)
        return np.where(at_floor, np.minimum(ranked, bonferroni(observed, self.weights)), ranked)


def bonferroni(pvalues: ArrayLike, weights: ArrayLike | None = None) -> Floats:
    """Combine along the last axis. It is valid however the tests are related, at some cost in power."""
    observed = np.asarray(pvalues, dtype=float)
    shares = _weights_for(observed, weights)
    bound = np.minimum((observed * shares.sum() / shares).min(axis=-1), 1.0)
    # The smallest p-value that we report stands for any smaller one, so multiplying it would mean nothing.
    return np.where(observed.min(axis=-1) <= SMALLEST_PVALUE, SMALLEST_PVALUE, bound)


def _weights_for(pvalues: Floats, weights: ArrayLike | None) -> Floats:
    if weights is None:
        return np.ones(pvalues.shape[-1])
    return np.asarray(weights, dtype=float)
