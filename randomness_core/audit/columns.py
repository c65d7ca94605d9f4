"""What each column of a table is, which decides what could be odd about it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..common.arrays import Floats, Ints
from ..errors import InputError, one_of
from ..notes import About, Note
from ..tables.names import words_of
from ..tables.roles import Role, role_of
from ..tables.values import ColumnValues

ROLES = ("measurement", "count", "money", "label", "date", "ID", "design", "derived")
OBSERVED = ("measurement", "count", "money")

_TAKEN_AS = {Role.TIME: "date", Role.PERSON: "ID", Role.ROW_NUMBER: "ID"}
_DESIGN = re.compile(r"\b(dose|conc|concentration|block|plot|trial|level|lat|latitude|lon|long|longitude)\b")
_MONEY = re.compile(
    r"\b(amount|price|cost|payment|paid|invoice|salary|wage|revenue|expense|sales|debit|credit|usd|eur|gbp)\b"
)
_SAMPLE = 2_000
_MOST_COMPARED = 60


@dataclass(eq=False)
class Column:
    """`values` has NaN for a gap. Labels are numbered."""

    sheet: str
    name: str
    values: Floats
    role: str = "measurement"
    labels: tuple[str, ...] = ()
    left_out: np.ndarray = field(init=False)
    """The gaps, and cells that only repeat what another column settles."""

    def __post_init__(self) -> None:
        self.left_out = np.isnan(self.values)

    @cached_property
    def known(self) -> Floats:
        return self.values[~np.isnan(self.values)]

    @cached_property
    def levels(self) -> tuple[Floats, Ints, Ints]:
        """The distinct values, each row's place among them (gaps come last), and how often each stands."""
        return np.unique(self.values, return_inverse=True, return_counts=True)

    @property
    def ranks(self) -> Floats:
        """Each row's mid-rank. Gaps come last."""
        _, places, counts = self.levels
        return (counts.cumsum() - counts / 2)[places]

    @cached_property
    def distinct(self) -> int:
        return len(self.levels[0]) - (len(self.known) < len(self.values))

    @cached_property
    def tied(self) -> float:
        """A generous share of values that tie by luck, leaving out a copy's worth. If small, one match is rare."""
        return min(1.0, 2 * (max(len(self.known) - self.distinct - 6, 0) + 2) / max(len(self.known), 1))

    @cached_property
    def twins(self) -> tuple[Ints, Ints]:
        """Pairs of rows with the same value: each row and the next such."""
        order = np.argsort(self.levels[1], kind="stable")
        same = self.values[order[:-1]] == self.values[order[1:]]
        return order[:-1][same], order[1:][same]


def read_columns(sheet: str, table: Any, roles: Mapping[str, str]) -> tuple[list[Column], list[Note]]:
    """The columns with their roles, and a note for each that cannot be read."""
    if not hasattr(table, "items"):
        raise InputError("Give a mapping from names to columns, or a DataFrame.")
    columns, notes = [], []
    for name, cells in table.items():
        try:
            columns.append(_read(sheet, str(name), cells))
        except (TypeError, ValueError):
            text = f"The column “{name}” is not one flat sequence of numbers or labels, and was not audited."
            notes.append(Note(About.PART_OF_THE_DATA, text))
    longest = max((len(column.values) for column in columns), default=0)
    for column in columns:
        column.values = np.append(column.values, np.full(longest - len(column.values), np.nan))
        column.left_out = np.isnan(column.values)
        if column.role == "measurement":
            column.role = _role_of(column)
    _mark_derived([column for column in columns if column.role in OBSERVED and column.name not in roles])
    for column in columns:
        if column.name in roles and not column.labels:
            column.role = one_of(roles[column.name], f"The role of “{column.name}”", ROLES)
    return columns, notes


def _read(sheet: str, name: str, cells: Any) -> Column:
    array = np.asarray(cells if hasattr(cells, "__array__") else list(cells) if not isinstance(cells, str) else None)
    if array.ndim != 1 or array.dtype.kind == "c":
        raise ValueError(name)
    if array.dtype.kind in "mM":
        return Column(sheet, name, np.where(np.isnat(array), np.nan, array.astype(np.int64)), "date")
    if array.dtype.kind not in "biuf":
        texts = np.array([str(cell).strip() for cell in array.tolist()])
        gaps = np.isin(texts, ("", "None", "nan", "NaN", "NA", "<NA>", "NaT"))
        try:
            array = np.where(gaps, "nan", texts).astype(float)
        except ValueError:
            labels, places = np.unique(texts, return_inverse=True)
            role = "ID" if len(labels) > max(20, 0.9 * len(texts)) else "label"
            return Column(sheet, name, np.where(gaps & (texts != "NA"), np.nan, places), role, tuple(labels.tolist()))
    values = array.astype(float)
    return Column(sheet, name, np.where(np.abs(values) < 1e150, values + 0.0, np.nan))


def _role_of(column: Column) -> str:
    """The role that every reader gives it, with the finer kinds of number that the audit tells apart."""
    if column.distinct <= 2:
        return "label"
    values = ColumnValues(column.name, column.values)
    role, x, words = role_of(values), column.known, words_of(column.name)
    if role is Role.ROW_NUMBER and not (values.is_whole and values.all_differ):
        return "design"
    if role in _TAKEN_AS:
        return _TAKEN_AS[role]
    # Whoever lays out a study counts up, holds a setting for several rows, or goes round the same few.
    if values.moves_steadily:
        return "ID" if values.is_whole and values.all_differ else "design"
    if column.distinct <= min(8, len(x) / 4) or (_DESIGN.search(words) and column.distinct <= 0.6 * len(x)):
        return "design"
    if _MONEY.search(words) and np.allclose(x * 100, (x * 100).round(), rtol=1e-12, atol=1e-4):
        return "money"
    return "count" if values.is_whole and values.low >= 0 else "measurement"


def _mark_derived(columns: list[Column]) -> None:
    """A column is derived if it ranks the rows as an earlier one does, or is a sum or product of earlier ones."""
    kept: list[Column] = []
    for column in columns:
        rows = np.flatnonzero(~column.left_out)
        rows = rows[:: max(1, len(rows) // _SAMPLE)]
        y, earlier = column.values[rows], [other.values[rows] for other in kept[-_MOST_COMPARED:]]
        earlier = [x for x in earlier if np.isnan(x).mean() < 0.1]
        if len(rows) >= 12 and earlier and (any(_in_step(x, y) for x in earlier) or _is_formula(earlier, y)):
            column.role = "derived"
        else:
            kept.append(column)


def _in_step(x: Floats, y: Floats) -> bool:
    """Sorted or steadily growing columns rank the rows alike without one coming from the other."""
    known = ~np.isnan(x)
    x, y = x[known], y[known]
    order = np.argsort(x, kind="stable")
    rises, across = np.diff(y[order]), np.diff(x[order])
    one_way = (rises >= 0).all() or (rises <= 0).all()
    return bool(one_way and not rises[across == 0].any() and np.count_nonzero(rises) >= 7)


def _is_formula(earlier: list[Floats], y: Floats) -> bool:
    table = np.column_stack([*earlier, y])
    table = table[~np.isnan(table).any(axis=1)]
    positive = np.asarray((table > 0).all(axis=0))
    for part in (table, *([np.log(table[:, positive])] if positive[-1] else [])):
        if len(part) >= part.shape[1] + 8 and part.shape[1] > 1:
            part = (part - part.mean(axis=0)) / np.maximum(part.std(axis=0), 1e-300)
            residuals = part[:, -1] - part[:, :-1] @ np.linalg.lstsq(part[:, :-1], part[:, -1], rcond=None)[0]
            if residuals @ residuals / (len(part) - part.shape[1]) < 2e-5:
                return True
    return False


def leave_out_settled(columns: list[Column]) -> None:
    """Where a key settles a column, as a site does its weather, only the key's first row is an observation."""
    keys = [column for column in columns if column.role not in OBSERVED and column.role != "derived"][:_MOST_COMPARED]
    pairs = [key.twins for key in keys]
    few = sorted((key for key in keys if key.distinct > 1), key=lambda key: -key.distinct)[:6]
    for i, one in enumerate(few):
        for other in few[:i]:
            pairs.append(Column("", "", one.values * 0 + one.levels[1] * len(other.values) + other.levels[1]).twins)
    for column in (column for column in columns if column.role in OBSERVED):
        for first, second in pairs:
            some = slice(None, None, max(1, len(first) // _SAMPLE))
            above, below = column.values[first[some]], column.values[second[some]]
            compared = np.count_nonzero(~np.isnan(above + below))
            if compared >= 8 and np.count_nonzero(above == below) >= 0.7 * compared:
                column.left_out[second[column.values[first] == column.values[second]]] = True
