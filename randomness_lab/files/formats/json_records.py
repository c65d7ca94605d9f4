"""JSON records, in one array or one to a line, as columns of text. The file is decoded a record at a time."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import IO, Any

import pyarrow as pa

from randomness_core import InputError

from ..options import MAX_COLUMNS, ReadOptions
from ..spelling.names import unique_names
from ..spelling.values import PADDING
from .contents import BATCH_VALUES, NamedColumns
from .source import Opened, Span

_START = re.compile(r'(?:\[\s*)?\{\s*"|\[\s*\[\s*["\d-]')
# JSON that was copied from a web page may also have lines of comment, and the fence of a block of code.
_BETWEEN_RECORDS = re.compile(r"(?:[\s,\ufeff\x1e]|(?://|```).*\n|```\Z)*+")
_STEP = 1 << 20  # characters
_LONGEST_RECORD = 1 << 25  # characters
_NAMING_VALUES = 1 << 20  # the first values, whose keys give the columns

Record = dict[str, Any]


class _Number(str):
    """A JSON number, kept as it was written."""


def is_json(file: Opened, options: ReadOptions) -> bool:
    text = file.first_text(options.encoding).lstrip(PADDING)
    return _START.match(text, _next_record(text, 0)) is not None


def _next_record(text: str, start: int) -> int:
    between = _BETWEEN_RECORDS.match(text, start)
    return between.end() if between else start


def open_json(file: Opened, options: ReadOptions) -> NamedColumns:
    records = _records(file.text(options.encoding)[0], file.name)
    first = _batch(records, _NAMING_VALUES)
    keys = list(dict.fromkeys(key for record in first for key in record))
    if len(keys) > MAX_COLUMNS:
        raise InputError(f"The records of {file.name} have over {MAX_COLUMNS:,} keys. Save the data as CSV.")
    names = unique_names(keys)
    numeric = {key for record in first for key, value in record.items() if isinstance(value, _Number)}

    def batches(columns: Sequence[int], span: Span | None) -> Iterator[list[pa.Array]]:
        step, every = max(1, BATCH_VALUES // len(keys)), chain(first, records)
        while batch := list(islice(every, step)):
            if late := set().union(*batch).difference(keys):
                raise InputError(f"{file.name}: the key “{min(late)[:40]}” first appears far down. Save it as CSV.")
            yield [_cells([record.get(keys[j], "") for record in batch]) for j in columns]

    stored = frozenset(name for name, key in zip(names, keys, strict=True) if key in numeric)
    return NamedColumns("JSON records", names, None, batches, numeric=stored)


def _cells(texts: list[str]) -> pa.Array:
    try:
        return pa.array(texts, pa.string())
    except UnicodeError:  # JSON can spell half of a character
        return pa.array([text.encode("utf-8", "replace").decode() for text in texts], pa.string())


def _batch(records: Iterator[Record], values: int) -> list[Record]:
    batch = []
    for record in records:
        batch.append(record)
        values -= max(len(record), 1)
        if values <= 0:
            break
    return batch


def _records(text: IO[str], name: str) -> Iterator[Record]:
    try:
        values = _values(text, name)
        opening = list(islice(values, 2))
        if len(opening) == 1 and isinstance(opening[0], dict):
            opening = _unwrapped(opening[0], name)
        rows = chain(opening, values)
        header: list[str] = []
        if len(opening) > 1 and _names_the_next(*opening[:2]):
            header = next(rows)
        for row in rows:
            yield _flat(_keyed(row, header))
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a table. Save the data as CSV.") from None


def _values(text: IO[str], name: str) -> Iterator[Any]:
    """The items of the outer array, or else each value in turn."""
    decoder = json.JSONDecoder(parse_float=_Number, parse_int=_Number, parse_constant=str)
    held, line = text.read(_STEP).lstrip(PADDING), 1
    at = _next_record(held, 0)
    in_array = held.startswith("[", at)
    at += in_array
    while True:
        at = _next_record(held, at)
        if in_array and held[at : at + 1] == "]":
            in_array, at = False, at + 1
            continue
        try:
            value, at = decoder.raw_decode(held, at)
        except json.JSONDecodeError as error:
            # The record may only be cut off where our last reading stopped.
            more = text.read(max(_STEP, len(held) - at)) if len(held) - at < _LONGEST_RECORD else ""
            if not more and at == len(held) and not in_array:
                return
            if not more:
                raise _unreadable(name, line + error.lineno - 1, len(held) - at) from None
            held, at, line = held[at:] + more, 0, line + held.count("\n", 0, at)
        else:
            yield value


def _unreadable(name: str, line: int, length: int) -> InputError:
    if length >= _LONGEST_RECORD:
        return InputError(f"{name} is damaged, or has a record of over {_LONGEST_RECORD:,} characters. Save it as CSV.")
    return InputError(f"{name}, line {line}: this is not valid JSON. Correct it; if it is truncated, copy it again.")


def _unwrapped(whole: Record, name: str) -> list[Any]:
    """The rows in a lone object. It may hold a list of them beside other things, or a list for each column."""
    lists = {key: value for key, value in whole.items() if isinstance(value, list) and value}
    of_rows = [key for key, items in lists.items() if isinstance(items[0], dict | list)]
    if len(of_rows) > 1:
        raise InputError(f"{name} holds several lists of records: {', '.join(of_rows[:20])}. Save one in each file.")
    if of_rows:
        return [_keyed(row, lists.get("columns", [])) for row in lists[of_rows[0]]]
    if lists:
        length = max(map(len, lists.values()))
        return [{key: items[i] for key, items in lists.items() if i < len(items)} for i in range(length)]
    if not whole or not all(isinstance(value, dict) for value in whole.values()):
        return [whole]
    # As pandas writes it by default, each column maps its row numbers to its values.
    rows = dict.fromkeys(row for column in whole.values() for row in column)
    if all(map(str.isdecimal, rows)):
        return [{key: column.get(row) for key, column in whole.items()} for row in rows]
    return [{"key": key, **record} for key, record in whole.items()]


def _names_the_next(first: Any, second: Any) -> bool:
    """Whether a list of words stands over a list with numbers, as a header does."""
    if not isinstance(first, list) or not isinstance(second, list):
        return False
    return all(type(cell) is str for cell in first) and any(isinstance(cell, _Number) for cell in second)


def _keyed(row: Any, header: list[Any]) -> Record:
    if isinstance(row, dict):
        return row
    cells = row if isinstance(row, list) else [row]
    return {str(header[j]) if j < len(header) else f"column {j + 1}": cell for j, cell in enumerate(cells)}


def _flat(record: Record, within: str = "") -> Record:
    """An inner object's keys become columns such as "size.width", and a list becomes one cell."""
    flat: Record = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= _flat(value, f"{within}{key}.")
        else:
            flat[within + key] = _text(value)
    return flat


def _text(value: Any) -> str:
    if isinstance(value, _Number):
        return value
    if isinstance(value, list):
        return " ".join(map(_text, value))
    return "" if value is None else str(value).strip(PADDING)
