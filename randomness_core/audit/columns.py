"""A table's columns as numbers, with the facts about them that every search needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.wording import with_and
from ..errors import InputError
from ..notes import About, Note
from ..result import Cells
from .precision import chances_from_digits, usual_step

ROLES = ("measurement", "count", "money", "rating", "label", "date", "ID", "design", "derived")
QUANTITIES = ("measurement", "count", "money")
OBSERVED = (*QUANTITIES, "rating")
"""The roles of the columns that are searched."""
KEYS = ("label", "date", "ID", "design", "rating")
"""The roles of the columns that may say which rows belong together."""

NEARBY = 30
"""In a very wide table, a column is compared with this many on each side."""

_GAPS = ("", "None", "nan", "NaN", "NA", "<NA>", "NaT")
_MIX = np.uint64(0x9E3779B97F4A7C15)
_NAMED = 4

RowPairs = tuple[Ints, Ints]
"""Pairs of rows: the earlier row of each, and the later."""


@dataclass(eq=False)
class Column:
    """`values` has NaN for a gap. Words are numbered, and `labels` gives the word for each number."""

    sheet: str
    name: str
    values: Floats
    role: str = "measurement"
    labels: tuple[str, ...] = ()
    is_searched: bool = False
    free: np.ndarray = field(init=False)
    """The cells that are observations of their own: no gaps, and no repeats that the table's structure explains."""

    def __post_init__(self) -> None:
        self.free = ~np.isnan(self.values)

    @cached_property
    def known(self) -> Floats:
        gaps = np.isnan(self.values)
        return self.values[~gaps] if gaps.any() else self.values

    @cached_property
    def levels(self) -> tuple[Floats, Ints, Ints]:
        """The distinct values, each row's place among them (gaps come last), and how often each stands."""
        values, places, counts = np.unique(self.values, return_inverse=True, return_counts=True)
        return values, places.astype(np.int32), counts

    @property
    def ranks(self) -> Floats:
        """Each row's mid-rank. Gaps come last."""
        _, places, counts = self.levels
        return (counts.cumsum() - counts / 2)[places]

    @property
    def distinct(self) -> int:
        return len(self.levels[0]) - (len(self.known) < len(self.values))

    @cached_property
    def share_of_equal_pairs(self) -> float:
        times, total = self.levels[2][: self.distinct], len(self.known)
        return float(times @ (times - 1) / max(total * (total - 1), 1))

    @cached_property
    def step(self) -> float:
        """The last decimal place of most of the values, such as 0.01."""
        return usual_step(self.levels[0][: self.distinct]) if self.distinct else 1.0

    @cached_property
    def chances_by_digits(self) -> Floats:
        """For each distinct value, the chance that another cell equals it, going by the digits that are written."""
        return chances_from_digits(self.levels[0][: self.distinct])

    @cached_property
    def is_precise(self) -> bool:
        """Whether the values have so many digits that most numbers in their range do not occur."""
        if self.labels or self.distinct <= 2:
            return False
        return bool(np.median(self.chances_by_digits) * self.distinct < 0.5)

    def written(self) -> np.ndarray:
        """The cells as words if they are words, so that they can be compared with those of another table."""
        if not self.labels:
            return self.values
        return np.array([*self.labels, ""])[np.nan_to_num(self.values, nan=-1).astype(int)]


@dataclass(eq=False)
class Table:
    name: str
    columns: list[Column]

    def __len__(self) -> int:
        return len(self.columns[0].values) if self.columns else 0

    @property
    def searched(self) -> list[Column]:
        return [column for column in self.columns if column.is_searched]

    def with_role(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]


def cells(columns: Sequence[Column], rows: Iterable[int] = ()) -> Cells:
    """The place of these rows in some columns of one table."""
    return Cells(columns[0].sheet, tuple(column.name for column in columns), tuple(map(int, rows)))


def quoted(columns: Sequence[Column]) -> str:
    """Such as "“a”, “b” and “c”"."""
    names = [f"“{column.name}”" for column in columns]
    if len(names) > _NAMED:
        names[_NAMED - 1 :] = [f"{len(names) - _NAMED + 1:,} other columns"]
    return with_and(names)


def row_codes(columns: Sequence[Column]) -> np.ndarray:
    """A number for each row, which is the same for rows that agree in all of these columns."""
    codes = np.zeros(len(columns[0].values), np.uint64)
    for column in columns:
        codes = codes * _MIX + column.levels[1].astype(np.uint64)
    return codes


def twins(columns: Sequence[Column], among: np.ndarray | None = None) -> RowPairs:
    """Each row with the next one that agrees in all of these columns. `among` marks the rows to pair."""
    if among is None:
        among = ~np.any([np.isnan(column.values) for column in columns], axis=0)
    rows, codes = np.flatnonzero(among), row_codes(columns)
    rows = rows[codes[rows].argsort(kind="stable")]
    same = codes[rows[:-1]] == codes[rows[1:]]
    return rows[:-1][same], rows[1:][same]


def some(length: int, most: int) -> slice:
    """An even sample, of no more than about twice `most` items."""
    return slice(None, None, max(1, length // most))


def read_table(name: str, given: Any) -> tuple[Table, list[Note]]:
    """The table, whose columns have no roles yet, and a note for each column that cannot be read."""
    if not hasattr(given, "items"):
        raise InputError("Give a mapping from names to columns, or a DataFrame.")
    columns, notes = [], []
    for heading, values in given.items():
        try:
            columns.append(_read(name, str(heading), values))
        except (TypeError, ValueError):
            text = f"The column “{heading}” is not one flat sequence of numbers or labels, and was not audited."
            notes.append(Note(About.PART_OF_THE_DATA, text))
    longest = max((len(column.values) for column in columns), default=0)
    for column in columns:
        column.values = np.append(column.values, np.full(longest - len(column.values), np.nan))
        column.free = ~np.isnan(column.values)
    return Table(name, columns), notes


def _read(sheet: str, name: str, given: Any) -> Column:
    array = np.asarray(given if hasattr(given, "__array__") else list(given) if not isinstance(given, str) else None)
    if array.ndim != 1 or array.dtype.kind == "c":
        raise ValueError(name)
    if array.dtype.kind in "mM":
        return Column(sheet, name, np.where(np.isnat(array), np.nan, array.astype(np.int64)), "date")
    if array.dtype.kind not in "biuf":
        texts = [str(cell).strip() for cell in array.tolist()]
        try:
            array = np.array([np.nan if text in _GAPS else float(text) for text in texts])
        except ValueError:
            labels = sorted({text for text in texts if text not in _GAPS or text == "NA"})  # NA may be Namibia
            numbers = {label: number for number, label in enumerate(labels)}
            values = np.array([numbers.get(text, np.nan) for text in texts], float)
            return Column(sheet, name, values, "label", tuple(labels))
    values = array.astype(float)
    return Column(sheet, name, np.where(np.abs(values) < 1e150, values + 0.0, np.nan))
