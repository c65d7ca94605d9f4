"""From rows of cells, in text or a sheet, to tables of named columns."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Ints
from randomness_core.engine.threads import in_order
from randomness_core.notes import Note, Remedy

from ..formats.grid import WIDEST_ROW, Grid, plain_values
from ..formats.text.blocks import Lines
from ..notes import AboutFile
from ..options import MAX_COLUMNS, MAX_ROWS, SAMPLE_ROWS
from ..spelling.names import find_column, same_name
from .header import Shape, find_shape
from .left_out import ELSEWHERE, LeftOut
from .records import find_records
from .sections import table_starts
from .table import Table, all_of, gathered, main_table
from .totals import ValuesOf, may_name_totals

_SAMPLE_CELLS = 300_000
_MOST_ELSEWHERE = 1_000  # rows of other tables that a stream passes over, after its first block


@dataclass(frozen=True)
class Wanted:
    """What is asked of a file. Naming the `only` column wanted saves reading most of the rest."""

    name: str
    header: bool | None
    only: str | None
    values_of: ValuesOf


def grid_tables(grids: Iterator[Grid | Lines], wanted: Wanted, *, spaced: bool = False) -> Iterator[Table]:
    """For each grid, its stretch of the main table, or of the one that holds the `only` column wanted."""
    name, only = wanted.name, wanted.only
    first, cutter = next(grids, None), _Cutter(wanted, spaced)
    if not isinstance(first, Grid):
        raise _empty(name)
    chosen, elsewhere = None, 0
    for tables in cutter.of_each(first, grids):
        if is_first := chosen is None:
            chosen = piece = _chosen(tables, only)
            if only is not None:
                cutter.only = chosen.find(only)
            # The first block keeps its other columns, which may show what the decimal mark is.
            cutter.narrow = True
        else:
            piece = next((table for table in tables if table.start == chosen.start), None) or _no_rows(chosen)
        table = replace(piece, tables=tables, notes=()).showing(piece)
        elsewhere += 0 if is_first else table.left_out.counts[ELSEWHERE]
        if only is not None and elsewhere > _MOST_ELSEWHERE:
            line = next(other.start for other in tables if other is not piece)
            raise InputError(f"{name} has another long table from line {line}. Save each table as its own file.")
        yield table


def _empty(name: str) -> InputError:
    return InputError(f"{name} is empty.", kind=AboutFile.EMPTY, remedy=Remedy("Choose a file that holds data."))


def _chosen(tables: tuple[Table, ...], only: str | None) -> Table:
    holding = [table for table in tables if only is not None and table.has(only)]
    return main_table(holding or tables)


def _no_rows(table: Table) -> Table:
    return Table(table.name, {k: v[:0] for k, v in table.columns.items()}, table.lines[:0], start=table.start)


@dataclass(frozen=True)
class _Heading:
    """What is known of a table from its first rows. `start` is its header's line, or else its first."""

    shape: Shape
    header: list[str] | None
    start: int


@dataclass(frozen=True)
class _Clean:
    """What `block` is, provided that it still lies under `heading`."""

    heading: _Heading
    table: Table
    block: Lines


class _Cutter:
    """Cuts consecutive grids into tables, of which the last may go on in the next grid."""

    def __init__(self, wanted: Wanted, spaced: bool) -> None:
        self.name, self.header, self.only, self.values_of = wanted.name, wanted.header, wanted.only, wanted.values_of
        self.spaced = spaced
        self.narrow = False
        self.current: _Heading | None = None
        self.known: dict[tuple[str, ...], _Heading] = {}

    def of_each(self, first: Grid, later: Iterator[Grid | Lines]) -> Iterator[tuple[Table, ...]]:
        """Later blocks are split on any core, in the hope that the current table goes on."""
        nothing = 0
        for cut in chain([first], in_order(self._ahead, later)):
            if isinstance(cut, _Clean) and cut.heading is self.current:
                nothing = 0
                yield (cut.table,)
                continue
            grid = cut if isinstance(cut, Grid) else cut.block.grid()
            nothing = 0 if grid.widths.any() else nothing + max(len(grid), len(grid.cells))
            if nothing > MAX_ROWS:
                raise InputError(f"{self.name} has over {MAX_ROWS:,} empty lines or cells in a row. Remove them.")
            yield self.tables(grid)

    def _ahead(self, block: Grid | Lines) -> _Clean | Grid:
        heading = self.current
        if isinstance(block, Grid):
            return block
        if heading is None or heading.shape.loose or not (rows := block.clean(len(heading.shape.names))):
            return block.grid()
        if rows.may_repeat(heading.header or []) or (len(heading.shape.names) > 1 and may_name_totals(rows.data)):
            return block.grid()
        table = self._without_columns(heading, np.arange(block.lines.start, block.lines.stop), LeftOut())
        columns = {name: rows.column(table.positions[name] - 1) for name in self._wanted(heading.shape)}
        values = plain_values(columns[self.only]) if self.only in columns else None
        finite = values is not None and np.isfinite(values).all()
        return _Clean(heading, replace(table, columns=columns, values=values if finite else None), block)

    def _without_columns(self, heading: _Heading, lines: Ints, left_out: LeftOut) -> Table:
        return Table(
            self.name,
            {},
            lines,
            left_out,
            heading.shape.notes,
            has_header=heading.header is not None,
            start=heading.start,
            continued=heading.start < lines[0],
            positions={name: j for j, name in enumerate(heading.shape.names, 1)},
            aliases=heading.shape.aliases,
        )

    def tables(self, grid: Grid) -> tuple[Table, ...]:
        current, pieces = self.current, []
        if current is None and not grid.widths.any():
            raise _empty(self.name)
        header = None if current is None else current.header or []
        later = [] if self.header is False else table_starts(grid, header)
        for start, stop in pairwise([0, *later, len(grid)]):
            left_out, first = LeftOut(), start
            if current is None or start:
                current, first = self._heading(grid, start, stop, left_out)
            pieces.append(self._piece(grid, first, stop, current, left_out))
        self.current = current
        if grid.strays:
            lines = ", ".join(map(str, grid.strays[:5])) + (", and more" if len(grid.strays) > 5 else "")
            note = Note(
                AboutFile.STRAY_QUOTE, f"Took a stray quotation mark as an ordinary character, on line {lines}."
            )
            pieces = [replace(piece, notes=(*piece.notes, note)) for piece in pieces]
        return gathered(pieces)

    def _heading(self, grid: Grid, start: int, stop: int, left_out: LeftOut) -> tuple[_Heading, int]:
        """A new table's heading, and the row where its records begin."""
        top = start + int(np.argmax(grid.widths[start:stop] > 0))
        enough = int(np.searchsorted(grid.starts, grid.starts[top] + _SAMPLE_CELLS))
        rows = range(top, min(stop, top + SAMPLE_ROWS, max(enough, top + 4)))
        sample = [grid.row(i) for i in rows]
        if not any(sample[0]):
            raise self._too_wide(grid, top)
        shape = find_shape(sample, True if start else self.header)
        header = None if shape.header is None else sample[shape.header]
        at = top + (shape.first_data if shape.header is None else shape.header)
        heading = _Heading(shape, header, int(grid.lines[at]))
        if header and (known := self.known.setdefault(tuple(map(same_name, shape.names)), heading)) is not heading:
            left_out.add("repeated header", grid.lines[[at]], grid.texts(np.array([at])))
            heading = replace(known, header=header)
        before = np.arange(start, top + shape.first_data)
        blank = grid.widths[before] == 0
        for reason, mask in (
            ("above the table", ~blank & (before < at)),
            ("another header row", ~blank & (before > at)),
            ("blank", blank),
        ):
            left_out.add(reason, grid.lines[before[mask]], grid.texts(before[mask]))
        return heading, top + shape.first_data

    def _too_wide(self, grid: Grid, row: int) -> InputError:
        return InputError(
            f"{self.name}, line {grid.lines[row]}: a row of over {WIDEST_ROW:,} cells. Put one value on each line."
        )

    def _piece(self, grid: Grid, start: int, stop: int, heading: _Heading, left_out: LeftOut) -> Table:
        shape, names = heading.shape, self._wanted(heading.shape)
        table = self._without_columns(heading, grid.lines, left_out)
        table = replace(table, unterminated=grid.unterminated and stop == len(grid))
        if shape.loose:
            cells, lines = _loose_column(grid, start, stop, left_out)
            return replace(table, columns={names[0]: cells}, lines=lines)
        if len(too_wide := np.flatnonzero(grid.widths[start:stop] > WIDEST_ROW)):
            raise self._too_wide(grid, start + too_wide[0])

        def of_rows(rows: Ints) -> Table:
            columns = {name: grid.column(table.positions[name] - 1, rows) for name in names}
            return replace(table, columns=columns, lines=grid.lines[rows])

        found = find_records(grid, start, stop, shape, heading.header, left_out, self.values_of, spaced=self.spaced)
        totals = replace(of_rows(found.totals), left_out=LeftOut()) if len(found.totals) else None
        return replace(of_rows(found.rows), notes=shape.notes + found.notes, cut_short=found.cut_short, totals=totals)

    def _wanted(self, shape: Shape) -> tuple[str, ...]:
        if self.only is not None and self.narrow and self.only in shape.names:
            return (self.only,)
        if self.only is not None and len(shape.names) > MAX_COLUMNS:
            return (find_column(shape.names, self.only, self.name),)
        return all_of(self.name, shape.names)


def _loose_column(grid: Grid, start: int, stop: int, left_out: LeftOut) -> tuple[pa.Array, Ints]:
    cells = grid.cells[grid.starts[start] : grid.starts[stop]]
    lines = np.repeat(grid.lines[start:stop], np.diff(grid.starts[start : stop + 1]))
    filled = pc.binary_length(cells).to_numpy() > 0
    blank = start + np.flatnonzero(grid.widths[start:stop] == 0)
    left_out.add("blank", grid.lines[blank], grid.texts(blank))
    return cells.filter(filled), lines[filled]
