"""Cells that people fill in for the eye: a label only at the top of its block, ticks, and counts with percentages."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.notes import Note
from randomness_core.tables.names import Hint, hints_in

from ...files.formats.grid import Cells
from ...files.notes import AboutFile
from ...files.spelling.names import list_names
from ...files.spelling.values import is_number
from ...files.tables.table import Table
from ..runs import counts_up

_LOOKED_AT = 20  # rows
_MOST_LABEL_COLUMNS = 6
_UNEVEN_BLOCKS = 5  # the largest ratio of two blocks' lengths
_TICKS = ("x", "X", "✓", "✔", "/", "1")
_COUNT_AND_PERCENT = r"^([0-9][0-9,]*) ?\([0-9.,]+ ?%\)$"
_LONGEST_SHEET, _WIDEST_SHEET = 5_000, 30  # rows and columns, of a table that was filled in by hand


def filled_down(table: Table, surely: Collection[str], never: Collection[str]) -> Table:
    """With each label that stands only on the first row of its block, as a merged cell does, copied to the rest.

    The user has said that the columns in `surely` hold labels, and that those in `never` hold data.
    """
    leading = list(table.columns)[:-1][:_MOST_LABEL_COLUMNS]
    for name in dict.fromkeys((*leading, *surely)):
        cells = table.columns[name]
        if name in never or cells.type != pa.string() or len(cells) < 4 or cells[1].as_py() or not cells[0].as_py():
            continue
        heads = np.flatnonzero(pc.not_equal(cells, "").to_numpy(zero_copy_only=False))
        if _heads_blocks(name, cells, heads, named=name in surely):
            filled = cells.take(heads[np.searchsorted(heads, np.arange(len(cells)), "right") - 1])
            note = Note(AboutFile.LAYOUT, f"Took each label in “{name}” for the empty cells below it too.")
            table = replace(table, columns=table.columns | {name: filled}, notes=(*table.notes, note))
    return table


def _heads_blocks(name: str, cells: Cells, heads: np.ndarray, *, named: bool) -> bool:
    lengths, labels = np.diff(np.append(heads, len(cells))), cells.take(heads).to_pylist()
    if len(heads) < 2 or np.median(lengths) < 2 or any(a == b for a, b in pairwise(labels)):
        return False
    if named or hints_in(name) & (Hint.GROUP | Hint.PERSON | Hint.ID):
        return True
    if hints_in(name) & Hint.REMARK or lengths.min() < 2 or lengths.max() > _UNEVEN_BLOCKS * lengths.min():
        return False
    # Numbers that stand now and then may be measurements, which must not be multiplied.
    return not any(map(is_number, labels[:_LOOKED_AT])) or counts_up(labels)


def as_plain_cells(table: Table, named: Collection[str]) -> Table:
    """With “16 (17.8%)” as 16, and with ticks under headings as one column of those headings."""
    if len(table.lines) > _LONGEST_SHEET or len(table.columns) > _WIDEST_SHEET:
        return table
    texts = {name: cells for name, cells in table.columns.items() if cells.type == pa.string()}
    for name, cells in texts.items():
        if 2 * (pc.sum(pc.match_substring_regex(cells, _COUNT_AND_PERCENT)).as_py() or 0) > len(cells):
            table = replace(
                table, columns=table.columns | {name: pc.replace_substring_regex(cells, _COUNT_AND_PERCENT, r"\1")}
            )
    ticked = [name for name, cells in texts.items() if name not in named and _holds_ticks(cells)]
    return _with_ticks_joined(table, ticked) if table.has_header and len(ticked) > 1 else table


def _holds_ticks(cells: Cells) -> bool:
    seen = set(pc.unique(cells).to_pylist())
    return "" in seen and len(seen) > 1 and seen <= {"", *_TICKS}


def _with_ticks_joined(table: Table, names: list[str]) -> Table:
    ticks = np.array([[bool(text) for text in table.texts(name)] for name in names])
    if ticks.sum(axis=0).max() > 1 or ticks.any(axis=0).mean() < 0.9:
        return table
    labels = np.where(ticks.any(axis=0), np.array(names)[ticks.argmax(axis=0)], "").tolist()
    kept = {name: cells for name, cells in table.columns.items() if name not in names}
    note = Note(AboutFile.LAYOUT, f"Took the tick in each row for its heading: {list_names(names)}.")
    return replace(
        table, columns=kept | {" or ".join(names): pa.array(labels, pa.string())}, notes=(*table.notes, note)
    )
