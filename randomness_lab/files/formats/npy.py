"""NumPy's .npy files, a batch of rows at a time."""

import io
from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
from numpy.lib import format as npy

from randomness_core import InputError

from ..options import MAX_UNPACKED_BYTES, ReadOptions
from .contents import BATCH_VALUES, NamedColumns
from .source import Opened, Span, as_damage, damaged

_WIDEST_ARRAY = 1_000_000


def _header(file: Opened) -> tuple[int, int, bool, np.dtype, int]:
    """The rows, the columns, whether the values lie column by column, their type, and the byte where they start."""
    header = io.BytesIO(file.prefix)
    with as_damage(file.name):
        read_header = npy.read_array_header_1_0 if npy.read_magic(header) == (1, 0) else npy.read_array_header_2_0
        shape, by_column, dtype = read_header(header)
    if dtype.kind not in "biuf" or len(shape) not in (1, 2) or shape[1:] == (0,):
        raise InputError(f"{file.name} is not a plain array of numbers. Save one or two dimensions.")
    width = shape[1] if len(shape) == 2 else 1
    return shape[0], width, by_column and width > 1, dtype, header.tell()


def open_npy(file: Opened, options: ReadOptions) -> NamedColumns:
    rows, width, by_column, dtype, data_start = _header(file)
    raw = file.seekable(MAX_UNPACKED_BYTES) if file.plain or by_column else file.binary()
    # The header is only a claim, so nothing is sized by it until it is checked.
    data_end = data_start + rows * width * dtype.itemsize
    if min(rows, width) < 0 or (raw.seekable() and raw.seek(0, io.SEEK_END) < data_end):
        raise damaged(file.name)
    if width > _WIDEST_ARRAY:
        raise InputError(f"{file.name} has {width:,} columns. Save the values in one column, or a few.")
    if not raw.seekable():
        raw.read(data_start)
    native = np.float32 if dtype.kind == "f" and dtype.itemsize == 4 else np.float64

    def read(start: int, length: int) -> np.ndarray:
        if raw.seekable():
            raw.seek(data_start + start * dtype.itemsize)
        data = raw.read(length * dtype.itemsize)
        if len(data) < length * dtype.itemsize:
            raise damaged(file.name)
        return np.frombuffer(data, dtype)

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        step, span = max(1, BATCH_VALUES // (len(columns) if by_column else width)), span or Span(0, rows)
        for start in range(span.start, span.stop, step):
            length = min(step, span.stop - start)
            if by_column:
                arrays = [read(j * rows + start, length) for j in columns]
            else:
                block = read(start * width, length * width).reshape(-1, width)
                arrays = [block[:, j] for j in columns]
            yield [pa.array(np.ascontiguousarray(array, dtype=native)) for array in arrays]
        if raw.seekable():
            raw.seek(data_end)
        if span.stop == rows and raw.read(1):  # reading to the end also checks a gzip's checksum
            raise InputError(f"{file.name} goes on after its array. Save one array in each file.")

    names = tuple(f"column {j + 1}" for j in range(width))
    return NamedColumns("NumPy array", names, rows, batches, nameless=True)
