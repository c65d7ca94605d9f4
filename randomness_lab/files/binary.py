"""Parquet and .npy files, a batch of typed columns at a time."""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.lib import format as npy

from randomness_core import InputError

from .grid_tables import all_of
from .options import MAX_UNPACKED_BYTES
from .source import Opened, Span
from .table import Table, find_column

_BATCH_VALUES = 1 << 18


@dataclass(frozen=True)
class TypedFile:
    """`batches(columns, span)` yields one array for each column index asked for."""

    names: tuple[str, ...]
    rows: int
    batches: Callable[[Sequence[int], Span | None], Iterator[list[pa.Array]]]
    groups: tuple[int, ...] | None = None
    """The rows in each of Parquet's row groups."""


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is truncated or damaged. Copy or download it again.")


def open_typed(file: Opened) -> TypedFile:
    return _open_parquet(file) if file.kind == "parquet" else _open_npy(file)


def _open_parquet(file: Opened) -> TypedFile:
    try:
        parquet = pq.ParquetFile(file.seekable(MAX_UNPACKED_BYTES), buffer_size=1 << 20, pre_buffer=False)
    except pa.ArrowException:
        raise _damaged(file.name) from None
    names = tuple(parquet.schema_arrow.names)

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        wanted, groups = [names[j] for j in columns], span and range(span.start, span.stop)
        try:
            for batch in parquet.iter_batches(_BATCH_VALUES // len(wanted), groups, wanted, use_threads=False):
                yield [_number_or_text(batch.column(name)) for name in wanted]
        except (pa.ArrowException, OSError):
            raise _damaged(file.name) from None

    sizes = tuple(parquet.metadata.row_group(i).num_rows for i in range(parquet.num_row_groups))
    return TypedFile(names, parquet.metadata.num_rows, batches, sizes)


def _number_or_text(column: pa.Array) -> pa.Array:
    if pa.types.is_integer(column.type) or pa.types.is_floating(column.type):
        return column
    try:
        return column.cast(pa.string()).fill_null("")
    except pa.ArrowException:
        return pa.array(["" if cell is None else str(cell) for cell in column.to_pylist()])


def _open_npy(file: Opened) -> TypedFile:
    raw = file.seekable(0) if file.plain else file.binary()
    try:
        read_header = npy.read_array_header_1_0 if npy.read_magic(raw) == (1, 0) else npy.read_array_header_2_0
        shape, by_column, dtype = read_header(raw)
    except ValueError:
        raise _damaged(file.name) from None
    width = shape[1] if len(shape) == 2 else 1
    if dtype.kind not in "biuf" or len(shape) not in (1, 2) or width == 0 or (by_column and width > 1):
        raise InputError(f"{file.name} is not a plain array of numbers. Save one or two dimensions, in C order.")
    native = np.float32 if dtype.kind == "f" and dtype.itemsize == 4 else np.float64

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        step, span = max(1, _BATCH_VALUES // width), span or Span(0, shape[0])
        if span.start:
            raw.seek(span.start * width * dtype.itemsize, io.SEEK_CUR)
        for start in range(span.start, span.stop, step):
            size = min(step, span.stop - start) * width * dtype.itemsize
            data = raw.read(size)
            if len(data) < size:
                raise _damaged(file.name)
            block = np.frombuffer(data, dtype).reshape(-1, width)
            yield [pa.array(np.ascontiguousarray(block[:, j], dtype=native)) for j in columns]
        if span.stop == shape[0] and raw.read(1):  # reading to the end also checks a gzip's checksum
            raise InputError(f"{file.name} goes on after its array. Save one array in each file.")

    return TypedFile(tuple(f"column {j + 1}" for j in range(width)), shape[0], batches)


def typed_tables(file: Opened, only: str | None, span: Span | None) -> Iterator[Table]:
    typed = open_typed(file)
    if file.kind == "npy" and len(typed.names) == 1:
        only = None  # it has no names, and so may be streamed along with files that do
    names = all_of(file.name, typed.names) if only is None else (find_column(typed.names, only, file.name),)
    done = span.line - 1 if span else 0
    for arrays in typed.batches([typed.names.index(name) for name in names], span):
        columns = dict(zip(names, arrays, strict=True))
        lines = np.arange(done + 1, done + len(arrays[0]) + 1)
        done += len(lines)
        yield Table(
            file.name,
            columns,
            lines,
            description="Parquet" if file.kind == "parquet" else "NumPy array",
            stored_as_numbers=frozenset(name for name in names if columns[name].type != pa.string()),
            share_read=done / typed.rows,
        )
