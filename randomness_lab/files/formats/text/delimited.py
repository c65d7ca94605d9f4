"""CSV, TSV, plain lists and pasted text, as a sheet."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice

from randomness_core import InputError
from randomness_core.notes import Note, Notes, Remedy

from ...notes import AboutFile
from ...options import DELIMITERS, ReadOptions
from ...spelling.values import PADDING
from ..contents import Sheet
from ..grid import Grid
from ..source import Opened, Source, opened
from .blocks import Lines, read_block, text_grids
from .delimiter import choose_delimiter
from .wrapping import rows_are_wrapped, unwrapped, without_decoration

_MARKUP = re.compile(r"<(?:[?!]|html|table|[^\n]*>\s*\n\s*<)", re.IGNORECASE)


def open_text(file: Opened, options: ReadOptions, later: tuple[Source, int] | None = None) -> Sheet:
    """A `later` stretch, with its first line, is read in the way that the file's start shows."""
    text, encoding = file.text(options.encoding)
    block = read_block(text, file.name)
    if _MARKUP.match(block.lstrip(PADDING)):
        raise InputError(f"{file.name} looks like XML or a web page. Save the data as CSV.")
    block = without_decoration(block)
    notes: Notes = ()
    mend: Callable[[str], str] = str
    if options.delimiter != "none" and rows_are_wrapped(block):
        mend, block = unwrapped, unwrapped(block)
        notes += (Note(AboutFile.WRAPPED_ROWS, "Whole rows were in quotation marks, and were split into columns."),)
    if options.encoding is None and not encoding.startswith("utf"):
        guess = f"The text is not Unicode, and was read as {encoding}."
        notes += (Note(AboutFile.ENCODING, guess, Remedy("If letters look wrong, save it as UTF-8.")),)
    delimiter = choose_delimiter(block, options, file.name)
    separated = next((f", {name}-separated" for name, mark in DELIMITERS.items() if mark == delimiter != ""), "")
    grids = text_grids(text, block, delimiter, file.name, mend=mend)
    if later:
        grids = chain(islice(grids, 1), _later_grids(*later, encoding, delimiter, mend))
    return Sheet(f"text ({encoding}){separated}", grids, notes, delimiter, lead_in=1 if later else 0)


def _later_grids(
    stretch: Source, line: int, encoding: str, delimiter: str, mend: Callable[[str], str]
) -> Iterator[Grid | Lines]:
    with opened(stretch) as file:
        text, _ = file.text(encoding)
        yield from text_grids(text, mend(read_block(text, file.name)), delimiter, file.name, line, mend)
