"""Dates that stand twice in a diary, each time with the same values."""

import numpy as np
from scipy import special

from ...common.wording import count
from ...result import Finding
from ..columns import cells, row_codes, twins
from ..surprise import Grid

_MOSTLY = 0.8
_LISTED = 200
_INNOCENT = "Two exports may overlap, or rows may have been entered or pasted twice."


def repeated_records(grid: Grid) -> list[Finding]:
    """Where each date and label should stand once, even a die's roll is unlikely to agree every time it does not."""
    table, dates = grid.table, grid.table.with_role("date")
    measured = [column for column in grid.columns if column not in dates]
    if not dates or not measured:
        return []
    key = [*dates, *table.with_role("label", "design"), *(c for c in table.with_role("ID") if c.distinct < len(table))]
    first, second = twins(key)
    codes = row_codes(measured)
    same = codes[first] == codes[second]
    if not same.any() or same.mean() < _MOSTLY:
        return []
    # Only rows that differ from each other show how often rows agree by chance.
    others = np.ones(len(table), bool)
    others[second] = False
    _, kind, times = np.unique(codes, return_inverse=True, return_counts=True)
    times = np.bincount(kind[others], minlength=len(times))
    chances = np.maximum(times[kind[first[same]]] - 1, 1) / max(others.sum() - 1, 1)
    neighbours = np.mean(codes[others][1:] == codes[others][:-1]) if others.sum() > 1 else 1.0
    chance = max(float(np.exp(np.log(chances).mean())), float(neighbours))
    pvalue = float(special.bdtrc(same.sum() - 1, len(same), chance))
    summary = (
        f"{count(int(same.sum()), 'row')} stand again with the same “{dates[0].name}” and the same values in every "
        "measured column."
    )
    columns = [column for column in table.columns if column in key or column in measured]
    places = tuple(cells(columns, np.sort(rows[same])[:_LISTED]) for rows in (first, second))
    return [
        Finding(kind="repeated_rows", pvalue=pvalue, summary=summary, places=places, counts=True, innocent=_INNOCENT)
    ]
