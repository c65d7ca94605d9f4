"""One column of a file of any size, a piece at a time, by the rules for small files."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes
from randomness_core.stream.scale import PREFIX

from ..files.cells.arrays import Cells, holds
from ..files.cells.habits import Habits
from ..files.cells.numbers import no_numbers_error, read_numbers
from ..files.formats.source import Source, Span
from ..files.notes import AboutFile, with_new_kinds
from ..files.options import ReadOptions
from ..files.reader import read_blocks
from ..files.tables.left_out import LeftOut
from ..files.tables.table import Table, no_rows_error
from ..layouts.columns import Columns
from ..layouts.request import Request
from ..layouts.sample.series import STREAMED, one_series

_SAME_WIDTH_ROWS = 1_000
_HOPELESS_ROWS = 500_000


@dataclass
class Reading:
    """The record of one pass over a file."""

    column: str = ""
    description: str = ""
    values: int = 0
    set_aside: tuple[str, ...] = ()
    share: float | None = None
    left_out: LeftOut = field(default_factory=LeftOut)
    remarks: Notes = ()

    def merge(self, later: "Reading") -> None:
        self.column, self.description = self.column or later.column, self.description or later.description
        self.values, self.set_aside = self.values + later.values, self.set_aside or later.set_aside
        self.left_out.merge(later.left_out)
        self.remark(*later.remarks)

    def remark(self, *notes: Note) -> None:
        self.remarks = with_new_kinds(self.remarks, notes)

    def check(self, name: str) -> None:
        if self.values == 0 or self.left_out.counts["not a number"] > self.values:
            found = "mostly text" if self.left_out.counts["not a number"] else "no values"
            raise no_numbers_error(name, self.column, found)

    def notes(self, name: str) -> Notes:
        what = f"Read {count(self.values, 'value')} from “{self.column}” in {name}: {self.description}."
        left_out = (note.about(name) for note in self.left_out.notes())
        return (Note(AboutFile.WHAT_WAS_READ, what), *self.remarks, *left_out)


@dataclass(frozen=True)
class ColumnStream:
    """`column`, `decimal` and `habits` may be left to the first block to settle."""

    source: Source
    options: ReadOptions
    column: str | None = None
    decimal: str | None = None
    span: Span | None = None
    habits: Habits | None = None

    def opening(self) -> "Opening":
        table = first_table(self.source, self.options, self.column)
        column = self._column_of(table)
        numbers = read_numbers(table, column, self.options.decimal, whole_file=False)
        stream = replace(self, column=column, decimal=numbers.decimal, habits=numbers.habits)
        length = len(table.lines) / (table.share_read or 1)
        return Opening(stream, length, numbers.values[:PREFIX].copy(), int(table.lines[-1]) - len(numbers.values))

    def _column_of(self, table: Table) -> str:
        if len(table.columns) == 1:
            return next(iter(table.columns))
        if self.column is not None:
            return table.find(self.column)
        return one_series(Columns(table, Request(), self.options), STREAMED).named["column"][0]

    def pieces(self, reading: Reading, stopped: Callable[[], bool] = bool) -> Iterator[Floats]:
        """Once `stopped`, an unfinished last line is dropped as the interruption's doing."""
        decimal, shortest, rows = self.decimal or self.options.decimal, np.inf, 0
        # The first block finds its habits afresh, and so gives the notes on them.
        habits = self.habits if self.span and self.span.start else None
        for table in read_blocks(self.source, self.options, self.column, self.span):
            column = reading.column = reading.column or self._column_of(table)
            reading.set_aside = reading.set_aside or tuple(name for name in table.positions if name != column)
            reading.left_out.merge(table.left_out)
            reading.remark(*table.notes)
            cells = table.columns.get(column)
            used: Ints | slice = slice(-1)
            if table.values is None or (cells is not None and not _stand_as_they_are(cells, decimal, habits)):
                numbers = read_numbers(table, column, decimal, whole_file=False, habits=habits)
                values, decimal, habits, used = numbers.values, numbers.decimal, numbers.habits, numbers.rows[:-1]
                reading.left_out.merge(numbers.left_out)
                reading.remark(*numbers.notes)
            else:
                values = table.values
            if cells is not None and cells.type == pa.string() and len(values) > 1:
                lengths = pc.binary_length(cells).to_numpy()[used]
                shortest, rows = min(shortest, lengths.min()), rows + len(lengths)
            if table.unterminated and stopped():
                values = values[:-1]
            elif table.unterminated:
                _check_ending(table, column, shortest if rows >= _SAME_WIDTH_ROWS else 0)
                reading.remark(
                    Note(
                        AboutFile.NO_FINAL_LINE_BREAK,
                        f"{table.name} ends without a line break, so check that it is whole.",
                    )
                )
            reading.description, reading.share = table.description, table.share_read
            reading.values += len(values)
            if self.span is None and reading.values == 0 and reading.left_out.counts["not a number"] > _HOPELESS_ROWS:
                reading.check(table.name)
            yield values


@dataclass(frozen=True, eq=False)
class Opening:
    """What a file's first block shows. `stream` has its choices made, and `length` is a guess at the values in all."""

    stream: ColumnStream
    length: float
    values: Floats
    """The first."""
    idle_lines: int
    """Those of the block that gave no value."""


def _stand_as_they_are(cells: Cells, decimal: str | None, habits: Habits | None) -> bool:
    """Whether earlier blocks leave cells that look like plain numbers only one reading."""
    plain = decimal == "point" or (decimal is None and not holds(cells, "."))
    return plain and habits is not None and habits.kind == "number"


def first_table(source: Source, options: ReadOptions, column: str | None = None) -> Table:
    for table in read_blocks(source, options, column):
        if len(table.lines):
            return table
    raise no_rows_error(source.name)


def _check_ending(table: Table, column: str, shortest: float) -> None:
    """Refuse a last line that lacks cells, or whose value is shorter than a great many before it."""
    last = table.columns[column][-1].as_py() if len(table.lines) else ""
    if table.cut_short or (last[-1:] in tuple("0123456789.,eE+-") and len(last) < shortest):
        raise InputError(
            f"{table.name} looks truncated: it stops in the middle of its last line. Copy or download it again; "
            "or, if it is whole, end it with a line break."
        )
