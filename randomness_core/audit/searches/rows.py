"""Rows that share improbably many values, or two or more precise ones, whatever their other cells hold."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints
from ...result import Finding
from ..columns import Column, RowPairs, cells, quoted, row_codes, some
from ..surprise import Grid
from .dependence import CAUTION, Dependence

_MOST_WINDOWS = 200
_LARGE = 5_000  # rows
_WEIGHED = 150  # sets of shared values that get a p-value
_UNLIKELY, _SOMEWHAT_UNLIKELY = 1e-3, 0.3  # such pairs expected by chance
_JOINT_FLOOR = 1e-4  # so that no pair borrows much from the others
_INNOCENT = "One subject may appear twice, or a row may have been pasted as a template and only partly overwritten."


def shared_rows(grid: Grid, level: float) -> list[Finding]:
    """Each p-value is the union bound over the pairs of rows, and over the sets of columns that they could share."""
    if len(grid.columns) < 2 or len(grid.table) < 3:
        return []
    pairs = np.log(len(grid.table) * (len(grid.table) - 1) / 2)
    likeliest = list(_likeliest(grid, pairs + 1))
    if not likeliest:
        return []
    dependence = Dependence(grid)
    evidence = np.array([dependence.evidence(shared, rows) for shared, rows in likeliest])
    expected = np.exp(np.minimum(0, pairs + CAUTION - evidence))
    pvalues = np.minimum(expected, _together(expected, [rows for _, rows in likeliest]))
    return [_finding(grid, *likeliest[at], float(pvalues[at])) for at in np.flatnonzero(pvalues < level)]


def _together(expected: Floats, sharing: list[list[int]]) -> Floats:
    """Several pairs that are each somewhat unlikely are far less likely together, if no row is in two of them."""
    separate: list[int] = []
    seen: set[int] = set()
    for at in expected.argsort():
        if _UNLIKELY < expected[at] < _SOMEWHAT_UNLIKELY and seen.isdisjoint(sharing[at]):
            separate.append(at)
            seen.update(sharing[at])
    pvalues = np.ones(len(expected))
    if len(separate) > 1:
        # A pair's p-value is the chance of so many that are at least as unlikely as some pair no stronger than it.
        tails = special.pdtrc(np.arange(len(separate)), expected[separate])
        pvalues[separate] = 2 * np.minimum.accumulate(tails[::-1])[::-1]
    return np.maximum(pvalues, _JOINT_FLOOR)


def _candidates(grid: Grid) -> RowPairs:
    """Rows that agree in a window of columns, which is just wide enough for chance to give few such pairs."""
    n = len(grid.table)
    typical = grid.surprise.sum(axis=1) / np.maximum(np.count_nonzero(grid.surprise, axis=1), 1)
    codes = []
    for window in _windows(typical, np.log(n) + max(0, np.log(n / _LARGE))):
        same = row_codes([grid.columns[place] for place in window])
        rows = np.flatnonzero(grid.surprise[window].any(axis=0))
        rows = rows[same[rows].argsort(kind="stable")]
        for apart in (1, 2, 3):  # a row that agrees by chance may stand between the two
            agree = same[rows[:-apart]] == same[rows[apart:]]
            codes.append(rows[:-apart][agree] * n + rows[apart:][agree])
    return np.divmod(np.unique(np.concatenate(codes)), n)


def _windows(typical: Floats, rare: float) -> Iterator[list[int]]:
    windows = {tuple(range(len(typical)))}
    for stride in (1, 2):
        for start in range(len(typical)):
            order = (start + stride * np.arange(min(len(typical) // stride, 64))) % len(typical)
            windows.add(tuple(sorted(order[: typical[order].cumsum().searchsorted(rare) + 1].tolist())))
    ordered = sorted(windows)
    return map(list, ordered[some(len(ordered), _MOST_WINDOWS)])


def _likeliest(grid: Grid, needed: float) -> Iterator[tuple[Ints, list[int]]]:
    """Sets of shared columns, each with the rows that share them, if they would be rare among independent columns."""
    first, second = _candidates(grid)
    rough = np.zeros(len(first))
    for values, surprise in zip(grid.values, grid.surprise, strict=True):
        same = np.flatnonzero(values[first] == values[second])
        rough[same] += np.minimum(surprise[first[same]], surprise[second[same]])
    best = np.argsort(-rough, kind="stable")[: 20 * _WEIGHED]
    sharing: dict[tuple[bytes, bytes], set[int]] = defaultdict(set)
    for pair in zip(*(rows[best[rough[best] > needed]].tolist() for rows in (first, second)), strict=True):
        values = grid.values[:, pair]
        same = np.flatnonzero(values[:, 0] == values[:, 1])
        sharing[same.tobytes(), values[same, 0].tobytes()].update(pair)
    for (shared, _), rows in list(sharing.items())[:_WEIGHED]:
        yield np.frombuffer(shared, np.intp), sorted(rows)


def _finding(grid: Grid, shared: Ints, rows: list[int], pvalue: float) -> Finding:
    columns: list[Column] = [grid.columns[place] for place in shared]
    filled = np.count_nonzero(~np.isnan(grid.values[:, rows[0]]))
    how_many = f"all {filled:,}" if len(columns) == filled else f"{len(columns):,}"
    summary = (
        f"{'Two' if len(rows) == 2 else f'{len(rows):,}'} rows have the same values in {how_many} of the columns "
        f"that were searched: {quoted(columns)}."
    )
    places = tuple(cells(columns, [row]) for row in rows)
    return Finding(kind="shared_row", pvalue=pvalue, summary=summary, places=places, counts=True, innocent=_INNOCENT)
