"""Rows of text cells with their line numbers, cut from delimited text a block at a time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.arrays import Ints

from .shape.quotes import LONGEST_LINE, QuotedLines
from .spelling import PADDING

BLOCK_CHARACTERS = 1 << 20
WIDEST_ROW = 100_000
"""In cells. Only a plain list of values may be wider."""
_MOST_CELLS = 6_000_000  # in a line
_SEPARATING_NO_BREAK = re.compile(r"(?<!\d)\u00a0|\u00a0(?!\d{3}(?!\d))")  # any that does not mark thousands


@dataclass(frozen=True, eq=False)
class Grid:
    """Row i is `cells[starts[i]:starts[i + 1]]`, and began on `lines[i]`. Cells are trimmed."""

    cells: pa.Array
    starts: Ints
    lines: Ints
    unterminated: bool = False
    strays: tuple[int, ...] = ()
    """The lines on which a quotation mark was taken as an ordinary character."""

    @classmethod
    def of_lists(cls, rows: pa.ListArray, lines: Ints, *, unterminated: bool = False) -> "Grid":
        starts = rows.offsets.to_numpy()
        return cls(pc.utf8_trim(rows.flatten(), PADDING), starts - starts[0], lines, unterminated)

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int, most: int = WIDEST_ROW) -> list[str]:
        return self.cells[self.starts[index] : min(self.starts[index + 1], self.starts[index] + most)].to_pylist()

    def texts(self, rows: Ints) -> Iterator[str]:
        """The start of each row, to show in a list."""
        return (" ".join(self.row(i, 200)).strip() if self.widths[i] else "" for i in rows)

    def characters(self) -> tuple[np.ndarray, np.ndarray]:
        """The bytes of all cells end to end, and where each cell starts: far quicker to scan than the cells."""
        _, offsets, data = self.cells.buffers()
        if not data:
            return np.zeros(1, np.uint8), np.zeros(len(self.cells) + 1, np.int32)
        width = np.int64 if self.cells.type == pa.large_string() else np.int32
        return np.frombuffer(data, np.uint8), np.frombuffer(offsets, width)[self.cells.offset :][: len(self.cells) + 1]

    def column(self, index: int, rows: Ints) -> pa.Array:
        """The cells of one column in the given rows; a row that stops short gives an empty cell."""
        if index == 0 and len(rows) == len(self) == len(self.cells) and self.widths.all():
            return self.cells
        at = self.starts[rows] + index
        return self.cells.take(pa.array(at, mask=at >= self.starts[rows + 1])).fill_null("")

    @cached_property
    def widths(self) -> Ints:
        """Each row's width up to its last cell that is not empty."""
        filled = pc.binary_length(self.cells).to_numpy() > 0
        if filled.all():
            return np.diff(self.starts)
        last_filled = np.maximum.accumulate(np.where(filled, np.arange(1, len(filled) + 1), 0))
        return np.maximum(np.concatenate(([0], last_filled))[self.starts[1:]] - self.starts[:-1], 0)


def read_block(text: IO[str], name: str) -> str:
    """The next stretch of whole lines."""
    block = text.read(BLOCK_CHARACTERS) + _line(text, name)
    if "\n\n" in block[-400:]:  # a new table's header is known by the rows below it
        for _ in range(10):
            block += _line(text, name) if len(block) < 2 * BLOCK_CHARACTERS else ""
    return block


def _line(text: IO[str], name: str) -> str:
    line = text.readline(LONGEST_LINE)
    if len(line) == LONGEST_LINE:
        raise InputError(f"{name} has a line of over {LONGEST_LINE:,} characters. Put one value on each line.")
    if len(line) > _MOST_CELLS and max(map(line.count, "\t;|, ")) > _MOST_CELLS:
        raise InputError(f"{name} has a line of over {_MOST_CELLS:,} cells. Put one value on each line.")
    return line


def text_grids(text: IO[str], block: str, delimiter: str, name: str, line: int = 1) -> Iterator[Grid]:
    """Split `block`, which starts on `line`, and then the rest of `text`."""
    while block:
        unterminated = not block.endswith("\n")
        block = block.removesuffix("\n")
        if delimiter == " " and "\u00a0" in block:
            block = _SEPARATING_NO_BREAK.sub(" ", block)
        if '"' in block:
            quoted = QuotedLines(block.split("\n"), delimiter, name, lambda: _line(text, name))
            grid, used = _quoted_grid(quoted, line), len(quoted.lines)
        else:
            rows = _plain_rows(block, delimiter)
            grid, used = Grid.of_lists(rows, line + np.arange(len(rows))), len(rows)
        if unterminated and grid.strays[-1:] == (line + used - 1,) and block.count('"') > 2:
            raise InputError(
                f"{name}: the quotation mark on line {grid.strays[-1]} is never closed. "
                "Remove it or close it; if the file is truncated, copy it again."
            )
        yield replace(grid, unterminated=unterminated)
        line += used
        block = read_block(text, name)


def _plain_rows(block: str, delimiter: str) -> pa.ListArray:
    lines = pc.split_pattern(pa.array([block]), "\n").flatten()
    if delimiter == " ":
        return pc.ascii_split_whitespace(pc.utf8_trim(lines, PADDING))
    return pc.split_pattern(lines, delimiter or "\n")


def _quoted_grid(quoted: QuotedLines, line: int) -> Grid:
    rows, offsets = quoted.one_a_line(), np.arange(len(quoted.lines))
    if rows is None:
        records = dict(quoted.records())
        rows, offsets = list(records.values()), np.array(list(records))
    grid = Grid.of_lists(pa.array(rows, pa.list_(pa.string())), line + offsets)
    return replace(grid, strays=tuple(line + at for at in quoted.strays))
