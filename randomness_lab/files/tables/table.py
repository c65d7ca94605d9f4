"""A table as it was read, with the record of how."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats, Ints
from randomness_core.notes import Note, Notes, Remedy

from ..formats.grid import chunks_of
from ..notes import NO_ROWS, AboutFile, with_new_kinds
from ..options import MAX_COLUMNS
from ..spelling.kinds import is_summary_label, kind_of
from ..spelling.names import find_column, list_names, same_name
from .left_out import ELSEWHERE, LeftOut


@dataclass(frozen=True, eq=False)
class Table:
    """Columns hold trimmed text, or numbers where the file stored them as such."""

    name: str
    columns: dict[str, pa.Array | pa.ChunkedArray]
    lines: Ints
    """Each row's line in a text file, or its row in any other."""
    left_out: LeftOut = field(default_factory=LeftOut)
    notes: Notes = ()
    description: str = ""
    delimiter: str = ""
    has_header: bool = True
    sheet: str = ""
    sheets: tuple[str, ...] = ()
    """In a workbook, the sheet that was read, and all that there are."""
    stored_as_numbers: frozenset[str] = frozenset()
    share_read: float | None = None
    unterminated: bool = False
    """Whether the last line lacks its line break."""
    cut_short: bool = False
    """Whether the last row also lacks cells, and so was left out."""
    start: int = 0
    """In text or a sheet, the line of the header, or else of the first row."""
    continued: bool = False
    """Whether `start` lies in an earlier block."""
    positions: dict[str, int] = field(default_factory=dict)
    """In text or a sheet, each column's place from 1."""
    aliases: tuple[tuple[str, str], ...] = ()
    """What other header rows call a column, and its name."""
    totals: "Table | None" = None
    """The rows left out as totals."""
    tables: tuple["Table", ...] = ()
    """Every table of the file, this one too, each with only its own notes and rows left out."""
    values: Floats | None = None
    """In a later block of the only column wanted: its numbers, if all are plain and finite. Where the file stores
    numbers, these stand in for `columns` and `lines`."""

    def texts(self, column: str) -> list[str]:
        return self.columns[column].cast(pa.string()).fill_null("").to_pylist()

    def row(self, index: int) -> list[str]:
        return [cells[index].cast(pa.string()).as_py() or "" for cells in self.columns.values()]

    def find(self, wanted: str) -> str:
        """A column's name. It may be in another of the file's tables, so read it from `holding`."""
        table = self.holding(wanted)
        if not table._named(wanted) and (called := table._called(wanted)):
            if len(called) > 1:
                raise InputError(
                    f"{self.name} has more than one column “{wanted}”. Choose one of: {list_names(called)}."
                )
            return called[0]
        try:
            return find_column(tuple(table.columns), wanted, self.name)
        except InputError as error:
            others = [name for other in self.tables if other.start != table.start for name in other.columns]
            if not others:
                raise
            cause = f"{error.note.text} Its other tables have: {list_names(others)}."
            raise InputError(cause, remedy=error.note.remedy) from None

    def has(self, wanted: str) -> bool:
        return bool(self._named(wanted) or self._called(wanted))

    def _named(self, wanted: str) -> bool:
        return wanted in self.columns or same_name(wanted) in map(same_name, self.columns)

    def _called(self, wanted: str) -> list[str]:
        names = (name for alias, name in self.aliases if same_name(alias) == same_name(wanted))
        return [name for name in dict.fromkeys(names) if name in self.columns]

    def holding(self, *wanted: str | None) -> "Table":
        """The file's table that has all of these columns: this one, if it does."""
        names = [name for name in wanted if name is not None and any(table.has(name) for table in self.tables)]
        if all(map(self.has, names)):
            return self
        if fitting := [table for table in self.tables if all(map(table.has, names))]:
            return self.showing(main_table(fitting))
        raise InputError(f"{self.name}: no one table has all of {list_names(names)}. Choose columns of one table.")

    def showing(self, table: "Table") -> "Table":
        """The file as read for one of its `tables`, with the rows of all the others left out."""
        left_out, others = LeftOut().merge(table.left_out), [other for other in self.tables if other is not table]
        for other in others:
            cells = (" ".join(str(v[i]) for v in list(other.columns.values())[:20]) for i in range(len(other.lines)))
            if other.has_header and not other.continued:
                left_out.add(ELSEWHERE, [other.start], [" ".join(other.columns)])
            left_out.add(ELSEWHERE, other.lines, cells)
            left_out.merge(other.left_out)
        own = {note for other in self.tables for note in other.notes}
        notes = [note for note in self.notes if note not in own and note.kind is not AboutFile.SEVERAL_TABLES]
        stored = {self.positions.get(name) for name in self.stored_as_numbers}
        return replace(
            table,
            left_out=left_out,
            notes=(*notes, *table.notes, *_several(table, others)),
            description=self.description,
            delimiter=self.delimiter,
            sheet=self.sheet,
            sheets=self.sheets,
            stored_as_numbers=frozenset(name for name, place in table.positions.items() if place in stored),
            tables=self.tables,
        )


def _several(table: Table, others: list[Table]) -> Notes:
    if not others:
        return ()
    note = f"The file holds more than one table. Read the one from line {table.start}."
    for other in others[:5]:
        note += f" The one from line {other.start} has: {list_names(list(other.columns))}."
        if shared := [name for name in other.columns if other.has_header and table.has(name)]:
            note += f" Both have: {list_names(shared)}."
    return (Note(AboutFile.SEVERAL_TABLES, note),)


def main_table(tables: Sequence[Table]) -> Table:
    """The longest, though a list of settings or statistics counts for less."""

    def weight(table: Table) -> float:
        if len(table.lines) > 100:
            return len(table.lines)
        labels, last = (
            cells.to_pylist() for cells in (next(iter(table.columns.values())), [*table.columns.values()][-1])
        )
        listed = sum(is_summary_label(label) or label.endswith(":") for label in labels) > len(labels) / 2
        mixed = len(table.columns) == 2 and len(set(map(kind_of, last)) - {"missing"}) > 1
        return len(labels) / (4 if listed or not table.has_header else 2 if mixed else 1)

    return max(reversed(tables), key=weight) if len(tables) > 1 else tables[0]


def joined(parts: Sequence[Table]) -> Table:
    """Consecutive stretches of one table."""
    if len(parts) == 1:
        return parts[0]
    left_out, notes = LeftOut(), parts[0].notes
    for part in parts:
        left_out.merge(part.left_out)
        notes = with_new_kinds(notes, part.notes)
    totals = [part.totals for part in parts if part.totals]
    return replace(
        parts[0],
        columns={k: pa.chunked_array([c for p in parts for c in chunks_of(p.columns[k])]) for k in parts[0].columns},
        lines=_narrow_join([part.lines for part in parts]),
        left_out=left_out,
        notes=notes,
        cut_short=parts[-1].cut_short,
        totals=joined(totals) if totals else None,
    )


def _narrow_join(lines: list[Ints]) -> Ints:
    small = all(part.max(initial=0) < 2**31 for part in lines)
    return np.concatenate(lines, dtype=np.int32 if small else np.int64, casting="unsafe")


def gathered(pieces: Iterable[Table]) -> tuple[Table, ...]:
    """Stretches of several tables, joined into those tables."""
    tables: dict[int, list[Table]] = {}
    for piece in pieces:
        tables.setdefault(piece.start, []).append(piece)
    return tuple(map(joined, tables.values()))


def whole(parts: Sequence[Table]) -> Table:
    """A file's main table, from all its blocks."""
    table = joined(parts)
    if len({piece.start for part in parts for piece in part.tables}) < 2:
        return replace(table, tables=())
    if len(parts) == 1:
        return table
    tables = gathered(piece for part in parts for piece in part.tables)
    return replace(table, tables=tables).showing(main_table(tables))


def all_of(file_name: str, names: tuple[str, ...]) -> tuple[str, ...]:
    if len(names) > MAX_COLUMNS:
        raise InputError(
            f"{file_name} has {len(names):,} columns; the limit is {MAX_COLUMNS:,}. Save the ones you need, "
            "or test one at a time on the command line: randomness-lab stream FILE."
        )
    if not names:
        raise InputError(f"{file_name} has no columns. Choose another file.")
    return names


def no_rows_error(file_name: str) -> InputError:
    return InputError(f"{file_name} {NO_ROWS}.", kind=AboutFile.EMPTY, remedy=Remedy("Choose another file."))
