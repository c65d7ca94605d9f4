"""Columns that a spreadsheet worked out from others: totals, means, differences, running totals and percentages."""

from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ..common.arrays import Floats
from .names import Hint
from .values import ColumnValues

_LAST = 6  # such columns stand at the right, except that a total may come first
_MOST_SOURCES = 12
_CONVINCING_ROWS = 4  # with fewer, a match could be chance, and the name must agree


def calculated_columns(columns: Sequence[ColumnValues]) -> list[str]:
    found: list[str] = []
    for place in range(max(1, len(columns) - _LAST), len(columns)):
        column, earlier = columns[place], [other for other in columns[:place] if other.name not in found]
        if _is_calculated(column, earlier):
            found.append(column.name)
    later = [column for column in columns[1:] if column.name not in found]
    if len(later) > 1 and columns[0].hints(Hint.CALCULATED) and _equals(columns[0], np.nansum(_stack(later), axis=0)):
        found.append(columns[0].name)
    return found


def _stack(columns: Sequence[ColumnValues]) -> Floats:
    return np.array([column.values for column in columns])


def _is_calculated(column: ColumnValues, earlier: list[ColumnValues]) -> bool:
    named = column.hints(Hint.CALCULATED | Hint.SHARE) or column.written_as == "percent"
    if column.is_whole and not named:  # counts are not worked out from their own percentages
        earlier = [other for other in earlier if other.written_as != "percent" and not other.hints(Hint.SHARE)]
    if not earlier or (not named and (len(column.known) < _CONVINCING_ROWS or column.distinct < 3)):
        return False
    sources = _stack(earlier)
    if any(_equals(column, values, rounded=named) for values in _formulas(sources, named=named, whole=column.is_whole)):
        return True
    is_share = column.hints(Hint.SHARE) or column.written_as == "percent"
    return is_share and any(_is_proportional(column, source) for source in sources[-_MOST_SOURCES:])


def _formulas(sources: Floats, *, named: bool, whole: bool) -> Iterator[Floats]:
    # The first column or two may be something else, such as a class number.
    for parts in (sources[skipped:] for skipped in range(min(3, len(sources) - 1))):
        yield np.nansum(parts, axis=0)
        yield np.nansum(parts, axis=0) / np.maximum((~np.isnan(parts)).sum(axis=0), 1)
        yield np.ptp(parts, axis=0)
    for source in sources[-_MOST_SOURCES:]:
        share = source / (np.nansum(source) or 1)
        yield np.nancumsum(source)
        if named or not whole:
            yield 100 * share
            yield from (share, np.nancumsum(share), 100 * np.nancumsum(share))
    if named:
        for one, other in permutations(sources[-_MOST_SOURCES:], 2):
            yield one - other
            yield 100 * one / np.where(other == 0, np.nan, other)


def _half_step(column: ColumnValues) -> float:
    """Half of the last digit that the column shows."""
    head = column.known[:200]
    return 0.5001 * 10.0 ** -next((digits for digits in range(9) if np.array_equal(head.round(digits), head)), 9)


def _equals(column: ColumnValues, values: Floats, *, rounded: bool = True) -> bool:
    gaps = np.abs(column.values - values)
    gaps = gaps[~np.isnan(gaps)]
    slack = _half_step(column)
    # Under a plain name, a match within rounding must be far closer than the column's own spread.
    if not rounded and column.known.std() < (4 if len(gaps) >= 2 * _CONVINCING_ROWS else 40) * slack:
        slack = 1e-9
    return 2 * len(gaps) > len(column.known) and bool((gaps <= slack).all())


def _is_proportional(column: ColumnValues, source: Floats) -> bool:
    both = ~np.isnan(column.values + source)
    total = source[both].sum()
    if both.sum() < 2 or not total:
        return False
    return bool(
        np.allclose(column.values[both], source[both] * column.values[both].sum() / total, 0, 2 * _half_step(column))
    )
