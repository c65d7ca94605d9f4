"""Which rows of a grid are records, and why each of the others is not."""

from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc

from randomness_core.common.arrays import Ints
from randomness_core.notes import Notes

from ..formats.grid import Grid
from .header import Shape
from .left_out import BELOW, TOTAL, LeftOut
from .legends import legend_start
from .totals import ValuesOf, total_rows


@dataclass(frozen=True, eq=False)
class Records:
    rows: Ints
    totals: Ints
    notes: Notes
    cut_short: bool
    """Whether the file stops in the middle of a record."""


def find_records(
    grid: Grid,
    start: int,
    stop: int,
    shape: Shape,
    header: list[str] | None,
    left_out: LeftOut,
    values_of: ValuesOf,
    *,
    spaced: bool,
) -> Records:
    rows, widths = np.arange(start, stop), grid.widths[start:stop]
    unwanted = {"blank": widths == 0, "more cells than there are columns": widths > len(shape.names)}
    if header:
        key = next(j for j, cell in enumerate(header) if cell)
        repeats = pc.equal(grid.column(key, rows), header[key]).to_numpy(False)
        for i in np.flatnonzero(repeats).tolist():
            repeats[i] = list(filter(None, grid.row(start + i))) == list(filter(None, header))
        unwanted["repeated header"] = repeats
    cut_short, totals = False, np.zeros(len(rows), bool)
    notes: Notes = ()
    if len(shape.names) > 1 and len(rows):
        fitting = ~np.logical_or.reduce(list(unwanted.values()))
        totals[fitting], notes = total_rows(grid, rows[fitting], values_of)
        unwanted[TOTAL] = totals
        last_two = np.diff(grid.starts[-3:])
        cut_short = stop == len(grid) and grid.unterminated and last_two[-1] < last_two[0] == len(shape.names)
        cut_short = cut_short and "".join(grid.row(stop - 1)[-1:])[-1:].isdigit()
        unwanted["the file stops in the middle of it"] = (rows == stop - 1) & cut_short
        if spaced:
            unwanted["a cell is missing, and spaces do not show which"] = widths < min(shape.widest, len(shape.names))
    if not shape.loose:
        unwanted[BELOW] = rows >= start + legend_start(grid, start, stop, shape)
    keep = np.ones(len(rows), dtype=bool)
    for reason, mask in unwanted.items():
        dropped = rows[mask & keep]
        left_out.add(reason, grid.lines[dropped], grid.texts(dropped))
        keep &= ~mask
    return Records(rows[keep], rows[totals], notes, bool(cut_short))
