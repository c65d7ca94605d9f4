"""Rows of text cells with their line numbers, cut from delimited text a block at a time."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.arrays import Ints

from .spelling import PADDING

BLOCK_CHARACTERS = 1 << 20
_LONGEST_LINE = 1 << 27
_LONGEST_RECORD = 1_000  # lines
_SEPARATING_NO_BREAK = re.compile(r"(?<!\d)\u00a0|\u00a0(?!\d{3}(?!\d))")  # any that does not mark thousands

csv.field_size_limit(_LONGEST_LINE)


@dataclass(frozen=True, eq=False)
class Grid:
    """Row i is `cells[starts[i]:starts[i + 1]]`, and began on `lines[i]`. Cells are trimmed."""

    cells: pa.Array
    starts: Ints
    lines: Ints
    unterminated: bool = False

    @classmethod
    def of_lists(cls, rows: pa.ListArray, lines: Ints, *, unterminated: bool = False) -> "Grid":
        starts = rows.offsets.to_numpy()
        return cls(pc.utf8_trim(rows.flatten(), PADDING), starts - starts[0], lines, unterminated)

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        return self.cells[self.starts[index] : self.starts[index + 1]].to_pylist()

    def column(self, index: int, rows: Ints) -> pa.Array:
        """The cells of one column in the given rows; a row that stops short gives an empty cell."""
        at = self.starts[rows] + index
        return self.cells.take(pa.array(at, mask=at >= self.starts[rows + 1])).fill_null("")

    def used_widths(self) -> Ints:
        """Each row's width up to its last cell that is not empty."""
        filled = pc.binary_length(self.cells).to_numpy() > 0
        if filled.all():
            return np.diff(self.starts)
        last_filled = np.maximum.accumulate(np.where(filled, np.arange(1, len(filled) + 1), 0))
        return np.maximum(np.concatenate(([0], last_filled))[self.starts[1:]] - self.starts[:-1], 0)


def read_block(text: IO[str], name: str) -> str:
    """The next stretch of whole lines."""
    block = text.read(BLOCK_CHARACTERS)
    rest = text.readline(_LONGEST_LINE)
    if len(rest) == _LONGEST_LINE:
        raise InputError(f"{name} has a line of over {_LONGEST_LINE:,} characters. Put one value on each line.")
    return block + rest


def text_grids(text: IO[str], block: str, delimiter: str, name: str, line: int = 1) -> Iterator[Grid]:
    """Split `block`, which starts on `line`, and then the rest of `text`."""
    while block:
        unterminated = not block.endswith("\n")
        block = block.removesuffix("\n")
        if delimiter == " " and "\u00a0" in block:
            block = _SEPARATING_NO_BREAK.sub(" ", block)
        if '"' in block:
            rows, offsets, used = _quoted_rows(block.split("\n"), text, delimiter, name, line)
        else:
            rows = _plain_rows(block, delimiter)
            offsets, used = np.arange(len(rows)), len(rows)
        yield Grid.of_lists(rows, line + offsets, unterminated=unterminated)
        line += used
        block = read_block(text, name)


def _plain_rows(block: str, delimiter: str) -> pa.ListArray:
    lines = pc.split_pattern(pa.array([block]), "\n").flatten()
    if delimiter == " ":
        return pc.ascii_split_whitespace(pc.utf8_trim(lines, PADDING))
    return pc.split_pattern(lines, delimiter or "\n")


def _quoted_rows(
    lines: list[str], text: IO[str], delimiter: str, name: str, first_line: int
) -> tuple[pa.ListArray, Ints, int]:
    """Rows, the offset of each row's first line, and the lines used: a quoted cell may outrun the block."""
    rows: list[list[str]] = []
    used = [0]

    def unclosed() -> InputError:
        return InputError(
            f"{name}: the quotation mark on line {first_line + used[-1]} is never closed. "
            "Remove it or close it; if the file is truncated, copy it again."
        )

    def supply() -> Iterator[str]:
        yield from (line.strip(" ") + "\n" for line in lines)
        for _ in range(_LONGEST_RECORD):
            if line := text.readline(_LONGEST_LINE):
                yield line
        raise unclosed()

    reader = csv.reader(supply(), delimiter=delimiter or "\x1f", skipinitialspace=True)
    while reader.line_num < len(lines):
        row = next(reader)
        if reader.line_num - used[-1] > 1 and _swallowed_rows(row, delimiter):
            raise unclosed()
        rows.append(row)
        used.append(reader.line_num)
    return pa.array(rows, pa.list_(pa.string())), np.array(used[:-1]), used[-1]


def _swallowed_rows(row: list[str], delimiter: str) -> bool:
    """Whether a cell of many lines is really whole records, caught between two stray quotation marks."""
    inner = [line for cell in row for line in cell.split("\n")[1:-1]]
    return bool(delimiter and inner) and all(line.count(delimiter) >= max(1, len(row) - 1) for line in inner)
