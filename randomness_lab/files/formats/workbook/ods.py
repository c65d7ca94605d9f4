"""The marks of a sheet in an .ods file."""

import re
from bisect import bisect_right
from contextlib import suppress
from datetime import datetime, timedelta
from xml.parsers import expat
from zipfile import ZipFile

from ...spelling.values import NO_SAVED_VALUE
from .marks import SECONDS_A_DAY, Mark, Marks, error_text, needs_marks, no_marks, number_mark, percent_text
from .ods_styles import Styles

_CELLS = ("table:table-cell", "table:covered-table-cell")
_DEFAULT_STYLE = "table:default-cell-style-name"
_DAY_ZERO = "1899-12-30"  # unless the file names another
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def ods_marks(archive: ZipFile, sheet: str) -> Marks:
    scan = _Scan(sheet)
    if "styles.xml" in archive.namelist():
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = scan.styles.start, scan.styles.end
        with archive.open("styles.xml") as xml:
            parser.ParseFile(xml)
    with archive.open("content.xml") as xml:
        scan.parser.ParseFile(xml)
    return scan.marks


class _Scan:
    def __init__(self, sheet: str) -> None:
        self.sheet, self.inside, self.marks = sheet, False, no_marks()
        self.styles, self.day_zero = Styles(), _DAY_ZERO
        self.rows = self.columns = range(0)  # one element may stand for many
        self.row_style: str | None = None
        self.column_edges = [0]  # each run of columns with one style lies between two edges
        self.column_styles: list[str] = []
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.columns = _next(self.columns, attributes.get("table:number-columns-repeated"))
            self.cell, self.text = attributes, []
            self.parser.CharacterDataHandler = self.text.append
        elif tag == "table:table-row":
            self.rows, self.columns = _next(self.rows, attributes.get("table:number-rows-repeated")), range(0)
            self.row_style = attributes.get(_DEFAULT_STYLE)
        elif tag == "table:table":
            self.inside, self.rows = attributes.get("table:name") == self.sheet, range(0)
            self.column_edges, self.column_styles = [0], []
        elif tag == "table:table-column":
            self.column_edges.append(self.column_edges[-1] + int(attributes.get("table:number-columns-repeated") or 1))
            self.column_styles.append(attributes.get(_DEFAULT_STYLE, ""))
        elif tag == "table:null-date":
            self.day_zero = attributes.get("table:date-value", _DAY_ZERO)
        elif not self.inside:
            self.styles.start(tag, attributes)

    def end(self, tag: str) -> None:
        if not self.inside:
            self.styles.end(tag)
        elif tag in _CELLS:
            fault = _fault(self.cell, "".join(self.text).strip())
            if fault or self.cell.get("office:value-type", "string") != "string":
                for column in self.columns:
                    if (mark := fault or self._number_mark(column)) is not None:
                        self.marks[column].update(dict.fromkeys(self.rows, mark))

    def _number_mark(self, column: int) -> Mark | None:
        number_format = self.styles.format_of(self._style(column))
        kind = self.cell["office:value-type"]
        with suppress(KeyError, ValueError):  # a cell with no number is left to the library
            # A cell's type is that of its format as a whole, whichever section shows it.
            if number_format and needs_marks(number_format):
                return number_mark(number_format, self._stored(kind))
            if kind == "percentage":
                return percent_text(self._stored(kind))
        return None

    def _style(self, column: int) -> str:
        if style := self.cell.get("table:style-name") or self.row_style:
            return style
        run = bisect_right(self.column_edges, column) - 1
        return self.column_styles[run] if run < len(self.column_styles) else ""

    def _stored(self, kind: str) -> float:
        """The cell's number, which for a date or a time is in days."""
        if kind == "date":
            moment, zero = (datetime.fromisoformat(text) for text in (self.cell["office:date-value"], self.day_zero))
            return (moment.replace(tzinfo=None) - zero.replace(tzinfo=None)) / timedelta(days=1)
        if kind == "time" and (found := _DURATION.fullmatch(self.cell["office:time-value"])):
            days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
            return (-1 if found[1] else 1) * (days + (3_600 * hours + 60 * minutes + seconds) / SECONDS_A_DAY)
        return float(self.cell["office:value"])


def _next(before: range, repeats: str | None) -> range:
    return range(before.stop, before.stop + int(repeats or 1))


def _fault(cell: dict[str, str], text: str) -> str | None:
    kind, formula = cell.get("office:value-type"), "table:formula" in cell
    # Older programs save an error as the number 0, and only the text shows what it is.
    if cell.get("calcext:value-type") == "error" or (formula and error_text(text) == text and text[0] in "#E"):
        return error_text(text)
    if formula and kind is None and not text and "calcext:value-type" not in cell:
        return NO_SAVED_VALUE
    return None
