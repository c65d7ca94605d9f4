"""What chance gives for Pearson's statistic: exactly where that is cheap, and by its limit only where that holds."""

import math
from collections.abc import Callable

import numpy as np
from scipy import special, stats

from ..common.arrays import Floats
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import TIE_TOLERANCE
from ..statistics.pearson import pearson_terms
from .kind import Chances

_LIMIT_HOLDS = 100  # the smallest expected count
_ENUMERATED = 600_000  # outcomes times cells

Tails = Callable[[Floats], tuple[Floats, Floats]]


def pearson_null(given: Chances) -> AnalyticNull | None:
    """None where it must be simulated."""
    cells = len(given.shares)
    span = (0.0, float(stats.chi2.isf(1e-3, given.df)))
    with_replacement = not given.rounds
    if with_replacement and cells == 2:
        return AnalyticNull(_two_cells(given), span)
    if with_replacement and cells < 200 and math.comb(given.n + given.df, given.df) * cells <= _ENUMERATED:
        return AnalyticNull(_enumerated(given), span)
    if given.expected.min() >= _LIMIT_HOLDS:
        step = cells / given.n * (1 + cells / 12)  # counts are whole, so a perfect match is not infinitely rare
        limit = stats.chi2(given.df)
        return AnalyticNull(lambda x: (limit.cdf(x + step), limit.sf(x)), span, method="asymptotic")
    return None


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
            statistic = statistic[parent] + pearson_terms(taken, given.n * share)
        log_chance = log_chance[parent] + taken * math.log(share) - special.gammaln(taken + 1)
    values, place = np.unique(statistic, return_inverse=True)
    chances = np.bincount(place, np.exp(log_chance))
    below, above = np.append(0, np.cumsum(chances)), np.append(np.cumsum(chances[::-1])[::-1], 0)
    return lambda x: (
        below[np.searchsorted(values, x * (1 + TIE_TOLERANCE) + 1e-12, "right")],
        above[np.searchsorted(values, x * (1 - TIE_TOLERANCE) - 1e-12)],
    )
