"""Where one table ends and another begins, down a grid."""

import re

import numpy as np

from randomness_core.common.arrays import Ints

from ..grid import Grid
from ..spelling import same_name
from .kinds import ONE_UNIT, is_summary_label, kind_of, used_width, usual_kinds
from .layout import find_layout, numbers_as_names

_NEAR = 12  # rows looked at on either side
_HEAD = 40  # rows that show a header
_WIDEST = 60  # cells looked at in each
_MOST_TRIED = 400
_STARTS_A_VALUE = np.isin(np.arange(256), list(b"0123456789+-.$(<>\xc2\xe2"))  # the last two lead £, € and −
_NO_VALUE = re.compile(
    r"#.*|(not?|too) .*|.*\b(err(or)?|absent|sick|ill|away|pending|fail(ed)?|lost|void|invalid|refused|skipped|"
    r"broken|closed|cancell?ed|withdrawn|tb[acd]|dn[fsq]|oops|trace|see .*)\W*",
    re.IGNORECASE,
)


def table_starts(grid: Grid, header: list[str] | None) -> list[int]:
    """The rows where further tables start. `header` is that of a table begun in an earlier grid."""
    starts, settled = [0], header is not None
    for at in _possible_headers(grid).tolist():
        if not settled:
            rows = [grid.row(i, _WIDEST) for i in starts[-1] + np.flatnonzero(grid.widths[starts[-1] : at])[:_HEAD]]
            if not any(map(any, rows)):
                continue
            found = find_layout(rows, None).header
            header, settled = None if found is None else rows[found], len(rows) == _HEAD
        if start := _new_table(grid, at, starts[-1], header or None):
            starts.append(start)
            settled = False
    return starts[1:]


def _possible_headers(grid: Grid) -> Ints:
    """A quick sieve: rows after a gap, and rows of words that follow or come just before rows with values."""
    data, offsets = grid.characters()
    blank = grid.widths == 0
    if not blank.any() and (data.take(offsets.take(grid.starts[:-1]), mode="clip") - ord("0") < 10).all():
        return np.empty(0, int)
    valued = _STARTS_A_VALUE.take(data.take(offsets[:-1], mode="clip")) & (offsets[1:] > offsets[:-1])
    has_value = np.logical_or.reduceat(np.append(valued, False), grid.starts[:-1]) & ~blank
    if has_value.all():
        return np.empty(0, int)
    words = ~has_value & ~blank
    after_gap = np.append(False, blank[:-1]) & ~blank
    likely = words & (np.append(has_value[1:], False) | np.append(False, has_value[:-1]))
    likely |= after_gap | np.append(False, (after_gap & (grid.widths == 1))[:-1])
    for sieve in (likely, words & after_gap):
        if sieve.sum() <= _MOST_TRIED:
            return np.flatnonzero(sieve)
    return np.flatnonzero(likely)[:_MOST_TRIED]


def _new_table(grid: Grid, at: int, start: int, header: list[str] | None) -> int | None:
    """If row `at` heads a new table, the row where that starts, with its title.

    The table so far starts at `start`. A record may be all words too, so something more must set this row apart.
    """
    row = grid.row(at, _WIDEST)
    kinds, width = [kind_of(cell) for cell in row], used_width(row)
    if "date" in kinds and at + 1 < len(grid):
        for j, (cell, under) in enumerate(zip(row, grid.row(at + 1, _WIDEST), strict=False)):
            if kinds[j] == "date" and ONE_UNIT.fullmatch(cell) and kind_of(under) == "number":
                kinds[j] = "text"
    if "text" not in kinds:
        return None
    if not set(kinds) <= {"text", "missing"} and not all(re.fullmatch(r"\D.*|(19|20)\d\d|", cell) for cell in row):
        return None
    below = _until_gap(grid, range(at + 1, min(at + 1 + _NEAR, len(grid))), width)
    top = at
    while top > max(start, at - 6) and (grid.widths[top - 1] == 0 or _is_title(grid, top - 1, width)):
        top -= 1
    gap = top + next((i for i, cells in enumerate(grid.widths[top:at]) if cells == 0), at - top)
    above = [grid.row(i, _WIDEST) for i in range(max(start, gap - _NEAR), gap) if grid.widths[i]]
    records = [cells for cells in above if any(kind_of(cell) not in ("text", "missing") for cell in cells)]
    if "number" in kinds and (gap == at or not numbers_as_names(0, dict(enumerate([row, *below, *records])))):
        return None
    usual = usual_kinds([[kind_of(cell) for cell in cells] for cells in below])
    headings = {row[j] for j in usual if j < width and kinds[j] != "missing"}
    names = [same_name(cell) for cell in row if cell]
    old_names = [same_name(cell) for cell in (header or [])[:_WIDEST] if cell]
    if not records or not headings or names == old_names or 2 * len(headings) <= len(usual):
        return None
    new_width, old_width = (max(map(used_width, rows)) for rows in (below, above))
    if len(names) < max(new_width - 1, min(new_width, 2) - (row[0] == "")) or len(set(names)) < len(names) / 2:
        return None
    shared = bool(set(names) & set(old_names))
    if not shared and new_width == old_width and all(_NO_VALUE.fullmatch(cell[:80]) for cell in headings):
        return None
    if any(cells[j] == row[j] != "" for cells in records + below for j in range(min(width, len(cells)))):
        return None  # a label or a remark that other records have too
    reshaped = new_width != old_width and width == new_width != len(old_names)
    if gap == at:
        return at if (shared and len(headings) > 1) or (reshaped and width > 1 and len(below) > 2) else None
    summary = any(2 * sum(is_summary_label(cells[0]) for cells in rows) > len(rows) for rows in (records, below))
    if reshaped or shared or summary or len(headings) > 1 or any(map(is_summary_label, old_names)):
        return gap
    if usual.keys() != usual_kinds([[kind_of(cell) for cell in cells] for cells in records]).keys():
        return gap
    if header is None:
        return gap if len(records) < len(below) and width > 1 else None
    # Same shape, and one word over numbers. It may be a remark, or a subheading such as Day 2.
    gaps = np.count_nonzero(grid.widths[max(start, top - _NEAR) : at + _NEAR] == 0) - (at - top)
    return gap if gaps < 2 and len(below) >= 5 and not re.search(r"[\d:]| \w$", row[0]) else None


def _is_title(grid: Grid, at: int, width: int) -> bool:
    return grid.widths[at] == 1 < width and kind_of(grid.row(at, 1)[0]) == "text"


def _until_gap(grid: Grid, rows: range, width: int) -> list[list[str]]:
    found: list[list[str]] = []
    for i in rows:
        if grid.widths[i]:
            found.append(grid.row(i, _WIDEST))
        elif found or width == 1:
            break
    return found
