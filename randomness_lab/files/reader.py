"""The one reader behind every page and command: any supported file becomes tables of named columns."""

from collections.abc import Iterator
from dataclasses import replace

from .binary import typed_tables
from .budget import Budget
from .guard import Job, guarded
from .options import ReadOptions
from .source import Source, Span, opened
from .table import Table, no_rows_error, whole
from .text import text_tables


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
    with opened(source.between(0, span.stop) if span and not span.start and _is_text(source) else source) as file:
        if file.kind == "text":
            later = (source.between(span.start, span.stop), span.line) if span and span.start else None
            for table in text_tables(file, options, only, later):
                yield replace(table, share_read=file.bytes_read / source.size if source.size else None)
        elif file.kind == "workbook" or (file.kind == "parquet" and span is None):
            yield from guarded(file, Job(source.name, options, only), budget)
        else:
            yield from typed_tables(file, only, span)


def _is_text(source: Source) -> bool:
    with opened(source) as file:
        return file.kind == "text"
