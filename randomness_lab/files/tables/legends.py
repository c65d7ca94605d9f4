"""A legend or a note under a table, whose cells must not join the data."""

import re

import numpy as np

from ..formats.grid import Grid
from ..spelling.kinds import is_value, kind_of, used_width
from .header import Shape

_LONGEST = 30  # rows
_WIDEST = 60  # cells looked at in each
_MOST_WITH_VALUES = 2  # rows, in a legend that does not say that it is one
_OPENING = re.compile(r"\W*(key|legend[ea]?|(foot)?notes?|sources?|codes|coding|abbreviations)\s*(:.*)?", re.IGNORECASE)
_EXPLAINING = re.compile(r"\S{1,20} ?(=|means\b|stands for\b) ?\w.*")


def legend_start(grid: Grid, start: int, stop: int, shape: Shape) -> int:
    """Counted from `start`, the row where a legend begins; or the number of rows, if there is none.

    A legend follows a blank row and runs to the table's end. It says what it is, or its rows are unlike the records.
    """
    low = max(start, stop - _LONGEST)
    filled = low + np.flatnonzero(grid.widths[low:stop])
    after_gaps = filled[1:][np.diff(filled) > 1]
    if 2 * len(after_gaps) > len(filled) > 4:
        return stop - start  # the table is double spaced
    for at in after_gaps.tolist():
        rows = [grid.row(i, _WIDEST) for i in filled[filled >= at]]
        if _opens_a_legend(rows[0]) or _are_unlike_records(rows, shape):
            return at - start
    return stop - start


def _opens_a_legend(row: list[str]) -> bool:
    cells = [cell[:200] for cell in row if cell]
    if not cells or (len(cells) > 1 and not cells[0].endswith(":") and "=" not in cells[0]):
        return False
    return bool(_OPENING.fullmatch(cells[0]) or _EXPLAINING.fullmatch(cells[0]))


def _are_unlike_records(rows: list[list[str]], shape: Shape) -> bool:
    # A second group of records may differ in kind too, as "control" does from a dose. It has values in every row.
    valued = [row for row in rows if any(map(is_value, row))]
    if len(valued) > _MOST_WITH_VALUES or len({tuple(row[:1]) for row in rows}) < len(rows):
        return False
    alike = [_is_like_a_record(row, shape) for row in rows]
    return not alike[0] and 2 * sum(alike) < len(alike)


def _is_like_a_record(row: list[str], shape: Shape) -> bool:
    if len(shape.names) == 1:
        return True  # a lone column's words are listed when its cells are read
    if not shape.usual:
        return used_width(row) > 1
    found = [(kind_of(row[j]), kind) for j, kind in shape.usual.items() if j < len(row)]
    present = [(seen, kind) for seen, kind in found if seen != "missing"]
    unlike = sum(seen != kind for seen, kind in present)
    # A wide record may have a slip in it.
    return bool(present) and 4 * unlike < len(present)
