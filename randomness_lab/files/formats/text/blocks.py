"""Delimited text, cut into grids a block at a time."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError

from ...spelling.values import PADDING
from ..grid import Grid
from .clean import CleanRows, quotes_are_simple
from .quotes import LONGEST_LINE, QuotedLines

BLOCK_CHARACTERS = 1 << 20
_LONGEST_AHEAD = 1 << 22  # characters in a block, of those that are held several at a time
_MOST_CELLS = 6_000_000  # in a line
_SEPARATING_NO_BREAK = re.compile(r"(?<!\d)\u00a0|\u00a0(?!\d{3}(?!\d))")  # any that does not mark thousands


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


@dataclass(frozen=True, eq=False)
class Lines:
    """Whole records, one to a line, that are not yet split. Nothing outside them bears on how they are."""

    data: bytes
    delimiter: str
    name: str
    lines: range

    @classmethod
    def of(cls, block: str, delimiter: str, name: str, line: int) -> "Lines | None":
        if not block.endswith("\n") or len(block) > _LONGEST_AHEAD or not delimiter.isascii() or delimiter == '"':
            return None
        data = np.frombuffer(encoded := block.encode(), np.uint8)
        if '"' in block and (delimiter == " " or not quotes_are_simple(data, ord(delimiter or "\n"))):
            return None
        return cls(encoded, delimiter, name, range(line, line + np.count_nonzero(data == ord("\n"))))

    def clean(self, columns: int) -> CleanRows | None:
        data, mark = np.frombuffer(self.data, np.uint8), ord(self.delimiter or "\n")
        return CleanRows.of(data, len(self.lines), mark, b'"' in self.data, columns)

    def grid(self) -> Grid:
        return _split(self.data.decode(), self.delimiter, self.name, self.lines.start, str)[0]


def text_grids(
    text: IO[str], block: str, delimiter: str, name: str, line: int = 1, mend: Callable[[str], str] = str
) -> Iterator[Grid | Lines]:
    """`block`, which starts on `line`, and then the rest of `text`. After line 1, blocks stay unsplit if they can.

    `mend` is applied to each block that is read here.
    """
    while block:
        if line > 1 and (lines := Lines.of(block, delimiter, name, line)):
            yield lines
            line = lines.lines.stop
        else:
            grid, line = _split(block, delimiter, name, line, lambda: _line(text, name))
            yield grid
        block = mend(read_block(text, name))


def _split(block: str, delimiter: str, name: str, line: int, more: Callable[[], str]) -> tuple[Grid, int]:
    """The grid, and the line after it. A quoted cell may need `more` lines."""
    unterminated = not block.endswith("\n")
    block = block.removesuffix("\n")
    if delimiter == " " and "\u00a0" in block:
        block = _SEPARATING_NO_BREAK.sub(" ", block)
    if '"' in block:
        quoted = QuotedLines(block.split("\n"), delimiter, name, more)
        grid, used = _quoted_grid(quoted, line), len(quoted.lines)
    else:
        rows = _plain_rows(block, delimiter)
        grid, used = Grid.of_lists(rows, line + np.arange(len(rows))), len(rows)
    if unterminated and grid.strays[-1:] == (line + used - 1,) and block.count('"') > 2:
        raise InputError(
            f"{name}: the quotation mark on line {grid.strays[-1]} is never closed. "
            "Remove it or close it; if the file is truncated, copy it again."
        )
    return replace(grid, unterminated=unterminated), line + used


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
