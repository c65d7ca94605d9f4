"""Every sheet of a file, for checks of the whole of it."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from randomness_core import InputError

from .budget import Budget
from .guard import Job, guarded
from .options import MAX_UNPACKED_BYTES, ReadOptions
from .reader import read_table
from .source import Source, opened
from .table import Table, whole


def every_sheet(source: Source, options: ReadOptions | None = None) -> Iterator[tuple[str, Table | InputError]]:
    """Each visible sheet's name, with its table or why it has none. Any other file is one sheet, with no name."""
    options = options or ReadOptions()
    if source.size is None:  # a pipe can be opened only once
        with opened(source) as file:
            source = Source.of_bytes(source.name, file.seekable(MAX_UNPACKED_BYTES).read())
    blocks = None
    with Budget(source.name, source.size) as budget, opened(source) as file:
        if file.kind == "workbook":
            blocks = []  # all are read first, so that the caller's work on one does not count against the deadline
            for name, block in guarded(file, Job(source.name, options, every_sheet=True), budget):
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
