"""Cutting files into parts that workers can read on their own."""

import re
from dataclasses import replace
from itertools import accumulate, pairwise

from ..files.formats.contents import NamedColumns
from ..files.formats.known import TEXT, format_of
from ..files.formats.source import Span, opened
from .column import ColumnStream

SMALLEST_PART = 1 << 22
"""In bytes. The first part must hold all that the reader looks at to find a file's layout."""

_SLICE = 1 << 22
_NEAR = 1 << 16
_OPENS_CELL = re.compile(rb'(?:^|[\t;|,]) ?"(?![\t;|,]|\r?$)(?:[^"]|"")*+$')


def rough_parts(stream: ColumnStream, size: int) -> list[ColumnStream]:
    """Parts of about `size` bytes. Text is cut at line breaks, and then needs `numbered`."""
    total = stream.source.size or 0
    pieces = total // max(size, SMALLEST_PART)
    with opened(stream.source) as file:
        known = format_of(file, stream.options)
        if pieces < 2 or not file.plain or not known.in_parts:
            return [stream]
        if known is TEXT:
            if file.text(stream.options.encoding)[1].replace("_", "-").lower().startswith(("utf-16", "utf-32")):
                return [stream]
            spans = [Span(*ends, line=0) for ends in pairwise(_line_starts(stream, total, pieces))]
        else:
            typed = known.open(file, stream.options)
            assert isinstance(typed, NamedColumns) and typed.rows is not None
            units = typed.rows if typed.groups is None else len(typed.groups)
            rows = range(units + 1) if typed.groups is None else [0, *accumulate(typed.groups)]
            cuts = sorted({units * i // pieces for i in range(pieces + 1)})
            spans = [Span(start, stop, rows[start] + 1) for start, stop in pairwise(cuts)]
    return [replace(stream, span=span) for span in spans]


def _line_starts(stream: ColumnStream, total: int, pieces: int) -> list[int]:
    starts = {0, total}
    with stream.source.opener() as raw:
        for i in range(1, pieces):
            raw.seek(total * i // pieces)
            if raw.readline(_SLICE).endswith(b"\n"):
                starts.add(raw.tell() + _rest_of_cell(raw.read(_NEAR)))
    return sorted(starts)


def _rest_of_cell(data: bytes) -> int:
    """The bytes to pass over, if they seem to end a quoted cell. An inch mark upsets the count in `numbered`."""
    passed = 0
    for line in data.split(b"\n")[:-1] if b'"' in data else ():
        passed += len(line) + 1
        if line.count(b'"') % 2:
            return 0 if _OPENS_CELL.search(line) else passed
    return 0


def count_marks(part: ColumnStream) -> tuple[int, int]:
    """The line breaks and the quotation marks in a part of a text file."""
    if part.span is None or part.span.line:
        return 0, 0
    breaks = quotes = 0
    with opened(part.source.between(part.span.start, part.span.stop)) as file:
        raw = file.binary()
        while data := raw.read(_SLICE) + raw.readline(_SLICE):
            breaks += data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n")
            quotes += data.count(b'"')
    return breaks, quotes


def numbered(parts: list[ColumnStream], marks: list[tuple[int, int]]) -> list[ColumnStream]:
    """Give each part of one text file its first line's number, and undo any cut that fell inside a quoted cell."""
    done: list[ColumnStream] = []
    line, open_quotes = 1, 0
    for part, (breaks, quotes) in zip(parts, marks, strict=True):
        span = part.span
        if span is None or span.line:
            done.append(part)
            continue
        if open_quotes % 2:
            before = done.pop().span
            assert before is not None
            done.append(replace(part, span=replace(before, stop=span.stop)))
        else:
            done.append(replace(part, span=replace(span, line=line)))
        line, open_quotes = line + breaks, open_quotes + quotes
    return done
