"""Habits of people's tables that are undone before any layout is tried."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.notes import Note, Option, Remedy, without_kind
from randomness_core.tables.names import Hint, hints_in

from ..files.cells.kinds import kind_of
from ..files.formats.grid import Cells, chunks_of
from ..files.notes import AboutFile
from ..files.options import ReadOptions
from ..files.spelling.names import unique_names
from ..files.spelling.values import is_number
from ..files.tables.left_out import LeftOut
from ..files.tables.table import Table

_WHOLE = re.compile(r"[-+]?[0-9]{1,15}(?:\.0{1,2})?")
_REPEATED = "repeated header"
_LONG_RUN = 5  # numbers that would hardly count up by chance
_LOOKED_AT = 20  # rows
_MOST_LABEL_COLUMNS = 6
_UNEVEN_BLOCKS = 5  # the largest ratio of two blocks' lengths


def whole(text: str) -> int | None:
    return int(float(text)) if _WHOLE.fullmatch(text) else None


def row_of(table: Table, row: int) -> list[str]:
    return [cells[row].cast(pa.string()).as_py() or "" for cells in table.columns.values()]


def with_hidden_header(table: Table, options: ReadOptions) -> Table:
    """The reader takes numbers for data and words for names, and is sometimes wrong in either way."""
    if options.header is None and not table.has_header and len(table.lines) > 1 and _first_row_is_labels(table):
        return _under_first_row(table)
    if not options.header and len(table.columns) == 1 and table.left_out.counts[_REPEATED]:
        return _with_header_as_data(table)
    return table


def is_run(cells: list[str]) -> bool:
    """Whether they are consecutive whole numbers in any order, or four or more in even steps."""
    values = sorted({value for text in cells if (value := whole(text)) is not None})
    steps = {b - a for a, b in pairwise(values)}
    return len(set(cells)) == len(cells) and (steps == {1} or (len(steps) == 1 and len(values) > 3))


def _counts_up(cells: list[str]) -> bool:
    values = [value for text in cells if (value := whole(text)) is not None]
    return len(values) > 1 and values[0] <= 2 and values == list(range(values[0], values[0] + len(values)))


def _first_row_is_labels(table: Table) -> bool:
    """Whether it numbers the columns, as the faces 1 to 6 do over their counts, or 1 to 100 over the flips."""
    top, second = row_of(table, 0), row_of(table, 1)
    numbers = sum(whole(cell) is not None for cell in top)
    if len(table.lines) == 2 and all(whole(cell.replace(",", "")) is not None for cell in second[1:]):
        beside_counts = len(top) == 2 and (is_run([top[0], second[0]]) or whole(second[0]) is None)
        if is_run(top) and all(top[1:]) and not beside_counts:
            return True
    if not _counts_up(top) or numbers < min(_LONG_RUN, len(top) - 2):
        return False
    later = [row_of(table, row) for row in range(1, min(len(table.lines), _LOOKED_AT))]
    word_over_numbers = whole(top[0]) is None and whole(second[0]) is not None
    named = bool(hints_in(top[0]) & (Hint.PERSON | Hint.ID | Hint.GROUP | Hint.ROW)) or not top[0]
    convincing = numbers >= _LONG_RUN or word_over_numbers or named
    return convincing and 2 * sum(map(_counts_up, later)) <= len(later)


def _under_first_row(table: Table) -> Table:
    names = dict(zip(table.columns, unique_names(row_of(table, 0)), strict=True))
    remedy = Remedy("If it is data, read it with ", Option("header", False), ".")
    note = Note(AboutFile.LAYOUT, "Took the first row, which numbers the columns, as the header.", remedy)
    return replace(
        table,
        columns={names[name]: cells[1:] for name, cells in table.columns.items()},
        lines=table.lines[1:],
        has_header=True,
        stored_as_numbers=frozenset(names[name] for name in table.stored_as_numbers),
        notes=(*without_kind(table.notes, AboutFile.NO_HEADER), note),
        totals=None,
        tables=(),
    )


def _with_header_as_data(table: Table) -> Table:
    """In a bare list of words the reader takes the first for a header, and its repeats for more headers."""
    name, cells = next(iter(table.columns.items()))
    if kind_of(cells) or hints_in(name) & (Hint.SYMBOL | Hint.SEQUENCE):
        return table
    left_out, repeats = LeftOut().merge(table.left_out), table.left_out.counts[_REPEATED]
    listed = [table.start, *(line for line, _ in left_out.listed.pop(_REPEATED))]
    del left_out.counts[_REPEATED]
    # Only the first rows left out are listed. The others lie on the lines that nothing else accounts for.
    taken = np.append(table.lines, [line for line, _, _ in left_out.rows()])
    free = np.setdiff1d(np.arange(listed[-1] + 1, taken.max(initial=0) + repeats + 1), taken)
    lines = np.concatenate((table.lines, listed, free[: repeats + 1 - len(listed)])).astype(int)
    order = np.argsort(lines, kind="stable")
    every = pa.chunked_array([*chunks_of(cells), pa.array([name] * (len(lines) - len(cells)), pa.string())])
    remedy = Remedy("If it names the column, read it with ", Option("header", True), ".")
    note = Note(AboutFile.LAYOUT, f"Took the first row, “{name}”, as a label, since it comes up again.", remedy)
    return replace(
        table,
        columns={"column 1": every.take(order)},
        lines=lines[order],
        left_out=left_out,
        has_header=False,
        notes=(*table.notes, note),
    )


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
    return not any(map(is_number, labels[:_LOOKED_AT])) or _counts_up(labels)
