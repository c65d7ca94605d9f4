import io
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from randomness_lab.files.cells.numbers import read_numbers
from randomness_lab.files.formats.workbook.number_formats import parse_format
from tests.lab.reading import table_of

HOUR = 3_600
# Day 60 is the 29 February that 1900 did not have, and the last value is a hair under a day.
DAYS = [0, 0.25, 1, 1.25, 59.5, 60.5, 61.5, -0.25, 1 + 1.5 / 86_400, 1 - 1e-10]
SECONDS = [HOUR * hours for hours in (0, 6, 24, 30, 1428, 1452, 1476, -6)] + [86_401.5, 86_400]
TIME_FORMATS = [
    *("h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", "h:mm:ss", "mm:ss", "mmss.0", "[h]:mm:ss"),
    *("hh:mm:ss.000", "h:mm;@", r"[$-F400]h:mm:ss\ AM/PM", '[Red]h "hours and" mm', "[<1]mm:ss;h:mm"),
]


def xlsx(columns, from_1904=False):
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    for j, (code, cells) in enumerate(columns.items(), 1):
        book.active.cell(1, j, f"c{j}")
        for i, cell in enumerate(cells, 2):
            book.active.cell(i, j, cell).number_format = code
    book.save(data := io.BytesIO())
    return data.getvalue()


def xls(columns, from_1904=False):
    book = xlwt.Workbook()
    book.dates_1904, sheet = from_1904, book.add_sheet("a")
    for j, (code, cells) in enumerate(columns.items()):
        sheet.write(0, j, f"c{j + 1}")
        for i, cell in enumerate(cells, 1):
            sheet.write(i, j, cell, xlwt.easyxf(num_format_str=code))
    book.save(data := io.BytesIO())
    return data.getvalue()


ODS_STYLES = """
<number:percentage-style style:name="P"><number:number/><number:text>%</number:text></number:percentage-style>
<number:number-style style:name="N"><number:number/>
  <style:map style:condition="value()&lt;1" style:apply-style-name="P"/></number:number-style>
<number:time-style style:name="T"><number:hours/><number:minutes/></number:time-style>
<number:date-style style:name="D"><number:day/><number:hours/></number:date-style>
<style:style style:name="small" style:family="table-cell" style:data-style-name="N"/>
<style:style style:name="clock" style:family="table-cell" style:data-style-name="T"/>
<style:style style:name="day" style:family="table-cell" style:data-style-name="D"/>
"""


def ods(rows, columns="", settings=""):
    """Each row is the attributes of its cells."""
    names = ("office", "table", "text", "style", "number")
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in names)
    heir = '<style:style style:name="heir" style:family="table-cell" style:parent-style-name="small"/>'
    head = [f'office:value-type="string" office:string-value="c{j + 1}"' for j in range(len(rows[0]))]
    cells = ("".join(f"<table:table-cell {cell}/>" for cell in row) for row in (head, *rows))
    table = columns + "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    content = (
        f"<office:automatic-styles>{heir}</office:automatic-styles><office:body><office:spreadsheet>{settings}"
        f'<table:table table:name="a">{table}</table:table></office:spreadsheet></office:body>'
    )
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("styles.xml", f"<office:document-styles {spaces}>{ODS_STYLES}</office:document-styles>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{content}</office:document-content>")
    return data.getvalue()


def ods_cell(kind, value, style=None):
    holder = f"{kind}-value" if kind in ("date", "time") else "value"
    return f'office:value-type="{kind}" office:{holder}="{value}"' + (f' table:style-name="{style}"' if style else "")


def texts(table):
    return [[text for text in table.texts(name) if text] for name in table.columns]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("[<1]0.0%;0.0", "percent percent percent number"),
        ("[Red][>=1]0.0;0%", "percent percent percent number"),
        ("[<0]0;[<=.5]0%;0", "number percent percent number"),
        ("[>1]0;0%;0", "percent number number number"),
        ("[=0.5]0%", "number number percent number"),
        ("[<>0]0%;General", "percent number percent percent"),
        ("0%;0.0", "number percent percent percent"),
        ("0.0;(0%);0", "percent number number number"),
        ("0;0;0%;@", "number percent number number"),
        ("0;0;0;@%", "number number number number"),
        ("0%;@", "percent percent percent percent"),
        ('0%;;"-"', "percent percent percent percent"),
        ('[<0.1]"<10%";0%', "percent percent percent percent"),
        (r'0";"\;%', "percent percent percent percent"),
        (r'0"%";0\%;0_%', "number number number number"),
        ("[<1]h:mm;0.0E+00", "time time time number"),
        ("[mm];[ss].00", "time time time time"),
        ("mm;mmm h:mm;d h:mm", "date date date date"),
        ("@", "number number number number"),
        ("", "number number number number"),
    ],
)
def test_the_section_for_a_value_decides(code, expected):
    assert [parse_format(code).shows(value) for value in (-0.5, 0, 0.5, 2)] == expected.split()


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("write", [xlsx, xls])
def test_times_are_the_durations_they_store_and_dates_stay_dates(write, from_1904):
    noon = 45_000.5 - 1_462 * from_1904
    dates = {"yyyy-mm-dd h:mm": [noon, 1.25], "m/d/yy h:mm": [noon], "mmm": [noon], "hh:mm": [noon]}
    table = table_of(write(dict.fromkeys(TIME_FORMATS, DAYS) | dates, from_1904))
    for name, code in zip(table.columns, TIME_FORMATS, strict=False):
        assert read_numbers(table, name).values.tolist() == SECONDS, code
    stamp, early = "2023-03-15 12:00:00", "1904-01-02 06:00:00" if from_1904 else "1900-01-01 06:00:00"
    assert texts(table)[len(TIME_FORMATS) :] == [[stamp, early], [stamp], [stamp], [stamp]]


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_column_is_read_as_percentages_only_if_all_its_cells_are_shown_so(write):
    codes = ["[<1]0.0%;0.0", "0.0;0%", "0%;-0%", "[>=1]h:mm;0%", "[<1]h:mm;0.0"]
    assert texts(table_of(write({code: [0.25, -0.5, 1, 12.5] for code in codes}))) == [
        ["0.25", "-0.5", "1", "12.5"],
        ["0.25", "-0.5", "1", "12.5"],
        ["25%", "-50%", "100%", "1250%"],
        ["25%", "-50%", "24:00:00", "300:00:00"],
        ["06:00:00", "-12:00:00", "1", "12.5"],
    ]


def test_ods_sections_by_a_cell_s_own_style_its_parent_s_or_its_column_s():
    columns = '<table:table-column table:number-columns-repeated="2"/>'
    columns += '<table:table-column table:default-cell-style-name="small"/>'
    kinds = [("percentage", "small"), ("float", "heir"), ("percentage", None), ("percentage", None)]
    rows = [[ods_cell(kind, value, style) for kind, style in kinds] for value in (0.25, 12.5)]
    assert texts(table_of(ods(rows, columns))) == [["0.25", "12.5"]] * 3 + [["25%", "1250%"]]


@pytest.mark.parametrize(("zero", "next_day"), [(None, "1899-12-31"), ("1904-01-01", "1904-01-02")])
def test_ods_times_are_durations_however_they_are_stored(zero, next_day):
    settings = f'<table:calculation-settings><table:null-date table:date-value="{zero}"/></table:calculation-settings>'
    stamp = f"{next_day}T06:00:00"
    times = [("time", "PT06H00M00S"), ("time", "PT30H00M01.5S"), ("time", "-PT6H"), ("date", stamp), ("float", 1.25)]
    rows = [[ods_cell(kind, value, "clock"), ods_cell("date", stamp, "day")] for kind, value in times]
    table = table_of(ods(rows, settings=settings if zero else ""))
    assert read_numbers(table, "c1").values.tolist() == [6 * HOUR, 30 * HOUR + 1.5, -6 * HOUR, 30 * HOUR, 30 * HOUR]
    assert set(table.texts("c2")) == {f"{next_day} 06:00:00"}
