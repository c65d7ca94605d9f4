"""A column that holds another's precise values in a different order."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import special

from ...result import Finding
from ..columns import cells
from ..surprise import Grid
from ..ties import Overlap

_CAUTION = 5  # times the chance of each match
_MOST = 100
_INNOCENT = "One group may be shown twice, sorted in different ways, or a control shared between experiments."


def reordered_columns(grids: Sequence[Grid], overlaps: Sequence[Overlap]) -> Iterator[Finding]:
    """Each p-value allows for the number of pairs of columns."""
    surprise = {column: line for grid in grids for column, line in zip(grid.columns, grid.surprise, strict=True)}
    for overlap in overlaps[:_MOST]:
        (one, other), (rows, other_rows) = overlap.columns, overlap.rows
        if np.array_equal(one.values[rows], other.values[other_rows]):
            continue  # in the same order, they are runs
        shorter, longer = sorted((surprise[column][surprise[column] > 0] for column in (one, other)), key=len)
        chance = _CAUTION * len(longer) * max(float(np.exp(-line).mean()) for line in (shorter, longer))
        pvalue = len(surprise) ** 2 / 2 * float(special.bdtrc(len(rows) - 1, len(shorter), min(chance, 1)))
        own, sheet = ("" if one.sheet == other.sheet else f" of “{column.sheet}”" for column in (one, other))
        yield Finding(
            kind="copied_column",
            pvalue=min(pvalue, 1.0),
            summary=f"{len(rows):,} values in “{one.name}”{own} stand again, reordered, in “{other.name}”{sheet}.",
            places=(cells([one], rows), cells([other], other_rows)),
            counts=True,
            innocent=_INNOCENT,
        )
