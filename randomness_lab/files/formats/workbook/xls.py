"""The marks of a sheet in an .xls file."""

import io

import xlrd

from .marks import PERCENT, Marks, error_text, is_percent, no_marks


def xls_marks(data: bytes, sheet: str) -> Marks:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    formats = {key for key, found in book.format_map.items() if is_percent(found.format_str or "")}
    percent = {i for i, style in enumerate(book.xf_list) if style.format_key in formats}
    cells, marks = book.sheet_by_name(sheet), no_marks()
    for row in range(cells.nrows):
        for column, kind in enumerate(cells.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                marks[column][row] = error_text(xlrd.error_text_from_code.get(cells.cell_value(row, column), ""))
            elif kind == xlrd.XL_CELL_NUMBER and cells.cell_xf_index(row, column) in percent:
                marks[column][row] = PERCENT
    return marks
