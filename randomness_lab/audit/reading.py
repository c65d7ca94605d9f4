"""Every table of a file, as the columns that the audit takes."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from randomness_core import InputError
from randomness_core.audit.verdict import Unread
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes, Option, Remedy, sentences, without_kind

from ..files.cells.kinds import kind_of
from ..files.cells.numbers import Numbers, read_numbers
from ..files.formats.source import Source
from ..files.notes import AboutFile, hidden_sheet_notes
from ..files.options import AmbiguousError, ReadOptions, SheetError
from ..files.reader import every_sheet, read_table
from ..files.spelling.names import list_names
from ..files.tables.left_out import TOTAL, LeftOutNote
from ..files.tables.table import Table

_SEARCH_HIDDEN = Remedy(
    "To include hidden sheets, use ", Option("hidden_sheets", True), ".", otherwise="To search one, unhide it first."
)


@dataclass(frozen=True, eq=False)
class Part:
    """One table. `columns` has a value for each of its rows, and `sheet` is empty outside a workbook."""

    sheet: str
    table: Table
    columns: dict[str, Floats | list[str]]
    dates: tuple[str, ...]

    def lines(self, rows: Iterable[int]) -> list[int]:
        """The file's own numbers for these positions."""
        return self.table.lines[list(rows)].tolist()

    @cached_property
    def has_addresses(self) -> bool:
        """Whether a spreadsheet would show its cells where we say. A cell of several lines shifts a CSV's rows."""
        words = (cells for cells in self.columns.values() if isinstance(cells, list))
        is_shifted = not self.sheet and any("\n" in cell for cells in words for cell in cells)
        return bool(self.table.positions) and not is_shifted


@dataclass(frozen=True, eq=False)
class Contents:
    """A file's tables by name. `unread` names each sheet or column that could not be read."""

    parts: dict[str, Part]
    notes: Notes
    unread: Notes
    sheets: tuple[str, ...]
    """All that the workbook has, hidden ones too."""
    missed: Unread

    def find(self, wanted: str) -> str:
        """A column of any table, by name or position."""
        tables = [part.table for part in self.parts.values()]
        if holding := [table for table in tables if table.has(wanted)] or (tables if len(tables) == 1 else []):
            return holding[0].find(wanted)
        names = list(dict.fromkeys(name for table in tables for name in table.columns))
        raise InputError(f"{tables[0].name} has no column “{wanted}”. Choose one of: {list_names(names)}.")


def read_contents(source: Source, options: ReadOptions, hidden_too: bool = False) -> Contents:
    """Every table on every visible sheet, on the hidden ones too if they are wanted, or on the sheet asked for."""
    parts: dict[str, Part] = {}
    notes: list[Note] = []
    unread: list[Note] = []
    sheets: tuple[str, ...] = ()
    tried, failed = set(), 0
    for sheet, whole in _sheets(source, options, hidden_too):
        tried.add(sheet)
        if isinstance(whole, InputError):
            text = f"Did not audit the sheet “{sheet}”. {whole.note.text}"
            unread.append(Note(AboutFile.NOT_AUDITED, text, whole.note.remedy))
            failed += not isinstance(whole, SheetError)  # an empty sheet has nothing to search
            sheets = whole.sheets if isinstance(whole, SheetError) else sheets
            continue
        sheets = whole.sheets
        tables = [table for table in whole.tables if len(table.lines)] or [whole]
        for table in tables:
            name = (sheet or source.name) + (f", from row {table.start}" if len(tables) > 1 else "")
            own = (*table.notes, *table.left_out.notes())
            notes += [_about(name, note) for note in without_kind(own, AboutFile.HIDDEN_SHEETS)]
            shown = table if table is whole else whole.showing(table)
            parts[name] = _part(name, sheet, shown, options.decimal, notes, unread)
    skipped = [name for name in sheets if name not in tried]
    hidden = skipped if options.sheet is None else []
    notes += hidden_sheet_notes(hidden, _SEARCH_HIDDEN)
    if not any(part.columns for part in parts.values()):
        raise _nothing_read(source.name, [*unread[:5], *hidden_sheet_notes(hidden)], sheets)
    rows, columns = sum(len(p.table.lines) for p in parts.values()), sum(len(p.columns) for p in parts.values())
    read = f"Read as {count(len(parts), 'table')}, with {count(rows, 'row')} and {count(columns, 'column')}."
    with_columns = {name: part for name, part in parts.items() if part.columns}
    lost = sum(len(part.table.columns) for part in parts.values()) - columns
    missed = Unread(columns=lost, sheets=failed + len(skipped) - len(hidden), hidden_sheets=len(hidden))
    return Contents(with_columns, (Note(AboutFile.READING, read), *dict.fromkeys(notes)), tuple(unread), sheets, missed)


def _nothing_read(file_name: str, reasons: list[Note], sheets: tuple[str, ...]) -> SheetError:
    """An error has one remedy, which is that of the last reason given. So the reasons that have one come last."""
    reasons = sorted(reasons, key=lambda note: note.remedy is not None)
    cause = sentences(f"{file_name} holds no table that can be read.", *(note.text for note in reasons))
    return SheetError(cause, sheets, reasons[-1].remedy if reasons else None)


def _sheets(source: Source, options: ReadOptions, hidden_too: bool) -> Iterable[tuple[str, Table | InputError]]:
    if options.sheet is None:
        return every_sheet(source, options, hidden_too)
    table = read_table(source, options)
    return [(table.sheet, table)]


def _about(name: str, note: Note) -> Note:
    """Rows left out bear on the verdict, unless they are blank, headings or totals. The other remarks are details."""
    routine = ("blank", "above the table", "another header row", "repeated header", TOTAL)
    matters = isinstance(note, LeftOutNote) and note.reason not in routine
    return replace(note.about(name), demoted=not matters)


def _part(name: str, sheet: str, table: Table, decimal: str | None, notes: list[Note], unread: list[Note]) -> Part:
    kinds = {column: kind_of(cells) for column, cells in table.columns.items()}
    columns: dict[str, Floats | list[str]] = {}
    for column in table.columns:
        if kinds[column] is None:
            columns[column] = list(map(sys.intern, table.texts(column)))  # each answer is then held once
            continue
        try:
            numbers = _numbers(table, column, decimal, in_workbook=bool(sheet))
        except InputError as error:
            text = f"Did not audit the column “{column}” of {name}. {error.note.text}"
            # Choosing another column is no remedy here, but choosing how to read this one is.
            remedy = error.note.remedy if error.note.kind is AboutFile.AMBIGUOUS else None
            unread.append(Note(AboutFile.NOT_AUDITED, text, remedy))
            continue
        columns[column] = numbers.by_row(len(table.lines))
        for note in (*numbers.notes, *numbers.left_out.notes("Took as gaps")):
            notes.append(replace(note.about(f"{name}, column “{column}”"), demoted=True))
    return Part(sheet, table, columns, tuple(column for column in columns if kinds[column] in ("date", "duration")))


def _numbers(table: Table, column: str, decimal: str | None, *, in_workbook: bool) -> Numbers:
    try:
        return read_numbers(table, column, decimal)
    except AmbiguousError as error:
        if not in_workbook or error.option != "decimal":
            raise
        return read_numbers(table, column, "point")  # as the reader writes a workbook's numbers
