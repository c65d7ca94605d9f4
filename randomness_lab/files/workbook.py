"""One sheet of a workbook, as rows of text."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import IO

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineWorkbook

from randomness_core import InputError

from .grid import Grid
from .grid_tables import grid_tables
from .options import MAX_UNPACKED_BYTES, MAX_WORKBOOK_CELLS, USE_STREAM, ReadOptions
from .source import Opened
from .spelling import same_name
from .table import Table

_CELL_NAME = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"[^>/]*>')


@dataclass(frozen=True)
class Sheet:
    name: str
    all_names: tuple[str, ...]
    grid: Grid
    numeric_columns: frozenset[int]
    """Columns with a number other than 0 or 1, which may have lost zeros at either end."""


def read_sheet(file: IO[bytes], name: str, wanted: str | None) -> Sheet:
    """The sheet asked for, or else the one with the most rows."""
    try:
        _check_size(file, name)
        book = CalamineWorkbook.from_filelike(file)
        names = tuple(book.sheet_names)
        matches = [sheet for sheet in names if wanted is None or same_name(sheet) == same_name(wanted)]
        if not matches:
            raise InputError(f"{name} has no sheet “{wanted}”. Its sheets are: {', '.join(names)}.")
        sheet = max((book.get_sheet_by_name(match) for match in matches), key=lambda found: found.height)
        rows = sheet.to_python(skip_empty_area=False)
    except (CalamineError, zipfile.BadZipFile):
        raise InputError(
            f"{name} is not a readable workbook: it may be truncated, locked with a password, or a zip "
            "archive. Save it again as .xlsx or CSV."
        ) from None
    numeric = {j for row in rows for j, cell in enumerate(row) if isinstance(cell, int | float) and cell not in (0, 1)}
    cells = pa.array([[_text(cell) for cell in row] for row in rows], pa.list_(pa.string()))
    return Sheet(sheet.name, names, Grid.of_lists(cells, np.arange(1, len(rows) + 1)), frozenset(numeric))


def _check_size(file: IO[bytes], name: str) -> None:
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = f"{MAX_UNPACKED_BYTES // 10**6} MB"
                raise InputError(f"{name} unpacks to more than {limit}. Save the sheet as CSV. {USE_STREAM}")
            for entry in archive.namelist():
                if entry.startswith("xl/worksheets/") and _area(archive.read(entry)) > MAX_WORKBOOK_CELLS:
                    raise InputError(
                        f"A sheet of {name} spans more than {MAX_WORKBOOK_CELLS:,} cells. Delete any stray "
                        f"cell far from the data, or save the sheet as CSV. {USE_STREAM}"
                    )
    file.seek(0)


def _area(sheet_xml: bytes) -> int:
    """The rectangle that the reader would allocate, however few of its cells are filled."""
    widest, last_row = b"", b"0"
    for match in _CELL_NAME.finditer(sheet_xml):
        letters, last_row = match.groups()
        if (len(letters), letters) > (len(widest), widest):
            widest = letters
    return int(last_row) * sum((letter - 64) * 26**place for place, letter in enumerate(reversed(widest)))


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    return str(cell)


def sheet_tables(file: Opened, options: ReadOptions, only: str | None) -> Iterator[Table]:
    sheet = read_sheet(file.seekable(MAX_UNPACKED_BYTES), file.name, options.sheet)
    chosen = options.sheet is None and len(sheet.all_names) > 1
    notes = (f"Read the longest sheet, “{sheet.name}”, of: {', '.join(sheet.all_names)}.",) if chosen else ()
    for table in grid_tables(file.name, iter([sheet.grid]), options, only):
        numeric = frozenset(name for j, name in enumerate(table.columns) if j in sheet.numeric_columns)
        yield replace(
            table,
            description=f"workbook, sheet “{sheet.name}”",
            sheets=sheet.all_names,
            stored_as_numbers=numeric,
            notes=notes + table.notes,
        )
