"""Parquet files, a batch of typed columns at a time."""

from collections.abc import Iterator, Sequence

import pyarrow as pa
import pyarrow.compute as pc

from ..options import MAX_UNPACKED_BYTES, ReadOptions
from ..spelling.names import twin_notes, unique_names
from .contents import BATCH_VALUES, NamedColumns
from .source import Opened, Span, as_damage


def open_parquet(file: Opened, options: ReadOptions) -> NamedColumns:
    import pyarrow.parquet as pq  # slow, and most files are text

    with as_damage(file.name):
        parquet = pq.ParquetFile(file.seekable(MAX_UNPACKED_BYTES), buffer_size=1 << 20, pre_buffer=False)
        given = parquet.schema_arrow.names
        sizes = tuple(parquet.metadata.row_group(i).num_rows for i in range(parquet.num_row_groups))

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        wanted, groups = list(dict.fromkeys(given[j] for j in columns)), span and range(span.start, span.stop)
        # Asking for a name brings every column that has it.
        places = [(given[j], given[:j].count(given[j])) for j in columns]
        with as_damage(file.name):
            for batch in parquet.iter_batches(BATCH_VALUES // len(columns), groups, wanted, use_threads=False):
                find = batch.schema.get_all_field_indices
                yield [_number_or_text(batch.column(find(name)[twin])) for name, twin in places]

    names = tuple(given) if len(set(given)) == len(given) else unique_names(given)
    return NamedColumns("Parquet", names, sum(sizes), batches, sizes, twin_notes(given, names))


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
