"""Which rows of a grid are records, and why each of the others is not."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .grid import Grid
from .layout import Layout
from .left_out import LeftOut

_TOTAL = r"^((grand|sub) ?-?)?(totals?|sum|summe|gesamt|mean|average)\s*:?$"
_OTHER_SUMMARY = (
    r"^(n|count|min(imum)?|max(imum)?|median|range|var(iance)?|s\.?[de]\.?|std|"
    r"st(d|andard)?\.? ?(dev|err)\w*\.?)\s*:?$"
)
_FOOT = 20  # rows


def data_rows(
    grid: Grid, start: int, layout: Layout, header: list[str] | None, left_out: LeftOut, *, spaced: bool
) -> tuple[np.ndarray, bool]:
    """The rows that are records, and whether the file stops in the middle of one."""
    rows = np.arange(start, len(grid))
    widths = grid.used_widths()[start:]
    first_cells = grid.column(0, rows)
    unwanted = {"blank": widths == 0, "more cells than there are columns": widths > len(layout.names)}
    if header:
        key = next(j for j, cell in enumerate(header) if cell)
        repeats = pc.equal(grid.column(key, rows) if key else first_cells, header[key]).to_numpy(False)
        for i in np.flatnonzero(repeats).tolist():
            repeats[i] = list(filter(None, grid.row(start + i))) == list(filter(None, header))
        unwanted["repeated header"] = repeats
    cut_short = False
    if len(layout.names) > 1 and len(rows):
        unwanted["a total or an average"] = _summary_rows(first_cells, widths == 0)
        last_two = np.diff(grid.starts[-3:])
        cut_short = grid.unterminated and last_two[-1] < last_two[0] == len(layout.names)
        cut_short = cut_short and any(character.isdigit() for character in grid.row(len(grid) - 1)[-1][-1:])
        unwanted["the file stops in the middle of it"] = (rows == len(grid) - 1) & cut_short
        if spaced:
            unwanted["a cell is missing, and spaces do not show which"] = widths < min(layout.widest, len(layout.names))
    keep = np.ones(len(rows), dtype=bool)
    for reason, mask in unwanted.items():
        dropped = rows[mask & keep]
        left_out.add(reason, grid.lines[dropped], (" ".join(grid.row(i)).strip() for i in dropped))
        keep &= ~mask
    return rows[keep], bool(cut_short)


def _summary_rows(labels: pa.Array, blank: np.ndarray) -> np.ndarray:
    totals = pc.match_substring_regex(labels, _TOTAL, ignore_case=True).to_numpy(False)
    if totals.sum() > max(3, len(labels) // 20):  # any commoner, and the word is a category
        return np.zeros_like(totals)
    if not totals[-_FOOT:].any():
        return totals
    # "Max" or "N" may be a name, so these count only in a closing run that also holds a total.
    others = pc.match_substring_regex(labels[-_FOOT:], _OTHER_SUMMARY, ignore_case=True).to_numpy(False)
    closing = np.logical_and.accumulate((others | totals[-_FOOT:] | blank[-_FOOT:])[::-1])[::-1]
    if (closing & totals[-_FOOT:]).any():
        totals[-_FOOT:] |= closing
    return totals
