"""The one reader behind every page and command: any supported file becomes tables of named columns."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError

from .binary import open_typed
from .grid import Grid, read_block, text_grids
from .layout import SAMPLE_ROWS, choose_delimiter, find_layout
from .left_out import LeftOut
from .options import DELIMITERS, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, USE_STREAM, ReadOptions
from .records import data_rows
from .source import Opened, Source, Span, opened
from .spelling import PADDING
from .table import Table, find_column
from .workbook import read_sheet

_MARKUP = re.compile(r'\[?\s*\{\s*"|<(?:[?!]|html|table|[^\n]*>\s*\n\s*<)', re.IGNORECASE)


def read_table(source: Source, options: ReadOptions | None = None) -> Table:
    """The whole of a file, within the limits of what is held in memory."""
    parts: list[Table] = []
    left_out, size, rows = LeftOut(), 0, 0
    for part in read_blocks(source, options or ReadOptions()):
        parts.append(part)
        left_out.merge(part.left_out)
        size += sum(column.nbytes for column in part.columns.values())
        rows += len(part.lines)
        if size > 2 * MAX_UNPACKED_BYTES or rows + left_out.counts.total() > MAX_ROWS:
            raise InputError(f"{source.name} is too large to hold in memory. {USE_STREAM}")
    if rows == 0:
        raise InputError(f"{source.name} holds no rows of data, at most a header. Choose another file or sheet.")
    columns = {name: pa.chunked_array([part.columns[name] for part in parts]) for name in parts[0].columns}
    lines = np.concatenate([part.lines for part in parts])
    return replace(parts[0], columns=columns, lines=lines, left_out=left_out, cut_short=parts[-1].cut_short)


def read_blocks(
    source: Source, options: ReadOptions, only: str | None = None, span: Span | None = None
) -> Iterator[Table]:
    """A file of any size, as consecutive tables. Naming the `only` column wanted saves reading most of the rest."""
    with opened(source.between(0, span.stop) if span and not span.start and _is_text(source) else source) as file:
        if file.kind == "text":
            later = (source.between(span.start, span.stop), span.line) if span and span.start else None
            for table in _text_tables(file, options, only, later):
                yield replace(table, share_read=file.bytes_read / source.size if source.size else None)
        elif file.kind == "workbook":
            yield from _sheet_tables(file, options, only)
        else:
            yield from _typed_tables(file, only, span)


def _is_text(source: Source) -> bool:
    with opened(source) as file:
        return file.kind == "text"


def _text_tables(
    file: Opened, options: ReadOptions, only: str | None, later: tuple[Source, int] | None
) -> Iterator[Table]:
    """A `later` stretch, with its first line, is read by the layout of the file's start."""
    text, encoding = file.text(options.encoding)
    block = read_block(text, file.name)
    if _MARKUP.match(block.lstrip(PADDING)):
        raise InputError(f"{file.name} looks like JSON, XML or a web page. Save the data as CSV.")
    if block.lstrip(PADDING).startswith("[") and block.rstrip(PADDING).endswith("]") and block.count("[") == 1:
        block = block.replace("[", " ").replace("]", " ")  # a list as Python or JSON prints it
    delimiter = choose_delimiter([line[:100_000] for line in block.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS]], options)
    separated = next((f", {name}-separated" for name, mark in DELIMITERS.items() if mark == delimiter != ""), "")
    guessed = options.encoding is None and not encoding.startswith("utf")
    notes = (
        (f"The text is not Unicode, and was read as {encoding}. If letters look wrong, save it as UTF-8.",)
        if guessed
        else ()
    )
    grids = text_grids(text, block, delimiter, file.name)
    if later:
        grids = chain(islice(grids, 1), _later_grids(*later, encoding, delimiter))
    for table in islice(_grid_tables(file.name, grids, options, only, spaced=delimiter == " "), bool(later), None):
        description = f"text ({encoding}){separated}"
        yield replace(table, description=description, delimiter=delimiter, notes=notes + table.notes)


def _later_grids(stretch: Source, line: int, encoding: str, delimiter: str) -> Iterator[Grid]:
    with opened(stretch) as file:
        text, _ = file.text(encoding)
        yield from text_grids(text, read_block(text, file.name), delimiter, file.name, line)


def _sheet_tables(file: Opened, options: ReadOptions, only: str | None) -> Iterator[Table]:
    sheet = read_sheet(file.seekable(MAX_UNPACKED_BYTES), file.name, options.sheet)
    chosen = options.sheet is None and len(sheet.all_names) > 1
    notes = (f"Read the longest sheet, “{sheet.name}”, of: {', '.join(sheet.all_names)}.",) if chosen else ()
    for table in _grid_tables(file.name, iter([sheet.grid]), options, only):
        numeric = frozenset(name for j, name in enumerate(table.columns) if j in sheet.numeric_columns)
        yield replace(
            table,
            description=f"workbook, sheet “{sheet.name}”",
            sheets=sheet.all_names,
            stored_as_numbers=numeric,
            notes=notes + table.notes,
        )


def _typed_tables(file: Opened, only: str | None, span: Span | None) -> Iterator[Table]:
    typed = open_typed(file)
    if file.kind == "npy" and len(typed.names) == 1:
        only = None  # it has no names, and so may be streamed along with files that do
    names = _all_of(file.name, typed.names) if only is None else (find_column(typed.names, only, file.name),)
    done = span.line - 1 if span else 0
    for arrays in typed.batches([typed.names.index(name) for name in names], span):
        columns = dict(zip(names, arrays, strict=True))
        lines = np.arange(done + 1, done + len(arrays[0]) + 1)
        done += len(lines)
        yield Table(
            file.name,
            columns,
            lines,
            description="Parquet" if file.kind == "parquet" else "NumPy array",
            stored_as_numbers=frozenset(name for name in names if columns[name].type != pa.string()),
            share_read=done / typed.rows,
        )


def _all_of(file_name: str, names: tuple[str, ...]) -> tuple[str, ...]:
    if len(names) > MAX_COLUMNS:
        raise InputError(
            f"{file_name} has {len(names):,} columns; the limit is {MAX_COLUMNS:,}. Save the ones you need, "
            "or use the command line: randomness-lab stream FILE --column NAME."
        )
    if not names:
        raise InputError(f"{file_name} has no columns. Choose another file.")
    return names


def _grid_tables(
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
    names = wanted if wanted and len(layout.names) > MAX_COLUMNS else _all_of(name, layout.names)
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
