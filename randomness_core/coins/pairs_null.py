"""The multinomial distribution of pair counts, summed without visiting every outcome.

An outcome's chance is a product of three binomials: how many pairs are mixed, how the matched ones
split into HH and TT, and how the mixed ones split into HT and TH. The last is summed by look-up.
"""

from functools import cached_property, lru_cache

import numpy as np
from scipy.special import chdtrc, gammaln

from ..common.arrays import Floats, Ints, frozen
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, log_binomial, log_sides
from ..result import Method, NullDistribution

_LISTED_PAIRS = 80  # up to here, listing every outcome is quickest
_EXACT_PAIRS = 20_000
_LOG_HALF = float(np.log(0.5))


class PairsNull:
    """An outcome is known by its surprise: minus the log of its chance."""

    def __init__(self, pairs: int, p: float) -> None:
        self.pairs = pairs
        log_p, log_q = log_sides(p)
        self.log_cells = np.array([2 * log_p, log_p + log_q, log_p + log_q, 2 * log_q])
        self.expected = frozen(pairs * np.exp(self.log_cells))
        plentiful = pairs > _EXACT_PAIRS and self.expected.min() >= 100
        self.method: Method = "asymptotic" if plentiful else "exact"
        self._tolerance = 1e-10 + 2e-14 * pairs  # rounding in the log-factorials grows with their size
        near = np.maximum(np.floor(self.expected[:3]) + np.array(list(np.ndindex(4, 4, 4))) - 1, 0)
        near = np.column_stack([near, pairs - near.sum(axis=1)]).astype(int)
        self._least = float(self.surprise(near[near[:, 3] >= 0]).min())

    def surprise(self, counts: Ints) -> Floats:
        return gammaln(counts + 1).sum(axis=-1) - gammaln(self.pairs + 1) - counts @ self.log_cells

    def pvalue(self, surprise: float) -> float:
        return float(self._tail(np.array([surprise]))[0])

    def pvalues(self, surprises: Floats) -> Floats:
        """P-values for many sequences at once; above 160 flips, interpolated between exact ones."""
        if self.pairs <= _LISTED_PAIRS:
            return self._tail(surprises)
        grid, tails = self._curve
        logs = np.interp(surprises, grid, np.log(np.maximum(tails, 1e-300)))
        return np.exp(logs - np.maximum(surprises - grid[-1], 0))

    def evidence(self, observed: float) -> Evidence:
        return Evidence(
            statistic=observed,
            pvalue=self.pvalue(observed),
            method=self.method,
            expected=self.expected,
            distribution=self.distribution(observed),
        )

    def distribution(self, observed: float) -> NullDistribution:
        """Bars half a unit wide, with an edge at the observed value."""
        start = observed - 0.5 * np.ceil((observed - self._least) / 0.5)
        edges = start + 0.5 * np.arange(21)
        shares = np.maximum(-np.diff(self.pvalues(edges)), 0)
        return NullDistribution(edges[:-1] + 0.25, shares, edges[:-1] + 0.25 > observed)

    @cached_property
    def _curve(self) -> tuple[Floats, Floats]:
        grid = self._least + np.linspace(0, 4, 17) ** 2
        return grid, self._tail(grid)

    @cached_property
    def _listing(self) -> tuple[Floats, Floats]:
        a, b, c = np.ogrid[: self.pairs + 1, : self.pairs + 1, : self.pairs + 1]
        counts = np.argwhere(a + b + c <= self.pairs)
        surprises = np.sort(self.surprise(np.column_stack([counts, self.pairs - counts.sum(axis=1)])))
        tails = np.append(np.cumsum(np.exp(-surprises[::-1]))[::-1], 0.0)
        return surprises, tails / tails[0]

    def _tail(self, surprises: Floats) -> Floats:
        """The chance of an outcome at least as surprising."""
        if self.method == "asymptotic":
            return chdtrc(3, 2 * np.maximum(surprises - self._least, 0))
        limits = surprises - self._tolerance
        if self.pairs <= _LISTED_PAIRS:
            ordered, tails = self._listing
            return tails[np.searchsorted(ordered, limits)]
        if limits.min() > 750:
            return np.zeros(len(limits))
        return np.minimum(self._summed_tail(limits), 1.0)

    def _summed_tail(self, limits: Floats) -> Floats:
        log_matched = float(np.logaddexp(self.log_cells[0], self.log_cells[3]))
        log_hh, log_tt = self.log_cells[[0, 3]] - log_matched
        rows = log_binomial(np.arange(self.pairs + 1), self.pairs, self.log_cells[1] - _LOG_HALF, log_matched)
        depth = limits.max() - self._least + 45  # outcomes further down add under 1e-15 of the answer
        # The other two factors are at most 1, so a row that is itself past the limit counts whole.
        split = rows > -limits.max()
        total = np.full(len(limits), np.exp(rows[~split]).sum())
        for mixed in np.flatnonzero(split).tolist():
            matched = rows[mixed] + _binomial_bulk(self.pairs - mixed, log_hh, log_tt, depth)
            orders = np.sort(_binomial_bulk(mixed, _LOG_HALF, _LOG_HALF, depth))
            below = np.concatenate(([0.0], np.cumsum(np.exp(orders))))
            total += below[np.searchsorted(orders, -limits[:, None] - matched, "right")] @ np.exp(matched)
        return total


def _binomial_bulk(n: int, log_p: float, log_q: float, depth: float) -> Floats:
    """Log-probabilities around the mean; Bernstein's inequality puts the rest below exp(-depth)."""
    mean, variance = n * np.exp(log_p), n * np.exp(log_p + log_q)
    reach = np.sqrt(2 * variance * depth) + depth
    return log_binomial(np.arange(max(0, int(mean - reach)), min(n, int(mean + reach)) + 1), n, log_p, log_q)


@lru_cache(CACHED_NULLS)
def null(pairs: int, p: float) -> PairsNull:
    return PairsNull(pairs, p)
