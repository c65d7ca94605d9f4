"""Every table of a file, as the columns that the audit takes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import count
from randomness_core.result import Aside

from ..files.left_out import TOTAL
from ..files.numbers import Numbers, numeric_columns, read_numbers, time_columns
from ..files.options import AmbiguousError, ReadOptions
from ..files.reader import read_table
from ..files.sheets import every_sheet
from ..files.source import Source
from ..files.spelling import same_name
from ..files.table import Table, list_names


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


@dataclass(frozen=True, eq=False)
class Contents:
    """A file's tables by name. `unread` names each sheet or column that could not be read."""

    parts: dict[str, Part]
    notes: tuple[str, ...]
    unread: tuple[str, ...]

    def find(self, wanted: str) -> str:
        """A column of any table, by name or position."""
        tables = [part.table for part in self.parts.values()]
        if holding := [table for table in tables if table.has(wanted)] or (tables if len(tables) == 1 else []):
            return holding[0].find(wanted)
        names = list(dict.fromkeys(name for table in tables for name in table.columns))
        raise InputError(f"{tables[0].name} has no column “{wanted}”. Choose one of: {list_names(names)}.")


def read_contents(source: Source, options: ReadOptions) -> Contents:
    """Every table on every visible sheet, or on the sheet asked for."""
    parts: dict[str, Part] = {}
    notes: list[str] = []
    unread: list[str] = []
    for sheet, whole in _sheets(source, options):
        if isinstance(whole, InputError):
            unread.append(f"Did not audit the sheet “{sheet}”. {whole}")
            continue
        notes += [note for note in whole.notes if note.startswith("Skipped")]  # hidden sheets
        tables = [table for table in whole.tables if len(table.lines)] or [whole]
        for table in tables:
            name = (sheet or source.name) + (f", from row {table.start}" if len(tables) > 1 else "")
            own = (*table.notes, *table.left_out.notes())
            notes += [_about(name, note) for note in own if not note.startswith("Skipped")]
            shown = table if table is whole else whole.showing(table)
            parts[name] = _part(name, sheet, shown, options.decimal, notes, unread)
    if not any(part.columns for part in parts.values()):
        raise InputError(" ".join((f"{source.name} holds no table that can be read.", *unread[:5])))
    rows, columns = sum(len(p.table.lines) for p in parts.values()), sum(len(p.columns) for p in parts.values())
    read = f"Read {count(len(parts), 'table')} in {source.name}: {count(rows, 'row')}, {count(columns, 'column')}."
    return Contents({k: v for k, v in parts.items() if v.columns}, (read, *dict.fromkeys(notes)), tuple(unread))


def _sheets(source: Source, options: ReadOptions) -> Iterable[tuple[str, Table | InputError]]:
    if options.sheet is None:
        return every_sheet(source, options)
    table = read_table(source, options)
    alike = (name for name in table.sheets if same_name(name) == same_name(options.sheet))
    return [(options.sheet if options.sheet in table.sheets else next(alike, ""), table)]


def _about(name: str, note: str) -> str:
    """Rows left out bear on the verdict, unless they are blank, headings or totals."""
    routine = ("blank", "above the table", "another header row", "repeated header", TOTAL)
    matters = note.startswith("Left out") and not any(f"({reason}):" in note for reason in routine)
    return (str if matters else Aside)(f"{name}: {note}")


def _part(name: str, sheet: str, table: Table, decimal: str | None, notes: list[str], unread: list[str]) -> Part:
    numeric = set(numeric_columns(table))
    columns: dict[str, Floats | list[str]] = {}
    for column in table.columns:
        if column not in numeric:
            columns[column] = table.texts(column)
            continue
        try:
            numbers = _numbers(table, column, decimal, in_workbook=bool(sheet))
        except InputError as error:
            why = str(error).removesuffix(" Choose a column of numbers.")
            unread.append(f"Did not audit the column “{column}” of {name}. {why}")
            continue
        columns[column] = values = np.full(len(table.lines), np.nan)
        values[numbers.rows] = numbers.values
        gaps = (note.replace("Left out", "Took as gaps", 1) for note in numbers.left_out.notes())
        notes += [Aside(f"{name}, column “{column}”: {note}") for note in (*numbers.notes, *gaps)]
    return Part(sheet, table, columns, tuple(column for column in time_columns(table) if column in columns))


def _numbers(table: Table, column: str, decimal: str | None, *, in_workbook: bool) -> Numbers:
    try:
        return read_numbers(table, column, decimal)
    except AmbiguousError as error:
        if not in_workbook or error.option != "decimal":
            raise
        return read_numbers(table, column, "point")  # as the reader writes a workbook's numbers
