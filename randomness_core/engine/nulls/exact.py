"""What the exact tests share: a p-value is the chance of every outcome no likelier than the one seen."""

from typing import Any

import numpy as np
from scipy.special import gammaln

from ...common.arrays import Floats, Ints, frozen
from ...result import Method, NullDistribution
from ..simulation import TIE_TOLERANCE
from .simulated import Alternative, tail_pvalues

CACHED_NULLS = 16
"""Per test. A null takes 16 bytes a flip, so this bounds the memory held."""


class DiscreteNull:
    """The distribution of a whole-number statistic: `pmf[k]` is the chance of the value k.

    With an `alternative`, p-values come from its tails instead.
    """

    def __init__(self, pmf: Floats, method: Method = "exact", alternative: Alternative | None = None) -> None:
        self.pmf = frozen(pmf)
        self.method = method
        self.mean = float(pmf @ np.arange(len(pmf)))
        self._pvalues = frozen(
            tail_pvalues(pmf.cumsum(), pmf[::-1].cumsum()[::-1], alternative) if alternative else no_likelier(pmf, pmf)
        )

    def pvalues(self, statistics: Ints) -> Floats:
        return self._pvalues[np.asarray(statistics, dtype=np.intp)]

    def evidence(self, observed: int) -> dict[str, Any]:
        statistic, visible = int(observed), np.flatnonzero(self.pmf >= 1e-4 * self.pmf.max())
        extreme = self._pvalues[visible] <= self._pvalues[statistic] * (1 + TIE_TOLERANCE)
        return {
            "statistic": statistic,
            "observed": statistic,
            "expected": self.mean,
            "pvalue": self._pvalues[statistic],
            "method": self.method,
            "null": NullDistribution(visible, self.pmf[visible], extreme),
        }


def no_likelier(pmf: Floats, chances: Floats) -> Floats:
    """For each chance, the total of the entries of `pmf` that do not exceed it."""
    ordered = np.sort(pmf)
    totals = np.concatenate(([0.0], np.cumsum(ordered)))  # smallest first, which keeps the tail's digits
    return totals[np.searchsorted(ordered, chances * (1 + TIE_TOLERANCE), side="right")] / totals[-1]


def log_binomial(k: Ints, n: int, log_p: float, log_q: float) -> Floats:
    """Log of the binomial probability, summed so that mirror-image outcomes of a fair coin tie exactly."""
    return gammaln(n + 1) - (gammaln(k + 1) + gammaln(n - k + 1)) + (k * log_p + (n - k) * log_q)


def log_sides(p: float) -> tuple[float, float]:
    """Logs of the chances of heads and of tails."""
    return float(np.log(p)), float(np.log1p(-p) if p < 0.25 else np.log(1 - p))
