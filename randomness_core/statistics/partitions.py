"""What the sample space partition tests share: in what share of all partitions each cell occurs.

Pearson's statistic is a sum over cells. So its mean over all partitions needs each pair of cut points
once, and no partition is ever listed.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.special import gammaln

from ..common.arrays import Floats, Ints, frozen
from ..errors import whole_number
from ..result import Aside

DATA_DRIVEN_SIZES = (2, 3, 4)


def sizes_to_try(size: int | None, cuts: int) -> tuple[int, ...]:
    if size is None:
        return tuple(c for c in DATA_DRIVEN_SIZES if c <= cuts + 1)
    return (whole_number(size, f"size (with {cuts:,} possible cut points)", least=2, most=cuts + 1),)


@lru_cache(64)
def cell_shares(cuts: int, sizes: tuple[int, ...]) -> tuple[Floats, Floats]:
    """For each size (rows), the share of partitions that hold a cell of each span (columns, from 1).

    The first table is for a cell between two cut points, and the second for one from an end to a cut point.
    """
    span, c = np.arange(1, cuts + 1), np.array(sizes)[:, None]
    total = _log_choose(np.array(cuts), c - 1)
    inner = np.exp(_log_choose(cuts - span - 1, c - 3) - total)
    return frozen(inner), frozen(np.exp(_log_choose(cuts - span, c - 2) - total))


def _log_choose(n: Ints, k: Ints) -> Floats:
    possible = (k >= 0) & (k <= n)
    n, k = n * possible, k * possible
    return np.where(possible, gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1), -np.inf)


def size_notes(sizes: Sequence[object], choice: int) -> tuple[str, ...]:
    if len(sizes) == 1:
        return ()
    return (
        Aside(
            f"Size {sizes[choice]} was the most telling of {sizes[0]} to {sizes[-1]}; the p-value allows for choosing."
        ),
    )
