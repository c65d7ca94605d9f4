"""The one reader behind every page and command: any supported file becomes tables of named columns."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

from randomness_core import InputError

from .budget import Budget
from .formats.known import TEXT, WORKBOOK, format_of
from .formats.source import Source, Span, opened
from .formats.text.delimited import open_text
from .formats.text.wrapping import without_printing_marks
from .guard import Job, guarded
from .options import MAX_UNPACKED_BYTES, ReadOptions
from .tables.from_contents import tables_of
from .tables.table import Table, no_rows_error, whole


def read_table(source: Source, options: ReadOptions | None = None) -> Table:
    """The whole of a file, within the limits of what is held in memory."""
    parts: list[Table] = []
    with Budget(source.name, source.size) as budget:
        for part in read_blocks(source, options or ReadOptions(), budget=budget):
            budget.hold(part)
            parts.append(part)
    if not any(len(part.lines) for part in parts):
        raise no_rows_error(source.name)
    return whole(parts)


def read_blocks(
    source: Source,
    options: ReadOptions,
    only: str | None = None,
    span: Span | None = None,
    budget: Budget | None = None,
) -> Iterator[Table]:
    """A file of any size, as consecutive tables. Naming the `only` column wanted saves reading most of the rest."""
    job = Job(source.name, options, only)
    first_part = span is not None and not span.start and _is_text(source, options)
    with opened(source.between(0, span.stop) if span and first_part else source) as file:
        known = format_of(file, options)
        if known.if_too_large and span is None:
            yield from guarded(file, job, budget)
            return
        if known is TEXT and span and span.start:
            tables = tables_of(open_text(file, options, (source.between(span.start, span.stop), span.line)), job.wanted)
        else:
            tables = tables_of(known.open(file, options), job.wanted, span)
        for table in tables:
            if table.share_read is None and source.size:
                table = replace(table, share_read=min(1.0, file.bytes_read / source.size))
            yield table


def _is_text(source: Source, options: ReadOptions) -> bool:
    with opened(source) as file:
        return format_of(file, options) is TEXT


def plain_text(source: Source, options: ReadOptions, longest: int) -> str:
    """The whole of a text file that is shorter than `longest`; and nothing for any other file."""
    with opened(source) as file:
        text = file.text(options.encoding)[0].read(longest) if format_of(file, options) is TEXT else ""
    return without_printing_marks(text.rstrip("\x1a\0")) if len(text) < longest else ""


def every_sheet(
    source: Source, options: ReadOptions | None = None, hidden_too: bool = False
) -> Iterator[tuple[str, Table | InputError]]:
    """Each sheet's name, with its table or why it has none. Any other file is one sheet, with no name."""
    options = options or ReadOptions()
    if source.size is None:  # a pipe can be opened only once
        with opened(source) as file:
            source = Source.of_bytes(source.name, file.seekable(MAX_UNPACKED_BYTES).read())
    blocks = None
    with Budget(source.name, source.size) as budget, opened(source) as file:
        if format_of(file, options) is WORKBOOK:
            job = Job(source.name, options, every_sheet=True, hidden_too=hidden_too)
            blocks = []  # all are read first, so that the caller's work on one does not count against the deadline
            for name, block in guarded(file, job, budget):
                if isinstance(block, Table):
                    budget.hold(block)
                blocks.append((name, block))
    if blocks is None:
        yield "", read_table(source, options)
    for name, group in groupby(blocks or [], itemgetter(0)):
        parts = [block for _, block in group]
        if isinstance(parts[-1], InputError):
            yield name, parts[-1]
        else:
            yield name, whole(parts)
