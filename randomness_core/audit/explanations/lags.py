"""Columns that hold another column's earlier values, as "previous reading" does beside "reading"."""

from collections.abc import Iterator

import numpy as np

from ...common.wording import count
from ...result import Finding
from ..columns import NEARBY, Column, RowPairs, Table, quoted, some
from .explained import explained
from .keys import Key

_LAGS = (*range(1, 15), 24, 28, 30, 52, 168, 365)  # the longer ones are a day, week, month or year of rows
_SAMPLE = 60  # pairs of rows, for a first look
_FEWEST_PAIRS = 5
_AGREEMENT, _WITH_BREAKS = 0.9, 0.65


def lagged_columns(table: Table, keys: list[Key]) -> Iterator[Finding]:
    columns = [column for column in table.searched if column.distinct > 2 and not column.labels]
    if len(columns) < 2:
        return
    lagging: set[Column] = set()
    for words, pairs in _earlier_rows(table, keys):
        for source, column in _likely_lags(columns, pairs):
            if not _is_a_lag(source, column, pairs):
                continue
            first, second = pairs
            column.free[second[source.values[first] == column.values[second]]] = False
            if column not in lagging:
                lagging.add(column)
                summary = f"“{column.name}” repeats “{source.name}” from {words}, as a lag or a previous reading does."
                yield explained(summary, [source, column])


def _earlier_rows(table: Table, keys: list[Key]) -> Iterator[tuple[str, RowPairs]]:
    rows = np.arange(len(table))
    for lag in _LAGS:
        if 3 * lag <= len(table):
            yield f"{count(lag, 'row')} above", (rows[:-lag], rows[lag:])
    dates = table.with_role("date")
    for key in keys:
        if len(key.columns) == 1:
            yield f"the last row with the same {quoted(key.columns)}", key.pairs
            if dates and not dates[0].labels:  # the rows may be in no order
                order = np.lexsort((dates[0].values, key.columns[0].values))
                same = np.diff(key.columns[0].values[order]) == 0
                yield f"the last date with the same {quoted(key.columns)}", (order[:-1][same], order[1:][same])


def _likely_lags(columns: list[Column], pairs: RowPairs) -> Iterator[tuple[Column, Column]]:
    first, second = (rows[some(len(rows), _SAMPLE)] for rows in pairs)
    earlier = np.array([column.values[first] for column in columns])
    later = np.array([column.values[second] for column in columns])
    earlier[(earlier == later) | (earlier == 0)] = np.nan
    known = np.minimum(*(np.count_nonzero(~np.isnan(values), axis=1) for values in (earlier, later)))
    for apart in range(1, min(len(columns), NEARBY + 1)):
        left, right = np.arange(len(columns) - apart), np.arange(apart, len(columns))
        for sources, lagged in ((left, right), (right, left)):
            agreeing = np.count_nonzero(earlier[sources] == later[lagged], axis=1)
            for at in np.flatnonzero(
                (agreeing > np.minimum(known[sources], known[lagged]) / 2) & (agreeing >= _FEWEST_PAIRS)
            ):
                yield columns[sources[at]], columns[lagged[at]]


def _is_a_lag(source: Column, column: Column, pairs: RowPairs) -> bool:
    """Only the rows in which the source has moved can tell a lag from a plain copy."""
    first, second = pairs
    moved = (source.values[first] != source.values[second]) & (source.values[first] != 0)
    earlier, later = source.values[first][moved], column.values[second][moved]
    agree = (earlier == later)[~np.isnan(earlier + later)]
    # A series may start afresh here and there, as with each year or subject. What was pasted is in one piece.
    is_broken = column.is_precise and np.count_nonzero(np.diff(agree)) > 4
    return len(agree) >= _FEWEST_PAIRS and bool(agree.mean() >= (_WITH_BREAKS if is_broken else _AGREEMENT))
