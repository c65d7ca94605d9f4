"""The sheets of a workbook, as cells of text. A file can make this crash, so it runs under the guard."""

import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice, repeat
from typing import IO

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from randomness_core import InputError
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes, Option, Remedy, sentences

from ...notes import AboutFile, hidden_sheet_notes
from ...options import MAX_UNPACKED_BYTES, MAX_WORKBOOK_CELLS, USE_STREAM, ReadOptions, SheetError
from ...spelling.names import same_name
from ...spelling.values import NO_SAVED_VALUE
from ..contents import Sheet
from ..grid import Grid
from ..source import Opened
from .marks import Marks, no_marks, on_one_scale
from .ods import ods_marks
from .xlsx import xlsx_marks

_BLOCK_CELLS = 1 << 18
_UNMARKED = (
    "The cell formats of this workbook could not be read, so a cell in percent format is a fraction (12% is 0.12), "
    "a time of 24 hours or more may be a date, and an error counts as missing. If it has any, save it as .xlsx."
)


@dataclass(frozen=True)
class _Book:
    name: str
    raw: IO[bytes]
    cells: CalamineWorkbook
    visible: tuple[str, ...]
    hidden: tuple[str, ...]

    def sheet(self, name: str) -> CalamineSheet:
        try:
            return self.cells.get_sheet_by_name(name)
        except CalamineError:
            raise InputError(
                f"{self.name}: the sheet “{name}” is damaged, or spans too many cells. Delete any stray cell far "
                "from the data, or save the sheet as CSV."
            ) from None


def open_workbook(file: Opened, options: ReadOptions) -> Sheet:
    """The sheet asked for, or else the visible one with the most rows."""
    book = _open(file)
    sheet = _choose(book, options.sheet)
    notes = _choice_notes(book, sheet.name, asked_for=options.sheet is not None)
    return replace(_read(book, sheet, notes), if_empty=partial(_try_another, book, sheet.name))


def _no_data(book: _Book, name: str, problem: str) -> SheetError:
    return SheetError(f"The sheet “{name}” of {book.name} {problem}.", book.visible + book.hidden)


def _try_another(book: _Book, tried: str, problem: str) -> SheetError:
    """Name the sheets that are worth trying instead."""
    error = _no_data(book, tried, problem)
    others = [f"“{name}”" for name in error.sheets if name != tried and _holds_data(book.sheet(name))]
    if not others:
        cause = f"{error.note.text} The workbook has no other sheet with data."
        return SheetError(cause, error.sheets, Remedy("Choose another file."))
    listed = ", ".join(others[:20])
    remedy = Remedy("Choose another with ", Option("sheet"), f": {listed}.", otherwise="Put the data on this sheet.")
    return SheetError(error.note.text, error.sheets, remedy)


def _holds_data(sheet: CalamineSheet) -> bool:
    """Whether it has more than a row of headings."""
    if sheet.height != 1:
        return sheet.height > 1
    return any(not isinstance(cell, str) for row in sheet.iter_rows() for cell in row)


def all_sheets(file: Opened, hidden_too: bool) -> Iterator[tuple[str, Sheet | InputError]]:
    """Each visible sheet and then, if they are wanted, each hidden one; or why it cannot be read."""
    book = _open(file)
    for name in book.visible + (book.hidden if hidden_too else ()):
        try:
            yield name, _read(book, book.sheet(name), ())
        except InputError as error:
            yield name, error


def _open(file: Opened) -> _Book:
    raw = file.seekable(MAX_UNPACKED_BYTES)
    try:
        cells = CalamineWorkbook.from_filelike(raw)
    except CalamineError:
        raise InputError(
            f"{file.name} is not a readable workbook: it may be truncated, or locked with a password. "
            "Save it again as .xlsx or CSV."
        ) from None
    hidden = tuple(sheet.name for sheet in cells.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible)
    return _Book(file.name, raw, cells, tuple(name for name in cells.sheet_names if name not in hidden), hidden)


def _choose(book: _Book, wanted: str | None) -> CalamineSheet:
    names = book.visible + book.hidden
    if wanted is None:
        matches = book.visible
    else:
        matches = (wanted,) if wanted in names else tuple(n for n in names if same_name(n) == same_name(wanted))
        if not matches:
            listed = ", ".join((*book.visible, *(f"{name} (hidden)" for name in book.hidden)))
            raise InputError(f"{book.name} has no sheet “{wanted}”. Its sheets are: {listed}.")
    sheet = max(map(book.sheet, matches), key=lambda found: found.height, default=None)
    if sheet is None or (wanted is None and book.hidden and sheet.height == 0):
        hidden = hidden_sheet_notes(book.hidden)
        cause = sentences(f"{book.name} has no visible sheet with data.", *(note.text for note in hidden))
        raise SheetError(cause, names, hidden[0].remedy if hidden else None)
    return sheet


def _read(book: _Book, sheet: CalamineSheet, notes: Notes) -> Sheet:
    marks, unread = _marks(book, sheet.name)
    grid, numeric = _grid(book.name, sheet, on_one_scale(marks))
    notes += unread
    if unsaved := sum(mark == NO_SAVED_VALUE for column in marks.values() for mark in column.values()):
        text = f"The sheet has {count(unsaved, 'formula')} with no saved value."
        notes += (Note(AboutFile.UNSAVED_FORMULAS, text, Remedy("Open the workbook in a spreadsheet and save it.")),)
    return Sheet(
        f"workbook, sheet “{sheet.name}”",
        iter([grid]),
        notes,
        name=sheet.name,
        every_name=book.visible + book.hidden,
        numeric=frozenset(numeric),
        if_empty=partial(_no_data, book, sheet.name),
    )


def _choice_notes(book: _Book, name: str, *, asked_for: bool) -> Notes:
    if asked_for and name in book.hidden:
        return (Note(AboutFile.SHEET_CHOSEN, f"The sheet “{name}” is hidden in the workbook."),)
    if asked_for:
        return ()
    if len(book.visible) == 1:
        return hidden_sheet_notes(book.hidden)
    longest = Note(AboutFile.SHEET_CHOSEN, f"Read the longest sheet, “{name}”, of: {', '.join(book.visible)}.")
    return (longest, *hidden_sheet_notes(book.hidden))


def _marks(book: _Book, sheet: str) -> tuple[Marks, Notes]:
    try:
        book.raw.seek(0)
        if book.raw.read(2) != b"PK":
            from .xls import xls_marks  # few files need its library

            book.raw.seek(0)
            return xls_marks(book.raw.read(), sheet), ()
        with zipfile.ZipFile(book.raw) as archive:
            return (ods_marks if "content.xml" in archive.namelist() else xlsx_marks)(archive, sheet), ()
    except MemoryError:
        raise
    except Exception:  # .xlsb, or a file that only the more lenient library can read: its values are still good
        return no_marks(), (Note(AboutFile.FORMATS_UNREAD, _UNMARKED),)


def _grid(name: str, sheet: CalamineSheet, marks: Marks) -> tuple[Grid, set[int]]:
    """The cells as text; and the columns with a number other than 0 or 1, which may have lost zeros at either end."""
    filled_height, filled_width = (edge + 1 for edge in sheet.end or (-1, -1))
    height = max([filled_height, *(max(rows) + 1 for rows in marks.values())])
    width = max([filled_width, *(column + 1 for column in marks)])
    if height * width > MAX_WORKBOOK_CELLS:
        raise InputError(
            f"A sheet of {name} spans more than {MAX_WORKBOOK_CELLS:,} cells. Delete any stray "
            f"cell far from the data, or save the sheet as CSV. {USE_STREAM}"
        )
    rows = chain(sheet.iter_rows() if sheet.end else (), repeat([]))
    numeric = {j for j, marked in marks.items() if any(str(mark).endswith("%") for mark in marked.values())}
    blocks, blank, step = [pa.array([], pa.list_(pa.string()))], [""] * width, max(1, _BLOCK_CELLS // max(width, 1))
    for start in range(0, height, step):
        block = []
        for i, row in enumerate(islice(rows, min(step, height - start)), start):
            if not marks and row.count("") == len(row):
                block.append(blank)
                continue
            # The library skips empty columns on the left, and knows nothing of marks on the right.
            row = blank[: filled_width - len(row)] + row + blank[filled_width:]
            for j, marked in marks.items():
                row[j] = marked.get(i, row[j])
            numeric.update(j for j, cell in enumerate(row) if isinstance(cell, int | float) and cell not in (0, 1))
            block.append(list(map(_text, row)))
        blocks.append(pa.array(block, pa.list_(pa.string())))
    return Grid.of_lists(pa.concat_arrays(blocks), np.arange(1, height + 1)), numeric


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    return str(cell)
