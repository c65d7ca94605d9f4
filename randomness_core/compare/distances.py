"""The three distances between two empirical distribution functions, taken only where a group of ties ends."""

from collections.abc import Sequence

import numpy as np

from ..common.arrays import Floats, Ints
from ..errors import one_of
from ..notes import Option

DISTANCES = ("ks", "cvm", "ad")


def check_statistic(statistic: str) -> str:
    return one_of(statistic, "The statistic", DISTANCES, option=Option("statistic"))


def edf_gaps(first: Ints, totals: Ints, n: int | Ints, m: int | Ints) -> Floats:
    """F_n - G_m, from how many of the first sample, and of both, lie at or below each value."""
    gaps = first * (n + m + 0.0)
    gaps -= totals * (n + 0.0)  # whole numbers so far, so that equal gaps are exactly equal
    gaps *= 1 / (n * (m + 0.0))
    return gaps


def distance(statistic: str, gaps: Floats, totals: Ints, ties: Ints, n: int | Ints, m: int | Ints) -> Floats:
    """Along the last axis. `ties` is the size of the group of ties that ends at each place, or 0 within one."""
    if statistic == "ks":
        return np.abs(gaps if ties.all() else gaps * (ties > 0)).max(axis=-1)
    pooled = totals[-1] + 0.0
    weights = ties / pooled**2
    if statistic == "ad":
        share = totals / pooled
        weights = weights * np.append(1 / (share[:-1] * (1 - share[:-1])), 0)
    return np.vecdot(gaps * gaps, weights) * n * m


def distances_of_rows(statistics: Sequence[str], x: Ints, y: Ints) -> Floats:
    """A column for each statistic. The pairs of samples, a row each, are ranks in which equal values are equal."""
    n, m = x.shape[1], y.shape[1]
    keys = np.concatenate((2 * x + 1, 2 * y), axis=1)
    keys.sort()
    totals = np.arange(1, n + m + 1, dtype=np.int32)
    ends = totals * (np.diff(keys >> 1, append=np.int32(-1)) != 0)
    ties = np.diff(np.maximum.accumulate(ends, axis=1), prepend=np.int32(0))
    gaps = edf_gaps(np.cumsum(keys & 1, axis=1, dtype=np.int32), totals, n, m)
    return np.column_stack([distance(statistic, gaps, totals, ties, n, m) for statistic in statistics])
