"""Tables of correlations or distances, in which every value stands twice."""

from collections.abc import Iterator

import numpy as np

from ...result import Finding
from ..columns import Table
from .explained import explained

_SMALLEST = 3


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
