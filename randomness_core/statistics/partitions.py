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
from ..notes import About, Note, Notes, Option

DATA_DRIVEN_SIZES = (2, 3, 4)


def sizes_to_try(size: int | None, cuts: int) -> tuple[int, ...]:
    """The numbers of cells to cut the data into: the one asked for, or those that `cuts` cut points allow."""
    if size is None:
        return tuple(cells for cells in DATA_DRIVEN_SIZES if cells <= cuts + 1)
    what = f"With {cuts:,} possible cut points, the size"
    return (whole_number(size, what, least=2, most=cuts + 1, option=Option("size")),)


@lru_cache(64)
def cell_shares(cuts: int, sizes: tuple[int, ...]) -> tuple[Floats, Floats]:
    """For each size (rows), the share of partitions that hold a cell of each span (columns, from 1).

    The first table is for a cell between two cut points, and the second for one from an end to a cut point.
    """
    span = np.arange(1, cuts + 1)
    cells = np.array(sizes)[:, None]
    all_partitions = _log_choose(np.array(cuts), cells - 1)
    # A cell fixes its own ends. The partition's other cut points are any of those that lie outside it.
    inner = np.exp(_log_choose(cuts - span - 1, cells - 3) - all_partitions)
    outer = np.exp(_log_choose(cuts - span, cells - 2) - all_partitions)
    return frozen(inner), frozen(outer)


def _log_choose(n: Ints, k: Ints) -> Floats:
    """The log of the binomial coefficient, which is minus infinity where there is no way to choose."""
    possible = (k >= 0) & (k <= n)
    n, k = np.where(possible, n, 0), np.where(possible, k, 0)
    return np.where(possible, gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1), -np.inf)


def size_notes(sizes: Sequence[object], choice: int) -> Notes:
    if len(sizes) == 1:
        return ()
    text = f"Size {sizes[choice]} was the most telling of {sizes[0]} to {sizes[-1]}; the p-value allows for choosing."
    return (Note(About.METHOD, text),)
