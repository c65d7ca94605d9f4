"""Rows that share improbably many values, or two or more precise ones, whatever their other cells hold."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints
from ...result import Finding
from ..columns import Column, RowPairs, cells, quoted, row_codes, some
from ..surprise import Grid

_MOST_WINDOWS = 200
_LARGE = 5_000  # rows
_WEIGHED = 150  # sets of shared values that get a p-value
_SAMPLE = 2_000  # rows that show how the columns depend on each other
_MOST_DEPENDENT = 80  # columns
_PRECISE = np.log(200)  # nats
_VERY_PRECISE = np.log(5_000)
_SOMEWHAT_UNLIKELY = 0.5  # such pairs expected by chance
_JOINT_FLOOR = 1e-6  # so that no pair borrows much from the others
_NEARLY_A_COPY = 0.8  # of the surprise
_UNLIKE = 0.3  # the weight of another row as a guide, for each cell in which it differs
_CAUTION = 3  # nats: two versions of one car, say, are more alike than their columns show
_INNOCENT = "One subject may appear twice, or a row may have been pasted as a template and only partly overwritten."


def shared_rows(grid: Grid, level: float) -> list[Finding]:
    """Each p-value is the union bound over the pairs of rows, and over the sets of columns that they could share."""
    if len(grid.columns) < 2 or len(grid.table) < 3:
        return []
    pairs = np.log(len(grid.table) * (len(grid.table) - 1) / 2)
    likeliest = list(_likeliest(grid, pairs + 1))
    if not likeliest:
        return []
    dependence = _Dependence(grid)
    evidence = np.array([dependence.evidence(shared, rows) for shared, rows in likeliest])
    expected = np.exp(np.minimum(0, pairs + _CAUTION - evidence))
    pvalues = np.minimum(expected.min(axis=1), _together(expected[:, 1], [rows for _, rows in likeliest]))
    return [_finding(grid, *likeliest[at], float(pvalues[at])) for at in np.flatnonzero(pvalues < level)]


def _together(expected: Floats, sharing: list[list[int]]) -> Floats:
    """Several pairs that are each somewhat unlikely are far less likely together, if no row is in two of them."""
    separate: list[int] = []
    seen: set[int] = set()
    for at in expected.argsort():
        if expected[at] < _SOMEWHAT_UNLIKELY and seen.isdisjoint(sharing[at]):
            separate.append(at)
            seen.update(sharing[at])
    pvalues = np.ones(len(expected))
    if len(separate) > 1:
        # A pair's p-value is the chance of so many that are at least as unlikely as some pair no stronger than it.
        tails = special.pdtrc(np.arange(len(separate)), expected[separate])
        pvalues[separate] = 2 * np.minimum.accumulate(tails[::-1])[::-1]
    return np.maximum(pvalues, np.minimum(expected, _JOINT_FLOOR))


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


class _Dependence:
    """What the other rows show about how one shared value makes the next more likely."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.rows = np.arange(len(grid.table))[some(len(grid.table), _SAMPLE)]
        self.values = grid.values[:, self.rows]
        ranks = np.array([column.ranks[self.rows] for column in grid.columns])
        logs = np.log(np.where(self.values > 0, self.values, np.nan))
        self.scales = (self.values, logs, np.where(np.isnan(self.values), np.nan, ranks))
        self.precise_columns = int(np.count_nonzero((grid.surprise >= _PRECISE).any(axis=1)))

    def evidence(self, shared: Ints, rows: list[int]) -> tuple[float, float]:
        """The surprise of all the shared values, and of the precise ones, each less that of choosing their columns."""
        surprise = np.sort(self.grid.surprise[:, rows][shared])[:, -2]
        order = np.flatnonzero(surprise > 0)
        order = order[np.argsort(surprise[order] >= _PRECISE, kind="stable")][-_MOST_DEPENDENT:]
        shared, surprise = shared[order], surprise[order]
        if len(shared) < 2:
            return 0.0, 0.0
        given = np.minimum(surprise - self._narrowing(shared), self._among_like_rows(shared, rows[0], surprise)).clip(0)
        of_all = given.sum() - _log_ways(len(self.grid.columns), len(shared))
        precise = surprise >= _PRECISE
        of_precise = given[precise].sum() - _log_ways(self.precise_columns, int(precise.sum()))
        # A match of many digits owes little to a likeness between the rows.
        if np.count_nonzero(given >= _VERY_PRECISE) > 1:
            of_precise += _CAUTION - 1
        return float(of_all), float(of_precise) if precise.sum() > 1 else 0.0

    def _narrowing(self, shared: Ints) -> Floats:
        """For each column, how much of its range is ruled out by the earlier ones, on whichever scale fits best."""
        narrowing = np.zeros(len(shared))
        for scale in self.scales:
            usable = np.flatnonzero(np.isnan(scale[shared]).mean(axis=1) < 0.5)
            part = scale[shared[usable]]
            part = part[:, ~np.isnan(part).any(axis=0)]
            # With few rows, any column can be fitted from enough others.
            if (most := min(len(usable), part.shape[1] // 2)) < 2:
                continue
            part = part[:most] - part[:most].mean(axis=1, keepdims=True)
            part /= np.maximum(np.linalg.norm(part, axis=1, keepdims=True), 1e-300)
            left = np.diag(np.linalg.cholesky(part @ part.T + 1e-12 * np.eye(most)))
            narrowing[usable[:most]] = np.maximum(narrowing[usable[:most]], -np.log(left))
        return narrowing

    def _among_like_rows(self, shared: Ints, row: int, surprise: Floats) -> Floats:
        """The surprise of each value among the rows that agree in the earlier ones, or nearly. Copies are left out."""
        agree = self.values[shared] == self.grid.values[shared, row, None]
        agree = agree[:, surprise @ agree < _NEARLY_A_COPY * surprise.sum()]
        differences = np.cumsum(~agree, axis=0) - ~agree
        weights = _UNLIKE ** (differences - differences.min(axis=1, keepdims=True, initial=len(shared)))
        with np.errstate(divide="ignore"):
            return -np.log((weights * agree).sum(axis=1) / np.maximum(weights.sum(axis=1), 1))


def _log_ways(among: int, chosen: int) -> float:
    return float(special.gammaln(among + 1) - special.gammaln(chosen + 1) - special.gammaln(among - chosen + 1))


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
