"""Values that belong to a subject, a site or a date, and so repeat in each of its rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

import numpy as np

from ...result import Finding
from ...tables.values import ColumnValues
from .. import names
from ..columns import KEYS, NEARBY, Column, RowPairs, Table, quoted, row_codes, some, twins
from ..roles import FEWEST_ITEMS
from .explained import explained

_MOST_KEYS = 40
_MOST_COMBINED = 6
_SAMPLE = 1_000  # pairs of rows
_FEWEST_PAIRS = 4
_SETTLED = 0.7  # of the way from the agreement that chance gives to full agreement
_ROWS_PER_CODE = 3  # on average, before a column of numbers can be a key


@dataclass(frozen=True, eq=False)
class Key:
    """One or more columns that may say which rows belong together."""

    columns: tuple[Column, ...]

    @cached_property
    def pairs(self) -> RowPairs:
        return twins(self.columns)

    @cached_property
    def far_pairs(self) -> RowPairs:
        """A sample of pairs that lie half a group apart. Neighbours may agree for other reasons than the key."""
        rows = np.union1d(*self.pairs)
        codes = row_codes(self.columns)[rows]
        order = codes.argsort(kind="stable")
        _, group, sizes = np.unique(codes[order], return_inverse=True, return_counts=True)
        partners = np.arange(len(rows)) + sizes[group] // 2
        kept = np.flatnonzero(partners < sizes.cumsum()[group])
        kept = kept[some(len(kept), _SAMPLE)]
        return rows[order[kept]], rows[order[partners[kept]]]

    @property
    def is_a_subject(self) -> bool:
        return len(self.columns) == 1 and self.columns[0].role == "ID" and not names.names_a_time(self.columns[0])

    @property
    def gathers_rows(self) -> bool:
        """Whether its values repeat as a rule. A date that stands twice in a diary is no key, but a repeat itself."""
        return len(self.pairs[0]) >= max(_FEWEST_PAIRS, 0.25 * len(self.columns[0].known))


def keys_of(table: Table) -> list[Key]:
    """Single columns first, so that an explanation names as few as it can."""
    columns = [column for column in table.columns if _can_be_a_key(column)]
    if len(table.with_role("rating")) >= FEWEST_ITEMS:  # the answers to a questionnaire identify no one
        columns = [column for column in columns if column.role != "rating"]
    columns = sorted(columns, key=lambda column: (column.role not in KEYS, column.is_searched))[:_MOST_KEYS]
    repeating = [c for c in columns if c.role in KEYS and c.distinct <= len(c.known) / 2]
    finest = sorted(repeating, key=lambda column: (column.is_searched, -column.distinct))[:_MOST_COMBINED]
    sets = [*combinations(columns, 1), *combinations(finest, 2), *combinations(finest[:4], 3)]
    keys = map(Key, sets)
    return [key for key in keys if key.gathers_rows or (key.is_a_subject and len(key.pairs[0]))]


def _can_be_a_key(column: Column) -> bool:
    if column.distinct < 2 or names.names_replicates(column):
        return False
    is_a_code = column.role == "count" and len(column.known) >= _ROWS_PER_CODE * column.distinct
    return column.role in KEYS or is_a_code or names.names_a_place(column)


def same_subject(table: Table, keys: list[Key]) -> Iterator[Finding]:
    """Where a key settles a column, as a site does its weather, only the key's first row is an observation."""
    for key in keys:
        others = [column for column in table.searched if column not in key.columns]
        settled = [column for column in others if _settles(key, column)]
        if not settled:
            continue
        if len(settled) == len(others) and not _lists_subjects_again(key, table):
            continue
        first, second = key.pairs
        newly = []
        for column in (*settled, *(own for own in key.columns if own.is_searched and own.role != "rating")):
            again = second[column.values[first] == column.values[second]]
            if column in settled and column.free[again].sum() > len(again) / 4:
                newly.append(column)
            column.free[again] = False
        _explain_baselines(settled, others, key)
        if any(column.is_precise for column in newly):
            summary = (
                f"Rows with the same {quoted(key.columns)} have the same {quoted(newly)}, as rows about one subject, "
                "site or occasion do."
            )
            codes = row_codes(key.columns)
            yield explained(summary, [*key.columns, *newly], codes == codes[first[0]])  # one group, as an example


def _explain_baselines(settled: list[Column], others: list[Column], key: Key) -> None:
    """A subject's baseline is one of its own readings, which is then the same in two columns of that row."""
    subjects = len(key.columns[0].known) - len(key.pairs[0])
    for baseline, reading in product(settled[:NEARBY], [c for c in others if c not in settled][:NEARBY]):
        equal = baseline.values == reading.values
        if _SETTLED * subjects <= np.count_nonzero(equal) <= 1.5 * subjects:
            baseline.free &= ~equal


def _settles(key: Key, column: Column) -> bool:
    first, second = key.far_pairs
    above, below = column.values[first], column.values[second]
    compared = np.count_nonzero(~np.isnan(above + below))
    if compared < (1 if key.is_a_subject else _FEWEST_PAIRS):
        return False
    by_chance = column.share_of_equal_pairs
    return bool(np.count_nonzero(above == below) / compared >= by_chance + _SETTLED * (1 - by_chance))


def _lists_subjects_again(key: Key, table: Table) -> bool:
    """Whether rows that are the same in every measurement can be one subject that a join has listed again.

    They cannot if every ID stands equally often under every label, as when the animals of each treatment are
    numbered from 1, unless the outcome that tells a subject's rows apart is a label too.
    """
    if not key.is_a_subject:
        return False
    (subject,) = key.columns
    is_crossed = has_an_outcome = False
    for label in table.with_role("label", "design", "date"):
        times = np.unique(row_codes([subject, label]), return_counts=True)[1]
        if label.distinct > 1 and np.bincount(times).max() >= 0.9 * subject.distinct * label.distinct:
            is_crossed = True
        elif len(times) > subject.distinct and label.role == "label":
            has_an_outcome |= not ColumnValues("", label.values).is_arranged
    return has_an_outcome or not is_crossed
