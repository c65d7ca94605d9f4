import csv
import io
import json

import numpy as np
import openpyxl
import pytest
from streamlit.testing.v1 import AppTest

from randomness_lab.audit.audited import audit
from randomness_lab.audit.exports import findings_csv
from randomness_lab.audit.reading import read_contents
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.paths import page_path


def masses(seed=0, *, copied=True):
    values = np.random.default_rng(seed).normal(50, 9, 120).round(2)
    if copied:
        values[80:88] = values[10:18]
    return values.tolist()


def text(name="mass", **options):
    return f"site,{name}\n" + "".join(f"{'ab'[i % 2]},{x:.2f}\n" for i, x in enumerate(masses(**options)))


def contents(data):
    return read_contents(Source.of_text(data), ReadOptions())


@pytest.fixture
def book(tmp_path):
    """The first sheet's values start on row 4, and the copy lies on the third sheet."""
    book, first, second = openpyxl.Workbook(), masses(1, copied=False), masses(2, copied=False)
    second[40:48] = first[10:18]
    book.active.title = "Spring"
    for row in (["Field notes"], [], ["site", "mass"], *(["a", x] for x in first)):
        book.active.append(row)
    book.create_sheet("Empty")
    autumn = book.create_sheet("Autumn")
    for row in (["site", "mass"], *(["b", x] for x in second)):
        autumn.append(row)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_a_copy_between_sheets_has_the_files_own_rows(command, book):
    code, out, _ = command("audit", book, "--json", "--seed", 3, "--fail-below", 0.05)
    report = json.loads(out)
    first = report["findings"][0]
    assert (code, first["counts"], first["rows"]) == (1, True, [*range(14, 22), *range(42, 50)])
    assert {place["sheet"] for place in first["places"]} == {"Spring", "Autumn"}
    assert any("“Empty”" in note for note in report["notes"])


def test_one_sheet_alone(command, book):
    assert command("audit", book, "--sheet", "autumn", "--fail-below", 0.05)[0] == 0


def test_every_table_of_a_sheet_is_read():
    parts = contents(text(copied=False) + "\n\n" + text("length", seed=1).replace("site", "plot")).parts
    assert [part.lines([0]) for part in parts.values()] == [[2], [125]]


def test_an_unreadable_column_is_named_and_the_rest_audited():
    rows = (f"2024-03-{i % 28 + 1:02},{'inf' if i == 5 else i * i},{x}\n" for i, x in enumerate(masses()))
    audited = audit(contents("day,ratio,mass\n" + "".join(rows)), None)
    assert any("Did not audit the column “ratio”" in note for note in audited.report.notes)
    assert audited.report.pvalue < 0.05
    assert audited.roles()[0][1:] == ("day", "date")


def test_a_corrected_role_is_used():
    read = contents(text())
    (name,) = read.parts
    assert (name, "mass", "ID") in audit(read, None, {name: {"mass": "ID"}}).roles()


def test_the_command_says_where_and_keeps_text_as_text(command, tmp_path):
    (tmp_path / "data.csv").write_text(data := text("=<img src=x>"))
    code, out, _ = command("audit", tmp_path / "data.csv", "--group", "SITE", "--html", tmp_path / "out.html")
    assert code == 0
    assert "rows 12–19" in out
    assert "rows 82–89" in out
    html = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "<img src=x>" not in html
    assert html.count("<td><mark>") >= 16
    first = next(csv.DictReader(io.StringIO(findings_csv(audit(contents(data), None)).decode("utf-8-sig"))))
    assert first["columns"] == "'=<img src=x>"


def test_an_unknown_group_is_refused(command, book):
    code, _, errors = command("audit", book, "--group", "nobody")
    assert code == 2
    assert "site, mass" in errors


def test_the_page_opens_on_the_example_and_takes_a_table():
    page = AppTest.from_file(page_path("audit"), default_timeout=60).run()
    assert not page.exception
    assert page.subheader[0].value == "Finding 1"
    page.text_area[0].set_value(text()).run()
    next(box for box in page.selectbox if box.label == "Group").select("site").run()
    assert not page.exception
    assert not page.error
    assert any("rows 82–89" in shown.value for shown in page.markdown)
