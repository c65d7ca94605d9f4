"""How much evidence the values that two rows share are worth, given that the columns depend on each other."""

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints
from ..columns import RowPairs, some, twins
from ..surprise import Grid

_SAMPLE = 2_000  # rows that show how the columns depend on each other
_MOST_DEPENDENT = 80  # columns
_PRECISE = np.log(200)  # nats
_VERY_PRECISE = np.log(5_000)
_NEARLY_A_COPY = 0.8  # of the surprise
_FEWEST_EXAMPLES = 3  # pairs of rows, to show that one column follows from others
_UNLIKE = 0.3  # the weight of another row as a guide, for each cell in which it differs
CAUTION = 3  # nats: two versions of one car, say, are more alike than their columns show


class Dependence:
    """What the other rows show about how one shared value makes the next more likely."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.agreeing: dict[tuple[int, ...], RowPairs] = {}
        self.rows = np.arange(len(grid.table))[some(len(grid.table), _SAMPLE)]
        self.values = grid.values[:, self.rows]
        ranks = np.array([column.ranks[self.rows] for column in grid.columns])
        logs = np.log(np.where(self.values > 0, self.values, np.nan))
        self.scales = (self.values, logs, np.where(np.isnan(self.values), np.nan, ranks))
        self.precise_columns = int(np.count_nonzero((grid.surprise >= _PRECISE).any(axis=1)))

    def evidence(self, shared: Ints, rows: list[int]) -> float:
        """The surprise of all the shared values or of the precise ones alone, less that of choosing their columns."""
        surprise = np.sort(self.grid.surprise[:, rows][shared])[:, -2]
        coarse = shared[surprise < _PRECISE]
        order = np.flatnonzero(surprise > 0)
        order = order[np.argsort(surprise[order] >= _PRECISE, kind="stable")][-_MOST_DEPENDENT:]
        shared, surprise = shared[order], surprise[order]
        if len(shared) < 2:
            return 0.0
        # The like rows show all that there is to know about a rating, and a fit would count it twice.
        narrowing = self._narrowing(shared) * [self.grid.columns[place].role != "rating" for place in shared]
        given = np.minimum(surprise - narrowing, self._among_like_rows(shared, rows[0], surprise)).clip(0)
        precise = surprise >= _PRECISE
        # If chance lets many pairs agree in the coarse values, a formula makes them agree in the precise ones too.
        if len(coarse) > 1 and given[~precise].sum() < 2 * np.log(len(self.grid.table)) - 2:
            given[precise] *= ~self._follow_from(coarse, shared[precise])
        of_all = given.sum() - _log_ways(len(self.grid.columns), len(shared))
        of_precise = given[precise].sum() - _log_ways(self.precise_columns, int(precise.sum()))
        # A match of many digits owes little to a likeness between the rows.
        if np.count_nonzero(given >= _VERY_PRECISE) > 1:
            of_precise += CAUTION - 1
        return float(max(of_all, of_precise) if precise.sum() > 1 else of_all)

    def _follow_from(self, coarse: Ints, precise: Ints) -> np.ndarray:
        """Whether each precise column agrees in all of the several pairs of rows that agree in the coarse ones."""
        if (columns := tuple(coarse.tolist())) not in self.agreeing:
            first, second = twins([self.grid.columns[place] for place in columns])
            self.agreeing[columns] = first[:_SAMPLE], second[:_SAMPLE]
        above, below = (self.grid.values[:, rows][precise] for rows in self.agreeing[columns])
        return ((above == below) | np.isnan(above + below)).all(axis=1) & (above.shape[1] >= _FEWEST_EXAMPLES)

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
