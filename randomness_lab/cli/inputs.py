"""From the command's arguments to what they name."""

import io
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from randomness_core import InputError

from ..files.formats.source import Source, opened
from ..files.options import ReadOptions
from ..files.reader import read_table
from ..layouts.columns import Columns
from ..layouts.request import Request
from .interrupt import Interruption, Pipe


def source_of(argument: str) -> Source:
    """A file, or standard input for "-". Input that can be read only once is held in memory."""
    if argument == "-":
        return Source.of_bytes("standard input", sys.stdin.buffer.read())
    source = Source.of_path(Path(argument))
    if source.size is None:
        with opened(source) as file:
            return Source.of_bytes(source.name, file.binary().read())
    return source


def streamed_source(name: str, stopped: Interruption) -> Source:
    """Input that can be read only once is not held, and ends when `stopped`."""
    if name == "-":
        return Source("standard input", lambda: io.BufferedReader(Pipe(sys.stdin.buffer, stopped)))
    source = Source.of_path(Path(name).absolute())  # a worker's folder may differ
    if source.size is None:
        return replace(source, opener=lambda: io.BufferedReader(Pipe(source.opener(), stopped)))
    return source


def request_of(layout: str | None, column: list[str] | None, where: list[str] | None = None, **named: Any) -> Request:
    if bad := [condition for condition in where or [] if "=" not in condition]:
        raise InputError(f"--where is “{bad[0]}”. Give a column and a label, as in --where 'region=North'.")
    conditions = tuple(condition.partition("=")[::2] for condition in where or [])
    return Request(layout, tuple(column or ()), where=conditions, **named)


def columns_of(source: Source, request: Request, options: ReadOptions) -> Columns:
    table = read_table(source, options)
    misnamed = [name for name in request.column[:1] if not table.has(name) and not name.isdecimal()]
    if misnamed and table.delimiter == " " and not table.has_header and not options.delimiter:
        # Under a name of one word, the numbers of a draw look like columns.
        table = read_table(source, replace(options, delimiter="none"))
    return Columns.of(table, request, options)
