"""The tables in whatever a format hands over, a block at a time."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats

from ..formats.contents import NamedColumns, Sheet
from ..formats.source import Span
from ..notes import NO_ROWS, AboutFile
from ..spelling.names import find_column
from .cutting import Wanted, grid_tables
from .table import Table, all_of


def tables_of(contents: Sheet | NamedColumns, wanted: Wanted, span: Span | None = None) -> Iterator[Table]:
    if isinstance(contents, Sheet):
        return _of_sheet(contents, wanted)
    return _of_columns(contents, wanted, span)


def _of_sheet(sheet: Sheet, wanted: Wanted) -> Iterator[Table]:
    has_rows = False
    try:
        for table in islice(grid_tables(sheet.grids, wanted, spaced=sheet.delimiter == " "), sheet.lead_in, None):
            has_rows = has_rows or len(table.lines) > 0
            numeric = (name for name in table.columns if table.positions.get(name, 0) - 1 in sheet.numeric)
            yield replace(
                table,
                description=sheet.description,
                delimiter=sheet.delimiter,
                sheet=sheet.name,
                sheets=sheet.every_name,
                stored_as_numbers=frozenset(numeric),
                notes=sheet.notes + table.notes,
            )
    except InputError as error:
        if sheet.if_empty and error.note.kind is AboutFile.EMPTY:  # only this sheet is empty, not the file
            raise sheet.if_empty("is empty") from None
        raise
    if sheet.if_empty and not has_rows:
        raise sheet.if_empty(NO_ROWS)


def _of_columns(contents: NamedColumns, wanted: Wanted, span: Span | None) -> Iterator[Table]:
    # A lone column with no name may be streamed along with files that do name it.
    if wanted.only is None or (contents.nameless and len(contents.names) == 1):
        names = all_of(wanted.name, contents.names)
    else:
        names = (find_column(contents.names, wanted.only, wanted.name),)
    done = span.line - 1 if span else 0
    for place, arrays in enumerate(contents.batches([contents.names.index(name) for name in names], span)):
        values = _finite(arrays[0]) if wanted.only is not None and place else None
        columns = dict(zip(names, arrays, strict=True)) if values is None else {}
        first, done = done + 1, done + len(arrays[0])
        typed = frozenset(name for name, cells in columns.items() if cells.type != pa.string())
        yield Table(
            wanted.name,
            columns,
            np.arange(first, done + 1 if columns else first),
            notes=contents.notes,
            description=contents.description,
            stored_as_numbers=typed | contents.numeric,
            share_read=None if contents.rows is None else done / max(contents.rows, done, 1),
            values=values,
        )


def _finite(cells: pa.Array) -> Floats | None:
    if not (pa.types.is_integer(cells.type) or pa.types.is_floating(cells.type)):
        return None
    values = cells.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
    return values if np.isfinite(values).all() else None
