"""The marks of a sheet in an .xls file."""

import io

import xlrd

from .marks import Marks, error_text, needs_marks, no_marks, number_mark
from .number_formats import BUILT_IN, parse_format

_NUMBERS = (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE)


def xls_marks(data: bytes, sheet: str) -> Marks:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = BUILT_IN | {key: found.format_str for key, found in book.format_map.items() if found.format_str}
    formats = (parse_format(codes.get(style.format_key, "General")) for style in book.xf_list)
    styles = {i: found for i, found in enumerate(formats) if needs_marks(found)}
    cells, marks = book.sheet_by_name(sheet), no_marks()
    for row in range(cells.nrows):
        for column, kind in enumerate(cells.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                marks[column][row] = error_text(xlrd.error_text_from_code.get(cells.cell_value(row, column), ""))
            elif kind in _NUMBERS and (number_format := styles.get(cells.cell_xf_index(row, column))):
                mark = number_mark(number_format, cells.cell_value(row, column))
                if mark is not None:
                    marks[column][row] = mark
    return marks
