"""Pairs of rows that share improbably many values, even if a few cells differ."""

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import count
from ..result import Cells, Finding
from .columns import OBSERVED, Column

_FEWEST_SHARED = 3
_MOST_COLUMNS = 80
_CANDIDATES = 3_000
_SAMPLE = 3_000
_COPIES = 8
_CAUTION = 3  # nats: two versions of one car, say, are more alike than their columns show
_LISTED = 20
_INNOCENT = "One subject may appear twice, or a row may have been pasted as a template and only partly overwritten."


def _candidates(columns: list[Column]) -> tuple[Ints, Ints]:
    """Rows that agree in any three columns that are near each other."""
    n, found, m = len(columns[0].values), [], len(columns)
    for chosen in {tuple(sorted({i, (i + a) % m, (i + b) % m})) for i in range(m) for a, b in ((1, 2), (2, 4), (1, 3))}:
        keys = np.zeros(n, np.uint64)
        for i in chosen:
            keys = keys * np.uint64(1_000_003) + columns[i].levels[1].astype(np.uint64)
        rows = np.flatnonzero(~np.any([columns[i].left_out for i in chosen], axis=0))
        rows = rows[keys[rows].argsort(kind="stable")]
        same = keys[rows[:-1]] == keys[rows[1:]]
        found.append(rows[:-1][same] * n + rows[1:][same])
    return np.divmod(np.unique(np.concatenate(found)), n)


def _dependence(columns: list[Column], given: list[Column]) -> Floats:
    """How often two rows that agree in one of `given` also agree in each column. A few pairs may be copies."""
    chances = np.zeros((len(given), len(columns)))
    for i, one in enumerate(given):
        first, second = (rows[:: max(1, len(rows) // _SAMPLE)] for rows in one.twins)
        agree = np.array([np.count_nonzero(other.values[first] == other.values[second]) for other in columns])
        chances[i] = np.maximum(agree - _COPIES, 0) / max(len(first) - _COPIES, 1)
    return chances


def shared_rows(table: list[Column], level: float) -> list[Finding]:
    columns = [column for column in table if column.role in OBSERVED][:_MOST_COLUMNS]
    if len(columns) < _FEWEST_SHARED:
        return []
    n, (first, second) = len(columns[0].values), _candidates(columns)

    def matching(among: list[Column]) -> np.ndarray:
        return np.array([c.values[first] == c.values[second] for c in among]).reshape(len(among), len(first)).T

    def own_chances() -> Floats:
        return np.column_stack([(c.levels[2][c.levels[1][first]] - 1) / max(len(c.known) - 1, 1) for c in columns])

    rough = -(np.log(np.maximum(own_chances(), 1 / n)) * matching(columns)).sum(axis=1)
    best = np.argsort(-rough, kind="stable")[:_CANDIDATES]
    first, second = first[best], second[best]
    if not len(first):
        return []
    keys = [column for column in table if column.role not in (*OBSERVED, "derived")][:_MOST_COLUMNS]
    same, chances = matching(columns), np.maximum(own_chances(), 1 / n)
    chances *= np.where(chances < 1.5 / n, [column.tied for column in columns], 1)
    same &= ~np.column_stack([column.left_out[second] for column in columns])
    # Each value's chance is the largest that any key, or any earlier shared value, gives it.
    for agrees, gives in zip(matching(keys).T, _dependence(columns, keys), strict=True):
        chances = np.maximum(chances, agrees[:, None] * gives)
    for agrees, gives in zip(same.T, np.triu(_dependence(columns, columns), 1), strict=True):
        chances = np.maximum(chances, agrees[:, None] * gives)
    # Rows that are alike in every way match more often than independent columns would.
    chances = np.minimum(chances * _crowding(columns), 1)
    shared, m = same.sum(axis=1), len(columns)
    ways = special.gammaln(m + 1) - special.gammaln(shared + 1) - special.gammaln(m - shared + 1)
    log_pvalues = np.log(n * (n - 1) / 2) + ways + (np.log(chances) * same).sum(axis=1) + _CAUTION
    telling = np.flatnonzero((log_pvalues < np.log(level)) & (shared >= _FEWEST_SHARED))
    usual = len(telling) > max(_COPIES, n // 15)
    findings = []
    for at in telling[log_pvalues[telling].argsort()][: 1 if usual else _LISTED]:
        names = tuple(column.name for column, agrees in zip(columns, same[at], strict=True) if agrees)
        summary = f"Two rows share {len(names)} of their {count(m, 'measured value')}."
        if usual:
            summary += f" At least {len(telling):,} pairs do likewise, which looks like the table's design."
        places = tuple(Cells(columns[0].sheet, names, (int(rows[at]),)) for rows in (first, second))
        pvalue = float(np.exp(log_pvalues[at]))
        findings.append(
            Finding(
                kind="shared_row", pvalue=pvalue, summary=summary, places=places, counts=not usual, innocent=_INNOCENT
            )
        )
    return findings


def _crowding(columns: list[Column]) -> Floats:
    """For each column, how much nearer its value is once the earlier columns' values are known."""
    some = slice(None, None, max(1, len(columns[0].values) // _SAMPLE))
    ranks = np.column_stack([np.where(np.isnan(c.values), 0.5, c.ranks / max(len(c.known), 1))[some] for c in columns])
    ranks = (ranks - ranks.mean(axis=0)) / np.maximum(ranks.std(axis=0), 1e-12)
    return 1 / np.diag(np.linalg.cholesky(ranks.T @ ranks / len(ranks) + 0.005 * np.eye(len(columns))))
