"""What a format hands to the next stage: a sheet of cells, or columns that the file itself names."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import pyarrow as pa

from randomness_core import InputError
from randomness_core.notes import Notes

from .grid import Grid
from .source import Span
from .text.blocks import Lines

BATCH_VALUES = 1 << 18


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows of cells, among which the tables and their headers are still to be found."""

    description: str
    grids: Iterator[Grid | Lines]
    notes: Notes = ()
    delimiter: str = ""
    name: str = ""
    every_name: tuple[str, ...] = ()
    """In a workbook, the names of all its sheets."""
    numeric: frozenset[int] = frozenset()
    """The places, from 0, of the columns that the file stores as numbers."""
    lead_in: int = 0
    """How many grids come first only to show the header, when a later part of a file is read."""
    if_empty: Callable[[str], InputError] | None = None
    """Makes the error for a sheet without data, from words such as "is empty"."""


@dataclass(frozen=True)
class NamedColumns:
    """`batches(columns, span)` yields one array for each column index asked for."""

    description: str
    names: tuple[str, ...]
    rows: int | None
    """None if that is not known until the file has been read."""
    batches: Callable[[Sequence[int], Span | None], Iterator[list[pa.Array]]]
    groups: tuple[int, ...] | None = None
    """The rows in each of Parquet's row groups."""
    notes: Notes = ()
    nameless: bool = False
    """Whether the names are only ours, as "column 1" is."""
    numeric: frozenset[str] = frozenset()
    """The columns of text that the file stores as numbers."""
