"""Columns that were worked out from others, and so repeat whenever those do."""

from collections.abc import Container, Iterator

import numpy as np

from ...common.arrays import Floats
from ...result import Finding
from ..columns import NEARBY, QUANTITIES, Column, Table, cells, some

_SAMPLE = 2_000
_FEWEST_ROWS = 12
_FEWEST_RISES = 9
_SPARE_ROWS = 8  # beyond the number of columns, so that a fit shows something
_MOST_GROUPINGS = 3  # within which a column may have been rescaled
_EXACT = 2e-5  # the share of its variance that a formula may leave over


def derived_columns(table: Table, corrected: Container[str]) -> Iterator[Finding]:
    """A column is derived if it ranks the rows as an earlier one does, or is a sum or product of earlier ones."""
    kept: list[Column] = []
    groupings = [c for c in table.with_role("label") if 1 < c.distinct <= len(table) / _FEWEST_ROWS][:_MOST_GROUPINGS]
    for column in table.searched:
        if column.role in QUANTITIES and column.name not in corrected and len(column.known) >= _FEWEST_ROWS and kept:
            rows = np.flatnonzero(column.free)[some(len(column.known), _SAMPLE)]
            y, earlier = column.values[rows], kept[-2 * NEARBY :]
            x = np.array([other.values[rows] for other in earlier])
            # A column that equals another is a copy, and no calculation.
            usable = np.flatnonzero((np.isnan(x).mean(axis=1) < 0.1) & ((x == y).mean(axis=1) < 0.9))
            groups = [np.zeros(len(rows)), *(grouping.values[rows] for grouping in groupings)]
            sources = usable[_in_step(x[usable], y, groups)]
            steps = np.array([*(earlier[place].step for place in usable), column.step])
            if len(sources) or _is_formula(np.vstack([x[usable], y]), steps):
                column.role, column.is_searched = "derived", False
                yield from (_follows(column, earlier[source]) for source in sources[:1])
                continue
        if not column.labels:
            kept.append(column)


def _follows(column: Column, source: Column) -> Finding:
    return Finding(
        kind="derived_column",
        pvalue=1.0,
        summary=f"“{column.name}” follows from “{source.name}” in every row, so the two are one measurement.",
        places=(cells([source, column]),),
        innocent="It may be the same quantity in other units, or its rank, logarithm, z-score or share of a total.",
    )


def _in_step(x: Floats, y: Floats, groupings: list[Floats]) -> np.ndarray:
    """Which lines of `x` rank the rows as `y` does, or in reverse, within the groups of some grouping."""
    in_step = np.zeros(len(x), bool)
    for groups in groupings:
        by_row, order = np.argsort(groups, kind="stable"), np.lexsort((y, groups))
        in_a_group = np.diff(groups[order]) == 0
        changes, rises = np.diff(y[by_row])[in_a_group], in_a_group & (np.diff(y[order]) > 0)
        # Sorted or steadily growing columns rank the rows alike without one coming from the other.
        if (changes >= 0).all() or (changes <= 0).all():
            return np.zeros(len(x), bool)
        if rises.sum() >= _FEWEST_RISES:
            steps = np.diff(x[:, order])[:, rises]
            in_step |= ~(steps <= 0).any(axis=1) | ~(steps >= 0).any(axis=1)
    return in_step


def _is_formula(columns: Floats, steps: Floats) -> bool:
    """Whether the last line is a weighted sum or a product of the others, but for their rounding to `steps`."""
    most = max(2, columns.shape[1] - _SPARE_ROWS)
    table, steps = columns[-most:].T, steps[-most:]
    table = table[~np.isnan(table).any(axis=1)]
    scales = [(table, steps**2)]
    if (positive := np.asarray((table > 0).all(axis=0)))[-1] and len(table):
        scales.append((np.log(table[:, positive]), np.mean((steps[positive] / table[:, positive]).clip(0, 1) ** 2, 0)))
    for part, squared_steps in scales:
        if len(part) < part.shape[1] + _SPARE_ROWS or part.shape[1] < 2 or np.ptp(part[:, -1]) == 0:
            continue
        spreads = np.maximum(part.std(axis=0), 1e-150)
        part = (part - part.mean(axis=0)) / spreads
        products = part.T @ part
        slopes = np.linalg.solve(products[:-1, :-1] + 1e-9 * np.eye(len(products) - 1), products[:-1, -1])
        residuals = part[:, -1] - part[:, :-1] @ slopes
        by_rounding = np.append(slopes, 1) ** 2 @ np.minimum(squared_steps / spreads**2, 1)
        if residuals @ residuals / (len(part) - part.shape[1]) < min(_EXACT, by_rounding + 1e-10):
            return True
    return False
