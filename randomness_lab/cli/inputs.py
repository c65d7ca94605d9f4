"""From the command's arguments to what they name."""

import io
import sys
from dataclasses import replace
from pathlib import Path

from randomness_core import InputError

from ..files.cells.column import Column, pooled
from ..files.formats.source import Source, opened
from ..files.options import ReadOptions
from ..files.reader import read_table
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


def conditions_of(where: list[str] | None) -> list[tuple[str, str]]:
    if bad := [condition for condition in where or [] if "=" not in condition]:
        raise InputError(f"--where is “{bad[0]}”. Give a column and a label, as in --where 'region=North'.")
    return [condition.partition("=")[::2] for condition in where or []]


def read_column(source: Source, columns: list[str] | None, where: list[str] | None, options: ReadOptions) -> Column:
    conditions = conditions_of(where)
    return pooled(read_table(source, options), columns or [], conditions, options.decimal)
