"""Rows of text cells with their line numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.common.arrays import Floats, Ints

from ..spelling.values import PADDING

Cells: TypeAlias = pa.Array | pa.ChunkedArray

_TRIAL = 100  # cells
WIDEST_ROW = 100_000
"""In cells. Only a plain list of values may be wider."""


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


def chunks_of(cells: Cells) -> list[pa.Array]:
    return cells.chunks if isinstance(cells, pa.ChunkedArray) else [cells]


def plain_values(cells: pa.Array) -> Floats | None:
    """If every cell is null, or a number as a computer writes it."""
    try:
        cells[:_TRIAL].cast(pa.float64())  # failing is slow
        return cells.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None
