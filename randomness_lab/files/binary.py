"""Parquet and .npy files, a batch of typed columns at a time."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.lib import format as npy

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import Notes

from .cells.arrays import array
from .options import MAX_UNPACKED_BYTES
from .shape.layout import twin_notes, unique_names
from .source import Opened, Span
from .table import Table, all_of, find_column

_BATCH_VALUES = 1 << 18
_WIDEST_ARRAY = 1_000_000


@dataclass(frozen=True)
class TypedFile:
    """`batches(columns, span)` yields one array for each column index asked for."""

    names: tuple[str, ...]
    rows: int
    batches: Callable[[Sequence[int], Span | None], Iterator[list[pa.Array]]]
    groups: tuple[int, ...] | None = None
    """The rows in each of Parquet's row groups."""
    notes: Notes = ()


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is truncated or damaged. Copy or download it again.")


def open_typed(file: Opened) -> TypedFile:
    return _open_parquet(file) if file.kind == "parquet" else _open_npy(file)


def _open_parquet(file: Opened) -> TypedFile:
    import pyarrow.parquet as pq  # slow, and most files are text

    with _as_damage(file.name):
        parquet = pq.ParquetFile(file.seekable(MAX_UNPACKED_BYTES), buffer_size=1 << 20, pre_buffer=False)
        given = parquet.schema_arrow.names
        sizes = tuple(parquet.metadata.row_group(i).num_rows for i in range(parquet.num_row_groups))

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        wanted, groups = list(dict.fromkeys(given[j] for j in columns)), span and range(span.start, span.stop)
        # Asking for a name brings every column that has it.
        places = [(given[j], given[:j].count(given[j])) for j in columns]
        with _as_damage(file.name):
            for batch in parquet.iter_batches(_BATCH_VALUES // len(columns), groups, wanted, use_threads=False):
                find = batch.schema.get_all_field_indices
                yield [_number_or_text(batch.column(find(name)[twin])) for name, twin in places]

    names = tuple(given) if len(set(given)) == len(given) else unique_names(given)
    return TypedFile(names, sum(sizes), batches, sizes, twin_notes(given, names))


@contextmanager
def _as_damage(name: str) -> Iterator[None]:
    """The libraries report a malformed file by all sorts of exceptions."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        raise _damaged(name) from None


def _number_or_text(column: pa.Array) -> pa.Array:
    kind = column.type
    if pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        return column
    if pa.types.is_duration(kind):  # as text it would be a bare count of an unstated unit
        return pc.binary_join_element_wise(column.cast(pa.int64()).cast(pa.string()), kind.unit, " ").fill_null("")
    try:
        return column.cast(pa.string()).fill_null("")
    except MemoryError:
        raise
    except pa.ArrowException:
        return pa.array(["" if cell is None else str(cell) for cell in column.to_pylist()])


def _open_npy(file: Opened) -> TypedFile:
    header = io.BytesIO(file.prefix)
    with _as_damage(file.name):
        read_header = npy.read_array_header_1_0 if npy.read_magic(header) == (1, 0) else npy.read_array_header_2_0
        shape, by_column, dtype = read_header(header)
    if dtype.kind not in "biuf" or len(shape) not in (1, 2) or shape[1:] == (0,):
        raise InputError(f"{file.name} is not a plain array of numbers. Save one or two dimensions.")
    rows, width, data_start = shape[0], shape[1] if len(shape) == 2 else 1, header.tell()
    by_column = by_column and width > 1
    raw = file.seekable(MAX_UNPACKED_BYTES) if file.plain or by_column else file.binary()
    # The header is only a claim, so nothing is sized by it until it is checked.
    data_end = data_start + rows * width * dtype.itemsize
    if min(rows, width) < 0 or (raw.seekable() and raw.seek(0, io.SEEK_END) < data_end):
        raise _damaged(file.name)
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
            raise _damaged(file.name)
        return np.frombuffer(data, dtype)

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        step, span = max(1, _BATCH_VALUES // (len(columns) if by_column else width)), span or Span(0, rows)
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

    return TypedFile(tuple(f"column {j + 1}" for j in range(width)), rows, batches)


def typed_tables(file: Opened, only: str | None, span: Span | None) -> Iterator[Table]:
    typed, narrow = open_typed(file), only is not None
    if file.kind == "npy" and len(typed.names) == 1:
        only = None  # it has no names, and so may be streamed along with files that do
    names = all_of(file.name, typed.names) if only is None else (find_column(typed.names, only, file.name),)
    done = span.line - 1 if span else 0
    for place, arrays in enumerate(typed.batches([typed.names.index(name) for name in names], span)):
        values = _finite(arrays[0]) if narrow and place else None
        columns = dict(zip(names, arrays, strict=True)) if values is None else {}
        first, done = done + 1, done + len(arrays[0])
        yield Table(
            file.name,
            columns,
            np.arange(first, done + 1 if columns else first),
            notes=typed.notes,
            description="Parquet" if file.kind == "parquet" else "NumPy array",
            stored_as_numbers=frozenset(name for name, cells in columns.items() if cells.type != pa.string()),
            share_read=done / max(typed.rows, done, 1),
            values=values,
        )


def _finite(cells: pa.Array) -> Floats | None:
    if not (pa.types.is_integer(cells.type) or pa.types.is_floating(cells.type)):
        return None
    values = array(cells.cast(pa.float64(), safe=False))
    return values if np.isfinite(values).all() else None
