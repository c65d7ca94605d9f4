"""A header that the reader took for data, or data that it took for a header."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.notes import Note, Option, Remedy, without_kind
from randomness_core.tables.names import Hint, hints_in

from ...files.cells.kinds import kind_of
from ...files.cells.numbers import values_of
from ...files.formats.grid import chunks_of
from ...files.notes import AboutFile
from ...files.options import ReadOptions
from ...files.spelling.names import unique_names
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table
from ..runs import counts_up, is_run, whole

_REPEATED = "repeated header"
_LONG_RUN = 5  # numbers that would hardly count up by chance
_LOOKED_AT = 20  # rows
_FAR = 3  # standard deviations


def with_hidden_header(table: Table, options: ReadOptions) -> Table:
    """The reader takes numbers for data and words for names, and is sometimes wrong in either way."""
    if (
        options.header is None
        and not table.has_header
        and len(table.lines) > 1
        and any(rule(table) for rule in _SIGNS_OF_A_HEADER)
    ):
        return _under_first_row(table)
    if not options.header and len(table.columns) == 1 and table.left_out.counts[_REPEATED]:
        return _with_header_as_data(table)
    return table


def _labels_one_row_of_counts(table: Table) -> bool:
    """As the faces 1 to 6 do, in any order."""
    top, second = table.row(0), table.row(1)
    if len(table.lines) > 2 or any(whole(cell.replace(",", "")) is None for cell in second[1:]):
        return False
    labels_beside_counts = len(top) == 2 and (is_run([top[0], second[0]]) or whole(second[0]) is None)
    return is_run(top) and all(top[1:]) and not labels_beside_counts


def _numbers_the_columns(table: Table) -> bool:
    """As 1 to 100 do over the flips."""
    top, second = table.row(0), table.row(1)
    numbers = sum(whole(cell) is not None for cell in top)
    if not counts_up(top) or numbers < min(_LONG_RUN, len(top) - 2):
        return False
    later = [table.row(row) for row in range(1, min(len(table.lines), _LOOKED_AT))]
    word_over_numbers = whole(top[0]) is None and whole(second[0]) is not None
    named = bool(hints_in(top[0]) & (Hint.PERSON | Hint.ID | Hint.GROUP | Hint.ROW)) or not top[0]
    convincing = numbers >= _LONG_RUN or word_over_numbers or named
    return convincing and 2 * sum(map(counts_up, later)) <= len(later)


def _gives_settings(table: Table) -> bool:
    """As the doses 0, 5 and 10 do: they rise, and each is far from the values under it."""
    settings = [value for cell in table.row(0) if (value := whole(cell)) is not None]
    if not 2 <= len(settings) == len(table.columns) or settings != sorted(set(settings)) or len(table.lines) < 6:
        return False
    with suppress(InputError):
        below = (values_of(cells[1:200].cast(pa.string()), None) for cells in table.columns.values())
        known = [values[~np.isnan(values)].clip(-1e100, 1e100) for values in below]
        return all(
            len(x) > 4 and abs(top - x.mean()) > _FAR * x.std() > 0 for top, x in zip(settings, known, strict=True)
        )
    return False


_SIGNS_OF_A_HEADER = (_labels_one_row_of_counts, _numbers_the_columns, _gives_settings)


def _under_first_row(table: Table) -> Table:
    names = dict(zip(table.columns, unique_names(table.row(0)), strict=True))
    remedy = Remedy("If it is data, read it with ", Option("header", False), ".")
    note = Note(AboutFile.LAYOUT, "Took the first row, which holds numbers, as the header.", remedy)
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
