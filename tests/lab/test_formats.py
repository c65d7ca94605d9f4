import gzip
import io
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlwt

from randomness_core import InputError
from randomness_lab.files.cells.gaps import ERROR_REASON, UNSAVED_REASON
from randomness_lab.files.cells.numbers import read_numbers
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import every_sheet, read_table
from randomness_lab.layouts.columns import Columns
from tests.helpers import workbook

TIMES = {
    "day": ([date(1970, 1, 2), date(2025, 1, 1)], [1, 20089]),
    "stamp": ([datetime(1970, 1, 2), datetime(2025, 1, 1, 0, 0, 30)], [86400, 1735689630]),
    "clock": ([time(0, 4, 58, 540000), time(13, 0)], [298.54, 46800]),
    "taken": ([timedelta(seconds=90), timedelta(hours=26)], [90, 93600]),
}


def table_of(data, **options):
    return read_table(Source.of_bytes("f", data), ReadOptions(**options))


def saved(save):
    data = io.BytesIO()
    save(data)
    return data.getvalue()


def parquet(table):
    return saved(lambda data: pq.write_table(table, data))


def ods(rows):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    body = f'<office:body><office:spreadsheet><table:table table:name="a">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        content = f"<office:document-content {spaces}>{body}</office:body></office:document-content>"
        archive.writestr("content.xml", content)
    return data.getvalue()


def ods_row(attributes, text="", repeats=1):
    cell = f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cell}</table:table-row>'


def reasons(numbers):
    return numbers.left_out.rows()


@pytest.mark.slow
def test_hidden_sheets_are_read_only_by_name():
    book = openpyxl.Workbook()
    for sheet, values in ((book.active, [1.5, 2.5]), (book.create_sheet("old"), [7.5, 9.5, 3.5])):
        for cell in ("score", *values):
            sheet.append([cell])
    book["old"].sheet_state = "hidden"
    book.create_sheet("blank")
    data = saved(book.save)
    table = table_of(data)
    assert table.texts("score") == ["1.5", "2.5"]
    assert "Skipped 1 hidden sheet: “old”" in " ".join(map(str, table.notes))
    assert table_of(data, sheet="OLD").texts("score") == ["7.5", "9.5", "3.5"]
    sheets = dict(every_sheet(Source.of_bytes("f", data)))
    assert list(sheets) == ["Sheet", "blank"]
    assert sheets["Sheet"].texts("score") == ["1.5", "2.5"]
    assert isinstance(sheets["blank"], InputError)


def test_any_other_file_is_one_sheet():
    [(name, table)] = every_sheet(Source.of_text("x\n1\n2\n"))
    assert (name, table.texts("x")) == ("", ["1", "2"])


def test_xlsx_percent_formats_errors_and_unsaved_formulas():
    book = openpyxl.Workbook()
    book.active.append([None, "share", "quoted", "ratio", "unsaved"])
    for row, (share, ratio) in enumerate([(0.07, 0.5), (1, "#DIV/0!"), (0.935, 1.5), (0.29, "=1/2"), (0, 2.5)], 2):
        book.active.append([None, share, share, ratio, "=B2"])
        book.active.cell(row, 2).number_format = "0%" if row % 2 else "0.0 %;[Red]-0.0 %"
        book.active.cell(row, 3).number_format = '0.00"%"'
    table = table_of(saved(book.save))
    share = read_numbers(table, "share")
    assert share.values.tolist() == [7, 100, 93.5, 29, 0]
    assert "percent format" in share.notes[0].text
    assert read_numbers(table, "quoted").values.tolist() == [0.07, 1, 0.935, 0.29, 0]
    assert reasons(read_numbers(table, "ratio")) == [
        (3, ERROR_REASON, "#DIV/0!"),
        (5, UNSAVED_REASON, "#no saved value"),
    ]
    with pytest.raises(InputError, match="formula with no saved value"):
        read_numbers(table, "unsaved")


def test_decimal_commas_typed_among_stored_numbers():
    table = table_of(workbook(["x"], [88], ["1.234,5"], [1.125], ["2,125"], ["<0,5"]))
    numbers = read_numbers(table, "x")
    assert (numbers.values.tolist(), numbers.limits.values.tolist()) == ([88, 1234.5, 1.125, 2.125], [0.5])


def test_ods_percent_formats_and_errors():
    rows = ods_row('office:value-type="percentage" office:value="0.07"', repeats=2)
    rows += ods_row('table:formula="of:=1/0" office:value-type="float" office:value="0"', "#DIV/0!")
    rows += ods_row('table:formula="of:=1/2"') + ods_row('office:value-type="percentage" office:value="0.5"')
    numbers = read_numbers(table_of(ods(rows)), "column 1")
    assert numbers.values.tolist() == [7, 7, 50]
    assert list(numbers.left_out.counts) == [ERROR_REASON, UNSAVED_REASON]


def test_xls_percent_formats_and_errors():
    book, percent = xlwt.Workbook(), xlwt.easyxf(num_format_str="0%")
    sheet = book.add_sheet("a")
    for row, cell in ((0, "share"), (1, 0.07), (3, 0.5), (4, 0.25)):
        sheet.write(row, 0, cell, percent)
    sheet.row(2).set_cell_error(0, "#DIV/0!")
    numbers = read_numbers(table_of(saved(book.save)), "share")
    assert (numbers.values.tolist(), reasons(numbers)) == ([7, 50, 25], [(3, ERROR_REASON, "#DIV/0!")])


@pytest.mark.parametrize("kind", ["workbook", "parquet"])
def test_stored_times_read_as_written_ones(kind):
    columns = {name: cells for name, (cells, _) in TIMES.items()} | {"x": [1.5, 2.5]}
    book = openpyxl.Workbook()
    for row in (list(columns), *zip(*columns.values(), strict=True)):
        book.active.append(row)
    table = table_of(saved(book.save) if kind == "workbook" else parquet(pa.table(columns)))
    assert {name: read_numbers(table, name).values.tolist() for name in TIMES} == {n: v for n, (_, v) in TIMES.items()}
    assert Columns.of(table).measured() == ["x"]


def test_decimal_padding_is_no_digit():
    cents = np.random.default_rng(0).integers(1, 10**6, 200)
    amounts = [Decimal(int(amount)) / 100 for amount in cents]
    table = table_of(
        parquet(pa.table({str(scale): pa.array(amounts, pa.decimal128(19, scale)) for scale in (2, 4, 9)}))
    )
    for name in table.columns:
        numbers = read_numbers(table, name)
        assert np.array_equal(numbers.values, cents / 100)
        assert np.array_equal(numbers.written().last_digits[0], cents % 10)


def test_repeated_names_in_parquet():
    table = table_of(parquet(pa.table([[1.5], [2.5], [3.5]], names=["x", "y", "x"])))
    assert [table.texts(table.find(place)) for place in "123"] == [["1.5"], ["2.5"], ["3.5"]]
    assert "share a name" in table.notes[0].text


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("pack", [bytes, lambda data: gzip.compress(data, 1)])
def test_arrays_in_either_order(order, pack):
    values = np.random.default_rng(0).integers(0, 100, (100_000, 3), np.int8)
    table = table_of(pack(saved(lambda data: np.save(data, np.asarray(values, order=order)))))
    assert np.array_equal(np.transpose([read_numbers(table, name).values for name in table.columns]), values)
