"""From rows of cells, in text or a sheet, to tables of named columns."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError

from .grid import Grid
from .layout import SAMPLE_ROWS, find_layout
from .left_out import LeftOut
from .options import MAX_COLUMNS, ReadOptions
from .records import data_rows
from .table import Table, find_column


def all_of(file_name: str, names: tuple[str, ...]) -> tuple[str, ...]:
    if len(names) > MAX_COLUMNS:
        raise InputError(
            f"{file_name} has {len(names):,} columns; the limit is {MAX_COLUMNS:,}. Save the ones you need, "
            "or use the command line: randomness-lab stream FILE --column NAME."
        )
    if not names:
        raise InputError(f"{file_name} has no columns. Choose another file.")
    return names


def grid_tables(
    name: str, grids: Iterator[Grid], options: ReadOptions, only: str | None, *, spaced: bool = False
) -> Iterator[Table]:
    first = next(grids, None)
    filled = np.flatnonzero(first.used_widths()) if first else np.empty(0, int)
    if first is None or len(filled) == 0:
        raise InputError(f"{name} is empty. Choose a file that holds data.")
    skipped = int(filled[0])
    sample = [first.row(i) for i in range(skipped, min(len(first), skipped + SAMPLE_ROWS))]
    layout = find_layout(sample, options.header)
    header = None if layout.header is None else sample[layout.header]
    wanted = None if only is None else (find_column(layout.names, only, name),)
    # The first block keeps its other columns, which may show what the decimal mark is.
    names = wanted if wanted and len(layout.names) > MAX_COLUMNS else all_of(name, layout.names)
    start = skipped + layout.first_data
    for grid in chain([first], grids):
        left_out = LeftOut()
        above = [int(i) for i in filled[filled < start] if i - skipped != layout.header]
        left_out.add("above the table", grid.lines[above], (" ".join(grid.row(i)).strip() for i in above))
        if layout.loose:
            columns, lines, cut_short = *_loose_column(grid, start, names[0]), False
        else:
            rows, cut_short = data_rows(grid, start, layout, header, left_out, spaced=spaced)
            columns = {column: grid.column(layout.names.index(column), rows) for column in names}
            lines = grid.lines[rows]
        table = Table(name, columns, lines, left_out, layout.notes, has_header=header is not None)
        yield replace(table, unterminated=grid.unterminated, cut_short=cut_short)
        start, names = 0, wanted or names


def _loose_column(grid: Grid, start: int, name: str) -> tuple[dict[str, pa.Array], np.ndarray]:
    cells = grid.cells[grid.starts[start] :]
    lines = np.repeat(grid.lines[start:], np.diff(grid.starts[start:]))
    filled = pc.binary_length(cells).to_numpy() > 0
    return {name: cells.filter(filled)}, lines[filled]
