"""The one reader behind every page and command: any supported file becomes tables of named columns."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from randomness_core import InputError

from .binary import typed_tables
from .left_out import LeftOut
from .options import MAX_ROWS, MAX_UNPACKED_BYTES, USE_STREAM, ReadOptions
from .source import Source, Span, opened
from .table import Table
from .text import text_tables
from .workbook import sheet_tables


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
            for table in text_tables(file, options, only, later):
                yield replace(table, share_read=file.bytes_read / source.size if source.size else None)
        elif file.kind == "workbook":
            yield from sheet_tables(file, options, only)
        else:
            yield from typed_tables(file, only, span)


def _is_text(source: Source) -> bool:
    with opened(source) as file:
        return file.kind == "text"
