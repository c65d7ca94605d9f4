"""Records from lines that hold quotation marks. A mark that would swallow other records is an ordinary character."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import count, islice

from randomness_core import InputError

from ...spelling.kinds import kind_of

LONGEST_LINE = 1 << 25
_LOOK_AHEAD = 1 << 22  # characters past the given lines in which a quoted cell must close
_MOST_REREAD = 2_000_000  # lines
_STAND_IN = "\udc80"  # decoded text never holds a lone surrogate

csv.field_size_limit(4 * LONGEST_LINE)


class QuotedLines:
    """`lines` grows by calls of `more` when a cell outruns it. `strays` indexes the lines with a stray mark."""

    def __init__(self, lines: list[str], delimiter: str, name: str, more: Callable[[], str] = str) -> None:
        self.lines, self.delimiter, self.name, self.more = lines, delimiter or "\x1f", name, more
        self.strays: list[int] = []
        self._ahead, self._ran_out = 0, False
        for i, line in enumerate(lines):
            # Databases and R may write a mark within a cell as \". A path that ends in a backslash is well-formed.
            if '\\"' in line and self._strictly([line]) is None:
                doubled = re.sub(r'\\(["\\])', lambda escape: 2 * escape[1], line)
                lines[i] = doubled if self._strictly([doubled]) else line

    def one_a_line(self) -> list[list[str]] | None:
        """The quick way, if every line is a well-formed record."""
        try:
            rows = list(self._reader((line.strip(" ") for line in self.lines), strict=True))
        except csv.Error:
            return None
        return rows if len(rows) == len(self.lines) else None

    def records(self) -> Iterator[tuple[int, list[str]]]:
        """Each record's cells, after the index of its first line."""
        start = at = width = reread = 0
        reader = self._reader(self._supply(0))
        while at < len(self.lines):
            row, stop = next(reader), start + reader.line_num
            if self._ran_out or (stop > at + 1 and self._swallows(at, stop, width)):
                reread += stop - at
                if reread > _MOST_REREAD:
                    raise InputError(f"{self.name} has too many quotation marks that are never closed. Remove them.")
                self.strays.append(at)
                row, start, stop = self._without_stray(self.lines[at], width), at + 1, at + 1
                self._ran_out, reader = False, self._reader(self._supply(start))
            elif len(row) < width and stop == at + 1 and self._strictly(self.lines[at:stop]) is None:
                mended = self._without_stray(self.lines[at], width)
                if len(mended) == width:
                    self.strays.append(at)
                    row = mended
            yield at, row
            at, width = stop, len(row) or width

    def _reader(self, lines: Iterator[str], *, strict: bool = False) -> "csv._reader":  # type: ignore[name-defined]
        return csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=strict)

    def _supply(self, start: int) -> Iterator[str]:
        for i in count(start):
            if i == len(self.lines):
                if self._ahead > _LOOK_AHEAD or not (line := self.more()):
                    self._ran_out = True
                    return
                self._ahead += len(line)
                self.lines.append(line.removesuffix("\n"))
            yield self.lines[i].strip(" ") + "\n"

    def _strictly(self, lines: list[str]) -> list[str] | None:
        try:
            return next(self._reader((line.strip(" ") + "\n" for line in lines), strict=True))
        except csv.Error:
            return None

    def _without_stray(self, line: str, width: int) -> list[str]:
        """The line's cells, with whichever mark taken as it stands best gives the `width` of the record before."""
        places = [match.start() for match in islice(re.finditer('"', line), 40 if len(line) < 100_000 else 1)]
        readings = [row for at in places if (row := self._strictly([line[:at] + _STAND_IN + line[at + 1 :]]))]
        best = min([*readings, line.split(self.delimiter)], key=lambda row: abs(len(row) - width) if width else 0)
        return [cell.replace(_STAND_IN, '"') for cell in best]

    def _kinds(self, line: str, width: int) -> list[str]:
        cells = self._strictly([line]) or self._without_stray(line, width)
        return [kind_of(cell.strip(' "')) for cell in cells[:200]]

    def _swallows(self, at: int, stop: int, width: int) -> bool:
        """Whether a record of many lines is really whole records, caught between two stray marks."""
        later = [line for line in self.lines[at + 1 : min(stop, at + 40)] if line.strip()]
        first = self._kinds(self.lines[at], width)
        if len(first) == 1:
            values = [line for line in later if not re.fullmatch(r'[01\s]{4,}"?', line)]  # flips may be wrapped
            return width < 2 and 2 * sum(self._kinds(line, 1) == ["number"] for line in values) > len(later)
        rows = [self._kinds(line, width) for line in later if line.count(self.delimiter) >= len(first) - 1]
        if not rows:
            return False
        if self._strictly(self.lines[at:stop]) is None:
            return True
        if len(first) < width:
            return False
        typed = [j for j, kind in enumerate(first) if kind not in ("text", "missing")]
        rows = [row for row in rows if len(row) == len(first)]
        if not typed:  # a header, or a record with gaps
            return len(rows) == len(later) > 1 or 2 * sum("number" in row for row in rows) > len(later) > 2
        alike = sum(2 * sum(row[j] in (first[j], "missing") for j in typed) > len(typed) for row in rows)
        if len(later) == 1 and len(first) == 2 and not self.lines[at].rstrip().endswith('"'):
            # Too little to go on, as in an address whose second line is 12, High Street. Does the writer quote?
            return alike == 1 and sum('"' in line for line in self.lines[max(0, at - 50) : at + 50]) == 2
        return 3 * alike > 2 * len(later)
