"""Parquet and .npy files, a batch of typed columns at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.lib import format as npy

from randomness_core import InputError

from .options import MAX_UNPACKED_BYTES
from .source import Opened

_BATCH_VALUES = 1 << 19


@dataclass(frozen=True)
class TypedFile:
    """`batches(columns)` yields one array for each column index asked for."""

    names: tuple[str, ...]
    rows: int
    batches: Callable[[Sequence[int]], Iterator[list[pa.Array]]]


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is truncated or damaged. Copy or download it again.")


def open_parquet(file: Opened) -> TypedFile:
    try:
        parquet = pq.ParquetFile(file.seekable(MAX_UNPACKED_BYTES), buffer_size=1 << 20, pre_buffer=False)
    except pa.ArrowException:
        raise _damaged(file.name) from None
    names = tuple(parquet.schema_arrow.names)

    def batches(columns: Sequence[int]) -> Iterator[list[pa.Array]]:
        wanted = [names[j] for j in columns]
        try:
            for batch in parquet.iter_batches(_BATCH_VALUES // len(wanted), columns=wanted, use_threads=False):
                yield [_number_or_text(batch.column(name)) for name in wanted]
        except (pa.ArrowException, OSError):
            raise _damaged(file.name) from None

    return TypedFile(names, parquet.metadata.num_rows, batches)


def _number_or_text(column: pa.Array) -> pa.Array:
    if pa.types.is_integer(column.type) or pa.types.is_floating(column.type):
        return column
    try:
        return column.cast(pa.string()).fill_null("")
    except pa.ArrowException:
        return pa.array(["" if cell is None else str(cell) for cell in column.to_pylist()])


def open_npy(file: Opened) -> TypedFile:
    raw = file.binary()
    try:
        read_header = npy.read_array_header_1_0 if npy.read_magic(raw) == (1, 0) else npy.read_array_header_2_0
        shape, by_column, dtype = read_header(raw)
    except ValueError:
        raise _damaged(file.name) from None
    width = shape[1] if len(shape) == 2 else 1
    if dtype.kind not in "biuf" or len(shape) not in (1, 2) or width == 0 or (by_column and width > 1):
        raise InputError(f"{file.name} is not a plain array of numbers. Save one or two dimensions, in C order.")
    native = np.float32 if dtype.kind == "f" and dtype.itemsize == 4 else np.float64

    def batches(columns: Sequence[int]) -> Iterator[list[pa.Array]]:
        step = max(1, _BATCH_VALUES // width)
        for start in range(0, shape[0], step):
            size = min(step, shape[0] - start) * width * dtype.itemsize
            data = raw.read(size)
            if len(data) < size:
                raise _damaged(file.name)
            block = np.frombuffer(data, dtype).reshape(-1, width)
            yield [pa.array(np.ascontiguousarray(block[:, j], dtype=native)) for j in columns]

    return TypedFile(tuple(f"column {j + 1}" for j in range(width)), shape[0], batches)
