"""A table with the role of each column, and with what the user named found in it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.tables.roles import Role, roles_of
from randomness_core.tables.values import ColumnValues, WrittenAs

from ..files.cells.kinds import kind_of
from ..files.cells.labels import rows_where_all
from ..files.cells.numbers import values_of
from ..files.formats.grid import Cells, chunks_of
from ..files.options import DECIMALS, ReadOptions
from ..files.spelling.values import LONGEST_VALUE, MISSING
from ..files.tables.table import Table
from .mending.cells import as_plain_cells, filled_down
from .mending.headers import with_hidden_header
from .mending.summaries import without_summaries
from .request import Request

_STRETCHES, _STRETCH = 10, 200  # of rows, by which a long table's roles are judged
_MOST_DIGITS = 25  # more are a sequence, and no number
_LARGEST = 1e100  # so that no sum or square overflows
_MOST_LABELS = 200
_NO_DATE = r"^[0-9]{1,2}[-/]00?[-/]"  # no date has 0 for its month, as the draw 03-00-07 would


@dataclass(frozen=True, eq=False)
class Columns:
    """`request` holds the table's own spelling of each name. `columns[name]` gives the facts about one column."""

    table: Table
    request: Request
    options: ReadOptions
    _values: dict[str, ColumnValues] = field(default_factory=dict)

    @classmethod
    def of(cls, table: Table, request: Request | None = None, options: ReadOptions | None = None) -> "Columns":
        request, options = request or Request(), options or ReadOptions()
        named = [name for option in sorted(request.named) for name in request.names(option)]
        if not request.column or not all(map(table.has, request.column)):
            table = with_hidden_header(table, options)
        table = table.holding(*named, *(name for name, _ in request.where))
        for option in request.named:
            request = request.naming(option, map(table.find, request.names(option)))
        if len(set(request.column)) < len(request.column):
            raise InputError("A column is named twice, which would count its values twice. Name each once.")
        labelling = [*request.by, *request.names("group"), *(table.find(name) for name, _ in request.where)]
        table = filled_down(table, surely=labelling, never=[*request.column, *request.names("count")])
        table = as_plain_cells(without_summaries(table, options.decimal), [*labelling, *request.column])
        return cls(rows_where_all(table, request.where), request, options)

    @property
    def names(self) -> list[str]:
        return list(self.table.columns)

    @property
    def rows(self) -> int:
        return len(self.table.lines)

    @property
    def decimal(self) -> str | None:
        return self.options.decimal

    def __getitem__(self, name: str) -> ColumnValues:
        if name not in self._values:
            decimal = "point" if name in self.table.stored_as_numbers else self.decimal
            self._values[name] = _values_in(name, _sample(self.table.columns[name]), decimal)
        return self._values[name]

    @cached_property
    def roles(self) -> dict[str, Role]:
        found = roles_of([self[name] for name in self.names])
        return found | {name: Role(role) for name, role in self.request.roles if name in found}

    def having(self, *roles: Role) -> list[str]:
        """The columns with any of these roles, from left to right."""
        return [name for name, role in self.roles.items() if role in roles]

    def is_set_by_user(self, name: str) -> bool:
        return name in dict(self.request.roles)

    def side_by_side(self, names: Iterable[str]) -> Floats:
        """The values by which the roles were judged, with a column for each name."""
        return np.column_stack([self[name].values for name in names])

    def numeric(self) -> list[str]:
        """All that can be read as numbers, with the likeliest to be tested first."""
        measured = self.measured()
        return measured + [name for name in self.names if self[name].written_as != "words" and name not in measured]

    def measured(self) -> list[str]:
        """The columns worth testing as numbers. Times, codes and IDs count only where there is nothing else."""

        def numbers(*roles: Role) -> list[str]:
            return [name for name in self.having(*roles) if self[name].is_numeric]

        def times(written_as: WrittenAs) -> list[str]:
            return [name for name in self.names if self[name].written_as == written_as]

        values = numbers(Role.MEASUREMENT, Role.COUNT, Role.SYMBOL, Role.SHARE, Role.SEQUENCE)
        chosen = [name for name in self.having(Role.MEASUREMENT) if self.is_set_by_user(name) and name not in values]
        unordered = [name for name in numbers(Role.PERSON, Role.TIME) if not self[name].counts_up]
        return first_of(
            [name for name in values + chosen if self[name].distinct > 1 or self.rows == 1],
            times("duration"),
            values,
            [name for name in numbers(Role.LABEL) if self[name].distinct > 1],
            unordered,
            times("date"),
            numbers(Role.ROW_NUMBER, Role.PERSON, Role.TIME, Role.LABEL)[-1:] if len(self.names) <= 2 else [],
        )

    def labels(self) -> list[str]:
        """The columns with few different values, by which rows can be chosen. Those with the fewest come first."""
        few = [
            name
            for name in self.names
            if self[name].repeats and self[name].distinct <= min(_MOST_LABELS, self.rows // 3)
        ]
        return sorted(few, key=lambda name: self[name].distinct) if len(self.names) > 1 else []


def first_of(*choices: list[str]) -> list[str]:
    """The first list that is not empty. Callers give the likeliest columns first."""
    return next((names for names in choices if names), [])


def likeliest(names: Iterable[str], signs: Callable[[str], Sequence[bool]]) -> list[str]:
    """The columns that show the strongest sign that any shows. `signs` gives a column's signs, strongest first."""
    found = {name: signs(name) for name in names}
    ranks = {name: own.index(True) for name, own in found.items() if any(own)}
    best = min(ranks.values(), default=None)
    return [name for name, rank in ranks.items() if rank == best]


def _sample(cells: Cells) -> pa.Array:
    starts = np.linspace(0, len(cells) - _STRETCH, _STRETCHES).astype(int).tolist()
    long = len(cells) > _STRETCHES * _STRETCH
    pieces = [cells[start : start + _STRETCH] for start in starts] if long else [cells]
    texts = [chunk.cast(pa.string()) for piece in pieces for chunk in chunks_of(piece)]
    sample = pa.concat_arrays([pa.array([], pa.string()), *texts]).fill_null("")
    return pc.utf8_slice_codeunits(sample, 0, LONGEST_VALUE)


def _values_in(name: str, cells: pa.Array, decimal: str | None) -> ColumnValues:
    keys = pc.utf8_lower(cells)
    gaps = pc.is_in(keys, pa.array(MISSING))
    texts, kind = cells.filter(pc.invert(gaps)).to_pylist(), kind_of(cells)
    if kind == "date" and pc.any(pc.match_substring_regex(cells, _NO_DATE)).as_py():
        kind = None
    if 2 * sum(text.isdecimal() and len(text) > _MOST_DIGITS for text in texts) > len(texts):
        kind = None
    values = _numbers(cells, decimal) if kind else None
    if kind is None or values is None:
        codes = pc.dictionary_encode(keys).indices.to_numpy()
        values = np.where(gaps.to_numpy(zero_copy_only=False), np.nan, codes)
        # Numbers that cannot be read stay candidates, so that whoever asks for them learns what is wrong.
        return ColumnValues(name, values + 0.5, kind or "words", texts)
    written_as: WrittenAs = "percent" if 2 * sum(text.endswith("%") for text in texts) > len(texts) else kind
    return ColumnValues(name, values, written_as, texts)


def _numbers(cells: pa.Array, decimal: str | None) -> Floats | None:
    """Where the decimal mark is in doubt, either will do to judge a role."""
    for mark in (decimal, *DECIMALS):
        try:
            values = values_of(cells, mark)
        except InputError:
            continue
        return None if np.isnan(values).all() else values.clip(-_LARGEST, _LARGEST)
    return None
