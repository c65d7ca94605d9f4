"""The marks of a sheet in an .xlsx file."""

import posixpath
from contextlib import suppress
from functools import cache
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from ...spelling.values import NO_SAVED_VALUE
from .marks import Marks, error_text, needs_marks, no_marks, number_mark
from .number_formats import BUILT_IN, NumberFormat, parse_format

_SIGNS = (b'"e"', b"'e'", b"<f", b":f")  # of an error or a formula


def xlsx_marks(archive: ZipFile, sheet: str) -> Marks:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = list(ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels")))
    entry = next(found for found in book.iterfind("{*}sheets/{*}sheet") if found.get("name") == sheet)
    link = next(value for key, value in entry.items() if key.endswith("}id"))
    target = next(found.attrib["Target"] for found in links if found.get("Id") == link)
    path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
    scan = _Scan(_styles_to_mark(archive))
    with archive.open(path) as xml:
        if not scan.styles and not _has_signs(xml):
            return scan.marks
    with archive.open(path) as xml:
        scan.parser.ParseFile(xml)
    # Programs that cannot calculate save 0 for every formula, and ask the spreadsheet to do it on opening.
    if not scan.calculated and any(c.get("fullCalcOnLoad") in ("1", "true") for c in book.iterfind("{*}calcPr")):
        for column, row in scan.zeros:
            scan.marks[column][row] = NO_SAVED_VALUE
    return scan.marks


def _styles_to_mark(archive: ZipFile) -> dict[str, NumberFormat]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {str(number): code for number, code in BUILT_IN.items()}
    codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
    numbers = (xf.get("numFmtId", "0") for xf in styles.iterfind("{*}cellXfs/{*}xf"))
    formats = (parse_format(codes.get(number, "General")) for number in numbers)
    return {str(i): found for i, found in enumerate(formats) if needs_marks(found)}


def _has_signs(xml: IO[bytes]) -> bool:
    """A quick look, which spares most sheets a second parse."""
    chunk = b""
    while more := xml.read(1 << 20):
        chunk = chunk[-2:] + more
        if any(sign in chunk for sign in _SIGNS):
            return True
    return False


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


class _Scan:
    def __init__(self, styles: dict[str, NumberFormat]) -> None:
        self.styles, self.marks = styles, no_marks()
        self.zeros: list[tuple[int, int]] = []
        self.calculated = False
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.formula = False
        self.value: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self.cell, self.formula, self.value = attributes, False, []
            if name := attributes.get("r"):
                letters = name.rstrip("0123456789")
                self.column, self.row = _column(letters), int(name[len(letters) :]) - 1
            else:
                self.column += 1
        elif tag == "v":
            self.value.append("")
            self.parser.CharacterDataHandler = self.value.append
        elif tag == "f":
            self.formula = True
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1

    def end(self, tag: str) -> None:
        self.parser.CharacterDataHandler = None
        if tag != "c" and not tag.endswith(":c"):
            return
        kind, value = self.cell.get("t", "n"), "".join(self.value).strip()
        if self.formula and not value and kind != "inlineStr" and not (kind == "str" and self.value):
            self.marks[self.column][self.row] = NO_SAVED_VALUE
            return
        if kind == "e":
            self.marks[self.column][self.row] = error_text(value)
        elif kind == "n" and value and (number_format := self.styles.get(self.cell.get("s", "0"))):
            with suppress(ValueError):  # the library reads what is no number as text
                if (mark := number_mark(number_format, float(value))) is not None:
                    self.marks[self.column][self.row] = mark
        if self.formula and value == "0" and not self.calculated:
            self.zeros.append((self.column, self.row))
        elif self.formula:
            self.calculated = True
