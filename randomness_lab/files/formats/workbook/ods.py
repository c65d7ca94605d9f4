"""The marks of a sheet in an .ods file."""

from xml.parsers import expat
from zipfile import ZipFile

from ...spelling.values import NO_SAVED_VALUE
from .marks import PERCENT, Marks, error_text, no_marks

_CELLS = ("table:table-cell", "table:covered-table-cell")


def ods_marks(archive: ZipFile, sheet: str) -> Marks:
    scan = _Scan(sheet)
    with archive.open("content.xml") as xml:
        scan.parser.ParseFile(xml)
    return scan.marks


class _Scan:
    def __init__(self, sheet: str) -> None:
        self.sheet, self.inside, self.marks = sheet, False, no_marks()
        self.rows = self.columns = range(0)  # one element may stand for many
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.inside, self.rows = attributes.get("table:name") == self.sheet, range(0)
        elif tag == "table:table-row":
            self.rows, self.columns = _next(self.rows, attributes.get("table:number-rows-repeated")), range(0)
        elif tag in _CELLS:
            self.columns = _next(self.columns, attributes.get("table:number-columns-repeated"))
            self.cell, self.text = attributes, []
            self.parser.CharacterDataHandler = self.text.append

    def end(self, tag: str) -> None:
        if self.inside and tag in _CELLS and (mark := _mark(self.cell, "".join(self.text).strip())):
            for column in self.columns:
                self.marks[column].update(dict.fromkeys(self.rows, mark))


def _next(before: range, repeats: str | None) -> range:
    return range(before.stop, before.stop + int(repeats or 1))


def _mark(cell: dict[str, str], text: str) -> str | None:
    kind, formula = cell.get("office:value-type"), "table:formula" in cell
    # Older programs save an error as the number 0, and only the text shows what it is.
    if cell.get("calcext:value-type") == "error" or (formula and error_text(text) == text and text[0] in "#E"):
        return error_text(text)
    if formula and kind is None and not text and "calcext:value-type" not in cell:
        return NO_SAVED_VALUE
    return PERCENT if kind == "percentage" else None
