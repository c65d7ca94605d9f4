"""Precise values that stand in more than one column, anywhere in a file.

In small tables, one column has too few ties to show a hidden scale, such as that of percentages of twenty cells. The
lone ties between columns show it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints
from .columns import Column
from .surprise import Grid

_MOST_CELLS = 200_000
_LONGEST_REACH = 3  # among the cells with one value
_BY_ACCIDENT = 2  # cells: one tie shows no scale
_FEWEST_SHARED, _MOSTLY = 4, 0.6


@dataclass(frozen=True, eq=False)
class Overlap:
    """Two columns, of which the shorter has most of its values in the other. `rows` has the rows in each."""

    columns: tuple[Column, Column]
    rows: tuple[Ints, Ints]


def allow_for_hidden_scales(grids: Sequence[Grid]) -> list[Overlap]:
    """Lowers the surprise in the grids. Returns the overlaps, which are too large to be put down to a scale."""
    lines = [(grid, place) for grid in grids for place, column in enumerate(grid.columns) if column.is_precise]
    lines = [(grid, place) for grid, place in lines if grid.surprise[place].any()]
    if len(lines) < 2 or sum(len(grid.table) for grid, _ in lines) > _MOST_CELLS:
        return []
    cells = _Cells(lines)
    one, other = cells.ties()
    is_lone = ~np.any(cells.neighbours[:, one] == cells.neighbours[:, other], axis=0)
    overlaps = []
    for ties, overlap in cells.overlaps(one, other):
        is_lone[ties] = False
        overlaps.append(overlap)
    cells.lower_surprise(np.union1d(one[is_lone], other[is_lone]))
    return overlaps


class _Cells:
    """The observations in some columns, end to end. Each of `lines` is a grid, and a column's place in it."""

    def __init__(self, lines: list[tuple[Grid, int]]) -> None:
        self.lines = lines
        rows = [np.flatnonzero(grid.surprise[place]) for grid, place in lines]
        self.sizes = np.array([len(at) for at in rows])
        self.line, self.row = np.repeat(np.arange(len(lines)), self.sizes), np.concatenate(rows)
        around = np.hstack([_around(*where)[:, at] for where, at in zip(lines, rows, strict=True)])
        self.values, self.neighbours = around[0], around[1:]

    def ties(self) -> tuple[Ints, Ints]:
        """Pairs of equal cells, which are in different columns and different rows."""
        order, reaches = self.values.argsort(kind="stable"), range(1, _LONGEST_REACH + 1)
        one, other = np.concatenate([order[:-r] for r in reaches]), np.concatenate([order[r:] for r in reaches])
        table = np.array([id(grid) for grid, _ in self.lines])[self.line]
        tied = (self.values[one] == self.values[other]) & (self.line[one] != self.line[other])
        tied &= (table[one] != table[other]) | (self.row[one] != self.row[other])
        return one[tied], other[tied]

    def overlaps(self, one: Ints, other: Ints) -> Iterator[tuple[Ints, Overlap]]:
        """Each overlap, after the positions of its ties among those given."""
        codes = self.line[one] * len(self.lines) + self.line[other]
        pairs, times = np.unique(codes, return_counts=True)
        sides = np.array(np.divmod(pairs, len(self.lines)))
        needed = np.maximum(_FEWEST_SHARED, _MOSTLY * self.sizes[sides].min(axis=0))
        for at in np.flatnonzero(times >= needed):
            ties = np.flatnonzero(codes == pairs[at])
            distinct = ties[np.unique(self.values[one[ties]], return_index=True)[1]]
            if len(distinct) >= needed[at]:
                first, second = (grid.columns[place] for grid, place in (self.lines[side] for side in sides[:, at]))
                rows = np.sort(self.row[one[distinct]]), np.sort(self.row[other[distinct]])
                yield ties, Overlap((first, second), rows)

    def lower_surprise(self, partnered: Ints) -> None:
        """A table's values with the same decimal places and in the same range are taken to share one scale."""
        alike = defaultdict(list)
        for at, (grid, place) in enumerate(self.lines):
            alike[grid, grid.columns[place].step].append(at)
        everywhere = np.sort(self.values)
        for (grid, _), members in alike.items():
            is_own = np.isin(self.line, members)
            own, tied = np.sort(self.values[is_own]), np.sort(self.values[partnered][is_own[partnered]])
            for place in (self.lines[at][1] for at in members):
                ends = np.quantile(grid.columns[place].known, [0.02, 0.98], method="nearest")
                if (share := (_within(tied, *ends) - _BY_ACCIDENT) / max(_within(own, *ends), 1)) > 0:
                    grid.surprise[place] = np.minimum(grid.surprise[place], np.log(_within(everywhere, *ends) / share))


def _within(ordered: np.ndarray, low: float, high: float) -> int:
    return int(ordered.searchsorted(high, "right") - ordered.searchsorted(low))


def _around(grid: Grid, place: int) -> np.ndarray:
    """A column's values, and those above, below, to the left and to the right of each."""
    around = np.full((5, len(grid.table)), np.nan)
    beside = range(len(grid.columns))[max(place - 1, 0) : place + 2]
    free = {at: np.where(grid.surprise[at] > 0, grid.values[at], np.nan) for at in beside}
    around[0], around[1, 1:], around[2, :-1] = free[place], free[place][:-1], free[place][1:]
    around[3], around[4] = free.get(place - 1, np.nan), free.get(place + 1, np.nan)
    return around
