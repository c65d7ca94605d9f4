"""Tables of results about pairs of things, in which each thing's figures stand several times."""

import re
from collections.abc import Iterator

import numpy as np

from ...result import Finding
from ..columns import Table
from .explained import explained

_SMALLEST = 3
_VERSUS = re.compile(r"\S (vs\.?|versus) \S", re.IGNORECASE)


def symmetric_matrix(table: Table) -> Iterator[Finding]:
    numbers, size = [column for column in table.columns if not column.labels], len(table)
    for start in range(len(numbers) - size + 1) if size >= _SMALLEST else ():
        columns = numbers[start : start + size]
        if columns[0].values[1] != columns[1].values[0]:
            continue
        square = np.array([column.values for column in columns])
        if np.array_equal(square, square.T, equal_nan=True):
            for place, column in enumerate(columns):
                column.free[place:] = False
            yield explained("The values form a symmetric matrix, as correlations and distances do.", columns)
            return


def pairwise_comparisons(table: Table) -> Iterator[Finding]:
    for column in table.columns if table.searched else ():
        if len(column.labels) > 1 and np.mean([bool(_VERSUS.search(label)) for label in column.labels[:50]]) > 0.7:
            for searched in table.searched:
                searched.free[:] = False
            summary = f"The rows compare groups in pairs, as “{column.name}” shows, so each group's figures repeat."
            yield explained(summary, table.searched)
            return
