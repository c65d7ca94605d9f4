"""Precise values that stand twice in one row, as when a replicate is filled in from another."""

import numpy as np
from scipy import special

from ...common.wording import count, number
from ...result import Finding
from ..columns import Column, cells, some
from ..names import like_columns
from ..precision import usual_step
from ..surprise import Grid

_PRECISE = np.log(100)  # nats
_CAUTION = 3  # times as many ties as are expected
_NEAR_MISSES = (1, 3, 10, 30, 100, 1_000)  # in units of the last digit
_SAMPLE = 5_000
_LISTED = 20
_INNOCENT = "An instrument may read in coarser steps than its digits suggest, or a missing replicate may be filled in."


def repeats_within_rows(grid: Grid) -> list[Finding]:
    """Each set of like columns is tried, and then those on one scale. Each p-value allows for the number of sets."""
    precise = [column for column in grid.columns if column.is_precise]
    sets = [columns for columns in like_columns(precise) if len(columns) > 1]
    if len(alike := _on_one_scale(precise)) > 2 and alike not in sets:
        sets.append(alike)
    places = {column: place for place, column in enumerate(grid.columns)}
    found = [_tested(grid, [places[column] for column in columns], len(sets)) for columns in sets]
    return sorted(filter(None, found), key=lambda finding: finding.pvalue)[:1]


def _on_one_scale(columns: list[Column]) -> list[Column]:
    """The columns whose usual range holds the middle value of them all."""
    if not columns:
        return []
    quantiles = [np.quantile(c.known[some(len(c.known), _SAMPLE)], [0.2, 0.5, 0.8]) for c in columns]
    middle = np.median([median for _, median, _ in quantiles])
    return [column for column, (low, _, high) in zip(columns, quantiles, strict=True) if low <= middle <= high]


def _tested(grid: Grid, chosen: list[int], tests: int) -> Finding | None:
    surprise = grid.surprise[chosen].T
    values = np.where(surprise >= _PRECISE, grid.values[chosen].T, np.nan)
    order = values.argsort(axis=1)
    values = np.take_along_axis(values, order, axis=1)
    gaps = np.diff(values)
    tied = gaps == 0
    if tied.sum() < 2:
        return None
    # A value that other rows have too may be one of the few that a ratio or a price can take.
    once_a_row = np.sort(values[np.column_stack([~np.isnan(values[:, 0]), gaps > 0])])
    repeated = values[:, 1:][tied]
    tied[tied] = once_a_row.searchsorted(repeated, "right") - once_a_row.searchsorted(repeated) == 1

    others = np.count_nonzero(surprise >= _PRECISE, axis=1) - 1
    by_chance = float(np.where(surprise >= _PRECISE, np.exp(-surprise), 0).sum(axis=1) @ others) / 2
    # Values in one row may lie close together, so the near misses show too how often they would be equal.
    sample = once_a_row[some(len(once_a_row), _SAMPLE)]
    on_a_hidden_scale = np.exp(-np.median(surprise[surprise >= _PRECISE])) * np.ptp(np.quantile(sample, [0.1, 0.9]))
    step = max(usual_step(sample), on_a_hidden_scale)
    near = [np.count_nonzero((gaps > 0) & (gaps < (steps + 0.5) * step)) / (2 * steps) for steps in _NEAR_MISSES]
    expected = max(by_chance, *near)
    if not tied.any() or (pvalue := tests * float(special.pdtrc(tied.sum() - 1, _CAUTION * expected))) >= 1:
        return None

    rows = np.flatnonzero(tied.any(axis=1))
    places = []
    for row in rows[np.argsort(-tied[rows].sum(axis=1), kind="stable")][:_LISTED]:
        involved = np.append(tied[row], False) | np.append(False, tied[row])
        places.append(cells([grid.columns[chosen[at]] for at in np.sort(order[row][involved])], [row]))
    example = values[places[0].rows[0], 1:][tied[places[0].rows[0]]][0]
    summary = (
        f"In {count(len(rows), 'row')}, a precise value such as {number(example, 8)} stands more than once in the "
        f"same row. There are {tied.sum():,} such repeats, where chance would give "
        f"{'hardly any' if expected < 0.5 else f'about {expected:,.0f}'}."
    )
    return Finding(
        kind="repeats_within_rows",
        pvalue=pvalue,
        summary=summary,
        places=tuple(places),
        counts=True,
        innocent=_INNOCENT,
    )
