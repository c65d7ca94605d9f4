"""Rows that are nearly the same, as copies with a little noise are: the min-gap test in several dimensions.

Among independent draws from a smooth density in d dimensions, the nearest neighbour is less than r times as far as the
second nearest in a share r^d of the rows. Copies may be in only some of the columns, so several sets are tried.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import special
from scipy.spatial import KDTree

from ...common.arrays import Floats, Ints
from ...common.wording import count
from ...result import Finding
from ...tables.names import words_of
from ..columns import QUANTITIES, Column, cells, quoted, row_codes, some
from ..explanations.keys import Key
from ..names import like_columns
from ..surprise import Grid

_RATIOS = {1 / 4: "a quarter", 1 / 16: "a sixteenth"}
_NEIGHBOURS = 8
_CAUTION = 0.6  # of the dimension that the further neighbours show
_MOST_COLUMNS = 8
_MOST_SETS = 40
_FEWEST_ROWS = 20
_FEWEST_PAIRS = 3
_SAMPLE = 2_000
_INNOCENT = "The same things may have been measured twice, or matched in pairs, with no column that says so."


def near_duplicate_rows(grid: Grid, keys: list[Key]) -> list[Finding]:
    """The set of columns with the most evidence. Its p-value allows for the number of sets."""
    columns = [c for c in grid.columns if c.role in QUANTITIES and c.is_precise and c.distinct >= _FEWEST_ROWS]
    columns = [column for column in columns if column.distinct > column.free.sum() / 2]
    sets = _sets(columns)
    found = [finding for chosen in sets for finding in _tested(list(chosen), keys)]
    if not found:
        return []
    best = min(found, key=lambda finding: finding.pvalue)
    return [replace(best, pvalue=min(1.0, best.pvalue * len(sets) * len(_RATIOS)))]


def _sets(columns: list[Column]) -> list[tuple[Column, ...]]:
    """All the columns, those with like names or a word in common, and those that stand side by side."""
    by_word = defaultdict(list)
    for column in columns:
        for word in set(words_of(column.name).split()):
            by_word[word].append(column)
    named = [columns, *like_columns(columns), *(by_word[word] for word in sorted(by_word))]
    adjacent = [columns[start : start + size] for size in (3, 2) for start in range(len(columns) - size + 1)]
    sets = dict.fromkeys(tuple(chosen[:_MOST_COLUMNS]) for chosen in (*named, *adjacent) if len(chosen) > 1)
    return list(sets)[:_MOST_SETS]


def _tested(columns: list[Column], keys: list[Key]) -> Iterator[Finding]:
    rows = np.flatnonzero(np.all([column.free for column in columns], axis=0))
    rows = rows[np.sort(np.unique(row_codes(columns)[rows], return_index=True)[1])]  # exact copies are found elsewhere
    if len(rows) < _FEWEST_ROWS:
        return
    points = np.column_stack([_standardised(column.values[rows]) for column in columns])
    asked = np.arange(len(rows))[some(len(rows), _SAMPLE)]
    distances, neighbours = KDTree(points, balanced_tree=False).query(points[asked], _NEIGHBOURS + 1)
    distances, one, other = np.maximum(distances[:, 1:], 1e-300), rows[asked], rows[neighbours[:, 1]]
    # Rows that follow each other in time are near, and so are two measurements of one subject.
    unexplained = (np.abs(one - other) > 1) & ~_share_a_key(one, other, keys)
    dimension = max(1.0, _CAUTION * min(len(columns), _dimension(distances)))
    for ratio, words in _RATIOS.items():
        close = unexplained & (distances[:, 0] < ratio * distances[:, 1])
        pairs = np.unique(np.sort([one[close], other[close]], axis=0), axis=1)
        if pairs.shape[1] < _FEWEST_PAIRS:
            continue
        # The two rows of a pair find each other, so they are one piece of evidence.
        trials = len(asked) * (1 - len(asked) / len(rows) / 2)
        pvalue = float(special.pdtrc(pairs.shape[1] - 1, trials * ratio**dimension))
        summary = (
            f"{count(pairs.shape[1], 'pair')} of rows{'' if len(asked) == len(rows) else ' in a sample'} are nearly "
            f"the same in {quoted(columns)}: they are less than {words} as far from each other as from any third row."
        )
        places = tuple(cells(columns, side) for side in pairs)
        yield Finding(
            kind="near_duplicate_rows", pvalue=pvalue, summary=summary, places=places, counts=True, innocent=_INNOCENT
        )


def _standardised(values: Floats) -> Floats:
    low, middle, high = np.quantile(values[some(len(values), _SAMPLE)], [0.25, 0.5, 0.75])
    return (values - middle) / (high - low or np.ptp(values) or 1)


def _dimension(distances: Floats) -> float:
    """After Levina and Bickel (2004), from the third neighbour on, since the first two may be copies."""
    ranks = np.arange(3, _NEIGHBOURS)
    growth = np.log(distances[:, 3:] / distances[:, 2:-1]) * ranks
    return 1 / max(float(growth.mean()), 1e-9)


def _share_a_key(one: Ints, other: Ints, keys: list[Key]) -> np.ndarray:
    shared = np.zeros(len(one), bool)
    for key in keys:
        # Sharing one of a few labels, such as a sex, does not make two rows one subject.
        groups = len(key.columns[0].known) - len(key.pairs[0])
        if groups >= len(key.columns[0].known) / 10 and groups >= 10:
            shared |= np.all([column.values[one] == column.values[other] for column in key.columns], axis=0)
    return shared
