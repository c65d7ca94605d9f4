"""What chance gives for Pearson's statistic: exactly where that is cheap, and by its limit only where that holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special, stats

from ..common.arrays import Floats, Ints
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.simulated import Ranking
from ..engine.simulation import TIE_TOLERANCE, affordable_draws, choose_draws, simulate, stream

_LIMIT_HOLDS = 100  # the smallest expected count
_ENUMERATED = 600_000  # outcomes times cells
_BUDGET = 2e7

Tails = Callable[[Floats], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Chances:
    """The null hypothesis. Every share is above 0, and `rounds` is as in `Cells`."""

    n: int
    shares: tuple[float, ...]
    rounds: tuple[int, ...]
    seed: int
    draws: int | None

    @property
    def df(self) -> int:
        return len(self.shares) - 1

    @property
    def factor(self) -> float:
        """Without replacement the counts vary less. For m of k labels, this is (k - 1) / (k - m)."""
        spread = sum(times * m * (self.df + 1 - m) for m, times in enumerate(self.rounds))
        return self.n * self.df / spread if spread else 1.0

    def pearson(self, counts: Ints) -> Floats:
        expected = self.n * np.array(self.shares)
        with np.errstate(over="ignore"):
            return self.factor * ((counts - expected) ** 2 / expected).sum(axis=-1)


@lru_cache(32)
def nulls(given: Chances) -> tuple[AnalyticNull | Ranking, Callable[[Floats], Floats]]:
    """The null of a large statistic, and the chance of one as small."""
    cells, span = given.df + 1, (0.0, float(stats.chi2.isf(1e-3, max(given.df, 1))))
    if cells == 2 and not given.rounds:
        null = AnalyticNull(_two_cells(given), span)
    elif not given.rounds and cells < 200 and math.comb(given.n + given.df, given.df) * cells <= _ENUMERATED:
        null = AnalyticNull(_enumerated(given), span)
    elif given.n * min(given.shares) >= _LIMIT_HOLDS:
        step = cells / given.n * (1 + cells / 12)  # counts are whole, so a perfect match is not infinitely rare
        limit = stats.chi2(given.df)
        null = AnalyticNull(lambda x: (limit.cdf(x + step), limit.sf(x)), span, method="asymptotic")
    else:
        rng, width = stream(given.seed, "counts null", given.n), cells * max(1, len(given.rounds))
        draws = choose_draws(given.draws, affordable_draws(width, _BUDGET))
        drawn = simulate(lambda rows: _draw(given, rng, rows), given.pearson, draws, width=cells)
        return Ranking(drawn), Ranking(drawn, "less").pvalues
    return null, lambda x: null.tails(x)[0]


def _two_cells(given: Chances) -> Tails:
    share = min(given.shares)
    mean, count = given.n * share, stats.binom(given.n, share)

    def tails(x: Floats) -> tuple[Floats, Floats]:
        off = np.sqrt(x * mean * (1 - share))
        slack = 1e-9 + 1e-14 * (mean + np.minimum(off, given.n))
        within = count.cdf(np.floor(mean + off + slack)) - count.cdf(np.ceil(mean - off - slack) - 1)
        beyond = count.cdf(np.floor(mean - off + slack)) + count.sf(
            np.minimum(np.ceil(mean + off - slack), given.n) - 1
        )
        return within, np.minimum(beyond, 1)

    return tails


def _enumerated(given: Chances) -> Tails:
    left, statistic, log_chance = np.array([given.n]), np.zeros(1), special.gammaln([given.n + 1.0])
    for cell, share in enumerate(given.shares):
        if cell < given.df:
            parent = np.repeat(np.arange(len(left)), left + 1)
            taken = np.arange(len(parent)) - (np.cumsum(left + 1) - left - 1)[parent]
        else:
            parent, taken = np.arange(len(left)), left
        left = left[parent] - taken
        with np.errstate(over="ignore"):
            statistic = statistic[parent] + (taken - given.n * share) ** 2 / (given.n * share)
        log_chance = log_chance[parent] + taken * math.log(share) - special.gammaln(taken + 1)
    values, place = np.unique(statistic, return_inverse=True)
    chances = np.bincount(place, np.exp(log_chance))
    below, above = np.append(0, np.cumsum(chances)), np.append(np.cumsum(chances[::-1])[::-1], 0)
    return lambda x: (
        below[np.searchsorted(values, x * (1 + TIE_TOLERANCE) + 1e-12, "right")],
        above[np.searchsorted(values, x * (1 - TIE_TOLERANCE) - 1e-12)],
    )


def _draw(given: Chances, rng: np.random.Generator, rows: int) -> Ints:
    if not given.rounds:
        return rng.multinomial(given.n, given.shares, rows)
    # Label by label: a round that still needs m of the k labels left takes this one with chance m / k.
    cells, needs = given.df + 1, np.arange(len(given.rounds))
    waiting, counts = np.tile(given.rounds, (rows, 1)), np.empty((rows, cells), int)
    for cell in range(cells):
        taking = rng.binomial(waiting, np.minimum(needs / (cells - cell), 1))
        waiting -= taking
        waiting[:, :-1] += taking[:, 1:]
        counts[:, cell] = taking.sum(axis=1)
    return counts
