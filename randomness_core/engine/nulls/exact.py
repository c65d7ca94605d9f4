"""What the exact tests share: a p-value is the chance of every outcome no likelier than the one seen."""

import numpy as np
from scipy.special import gammaln

from ...common.arrays import Floats, Ints, frozen
from ...result import Method, NullDistribution
from .evidence import TIE_TOLERANCE, Alternative, Evidence, tail_pvalues

CACHED_NULLS = 16
"""Per test. A null takes 16 bytes a flip, so this bounds the memory held."""

_SHORTEST_BAR = 1e-4  # as a share of the tallest; shorter ones are not drawn


class DiscreteNull:
    """The distribution of a whole-number statistic: `pmf[k]` is the chance of the value k.

    A p-value is the chance of every value that is no likelier than the one seen. With an `alternative`, it comes from
    the distribution's tails instead.
    """

    def __init__(self, pmf: Floats, method: Method = "exact", alternative: Alternative | None = None) -> None:
        self.pmf = frozen(pmf)
        self.method = method
        self.mean = float(pmf @ np.arange(len(pmf)))
        if alternative is None:
            pvalues = no_likelier(pmf, pmf)
        else:
            at_most, at_least = pmf.cumsum(), pmf[::-1].cumsum()[::-1]
            pvalues = tail_pvalues(at_most, at_least, alternative)
        self._pvalues = frozen(pvalues)

    def pvalues(self, statistics: Ints) -> Floats:
        return self._pvalues[np.asarray(statistics, dtype=np.intp)]

    def evidence(self, observed: int) -> Evidence:
        statistic = int(observed)
        pvalue = self._pvalues[statistic]
        visible = np.flatnonzero(self.pmf >= _SHORTEST_BAR * self.pmf.max())
        extreme = self._pvalues[visible] <= pvalue * (1 + TIE_TOLERANCE)
        bars = NullDistribution(visible, self.pmf[visible], extreme)
        return Evidence(statistic=statistic, pvalue=pvalue, method=self.method, expected=self.mean, distribution=bars)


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
    if p < 0.25:
        return float(np.log(p)), float(np.log1p(-p))  # 1 - p would lose the digits of a tiny p
    return float(np.log(p)), float(np.log(1 - p))  # computed alike, so that the two are equal for a fair coin
