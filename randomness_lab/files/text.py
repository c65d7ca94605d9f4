"""Delimited text as consecutive tables."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from randomness_core import InputError
from randomness_core.notes import Note, Notes, Remedy

from .grid import Grid, Lines, read_block, text_grids
from .grid_tables import grid_tables
from .notes import AboutFile
from .options import DELIMITERS, ReadOptions
from .shape.delimiter import choose_delimiter
from .source import Opened, Source, opened
from .spelling import PADDING
from .table import Table

_MARKUP = re.compile(r'\[?\s*\{\s*"|<(?:[?!]|html|table|[^\n]*>\s*\n\s*<)', re.IGNORECASE)


def text_tables(
    file: Opened, options: ReadOptions, only: str | None, later: tuple[Source, int] | None
) -> Iterator[Table]:
    """A `later` stretch, with its first line, is read by the layout of the file's start."""
    text, encoding = file.text(options.encoding)
    block = read_block(text, file.name)
    if _MARKUP.match(block.lstrip(PADDING)):
        raise InputError(f"{file.name} looks like JSON, XML or a web page. Save the data as CSV.")
    if block.lstrip(PADDING).startswith("[") and block.rstrip(PADDING).endswith("]") and block.count("[") == 1:
        block = block.replace("[", " ").replace("]", " ")  # a list as Python or JSON prints it
    delimiter = choose_delimiter(block, options, file.name)
    separated = next((f", {name}-separated" for name, mark in DELIMITERS.items() if mark == delimiter != ""), "")
    notes: Notes = ()
    if options.encoding is None and not encoding.startswith("utf"):
        guess = f"The text is not Unicode, and was read as {encoding}."
        notes = (Note(AboutFile.ENCODING, guess, Remedy("If letters look wrong, save it as UTF-8.")),)
    grids = text_grids(text, block, delimiter, file.name)
    if later:
        grids = chain(islice(grids, 1), _later_grids(*later, encoding, delimiter))
    for table in islice(grid_tables(file.name, grids, options, only, spaced=delimiter == " "), bool(later), None):
        description = f"text ({encoding}){separated}"
        yield replace(table, description=description, delimiter=delimiter, notes=notes + table.notes)


def _later_grids(stretch: Source, line: int, encoding: str, delimiter: str) -> Iterator[Grid | Lines]:
    with opened(stretch) as file:
        text, _ = file.text(encoding)
        yield from text_grids(text, read_block(text, file.name), delimiter, file.name, line)
