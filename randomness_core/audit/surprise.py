"""How surprising it is that a cell equals another, in nats: minus the logarithm of the chance.

A column's digits give one chance. Its ties give another, which is larger where the values lie on a hidden scale, as
converted units and ratios of small counts do. Only lone ties are counted for that. A tie that comes with a second, in
the same rows or the next ones, may be a copy, and would otherwise make each further copy look more ordinary.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..common.arrays import Floats
from .columns import NEARBY, Column, RowPairs, Table, some, twins
from .explanations.keys import Key
from .names import names_a_diversity_index

_SMOOTHED_OVER = 21  # distinct values
_SEVERAL = 3
_NEARLY_THROUGHOUT = 0.7
_FEWEST_TIES = 20
_ROWS_PER_GROUP = 5
_SAMPLE = 1_000
_MOST_BY_CHANCE = 0.2  # the share of lone ties that may be taken for copies by mistake


@dataclass(frozen=True, eq=False)
class Grid:
    """A table's searched columns side by side. `values` and `surprise` have one line for each column."""

    table: Table
    columns: list[Column]
    values: Floats
    surprise: Floats
    """It is 0 for a gap, and for a repeat that is explained."""
    going_on: Floats
    """For each column, the most surprise that a cell has once the cell above it has matched."""

    @classmethod
    def of(cls, table: Table, keys: Sequence[Key]) -> "Grid":
        columns = table.searched
        surprise = np.zeros((len(columns), len(table)), np.float32)
        going_on = np.full(len(columns), np.inf)
        for place, column in enumerate(columns):
            beside = columns[max(0, place - NEARBY) : place] + columns[place + 1 : place + NEARBY + 1]
            if column.free.any():
                ties = twins([column], column.free)
                surprise[place, column.free] = -np.log(_chances(column, ties, beside))[column.levels[1][column.free]]
                going_on[place] = _going_on(column, ties)
        values = np.array([column.values for column in columns]).reshape(surprise.shape)
        np.minimum(surprise, _within_groups(columns, values, surprise > 0, keys)[:, None], out=surprise)
        return cls(table, columns, values, surprise, going_on)


def _chances(column: Column, pairs: RowPairs, beside: list[Column]) -> Floats:
    """For each distinct value, the chance that another observation in the column equals it."""
    first = pairs[0]
    if column.is_precise:
        first = first[~_in_company(column, pairs, beside)]
    ties = np.bincount(column.levels[1][first], minlength=column.distinct)
    tied = np.minimum(ties, 1)
    nearby = np.convolve(tied, np.ones(_SMOOTHED_OVER) / _SMOOTHED_OVER)[_SMOOTHED_OVER // 2 :][: len(tied)]
    others = np.maximum(ties, 2 * np.maximum(nearby, tied.mean()))
    observations = np.count_nonzero(column.free)
    return np.minimum(1, np.maximum(others / observations, column.chances_by_digits))


def _in_company(column: Column, pairs: RowPairs, beside: list[Column]) -> np.ndarray:
    """Which of these ties have another in the cells above, below or beside them."""
    first, second = pairs
    places = [(column, -1), (column, 1), *((other, 0) for other in beside if _is_separate(other, column))]
    found, by_chance = np.zeros(len(first), bool), 0.0
    in_all = np.ones(len(first), bool)
    for other, down in sorted(places, key=lambda place: -place[0].distinct):
        one, two = (first + down) % len(other.values), (second + down) % len(other.values)
        same = other.values[one] == other.values[two]
        by_chance += 1 / other.distinct if 2 * other.distinct < len(other.known) else 0
        if by_chance <= _MOST_BY_CHANCE:
            found |= same & other.free[one] & other.free[two]
        if not down:
            in_all &= same
    # Columns of few values often agree by chance, and one may follow from another. Several do not agree all at once.
    return found | (in_all & (len(places) - 2 >= _SEVERAL))


def _is_separate(other: Column, column: Column) -> bool:
    """Indices of diversity all come from the same few counts, so they tie together without any copying."""
    return other.is_precise and not (names_a_diversity_index(column) and names_a_diversity_index(other))


def _going_on(column: Column, pairs: RowPairs) -> float:
    """From how many ties are followed by just one or two more. Longer runs may be copies, and are not counted."""
    first, second = pairs
    padded = np.append(np.where(column.free, column.values, np.nan), np.full(4, np.nan))
    above, *below = (padded[first + down] == padded[second + down] for down in (-1, 1, 2, 3))
    further = np.cumprod(below, axis=0).sum(axis=0)[~above & ~np.isnan(padded[first + 1] + padded[second + 1])]
    runs = np.bincount(further, minlength=3)
    shares = [(longer - 1) / shorter for shorter, longer in pairwise(runs[:3]) if shorter >= _FEWEST_TIES]
    return float(-np.log(np.clip(max(shares, default=0), 1e-30, 1)))


def _within_groups(columns: list[Column], values: Floats, free: np.ndarray, keys: Sequence[Key]) -> Floats:
    """The most surprise for each column of few values, which may be fewer still within a site, a year or a dose."""
    agreement = np.full(len(columns), 1e-30)
    is_coarse = np.array([not column.is_precise for column in columns])
    for key in keys:
        grouping, *others = key.columns
        if others or len(grouping.known) < _ROWS_PER_GROUP * grouping.distinct:
            continue
        first, second = (rows[some(len(rows), _SAMPLE)] for rows in key.pairs)
        above, below = (np.where(free[:, rows], values[:, rows], np.nan) for rows in (first, second))
        if len(columns) > _SEVERAL:  # rows that agree nearly throughout may be copies
            above[:, np.mean(above == below, axis=0) > _NEARLY_THROUGHOUT] = np.nan
        agreeing, compared = (np.count_nonzero(pairs, axis=1) for pairs in (above == below, above + below > -np.inf))
        rate = (agreeing - np.sqrt(agreeing)) / np.maximum(compared, 1)  # a little less, as it is the best of many
        agreement = np.maximum(agreement, rate * is_coarse * [column is not grouping for column in columns])
    return -np.log(agreement)
