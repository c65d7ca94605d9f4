"""The quick way through a block of text whose lines are all plain records: find the cells' ends, and copy no others.

Whatever this cannot vouch for goes the long way, as a `Grid`. The two ways must give the same table.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.common.arrays import Bits, Ints

from ...spelling.values import PADDING

_NEWLINE, _QUOTE, _SPACE = b'\n" '
_STARTS_A_NUMBER = np.isin(np.arange(256), list(b"0123456789+-."))


def quotes_are_simple(data: Bits, mark: int) -> bool:
    """Whether every quotation mark opens or closes a cell, or is doubled, and no cell holds a line break."""
    quotes = np.flatnonzero(data == _QUOTE)
    outside = np.concatenate((data[quotes[::2] - 1], data[quotes[1::2] + 1]))  # the last byte is a line break
    beside = (outside == mark) | (outside == _NEWLINE) | (outside == _QUOTE)
    return bool(beside.all()) and not (quotes.searchsorted(np.flatnonzero(data == _NEWLINE)) & 1).any()


@dataclass(frozen=True, eq=False)
class CleanRows:
    """Cell j of row i is `data[starts[i, j]:ends[i, j]]`."""

    data: Bits
    starts: Ints
    ends: Ints
    padded: bool
    quoted: bool

    @classmethod
    def of(cls, data: Bits, rows: int, mark: int, quoted: bool, columns: int) -> "CleanRows | None":
        """None unless the lines hold `columns` cells each, and one in each line starts as a number does."""
        ends: Ints = np.flatnonzero((data == _NEWLINE) | (data == mark)).astype(np.int32)
        if quoted:
            ends = ends[np.flatnonzero(data == _QUOTE).searchsorted(ends) & 1 == 0]
        width = len(ends) // rows
        if width < columns or len(ends) % rows or (width > 1 and (data[ends[width - 1 :: width]] != _NEWLINE).any()):
            return None
        starts: Ints = np.concatenate((np.zeros(1, np.int32), ends[:-1] + 1))
        if quoted:
            within = data.take(starts) == _QUOTE
            starts, ends = starts + within, ends - within
        # As signed bytes, all that is not ASCII counts too.
        padded = np.count_nonzero(data.view(np.int8) <= _SPACE) > (len(ends) if mark <= _SPACE else rows)
        starts, ends = starts.reshape(rows, width), ends.reshape(rows, width)
        if (ends[:, columns:] > starts[:, columns:]).any() or (mark == _SPACE and (padded or (ends == starts).any())):
            return None
        numbered = np.zeros(rows, bool)
        for column in starts.T:
            numbered |= _STARTS_A_NUMBER.take(data.take(column))
            if numbered.all():
                return cls(data, starts, ends, bool(padded) or (quoted and mark <= _SPACE), quoted)
        return None

    def column(self, index: int) -> pa.Array:
        offsets = np.column_stack((self.starts[:, index], self.ends[:, index])).ravel()
        with_gaps = pa.StringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(self.data))
        cells = pc.take(with_gaps, np.arange(0, len(offsets), 2, dtype=np.int32), boundscheck=False)
        if self.quoted and _QUOTE in np.frombuffer(cells.buffers()[2], np.uint8):
            cells = pc.replace_substring(cells, '""', '"')
        return pc.utf8_trim(cells, PADDING) if self.padded else cells

    def may_repeat(self, header: list[str]) -> bool:
        """Every row has a cell that starts as a number does, and few headers have."""
        if not any(cell and _STARTS_A_NUMBER[cell.encode()[0]] for cell in header):
            return False
        key = next(j for j, cell in enumerate(header) if cell)
        return key >= self.starts.shape[1] or pc.any(pc.equal(self.column(key), header[key])).as_py()
